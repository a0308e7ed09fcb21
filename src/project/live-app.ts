import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ANY_BACKEND, BACKENDS, RUNNERS } from '../backends';
import type { Sources } from '../backends/backend';
import { type CacheEntry, cacheDirOf, type Dump, isCacheEntry, readEntry } from './cache';
import { howToSet } from '../options/place';
import type { Configuration } from '../options/resolve';
import { type AppOptions, BACKEND_NAMES, type BackendName } from '../options/types';
import { hash } from '../support/data';
import { messageOf, RoutesError } from '../support/errors';
import { findUp, statOf } from '../support/files';
import type { Inputs } from '../support/inputs';
import { BUILD } from '../support/package';
import { runBlocking, type Steps, task } from '../support/run-task';
import { type AppSetting, completeSources, stampBackend, stampWatched } from './app-sources';
import type { BackendFiles } from './backend-files';
import type { Question } from './boot';
import type { DumpJob, dumpOnce } from './dump-once';
import { backendChange, backendState, watchedChange } from './evidence';
import { isCode } from './file-kinds';

const DEFAULT_TIMEOUT = 120_000;
/** The most boots in a row, where the routes keep being edited while the app boots. */
const MAX_BOOTS = 3;

export interface Location {
  dir: string;
  backend: BackendName;
}

export interface BootSettings {
  force?: boolean;
  progress?: boolean;
  /** Checks every file of the backend, as a process does the first time. */
  isStart?: boolean;
  /** Has a boot look for findings too, which is slow. */
  wantsFindings?: boolean;
}

/** The environment variables that can change an app's routes. */
export const environmentKey = (): string =>
  JSON.stringify(
    ['ROUTES_MACRO_COMMAND', ...RUNNERS.flatMap(({ variables }) => variables)].map((name) => process.env[name]),
  );

/** The app in `appDir`, or else the nearest one at or above `start`. */
export function findApp({ appDir, backend, command }: AppOptions, start?: string): Location | undefined {
  const names = backend ? [backend] : BACKEND_NAMES;
  const look = (dir: string): Location | undefined => {
    const found = names.find((name) => existsSync(join(dir, BACKENDS[name].runner.marker)));
    return found && { dir, backend: found };
  };
  const found = appDir ? look(appDir) : start ? findUp(start, look) : undefined;
  if (found || !command) return found;
  // A command may reach an app whose files are not on this machine.
  const dir = appDir ?? start ?? process.cwd();
  const line = [command].flat().join(' ');
  const guess = backend ?? names.find((name) => BACKENDS[name].runner.commandSign.test(line));
  return guess && existsSync(dir) ? { dir, backend: guess } : undefined;
}

export const noApp = (where: string): RoutesError =>
  new RoutesError(
    'noApp',
    `No ${ANY_BACKEND} app was found in ${where}: there is ${RUNNERS.map(({ marker }) => `no ${marker}`).join(' and ')}. ` +
      'Set the option "appDir" to the app\'s folder, or "preparsedRoutes" to a JSON file of its routes.',
  );

/** The error of `noApp` for a search that went up from the build's folder, since no option named one. */
export function noAppAround({ cwd, place }: Configuration): RoutesError {
  const { code, message } = noApp(`${cwd} or above it`);
  return new RoutesError(code, `${message} For example, ${howToSet(place, ['appDir'], '../backend').join(': ')}`);
}

/** The dumps that this process has checked against every file of their backends. */
const dumped = new Map<string, CacheEntry>();

export function settingOf(root: string, { dir, backend }: Location, options: AppOptions): AppSetting {
  const { runner } = BACKENDS[backend];
  const env = typeof options.env === 'string' ? { [runner.variables[0]]: options.env } : options.env;
  return {
    backend,
    dir,
    env: { ...runner.env, ...env },
    globs: [...runner.globs, ...(options.watchFiles ?? [])],
    cacheDir: cacheDirOf(root, options),
  };
}

/** A hash that changes when any file of a project's backend does. It does not boot the app. */
export function stateOfBackendFiles({ cwd, root, options }: Configuration): string {
  const location = options.preparsedRoutes ? undefined : findApp(options, cwd);
  return location ? hash(backendState(settingOf(root, location, options)), environmentKey()) : '';
}

