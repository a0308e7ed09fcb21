import { spawnSync } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { stringify } from './data';
import { messageOf, RoutesError, warnOnce } from './errors';
import { LIMITS } from './limits';
import { exitWithParent } from './processes';

export type Warn = (message: string) => void;

export type Task<Job, Result> = (job: Job, warn: Warn) => Result | Promise<Result>;

interface Outcome {
  result?: unknown;
  error?: string;
  warnings: string[];
}

/** The answer follows this on stdout, where a user's config may print too. JSON never holds it. */
const ANSWER_MARK = '\0';

/**
 * Runs the task that `script` serves in a child process, and waits for it. Macros must answer synchronously, but a lock
 * needs a heartbeat, a timeout must end a whole process tree, and HTTP needs an event loop.
 */
export function runTask<Served extends Task<never, unknown>>(
  script: string,
  job: Parameters<Served>[0],
): Awaited<ReturnType<Served>> {
  const child = spawnSync(process.execPath, [script], {
    input: JSON.stringify(job),
    stdio: ['pipe', 'pipe', 'inherit'],
    maxBuffer: 4 * LIMITS.fileBytes,
    windowsHide: true,
  });
  if (child.status !== 0)
    throw new RoutesError(
      `Reading the routes was cut short (${child.error?.message ?? child.signal ?? child.status}). Build again.`,
    );
  const output = child.stdout.toString();
  const outcome: Outcome = JSON.parse(output.slice(output.lastIndexOf(ANSWER_MARK) + 1));
  outcome.warnings.forEach(warnOnce);
  if (outcome.error !== undefined) throw new RoutesError(outcome.error);
  return outcome.result as Awaited<ReturnType<Served>>;
}

/** The child's side of `runTask`. */
export async function serveTask<Job>(task: Task<Job, unknown>): Promise<void> {
  exitWithParent();
  const job = JSON.parse(await text(process.stdin)) as Job;
  const outcome: Outcome = { warnings: [] };
  try {
    outcome.result = await task(job, (message) => outcome.warnings.push(message));
  } catch (error) {
    outcome.error = messageOf(error);
  }
  // Its reader may be gone by now.
  process.stdout.on('error', () => process.exit(1));
  process.stdout.write(ANSWER_MARK + stringify(outcome), () => process.exit(0));
}
