import type { Command } from 'commander';
import { ANY_BACKEND } from '../backends';
import type { AppCatalog } from '../catalog/app-catalog';
import { projectRoot } from '../options/config-file';
import { validateOptions } from '../options/validate';
import { type Project, RouteSource } from '../project/source';
import { withoutUndefined } from '../support/data';
import { RoutesError } from '../support/errors';
import { babelOptionsFor } from './babel-options';

/** The flags that override options. */
export interface ProjectFlags {
  appDir?: string;
  manifest?: string;
  host?: string;
  include?: string[];
  exclude?: string[];
  group?: string[];
  pool?: string;
  app?: string;
  json?: boolean;
  /** With `--check` the app is always booted, since the cache may be stale. */
  check?: boolean;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const withSourceFlags = (command: Command): Command =>
  command
    .option('--app-dir <dir>', `the ${ANY_BACKEND} app's folder`)
    .option('--manifest <file>', 'read the routes from this JSON file, and do not boot the app')
    .option('--include <pattern>', 'keep only the routes whose names match (repeatable)', collect)
    .option('--exclude <pattern>', 'leave out the routes whose names match (repeatable)', collect)
    .option('--group <name>', 'keep only this group from the option "groups" (repeatable)', collect)
    .option('--json', 'print the report as JSON');

/** The project as a build in this folder would see it, with the flags on top. */
export function sourceFor({ appDir, manifest, host, include, exclude, group, pool, check }: ProjectFlags): RouteSource {
  const inBabel = babelOptionsFor(projectRoot(process.cwd()));
  const flags = withoutUndefined({ appDir, preparsedRoutes: manifest, host, include, exclude, group, pool });
  return new RouteSource(
    process.cwd(),
    { ...inBabel, ...validateOptions(flags, { name: 'the flags' }) },
    { progress: true, force: check },
  );
}

export function chosenApp({ catalog }: Project, { app }: ProjectFlags): AppCatalog {
  const found = app === undefined ? catalog.main : catalog.others.get(app);
  if (!found)
    throw new RoutesError(
      'unknownApp',
      `There is no app "${app}". The other apps are: ${[...catalog.others.keys()].join(', ') || 'none'}.`,
    );
  return found;
}
