import { join } from 'node:path';
import type * as Babel from '@babel/core';
import { cosmiconfigSync } from 'cosmiconfig';
import { macroKeyOf } from '../options/config-file';

/** The files in which babel-plugin-macros keeps its macros' options. It can only give a macro one key, and we have two. */
const macrosConfig = cosmiconfigSync('babel-plugin-macros', {
  searchPlaces: [
    'package.json',
    ...['', '.json', '.yaml', '.yml', '.js'].map((extension) => `.babel-plugin-macrosrc${extension}`),
    'babel-plugin-macros.config.js',
  ],
  packageProp: 'babelMacros',
});

/** Our options, from babel-plugin-macros' config file and its plugin options. */
export const macroOptions = (pluginOptions: unknown, dir: string): object => ({
  ...macroKeyOf(macrosConfig.search(dir)?.config),
  ...macroKeyOf(pluginOptions),
});

export const pluginOptions = (given: object): object => macroKeyOf(given) ?? given;

/** Our options as the project's Babel config gives them, for tools that run outside Babel. */
export function optionsInBabelConfig(cwd: string): { options: object; hasPlugin: boolean } {
  let plugins: Babel.ConfigItem[] = [];
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and seldom needed
    const babel: typeof Babel = require('@babel/core');
    plugins = (babel.loadPartialConfig({ cwd, filename: join(cwd, 'index.js') })?.options.plugins ??
      []) as Babel.ConfigItem[];
  } catch {
    // A config that only loads inside its own tool has nothing for us.
  }
  const ours = plugins.find(({ value }) => 'routesMacro' in value);
  const macros = plugins.find(({ options }) => macroKeyOf(options));
  return { options: ours ? pluginOptions(ours.options || {}) : macroOptions(macros?.options, cwd), hasPlugin: !!ours };
}
