import { resolve } from 'node:path';
import { mapValues, withoutUndefined } from '../support/data';
import type { Inputs } from '../support/inputs';
import { optionsFileIn, projectRoot, readConfig } from './config-file';
import { type OptionsPlace, optionsPlace } from './place';
import type { AppOptions, ModuleOptions, Options } from './types';
import { validateOptions } from './validate';

export const isUrl = (location: string): boolean => /^https?:\/\//i.test(location);

export const DEFAULT_TYPES_FILE = 'routes.macro.d.ts';

function appPathsFrom(dir: string, { railsDir, appDir = railsDir, preparsedRoutes, cache }: AppOptions): AppOptions {
  const absolute = <Other>(path: string | Other): string | Other =>
    typeof path === 'string' ? resolve(dir, path) : path;
  return {
    railsDir: undefined,
    appDir: absolute(appDir),
    preparsedRoutes: absolute(preparsedRoutes),
    cache: absolute(cache),
  };
}

/** The option `module` in its long form. */
export const moduleOf = ({ module }: Options): ModuleOptions | undefined =>
  typeof module === 'string' ? { out: module } : module;

/** Makes each path absolute. */
export function pathsFrom(dir: string, given: Options): Options {
  // An option set to `undefined` is dropped, so that it does not override the same option from another config.
  const options: Options = withoutUndefined({ ...given, ...appPathsFrom(dir, given) });
  if (given.apps) options.apps = mapValues(given.apps, (app) => pathsFrom(dir, app));
  if (given.pool && !isUrl(given.pool)) options.pool = resolve(dir, given.pool);
  if (given.types) options.types = resolve(dir, given.types === true ? DEFAULT_TYPES_FILE : given.types);
  const module = moduleOf(given);
  if (module) options.module = { ...module, out: resolve(dir, module.out) };
  return options;
}

export interface Configuration {
  /** Where the search for an app starts. */
  cwd: string;
  /** The folder of the config file or package.json. */
  root: string;
  options: Options;
  place: OptionsPlace;
}

/** The options in the project's config, overridden by those that were passed to the plugin. */
export function resolveOptions(cwd: string, overrides: unknown, inputs: Inputs): Configuration {
  const root = projectRoot(cwd);
  const given = pathsFrom(cwd, validateOptions(overrides, { name: "the plugin's options" }));
  const own = pathsFrom(root, validateOptions(...readConfig(root, inputs, Object.keys(given).length > 0)));
  const options = { ...own, ...given };
  if (process.env.ROUTES_MACRO_COMMAND) options.command = process.env.ROUTES_MACRO_COMMAND;
  return { cwd, root, options, place: optionsPlace(optionsFileIn(root), own, given) };
}
