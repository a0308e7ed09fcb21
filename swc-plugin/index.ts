import { describeAllDoubts } from '../src/compile/doubts';
import type { Options } from '../src/options/types';
import { noteRun } from '../src/project/seen';
import { routeSource } from '../src/project/source';
import { hash, stringify } from '../src/support/data';
import { warnOnce } from '../src/support/errors';
import { expireNextCache } from '../src/hosts/swc/next-cache';
import { pluginBuildFor } from '../src/hosts/swc/plugin-build';
import { writeTable } from '../src/hosts/swc/table';

/** Refreshes the routes, and gives the entry for SWC's `plugins` list. */
export function swcPlugin(options: Options = {}): [plugin: string, config: { table: string; version: string }] {
  const cwd = process.cwd();
  const plugin = pluginBuildFor(cwd);
  const source = routeSource(cwd, options);
  noteRun('swc', source);
  const suffix = Object.keys(options).length > 0 ? `-${hash(stringify(options))}` : '';
  const table = writeTable(cwd, source, suffix);
  const { version, catalog } = source.load();
  // The Wasm plugin has no way to warn, so this warns of every route in doubt, whether or not the source uses it.
  for (const { check } of catalog.apps) describeAllDoubts(check, catalog.optionsPlace).forEach(warnOnce);
  expireNextCache(cwd, `routes-macro${suffix}`, version);
  // Most hosts key their caches on the config, so the version makes a route change a cache miss.
  return [plugin, { table, version }];
}
