import type { ChildProcess, ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
// Unlike Node's own, it finds and runs the `.bat` files that Windows has on its PATH.
import spawn from 'cross-spawn';
import { howToSet, type OptionsPlace } from '../options/place';
import type { AppOptions } from '../options/types';
import { RoutesError, systemCodeOf } from '../support/errors';
import { parseJson } from '../support/files';
import { LIMITS, megabytes } from '../support/limits';
import type { BackendRunner } from '../backends/backend';
import { hideSecrets, shownCommand } from './secrets';

/** What a boot may be asked beside the routes. `manifest/samples.ts` and `manifest/findings.ts` describe the answers. */
export type Question = 'samples' | 'findings';

/** The answers to the questions are JSON. Each is absent if the app ended, or took too long, before it gave that one. */
export interface Answers<Facts> extends Partial<Record<Question, string>> {
  facts: Facts;
}

export interface Launch {
  questions: Question[];
  dir: string;
  command: string | string[];
  env: Record<string, string>;
  timeout: number;
  place: OptionsPlace;
  /** The keys that lead to this app's options. The main app has none. */
  optionKeys: string[];
}

/** Shows how to set one of the app's options, in the project's own config. */
export const exampleFor = ({ place, optionKeys }: Launch, option: keyof AppOptions, value: string | number): string =>
  `For example, ${howToSet(place, [...optionKeys, option], value).join(': ')}`;

/** `cannotStart` says that the backend is missing here, and `bootFailed` that the app started and then failed. */
type BootCode = 'cannotStart' | 'bootFailed';

export class BootError extends RoutesError {
  constructor(
    code: BootCode,
    message: string,
    /** All that the command printed, secrets too. */
    readonly output: string,
  ) {
    super(code, message);
  }
}

/** What a shell gives for a program that it cannot find or run. */
const NOT_RUNNABLE: unknown[] = [126, 127, 9009];

/** What Docker, Sail and Windows' shell print when they cannot run the program. */
const UNREACHABLE =
  /Cannot connect to the Docker daemon|(service "?[\w-]+"?|[Cc]ontainer \w+|Docker|Sail) is not running|No such container|is not recognized as an internal/;

const ifElsewhere = (launch: Launch): string =>
  `If the app runs elsewhere, set the option "command" or "preparsedRoutes". ${exampleFor(launch, 'command', 'docker compose exec -T web …')}`;

/** The script prints the facts, the samples and the findings in turn, each between two markers. */
const MARKERS = { afterFacts: 2, afterAll: 6 };

/** The least time that an app has for its samples. A slow app has as long as its boot took. */
const SAMPLES_PATIENCE = 10_000;
const EXIT_PATIENCE = 1000;
const EXCERPT_BYTES = 256 * 1024;

/**
 * The last lines that a backend printed, with a stack trace cut to two frames so that the error above it stays in view.
 */
function excerpt(text: string): string[] {
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  const isFrame = (line: string): boolean => /^\s*(from .+:\d+|#\d+ |.+\.rb:\d+:in [`'][^']*'$)/.test(line);
  const firstFrame = lines.findIndex(isFrame);
  const kept = lines.filter((line, index) => !isFrame(line) || index < firstFrame + 2);
  return kept.slice(-15).map((line) => `  | ${line.slice(0, 400)}`);
}

function killTree(child: ChildProcess): void {
  if (child.pid === undefined) return;
  try {
    if (process.platform === 'win32') spawn.sync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
    else process.kill(-child.pid, 'SIGKILL');
  } catch {
    // It has already ended.
  }
}

/** Runs the dump script in the app. `read` gets the facts as soon as they are printed, while the app builds its samples. */
export function boot<Facts>(
  { label, scripts, notInstalled }: BackendRunner,
  launch: Launch,
  read: (reported: unknown) => Facts,
): Promise<Answers<Facts>> {
  const { dir, command, env, timeout, questions } = launch;
  const started = Date.now();
  const marker = `routes-macro-${randomBytes(12).toString('hex')}`;
  const shell = typeof command === 'string';
  const [program, ...args] = shell ? [command] : command;
  const shown = `\`${shownCommand(command)}\``;
  // The command gets its own process group, so that a timeout also ends the processes that it started.
  const detached = process.platform !== 'win32';
  const variables = { ...process.env, ...env };
  // Safe: with no `stdio` setting, each of the three streams is a pipe. Only the types of cross-spawn do not say so.
  const child = spawn(program, args, {
    cwd: dir,
    env: variables,
    shell,
    detached,
    windowsHide: true,
  }) as ChildProcessWithoutNullStreams;
  const endChild = (): void => killTree(child);
  process.once('exit', endChild);
  child.on('exit', () => process.off('exit', endChild));

  return new Promise((resolve, reject) => {
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    let bytes = 0;
    let markers = 0;
    const finish = (): void => {
      clearTimeout(timer);
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const fail = (cause: string, remedy: string, code: BootCode = 'bootFailed'): void => {
      killTree(child);
      finish();
      const texts = [stdout, stderr].map((chunks) =>
        stripVTControlCharacters(Buffer.concat(chunks).subarray(-EXCERPT_BYTES).toString()),
      );
      const lines = [
        `Cannot read the routes of the ${label} app in ${dir}: ${cause}`,
        ...texts.flatMap((text) => excerpt(hideSecrets(text, command, variables, dir))),
        remedy,
      ];
      const output = texts.join('\n');
      const isMissing = UNREACHABLE.test(output) || notInstalled.test(output);
      reject(new BootError(isMissing ? 'cannotStart' : code, lines.join('\n'), output));
    };
    let timer = setTimeout(
      () =>
        fail(
          `${shown} did not finish in ${timeout} ms.`,
          `See what it waits for, or raise the option "timeout". ${exampleFor(launch, 'timeout', 2 * timeout)}`,
        ),
      timeout,
    );
    const collect = (into: Buffer[]) => (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes <= LIMITS.fileBytes) into.push(chunk);
      else if (markers >= MARKERS.afterFacts) endChild();
      else fail(`it printed more than ${megabytes(LIMITS.fileBytes)}.`, 'Make the app print less while it boots.');
    };
    const printed = (): string[] =>
      Buffer.concat(stdout)
        .toString()
        .split(marker)
        .slice(0, -1)
        .filter((_, index) => index % 2 === 1);
    let reading: Promise<Facts> | undefined;
    const readOnce = (): Promise<Facts> =>
      (reading ??= Promise.resolve().then(() => read(parseJson(printed()[0], `The output of ${shown}`))));
    const conclude = (status: number | string | null): void => {
      if (markers >= MARKERS.afterFacts) {
        finish();
        const [, samples, findings] = printed();
        resolve(readOnce().then((facts) => ({ facts, samples, findings })));
      } else if (status === 0) {
        fail(
          `${shown} ended without printing the routes.`,
          'The script that prints them is sent on stdin, so the command must pass that on. With Docker, use `docker compose exec -T` or `docker exec -i`.',
        );
      } else if (NOT_RUNNABLE.includes(status)) {
        fail(`${shown} failed (${status}).`, `Install what is missing. ${ifElsewhere(launch)}`, 'cannotStart');
      } else {
        fail(`${shown} failed (${status}).`, 'Fix that error, and then save a file or build again.');
      }
    };

    child.stdout.on('data', collect(stdout));
    // Once the facts are in, the boot has succeeded. If a helper or an `at_exit` then hangs, the app is simply ended.
    const endAfter = (patience: number): void => {
      clearTimeout(timer);
      timer = setTimeout(endChild, patience);
    };
    let tail = '';
    child.stdout.on('data', (chunk: Buffer) => {
      const pieces = (tail + chunk.toString('latin1')).split(marker);
      tail = pieces[pieces.length - 1].slice(-marker.length);
      if (pieces.length === 1) return;
      markers += pieces.length - 1;
      // An error in reading them is reported when the app has ended.
      if (markers >= MARKERS.afterFacts) readOnce().catch(() => {});
      if (markers >= MARKERS.afterAll) endAfter(EXIT_PATIENCE);
      else if (markers > MARKERS.afterFacts + 1 && questions.includes('findings')) endAfter(timeout);
      else if (markers >= MARKERS.afterFacts)
        endAfter(Math.min(timeout, Math.max(SAMPLES_PATIENCE, Date.now() - started)));
    });
    child.stderr.on('data', collect(stderr));
    child.on('error', (error) =>
      fail(
        systemCodeOf(error) === 'ENOENT'
          ? `"${shownCommand([program])}" was not found.`
          : `${shown} did not start (${systemCodeOf(error)}).`,
        `Install it, or put it on PATH. ${ifElsewhere(launch)}`,
        'cannotStart',
      ),
    );
    child.on('exit', (status, signal) => {
      // A daemon that the app started may hold the pipes open for good.
      const grace = setTimeout(() => conclude(status ?? signal), 2000);
      child.on('close', () => {
        clearTimeout(grace);
        conclude(status ?? signal);
      });
    });
    // A command that ends without reading the script is reported by its exit.
    child.stdin.on('error', () => {});
    const script = scripts.map((file) => readFileSync(file, 'utf8')).join('');
    child.stdin.end(
      script.replace('ROUTES_MACRO_MARKER', marker).replace('ROUTES_MACRO_QUESTIONS', questions.join(' ')),
    );
  });
}
