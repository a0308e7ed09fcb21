// What a loader tells its bundler that a module with routes depends on.
import { dirname } from 'node:path';
import type { RouteSource } from '../../project/source';
import { isInside } from '../../support/files';
import { isOfFile } from '../../support/inputs';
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
  /** Turbopack has none, and thread-loader gives only a piece of it. */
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

/** By the inputs of a load, so that the backend is walked once for all modules. */
const backendPaths = new WeakMap<object, Paths>();

/** Every file of the backend, as few paths: the folders that hold nothing else, and the files outside those. */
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
 * A bundler whose file cache is warm runs no loader, and so no start checks the backend. Without the plugin, which gives
 * that cache a version, a module must then depend on all that a start would check.
 */
export const dependWithoutPlugin: Depend = (context, source) => {
  const options = context._compiler?.options;
  const turbopackRoot = turbopackRootFor(context.rootContext ?? process.cwd());
  if (process.env.TURBOPACK) {
    // It rebuilds only what differs, so it can be given folders. Our signal for new files lies outside its root.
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
