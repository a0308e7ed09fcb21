// Jest and babel-loader serve a file from their caches without running any plugin, so no start would check the backend.
import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { projectRoot } from '../../options/config-file';
import { defaultCacheDir } from '../../project/cache';
import { stateOfBackendFiles } from '../../project/live-app';
import { routeSource } from '../../project/source';
import { hash } from '../../support/data';
import { statOf } from '../../support/files';
import { type BabelOptions, optionsInBabelConfig } from './options';

let configured: BabelOptions | undefined;
let backendState: string | undefined;

/** A text that changes whenever the routes could have, for a caller that has no options of ours to give. */
export function stateOfRoutes(): string {
  const root = projectRoot(process.cwd());
  configured ??= optionsInBabelConfig(root);
  if (configured.hasPlugin) return routeSource(root, configured.options).state();
  // The plugin is listed in a loader's options, which cannot be seen from here and may forbid a boot. So the state of
  // the backend's files stands for its routes.
  return (backendState ??= stateOfBackendFiles(routeSource(root).configuration()));
}

const RUNS_BABEL_LOADER = /[\\/](babel-loader|webpack|@rspack)[\\/]/;

/**
 * babel-loader asks only whether the times of a plugin's dependencies have changed. So this gives a file whose time is
 * made from the state of the routes. That time lies in the past, since a watcher rebuilds for a young file.
 */
export function writeStateForLoader(): string | undefined {
  if (!Object.keys(require.cache).some((file) => RUNS_BABEL_LOADER.test(file))) return undefined;
  try {
    const file = join(defaultCacheDir(projectRoot(process.cwd())), 'babel-loader-state');
    const seconds = 1e9 + parseInt(hash(stateOfRoutes()).slice(0, 7), 16);
    if (statOf(file)?.mtimeMs === seconds * 1000) return file;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, '');
    utimesSync(file, seconds, seconds);
    return file;
  } catch {
    // The plugin reports a wrong config when it runs, and a folder that cannot be written holds no cache either.
    return undefined;
  }
}
