// Jest and babel-loader serve a cached file without running any plugin, so we would never notice changed routes. This
// module puts the state of the routes into their cache keys.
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

/** A text that changes whenever the routes could have. It finds our options itself, since its callers have none. */
export function stateOfRoutes(): string {
  const root = projectRoot(process.cwd());
  configured ??= optionsInBabelConfig(root);
  if (configured.hasPlugin) return routeSource(root, configured.options).state();
  // The plugin must be listed in a loader's options, which we cannot see from here and which may forbid a boot. So the
  // state of the backend's files is used in place of the routes.
  return (backendState ??= stateOfBackendFiles(routeSource(root).configuration()));
}

const RUNS_BABEL_LOADER = /[\\/](babel-loader|webpack|@rspack)[\\/]/;

/**
 * babel-loader compares only the modification times of a plugin's dependencies. So this writes a file whose time is a
 * hash of the routes' state. The time is always in the past, since a watcher rebuilds when it sees a recent file.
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
    // Nothing is lost: the plugin reports a wrong config when it runs, and a read-only folder holds no cache to expire.
    return undefined;
  }
}
