import type { ChildProcess, ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
// Unlike Node's own, it finds and runs the `.bat` files that Windows has on its PATH.
import spawn from 'cross-spawn';
import { RoutesError } from '../support/errors';
import { parseJson } from '../support/files';
import { LIMITS, megabytes } from '../support/limits';
import type { BackendRunner } from '../backends/backend';

export interface Launch {
  dir: string;
  command: string | string[];
  env: Record<string, string>;
  timeout: number;
}

const ELSEWHERE =
  'If the app runs elsewhere, set the option "command" (such as "docker compose exec -T web …") or "preparsedRoutes".';

const EXIT_PATIENCE = 1000;
const EXCERPT_BYTES = 256 * 1024;

/** The start of what a backend printed: both put the cause first, and a long trace after it. */
function excerpt(output: Buffer[]): string[] {
  const text = stripVTControlCharacters(Buffer.concat(output).subarray(-EXCERPT_BYTES).toString());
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

/** Runs the dump script in the app, and gives the facts that it printed between two markers. */
export function boot(
  { label, script, tracing }: BackendRunner,
  { dir, command, env, timeout }: Launch,
): Promise<unknown> {
  const marker = `routes-macro-${randomBytes(12).toString('hex')}`;
  const shell = typeof command === 'string';
  const [program, ...args] = shell ? [command] : command;
  const shown = `\`${[program, ...args].join(' ')}\``;
  // Its own process group, so that a timeout also ends what the command started.
  const detached = process.platform !== 'win32';
  const variables = { ...process.env, ...env };
  const child = spawn(program, args, {
    cwd: dir,
    env: { ...variables, ...tracing?.(variables) },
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
    const finish = (): void => {
      clearTimeout(timer);
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const fail = (cause: string, remedy: string): void => {
      killTree(child);
      finish();
      const lines = [
        `Cannot read the routes of the ${label} app in ${dir}: ${cause}`,
        ...excerpt(stdout),
        ...excerpt(stderr),
      ];
      reject(new RoutesError([...lines, remedy].join('\n')));
    };
    const timer = setTimeout(
      () => fail(`${shown} did not finish in ${timeout} ms.`, 'See what it waits for, or raise the option "timeout".'),
      timeout,
    );
    const collect = (into: Buffer[]) => (chunk: Buffer) => {
      into.push(chunk);
      bytes += chunk.length;
      if (bytes > LIMITS.fileBytes) fail(`it printed more than ${megabytes(LIMITS.fileBytes)}.`, 'Quieten its boot.');
    };
    const conclude = (status: number | string | null): void => {
      const [, payload, after] = Buffer.concat(stdout).toString().split(marker);
      if (after !== undefined) {
        finish();
        resolve(Promise.resolve().then(() => parseJson(payload, `The output of ${shown}`)));
      } else if (status === 0) {
        fail(
          `${shown} ended without printing them.`,
          'The command must pass its stdin on: use `exec -T` or `exec -i` with Docker.',
        );
      } else {
        const remedy = status === 127 ? `Install what is missing. ${ELSEWHERE}` : 'Mend that, and save or build again.';
        fail(`${shown} failed (${status}).`, remedy);
      }
    };

    child.stdout.on('data', collect(stdout));
    // A backend may hang on its way out, in an `at_exit` say, when the routes are already here.
    let tail = '';
    let markers = 0;
    child.stdout.on('data', (chunk: Buffer) => {
      const pieces = (tail + chunk.toString('latin1')).split(marker);
      tail = pieces.at(-1)!.slice(-marker.length);
      markers += pieces.length - 1;
      if (markers === 2 && pieces.length > 1) setTimeout(endChild, EXIT_PATIENCE);
    });
    child.stderr.on('data', collect(stderr));
    child.on('error', (error: NodeJS.ErrnoException) =>
      fail(
        error.code === 'ENOENT' ? `"${program}" was not found.` : error.message,
        `Install it, or put it on PATH. ${ELSEWHERE}`,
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
    child.stdin.end(readFileSync(script, 'utf8').replace('ROUTES_MACRO_MARKER', marker));
  });
}
