import type { Options } from '../src/options/types';
import { routeSource } from '../src/project/source';
import { hash, stringify } from '../src/support/data';
import { expireNextCache } from '../src/swc/next-cache';
import { writeTable } from '../src/swc/table';

/** Refreshes the routes, and gives the entry for SWC's `plugins` list. */
export function swcPlugin(options: Options = {}): [plugin: string, config: { table: string; version: string }] {
  const cwd = process.cwd();
  const source = routeSource(cwd, options);
  const suffix = Object.keys(options).length > 0 ? `-${hash(stringify(options))}` : '';
  const table = writeTable(cwd, source, suffix);
  const { version } = source.load();
  expireNextCache(cwd, `routes-macro${suffix}`, version);
  // Most hosts key their caches on the config, so the version makes a route change a cache miss.
  return ['routes.macro/swc-plugin', { table, version }];
}
