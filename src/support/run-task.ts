// A task is a script that runs in a child process. Macros must answer at once, but a lock needs a heartbeat, a timeout
// must end a whole process tree, and HTTP needs an event loop.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { stringify } from './data';
import { messageOf, RoutesError, warnOnce } from './errors';
import { LIMITS } from './limits';
import { exitWithParent } from './processes';

export type Warn = (message: string) => void;

export type Task<Job, Result> = (job: Job, warn: Warn) => Result | Promise<Result>;

interface TaskCall {
  script: string;
  job: unknown;
}

/** How a task's process ended. */
interface Ending {
  output: string;
  /** Zero for a success. Otherwise an exit code, a signal, or why it did not start. */
  status: number | string | null;
}

/**
 * Work that may have to wait for tasks. It is written once, as a generator, and its caller chooses how to wait: with
 * `runBlocking` in a host that needs its answer at once, and with `runInBackground` in any other.
 */
export type Steps<Result> = Generator<TaskCall, Result, Ending>;

interface Outcome<Result> {
  result: Result;
  error?: string;
  warnings: string[];
}

/** The answer follows this on stdout, where a user's config may print too. JSON never holds it. */
const ANSWER_MARK = '\0';

/** The step that has `script` serve one job. */
export function* task<Served extends Task<never, unknown>>(
  script: string,
  job: Parameters<Served>[0],
): Steps<Awaited<ReturnType<Served>>> {
  const { output, status } = yield { script, job };
  if (status !== 0) throw new RoutesError('cutShort', `Reading the routes was cut short (${status}). Build again.`);
  const outcome: Outcome<Awaited<ReturnType<Served>>> = JSON.parse(output.slice(output.lastIndexOf(ANSWER_MARK) + 1));
  outcome.warnings.forEach(warnOnce);
  if (outcome.error !== undefined) throw new RoutesError('cutShort', outcome.error);
  return outcome.result;
}

function callBlocking({ script, job }: TaskCall): Ending {
  const { stdout, error, signal, status } = spawnSync(process.execPath, [script], {
    input: JSON.stringify(job),
    stdio: ['pipe', 'pipe', 'inherit'],
    maxBuffer: 4 * LIMITS.fileBytes,
    windowsHide: true,
  });
  return { output: String(stdout), status: status === 0 ? 0 : (error?.message ?? signal ?? status) };
}

async function callInBackground({ script, job }: TaskCall): Promise<Ending> {
  try {
    const child = spawn(process.execPath, [script], { stdio: ['pipe', 'pipe', 'inherit'], windowsHide: true });
    // A child that ends without reading its job is reported by its exit.
    child.stdin.on('error', () => {}).end(JSON.stringify(job));
    const [output, [status, signal]] = await Promise.all([text(child.stdout), once(child, 'close')]);
    return { output, status: signal ?? status };
  } catch (error) {
    return { output: '', status: messageOf(error) };
  }
}

export function runBlocking<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next(callBlocking(step.value));
  return step.value;
}

export async function runInBackground<Result>(steps: Steps<Result>): Promise<Result> {
  let step = steps.next();
  while (!step.done) step = steps.next(await callInBackground(step.value));
  return step.value;
}

/** Runs one task, and blocks until it ends. */
export const runTask = <Served extends Task<never, unknown>>(
  script: string,
  job: Parameters<Served>[0],
): Awaited<ReturnType<Served>> => runBlocking(task<Served>(script, job));

/** The child's side of a task. */
export async function serveTask<Job>(serve: Task<Job, unknown>): Promise<void> {
  exitWithParent();
  const job: Job = JSON.parse(await text(process.stdin));
  const outcome: Outcome<unknown> = { result: undefined, warnings: [] };
  try {
    outcome.result = await serve(job, (message) => outcome.warnings.push(message));
  } catch (error) {
    outcome.error = messageOf(error);
  }
  // Its reader may be gone by now.
  process.stdout.on('error', () => process.exit(1));
  process.stdout.write(ANSWER_MARK + stringify(outcome), () => process.exit(0));
}