/** The settings that make up the key of an app's cache entry. */
function keySettings(
  { backend, dir, env, globs }: AppSetting,
  command: DumpJob['command'],
  verifies: boolean,
): DumpJob['settings'] {
  const { variables, normalise } = BACKENDS[backend].runner;
  const given = Object.fromEntries(variables.map((name) => [name, env[name] ?? process.env[name]]));
  const settings = {
    'the version of routes.macro': BUILD,
    'the command': command,
    'the option "env"': env,
    'the option "watchFiles"': globs,
    'the option "verify"': verifies,
    ...Object.fromEntries(
      Object.entries(normalise?.(given, dir) ?? given).map(([name, value]) => [`the variable ${name}`, value]),
    ),
  };
  return Object.entries(settings).map(([name, value]) => [name, JSON.stringify(value ?? null)]);
}

/**
 * A boot that failed reports nothing of what it read, so the fix may be in any of the backend's files, or in an
 * ignored one that the watched code or the error names. Code that was saved since `started` may hold that fix already, and so counts as changed.
 */
function followWholeBackend(
  app: AppSetting,
  sources: Sources | undefined,
  inputs: Inputs,
  started: number,
  error: unknown,
): void {
  const inError = messageOf(error)
    .split(app.dir)
    .slice(1)
    .flatMap((rest) => /^[\\/][^\s:'"`()]+\.\w+/.exec(rest)?.[0].slice(1) ?? []);
  const suspects = completeSources(app, {
    ...sources,
    files: [...stampWatched(app, sources).inputs.files.keys(), ...inError],
  });
  const stamps = (): [file: string, stamp: string][] => [
    ...stampBackend(app, suspects).stamps,
    ...stampWatched(app, suspects).stamps,
  ];
  const now = Date.now();
  const isSettled = ([file]: [string, string]): boolean => {
    const time = isCode(file) ? (statOf(file)?.ctimeMs ?? 0) : 0;
    return time <= started || time > now;
  };
  inputs.addSlowList(app.dir, stamps().filter(isSettled).map(String), () => stamps().map(String));
}

export interface LiveDump extends Dump {
  /** Walks the backend's files as they are now. */
  backendFiles(): BackendFiles;
}

/** An app's routes: from memory, from the file cache, or from booting it. */
export function* dumpSteps(
  { root, place }: Configuration,
  location: Location,
  options: AppOptions,
  inputs: Inputs,
  { force = false, progress = false, isStart = false, wantsFindings = false }: BootSettings = {},
  optionKeys: string[] = [],
): Steps<LiveDump> {
  const app = settingOf(root, location, options);
  const command = BACKENDS[app.backend].runner.command(app.dir, options.command);
  const verifies = options.verify !== false;
  const questions: Question[] = [
    ...(verifies ? ['samples' as const] : []),
    ...(wantsFindings ? ['findings' as const] : []),
  ];
  const settings = keySettings(app, command, verifies);
  const key = hash(app.dir, JSON.stringify(settings));
  const cacheFile = options.cache === false ? undefined : join(app.cacheDir, `${app.backend}-${key}`);
  const timeout = options.timeout ?? DEFAULT_TIMEOUT;
  const job: DumpJob = { ...app, command, questions, settings, cacheFile, force, progress, timeout, place, optionKeys };

  const known = dumped.get(key);
  let entry = known ?? (cacheFile ? readEntry(cacheFile) : undefined);
  let watched = stampWatched(app, entry?.sources);
  const started = Date.now();
  try {
    if (entry && !force && !watchedChange(app, entry, watched) && !((isStart || !known) && backendChange(app, entry)))
      return remembered(entry);
    dumped.delete(key);
    for (let boots = 1; ; boots++) {
      entry = yield* task<typeof dumpOnce>(join(__dirname, 'dump-task.js'), job, isCacheEntry);
      watched = stampWatched(app, entry.sources);
      if (!watchedChange(app, entry, watched)) return remembered(entry);
      if (boots === MAX_BOOTS) {
        inputs.expires = 0;
        return remembered(entry);
      }
    }
  } catch (error) {
    followWholeBackend(app, entry?.sources, inputs, started, error);
    throw error;
  } finally {
    inputs.include(watched.inputs);
  }

  function remembered(fresh: CacheEntry): LiveDump {
    dumped.set(key, fresh);
    const { manifest, notes, samples, findings } = fresh;
    return { manifest, notes, samples, findings, backendFiles: () => stampBackend(app, fresh.sources) };
  }
}

export const liveDump = (...given: Parameters<typeof dumpSteps>): LiveDump => runBlocking(dumpSteps(...given));
