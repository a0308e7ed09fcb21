// Tells a bundler which files a module that uses routes depends on, so that it is rebuilt when the routes change.
import { dirname } from 'node:path';
import type { RouteSource } from '../../../project/source';
import { isInside } from '../../../support/files';
import { isOfFile } from '../../../support/inputs';
import { assertInTurbopackRoot, turbopackRootFor } from './turbopack';

interface Cache {
  type?: string;
  version?: string;
}

export interface CacheOptions {
  cache?: Cache | boolean;
  experiments?: { cache?: Cache | boolean };
}

export interface Dependent {
  rootContext?: string;
  /** Turbopack does not set this, and thread-loader passes only some of it. */
  _compiler?: { options?: CacheOptions & { output?: { path?: string } } };
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  addMissingDependency?(path: string): void;
}

export type Depend = (context: Dependent, source: RouteSource) => void;

interface Paths {
  files: string[];
  folders: string[];
}

export const fileCachesIn = ({ cache, experiments }: CacheOptions): Cache[] =>
  [cache, experiments?.cache].filter(
    (store): store is Cache => typeof store === 'object' && /^(filesystem|persistent)$/.test(store.type ?? ''),
  );

export const dependOnWatched: Depend = (context, source) => {
  const { files, missing } = source.watchList();
  for (const path of files) context.addDependency(path);
  for (const path of missing) context.addMissingDependency?.(path);
};

/** Cached for each load of the routes, so that the backend's folders are walked once and not for every module. */
const backendPaths = new WeakMap<object, Paths>();

/**
 * Covers all of the backend's files with few paths: each folder that holds only such files, and the other files singly.
 */
function pathsOfBackend(source: RouteSource, output?: string): Paths {
  const paths: Paths = { files: [], folders: [] };
  for (const { stamps, wholeFolders } of source.backendFiles()) {
    const isWhole = (folder: string): boolean => wholeFolders.has(folder) && !(output && isInside(folder, output));
    for (const folder of wholeFolders) if (isWhole(folder) && !isWhole(dirname(folder))) paths.folders.push(folder);
    for (const [file, stamp] of stamps) if (isOfFile(stamp) && !isWhole(dirname(file))) paths.files.push(file);
  }
  return paths;
}

/**
 * With a warm file cache a bundler runs no loader, so we get no chance to check the backend. Our plugin solves that by
 * versioning the cache. With the loader alone, each module must instead depend on all of the backend's files.
 */
export const dependWithoutPlugin: Depend = (context, source) => {
  const options = context._compiler?.options;
  const turbopackRoot = turbopackRootFor(context.rootContext ?? process.cwd());
  if (process.env.TURBOPACK) {
    // Turbopack rebuilds only what really changed, so it can safely watch folders. It could not use our signal file for
    // new routes, which lies outside its root.
    const { files, folders, missing } = source.inputs.list();
    if (turbopackRoot) assertInTurbopackRoot([...files, ...folders, ...missing], turbopackRoot);
    for (const path of files) context.addDependency(path);
    for (const path of missing) context.addMissingDependency?.(path);
    for (const path of folders) context.addContextDependency(path);
  } else {
    dependOnWatched(context, source);
    if (options && 'cache' in options && fileCachesIn(options).length === 0) return;
  }

  const paths = backendPaths.get(source.inputs) ?? pathsOfBackend(source, options?.output?.path);
  backendPaths.set(source.inputs, paths);
  const isInReach = (path: string): boolean => !turbopackRoot || isInside(turbopackRoot, path);
  for (const path of paths.files.filter(isInReach)) context.addDependency(path);
  for (const path of paths.folders.filter(isInReach)) context.addContextDependency(path);
};
