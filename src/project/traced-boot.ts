import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { BackendRunner } from '../backends/backend';
import { boot, BootError, type Launch } from './boot';

/** Ruby splits its options at spaces, so a script whose path has one is loaded from a copy. */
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
 * Boots with the backend's tracer, if it has one. A trace only spares later boots, so it must never be what breaks this
 * one: after a failure in which it shows, the app boots again without it.
 */
export async function tracedBoot(runner: BackendRunner, launch: Launch): Promise<unknown> {
  const { tracer } = runner;
  const script = tracer && withoutSpaces(tracer.script);
  if (!script) return boot(runner, launch);
  try {
    const env = { ...launch.env, ...tracer.variables(script.path, { ...process.env, ...launch.env }) };
    return await boot(runner, { ...launch, env });
  } catch (error) {
    if (error instanceof BootError && error.output.includes(basename(script.path))) return boot(runner, launch);
    throw error;
  } finally {
    script.remove?.();
  }
}
