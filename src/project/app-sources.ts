// Turns what a boot reported into the two sets of files that decide whether its routes are stale: the few that a
// watcher follows, and the full set that is checked when a process starts.
import { basename, dirname, join, resolve } from 'node:path';
import { BACKENDS } from '../backends';
import type { Mentions, Sources } from '../backends/backend';
import type { BackendName } from '../options/types';
import { type Guards, isBoolean, isRecord, isStrings, objectOf } from '../support/data';
import { RoutesError } from '../support/errors';
import { portablePath, statOf, textIfAny } from '../support/files';
import { Inputs, stampOf } from '../support/inputs';
import { type BackendFiles, backendFiles, PRESENT } from './backend-files';
import { isCode, isData, isLeftOut, isOwnOutput, isScratch, mayBeBuilt } from './file-kinds';
import { trackedDespiteRules } from './git-ignore';
import { isOfTheShell } from './variables';

/** An app, as it is started. */
export interface AppSetting {
  backend: BackendName;
  dir: string;
  /** The files that every such app's routes may depend on, and those of the option `watchFiles`. */
  globs: string[];
  /** Environment variables that override those of this process. */
  env: Record<string, string>;
  cacheDir: string;
}

const SOURCE_GUARDS: Guards<Sources> = {
  files: isStrings,
  outlined: isStrings,
  folders: isStrings,
  globs: isStrings,
  listings: isStrings,
  named: isStrings,
  libraryFiles: isStrings,
  written: isStrings,
  packages: isStrings,
  foreign: isStrings,
  variables: isStrings,
  libraryVariables: isStrings,
  readsAnyVariable: isBoolean,
  isUntraced: isBoolean,
};

export const isSources = objectOf<Sources>(SOURCE_GUARDS);

/** A dump leaves out the kinds of source that its backend has no use for. */
function checkReported(facts: unknown, dir: string): asserts facts is Partial<Sources> {
  const refusal = (fault: string): RoutesError =>
    new RoutesError(
      'bootFailed',
      `The output of the app in ${dir} ${fault}. Check that the command in the option "command" does not change that output.`,
    );
  if (!isRecord(facts)) throw refusal('is not an object');
  for (const [key, isValid] of Object.entries(SOURCE_GUARDS))
    if (facts[key] !== undefined && !isValid(facts[key])) throw refusal(`has an invalid "${key}"`);
}

const unique = (items: string[]): string[] => [...new Set(items)];

/**
 * The files that git tracks although an ignore rule matches them. A walk would skip them, but they are part of the
 * backend.
 */
const trackedFiles = (root: string): string[] =>
  trackedDespiteRules(root)
    .filter((path) => !isLeftOut(path))
    .map((path) => join(root, path));

/** Whether a path is one that the framework or a package manager writes, such as a log or `vendor`, or lies below one. */
function isOfFramework({ backend, dir }: AppSetting, file: string): boolean {
  const { leftOut, scratch } = BACKENDS[backend].runner;
  const steps = portablePath(dir, file).split('/');
  const paths = [steps.join('/'), ...steps.map((_, index) => `${steps.slice(0, index + 1).join('/')}/`)];
  return paths.some((path) => leftOut.test(path) || scratch.test(path));
}

/** Adds to a dump's sources what the loaded files mention, and makes all but globs and named paths absolute. */
export function completeSources(app: AppSetting, reported: unknown): Sources {
  const { backend, dir } = app;
  checkReported(reported, dir);
  const { runner } = BACKENDS[backend];
  const absolute = (paths: string[] = []): string[] =>
    unique(paths.map((path) => resolve(dir, path))).filter(
      (path) => !isScratch(portablePath(dir, path)) && !runner.scratch.test(portablePath(dir, path)),
    );
  const fromApp = (paths?: string[]): string[] => absolute(paths).map((path) => portablePath(dir, path));
  const loaded = absolute(reported.files).filter((file) => statOf(file)?.isFile());
  const texts = loaded.map((file) => textIfAny(file));
  const seen: Mentions[] = [reported, ...loaded.map((file, index) => runner.mentionsIn(texts[index], file, dir))];
  const paths = absolute(seen.flatMap(({ files = [] }) => files));
  const globs = paths.filter((path) => portablePath(dir, path).includes('*'));
  const folders = paths.filter((path) => statOf(path)?.isDirectory());
  const files = paths.filter((path) => !globs.includes(path) && !folders.includes(path));
  const packages = absolute(reported.packages).filter((folder) => folder !== dir);
  const sources: Sources = {
    files,
    outlined: absolute(reported.outlined).filter((file) => !files.includes(file)),
    folders: absolute(reported.folders),
    globs: fromApp([...(reported.globs ?? []), ...globs]),
    // For a folder that the app looked for, only its existence matters, and not its contents.
    listings: fromApp([...seen.flatMap(({ listings = [] }) => listings), ...folders]).filter(Boolean),
    named: [
      ...fromApp(seen.flatMap(({ named = [] }) => named)).filter(Boolean),
      ...[dir, ...packages].flatMap((root) => fromApp(trackedFiles(root))),
    ],
    libraryFiles: absolute(reported.libraryFiles).filter((file) => {
      const path = portablePath(dir, file);
      return !mayBeBuilt(path) && !isLeftOut(path) && !isLeftOut(`${path}/`) && !isOfFramework(app, file);
    }),
    written: absolute(reported.written),
    packages,
    foreign: absolute(reported.foreign).filter((path) => !isCode(path)),
    // Variables such as `RAILS_ENV` are left out, since they are already part of the cache's key.
    variables: unique(seen.flatMap(({ variables = [] }) => variables))
      .filter((name) => !runner.variables.includes(name) && !isOfTheShell(name))
      .sort(),
    libraryVariables: reported.libraryVariables ?? [],
    readsAnyVariable: seen.some(({ readsAnyVariable }) => readsAnyVariable),
    isUntraced: !!reported.isUntraced,
  };
  return sources.isUntraced ? { ...sources, files: unique([...files, ...likelyData(app, sources, texts)]) } : sources;
}

