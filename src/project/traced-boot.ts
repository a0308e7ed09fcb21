import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { BackendRunner } from '../backends/backend';
import { type Answers, boot, BootError, type Launch } from './boot';

/** Ruby splits RUBYOPT at spaces, so a script whose path has a space is loaded from a temporary copy. */
function withoutSpaces(script: string): { path: string; remove?(): void } | undefined {
  if (!/\s/.test(script)) return { path: script };
  if (/\s/.test(tmpdir())) return undefined;
  try {
    const folder = mkdtempSync(join(tmpdir(), 'routes-macro-'));
    const path = join(folder, basename(script));
    copyFileSync(script, path);
    return { path, remove: () => rmSync(folder, { recursive: true, force: true }) };
  } catch {
    return undefined;
  }
}

/**
 * Boots with the backend's tracer, if it has one. Tracing only saves later boots, so it must never break this one: if
 * the boot fails and its output mentions the tracer, the app boots again without it.
 */
export async function tracedBoot<Facts>(
  runner: BackendRunner,
  launch: Launch,
  read: (reported: unknown) => Facts,
): Promise<Answers<Facts>> {
  const { tracer } = runner;
  const script = tracer && withoutSpaces(tracer.script);
  if (!script) return boot(runner, launch, read);
  try {
    const env = { ...launch.env, ...tracer.variables(script.path, { ...process.env, ...launch.env }) };
    return await boot(runner, { ...launch, env }, read);
  } catch (error) {
    if (error instanceof BootError && error.output.includes(basename(script.path))) return boot(runner, launch, read);
    throw error;
  } finally {
    script.remove?.();
  }
}
