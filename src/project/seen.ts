// Each plugin writes a note when it runs, so that `doctor` knows which plugins really ran, and need not guess from a
// config.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Configuration } from '../options/resolve';
import { hash, isString, objectOf, parseStored, remember } from '../support/data';
import { findUp, textIfAny } from '../support/files';
import { defaultCacheDir } from './cache';
import type { RouteSource } from './source';

export const PLUGINS = {
  vite: 'the Vite plugin',
  vitest: 'the Vite plugin, in Vitest',
  webpack: 'the webpack or Rspack plugin',
  rollup: 'the Rollup plugin',
  esbuild: 'the esbuild plugin',
  bun: 'the Bun plugin',
  loader: 'the loader',
  babel: 'the Babel plugin',
  macro: 'the Babel macro',
  swc: 'swcPlugin()',
};

export type PluginName = keyof typeof PLUGINS;

const isNote = objectOf<{ time: string }>({ time: isString });

const nameOfNote = (root: string, plugin: string): string => `seen-${plugin}-${hash(root)}`;

const noted = new Map<RouteSource, Set<PluginName>>();

/** Notes that a plugin ran, once in each process. A failure to write the note never fails the build. */
export function noteRun(plugin: PluginName, source: RouteSource): void {
  const plugins = remember(noted, source, () => new Set<PluginName>());
  if (plugins.has(plugin)) return;
  plugins.add(plugin);
  try {
    const { root, options } = source.configuration();
    if (options.cache === false) return;
    // A watcher rebuilds when a node_modules folder appears, so the note goes into the nearest one that is there.
    const home = findUp(root, (dir) => (existsSync(join(dir, 'node_modules')) ? dir : undefined));
    const folder = typeof options.cache === 'string' ? options.cache : defaultCacheDir(home ?? root);
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(folder, nameOfNote(root, plugin)),
      JSON.stringify({ format: 'routes.macro/seen', time: new Date() }),
    );
  } catch {
    // The build reports a wrong config for itself, and without the note `doctor` only says "not seen yet".
  }
}

/** When each plugin last ran in a project, by the plugin's name. */
export function readRuns({ root, options: { cache } }: Configuration): Record<string, string> {
  const runs: Record<string, string> = {};
  for (const plugin of Object.keys(PLUGINS)) {
    const timeIn = (folder: string): string | undefined =>
      parseStored(textIfAny(join(folder, nameOfNote(root, plugin))), isNote)?.time;
    const time = typeof cache === 'string' ? timeIn(cache) : findUp(root, (dir) => timeIn(defaultCacheDir(dir)));
    if (time) runs[plugin] = time;
  }
  return runs;
}
