import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BACKENDS } from '../backends';
import { type CacheEntry, cacheDirOf, type Dump, readEntry } from './cache';
import type { AppOptions, BackendName } from '../options/types';
import { hash } from '../support/data';
import { RoutesError } from '../support/errors';
import { findUp } from '../support/files';
import type { Inputs } from '../support/inputs';
import { BUILD } from '../support/package';
import type { DumpJob, dumpOnce } from './dump-once';
import { stampApp, stillHolds } from './evidence';
import { runTask } from '../support/run-task';

const DEFAULT_TIMEOUT = 120_000;
/** How often a dump is made again because the routes were edited during it. */
const MAX_BOOTS = 3;

export interface Location {
  dir: string;
  backend: BackendName;
}

export interface BootSettings {
  force?: boolean;
  progress?: boolean;
}

/** The environment variables that can change an app's routes. */
export const environmentKey = (): string =>
  JSON.stringify(
    ['ROUTES_MACRO_COMMAND', ...Object.values(BACKENDS).flatMap(({ runner }) => runner.variables)].map(
      (name) => process.env[name],
    ),
  );

/** The app in `appDir`, or else the nearest one at or above `start`. */
export function findApp({ appDir, backend, command }: AppOptions, start?: string): Location | undefined {
  const names = backend ? [backend] : (Object.keys(BACKENDS) as BackendName[]);
  const look = (dir: string): Location | undefined => {
    const found = names.find((name) => existsSync(join(dir, BACKENDS[name].runner.marker)));
    return found && { dir, backend: found };
  };
  const found = appDir ? look(appDir) : start ? findUp(start, look) : undefined;
  if (found || !command) return found;
  // A command may reach an app whose files are not on this machine.
  const dir = appDir ?? start ?? process.cwd();
  const line = [command].flat().join(' ');
  const guess =
    backend ?? (/\brails\b/.test(line) ? 'rails' : /\b(php|artisan|sail)\b/.test(line) ? 'laravel' : undefined);
  return guess && existsSync(dir) ? { dir, backend: guess } : undefined;
}

export const noApp = (place: string): RoutesError =>
  new RoutesError(
    `No Rails or Laravel app was found in ${place}: there is no config/routes.rb and no artisan. ` +
      'Set the option "appDir" to the app\'s folder, or "preparsedRoutes" to a manifest.',
  );

const dumped = new Map<string, CacheEntry>();

/** An app's routes: from memory, from the file cache, or from booting it. */
export function liveDump(
  root: string,
  { dir, backend }: Location,
  options: AppOptions,
  inputs: Inputs,
  settings: BootSettings = {},
): Dump {
  const { runner } = BACKENDS[backend];
  const env = {
    ...runner.env,
    ...(typeof options.env === 'string' ? { [runner.variables[0]]: options.env } : options.env),
  };
  const command = runner.command(dir, options.command);
  const globs = [...runner.globs, ...(options.watchFiles ?? [])];
  const variables = runner.variables.map((name) => env[name] ?? process.env[name]);
  const key = hash(BUILD, JSON.stringify([dir, command, env, runner.normalise?.(variables, dir) ?? variables, globs]));
  const cacheFile = options.cache === false ? undefined : join(cacheDirOf(root, options), `${backend}-${key}`);
  const { force = false, progress = false } = settings;
  const job: DumpJob = {
    backend,
    dir,
    command,
    env,
    globs,
    cacheFile,
    force,
    progress,
    timeout: options.timeout ?? DEFAULT_TIMEOUT,
  };

  let entry = force ? undefined : (dumped.get(key) ?? (cacheFile ? readEntry(cacheFile) : undefined));
  let stamps = stampApp(job, entry?.sources);
  try {
    for (let boots = 0; !entry || !stillHolds(job, entry, stamps); boots++) {
      if (boots === MAX_BOOTS) {
        inputs.expires = 0;
        break;
      }
      entry = runTask<typeof dumpOnce>(join(__dirname, 'dump-task.js'), job);
      stamps = stampApp(job, entry.sources);
    }
  } finally {
    inputs.include(stamps);
  }
  dumped.set(key, entry!);
  return entry!;
}
