import { createUnplugin } from 'unplugin';
import type { Options } from '../options/types';
import { MACRO } from '../support/package';
import type { Entry } from './entry';
import { setUpEsbuild } from './esbuild-setup';
import { addLoaderRule } from './loader-rule';
import { rollupHooks } from './rollup-hooks';

const plugins = createUnplugin<Options | undefined, false>((options = {}, { framework }) => {
  if (framework === 'esbuild') return { name: MACRO, esbuild: { setup: (build) => setUpEsbuild(build, options) } };
  // Their loaders may run in other threads, where only a plain loader can follow.
  if (framework === 'webpack' || framework === 'rspack')
    return { name: MACRO, [framework]: (compiler: never) => addLoaderRule(compiler, options) };
  return { name: MACRO, ...rollupHooks(options) };
});

/** An entry point's export. It is its own `default`, so that `import` and `require` both get the function. */
export function entryFor<Plugin>(framework: 'vite' | 'rollup' | 'esbuild' | 'webpack' | 'rspack'): Entry<Plugin> {
  const entry = (options?: Options): Plugin => plugins[framework](options) as Plugin;
  return Object.assign(entry, { default: entry });
}
