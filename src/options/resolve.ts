import { resolve } from 'node:path';
import { mapValues } from '../support/data';
import type { Inputs } from '../support/inputs';
import { projectRoot, readConfig } from './config-file';
import type { AppOptions, Options } from './types';
import { validateOptions } from './validate';

export const isUrl = (location: string): boolean => /^https?:\/\//i.test(location);

export const DEFAULT_TYPES_FILE = 'routes.macro.d.ts';

function appPathsFrom<Given extends AppOptions>(dir: string, { railsDir, ...given }: Given): Given {
  const options = { ...given, appDir: given.appDir ?? railsDir };
  for (const key of ['appDir', 'preparsedRoutes', 'cache'] as const) {
    const path = options[key];
    if (typeof path === 'string') options[key] = resolve(dir, path);
  }
  return mapValues<unknown, unknown>(options, (value) => value) as Given;
}

/** Makes each path absolute. */
export function pathsFrom(dir: string, given: Options): Options {
  const options = appPathsFrom(dir, given);
  if (given.apps) options.apps = mapValues(given.apps, (app) => appPathsFrom(dir, app));
  if (given.pool && !isUrl(given.pool)) options.pool = resolve(dir, given.pool);
  if (given.types) options.types = resolve(dir, given.types === true ? DEFAULT_TYPES_FILE : given.types);
  return options;
}

export interface Configuration {
  /** Where the search for an app starts. */
  cwd: string;
  /** The folder of the config file or package.json. */
  root: string;
  options: Options;
}

/** The project's options, overridden by a host's own. */
export function resolveOptions(cwd: string, overrides: unknown, inputs: Inputs): Configuration {
  const root = projectRoot(cwd);
  const given = pathsFrom(cwd, validateOptions(overrides, { name: "the plugin's options" }));
  const own = pathsFrom(root, validateOptions(...readConfig(root, inputs, Object.keys(given).length > 0)));
  const options = { ...own, ...given };
  if (process.env.ROUTES_MACRO_COMMAND) options.command = process.env.ROUTES_MACRO_COMMAND;
  return { cwd, root, options };
}
