// A task is a script that runs in a child process. Macros are synchronous, but some work needs an event loop: keeping a
// lock alive, ending a process tree on a timeout, and HTTP. A macro can block on a child process that does such work.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fieldOf, type Guard, isStrings, parseStored, stringify } from './data';
import { errorFrom, type Failure, failureOf, isFailure, messageOf, RoutesError, warnOnce } from './errors';
import { LIMITS } from './limits';
import { exitWithParent } from './processes';

export type Warn = (message: string) => void;

export type Task<Job, Result> = (job: Job, warn: Warn) => Result | Promise<Result>;

interface TaskCall {
  script: string;
  job: unknown;
}

/** How a task's process ended. A cause is an exit code, a signal, or why the process did not start. */
type Ending = { kind: 'finished'; output: string } | { kind: 'cutShort'; cause: string };

/**
 * Work that may have to wait for tasks. It is written once, as a generator, and its caller chooses how to wait: with
 * `runBlocking` in a host that needs its answer at once, and with `runInBackground` in any other.
 */
export type Steps<Result> = Generator<TaskCall, Result, Ending>;

type Answer<Result> =
  { kind: 'served'; result: Result; warnings: string[] } | { kind: 'failed'; failure: Failure; warnings: string[] };

function isAnswer<Result>(value: unknown, isResult: Guard<Result>): value is Answer<Result> {
  const kind = fieldOf(value, 'kind');
  if (!isStrings(fieldOf(value, 'warnings'))) return false;
  return kind === 'served'
    ? isResult(fieldOf(value, 'result'))
    : kind === 'failed' && isFailure(fieldOf(value, 'failure'));
}

/**
 * Marks where the answer starts on stdout, since a user's config may print there too. JSON never contains this
 * character.
 */
const ANSWER_MARK = '\0';

const cutShort = (cause: string): RoutesError =>
  new RoutesError('cutShort', `Reading the routes was cut short (${cause}). Build again.`);

type ResultOf<Served extends Task<never, unknown>> = Awaited<ReturnType<Served>>;

/** The step that has `script` serve one job. An error that the task throws is thrown here, with the same code. */
export function* task<Served extends Task<never, unknown>>(
  script: string,
  job: Parameters<Served>[0],
  isResult: Guard<ResultOf<Served>>,
): Steps<ResultOf<Served>> {
  const ending = yield { script, job };
  if (ending.kind === 'cutShort') throw cutShort(ending.cause);
  const json = ending.output.slice(ending.output.lastIndexOf(ANSWER_MARK) + 1);
  const answer = parseStored(json, (value) => isAnswer(value, isResult));
  if (!answer) throw cutShort('its process ended with no answer');
  answer.warnings.forEach(warnOnce);
  if (answer.kind === 'failed') throw errorFrom(answer.failure);
  return answer.result;
}

function callBlocking({ script, job }: TaskCall): Ending {
  const { stdout, error, signal, status } = spawnSync(process.execPath, [script], {
    input: JSON.stringify(job),
    stdio: ['pipe', 'pipe', 'inherit'],
    maxBuffer: 4 * LIMITS.fileBytes,
    windowsHide: true,
  });
  return status === 0
    ? { kind: 'finished', output: String(stdout) }
    : { kind: 'cutShort', cause: String(error?.message ?? signal ?? status) };
}

async function callInBackground({ script, job }: TaskCall): Promise<Ending> {
  try {
    const child = spawn(process.execPath, [script], { stdio: ['pipe', 'pipe', 'inherit'], windowsHide: true });
    // A child that ends without reading its job is reported by its exit.
    child.stdin.on('error', () => {}).end(JSON.stringify(job));
    const [output] = await Promise.all([text(child.stdout), once(child, 'close')]);
    return child.exitCode === 0
      ? { kind: 'finished', output }
      : { kind: 'cutShort', cause: String(child.signalCode ?? child.exitCode) };
  } catch (error) {
    return { kind: 'cutShort', cause: messageOf(error) };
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

/** The child's side of a task. */
export async function serveTask<Job>(serve: Task<Job, unknown>): Promise<void> {
  exitWithParent();
  // Safe: `task` has the compiler check the job against the type of the very function that serves it.
  const job = JSON.parse(await text(process.stdin)) as Job;
  const warnings: string[] = [];
  let answer: Answer<unknown>;
  try {
    answer = { kind: 'served', result: await serve(job, (message) => warnings.push(message)), warnings };
  } catch (error) {
    answer = { kind: 'failed', failure: failureOf(error), warnings };
  }
  // Its reader may be gone by now.
  process.stdout.on('error', () => process.exit(1));
  process.stdout.write(ANSWER_MARK + stringify(answer), () => process.exit(0));
}
