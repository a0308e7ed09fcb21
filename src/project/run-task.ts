import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { RoutesError, warnOnce } from '../support/errors';
import { LIMITS } from '../support/limits';
import type { Outcome, Tasks } from './task-process';

/**
 * Runs an asynchronous task in a child process, and waits for it. Macros must answer synchronously,
 * but a lock needs a heartbeat, a timeout must end a whole process tree, and HTTP needs an event loop.
 */
export function runTask<Name extends keyof Tasks>(
  name: Name,
  job: Parameters<Tasks[Name]>[0],
): Awaited<ReturnType<Tasks[Name]>> {
  const child = spawnSync(process.execPath, [join(__dirname, 'task-process.js')], {
    input: JSON.stringify([name, job]),
    stdio: ['pipe', 'ignore', 'inherit', 'pipe'],
    maxBuffer: 4 * LIMITS.fileBytes,
    windowsHide: true,
  });
  if (child.status !== 0)
    throw new RoutesError(
      `Reading the routes was cut short (${child.error?.message ?? child.signal ?? child.status}). Build again.`,
    );
  const outcome: Outcome = JSON.parse(child.output[3]!.toString());
  outcome.warnings.forEach(warnOnce);
  if (outcome.error !== undefined) throw new RoutesError(outcome.error);
  return outcome.result as Awaited<ReturnType<Tasks[Name]>>;
}