/**
 * Where no read could be seen, a watcher follows each data file of the backend whose name or folder the loaded code
 * mentions. `texts` is that code.
 */
function likelyData(app: AppSetting, sources: Sources, texts: string[]): string[] {
  const words = new Set(texts.join(' ').match(/[\w-]+/g));
  return [...stampBackend(app, sources).stamps.keys()].filter(
    (file) =>
      isData(file) &&
      (words.has(basename(file).split('.')[0]) || words.has(basename(dirname(file)))) &&
      !isOwnOutput(file),
  );
}

export interface Stamped {
  inputs: Inputs;
  /** The inputs' files, and the names that their listings found. */
  stamps: Map<string, string>;
}

/** Records the current state of each source for which `counts` is true. */
function stampSources(dir: string, sources: Sources | undefined, counts: (path: string) => boolean): Stamped {
  const inputs = new Inputs();
  if (!sources) return { inputs, stamps: new Map() };
  inputs.addGlobs(dir, sources.globs, counts);
  for (const file of [...sources.files, ...sources.outlined].filter(counts)) inputs.addFile(file);
  for (const folder of sources.folders) inputs.addMatches(folder, '**/*.{rb,php}', counts);
  const names = sources.listings.flatMap((pattern) =>
    inputs.addListing(dir, pattern, (path) => counts(path) && !isScratch(portablePath(dir, path))),
  );
  return { inputs, stamps: new Map([...names.map((path) => [path, PRESENT] as const), ...inputs.files]) };
}

/**
 * Stamps the files that the routes are known to come from. A watcher checks only these, so that saving a controller
 * does not boot the app.
 */
export function stampWatched({ dir, globs, env }: AppSetting, sources?: Sources): Stamped {
  const { inputs, stamps } = stampSources(dir, sources, (path) => !mayBeBuilt(portablePath(dir, path)));
  inputs.addGlobs(dir, globs);
  for (const name of sources?.variables ?? []) if (!(name in env)) inputs.addVariable(name);
  return { inputs, stamps: new Map([...stamps, ...inputs.files]) };
}

/**
 * Stamps all that the routes could have come from: each file of the backend, and what the boot read that no watcher
 * follows.
 */
export function stampBackend(app: AppSetting, sources?: Sources): BackendFiles {
  const { backend, dir, cacheDir } = app;
  const { leftOut, scratch } = BACKENDS[backend].runner;
  const found = backendFiles({
    roots: [dir, ...(sources?.packages ?? [])],
    leftOut: [leftOut, scratch],
    foreign: new Set([cacheDir, ...(sources?.foreign ?? [])]),
    loaded: [...(sources?.files ?? []), ...(sources?.outlined ?? [])].filter(isCode),
  });
  const { inputs, stamps } = stampSources(dir, sources, (path) => mayBeBuilt(portablePath(dir, path)));
  const counts = (file: string): boolean => !isScratch(portablePath(dir, file));
  for (const path of sources?.named ?? []) {
    const file = resolve(dir, path);
    const listing = path.includes('*') ? path : statOf(file)?.isDirectory() ? `${path}/*` : undefined;
    if (listing) for (const name of inputs.addListing(dir, listing, counts)) stamps.set(name, PRESENT);
    if (!path.includes('*')) stamps.set(file, listing ? PRESENT : stampOf(file));
  }
  // Rails looks for many folders, such as app/assets, whose coming changes no route.
  for (const file of sources?.libraryFiles ?? [])
    if (!found.stamps.has(file) && !statOf(file)?.isDirectory()) stamps.set(file, stampOf(file));
  for (const [path, stamp] of stamps) if (stamp !== PRESENT || !found.stamps.has(path)) found.stamps.set(path, stamp);
  return found;
}
