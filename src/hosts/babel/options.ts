import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Babel from '@babel/core';
import type * as Cosmiconfig from 'cosmiconfig';
import { macroKeyOf } from '../../options/config-file';
import { findUp, parseJson, readText } from '../../support/files';
import { lazy } from '../../support/lazy';

const cosmiconfig = lazy<typeof Cosmiconfig>('cosmiconfig');

/** The files in which babel-plugin-macros keeps its macros' options. It can only give a macro one key, and we have two. */
const MACROS_FILES = [
  ...['', '.json', '.yaml', '.yml', '.js'].map((extension) => `.babel-plugin-macrosrc${extension}`),
  'babel-plugin-macros.config.js',
];

const BABEL_FILES = [
  '.babelrc',
  ...['js', 'cjs', 'mjs', 'json', 'cts', 'ts', 'mts'].flatMap((end) => [`.babelrc.${end}`, `babel.config.${end}`]),
];

/** Whether a folder has one of these files, or this key in its package.json. */
function hasConfig(dir: string, files: string[], key: string): boolean {
  const manifest = join(dir, 'package.json');
  return (
    files.some((file) => existsSync(join(dir, file))) ||
    (existsSync(manifest) && readFileSync(manifest, 'utf8').includes(`"${key}"`))
  );
}

const macrosConfigs = new Map<string, unknown>();

function macrosConfigFor(dir: string): unknown {
  if (!macrosConfigs.has(dir)) {
    const holder = findUp(dir, (folder) => (hasConfig(folder, MACROS_FILES, 'babelMacros') ? folder : undefined));
    const settings = {
      searchPlaces: ['package.json', ...MACROS_FILES],
      packageProp: 'babelMacros',
      loaders: { '.json': (file: string) => parseJson(readText(file), file) as object },
    };
    macrosConfigs.set(
      dir,
      holder && cosmiconfig().cosmiconfigSync('babel-plugin-macros', settings).search(holder)?.config,
    );
  }
  return macrosConfigs.get(dir);
}

/** Our options, from babel-plugin-macros' config file and its plugin options. */
export const macroOptions = (pluginOptions: unknown, dir: string): object => ({
  ...macroKeyOf(macrosConfigFor(dir)),
  ...macroKeyOf(pluginOptions),
});

export const pluginOptions = (given: object): object => macroKeyOf(given) ?? given;

/** The plugins of the project's Babel config, as the project's own Babel reads it. */
function pluginsIn(cwd: string): Babel.ConfigItem[] {
  if (!hasConfig(cwd, BABEL_FILES, 'babel')) return [];
  const filename = join(cwd, 'index.js');
  try {
    const babel = createRequire(filename)('@babel/core') as { loadPartialConfigSync: typeof Babel.loadPartialConfig };
    return (babel.loadPartialConfigSync({ cwd, filename })?.options.plugins ?? []) as Babel.ConfigItem[];
  } catch {
    // A config that only loads inside its own tool has nothing for us.
    return [];
  }
}

/** Our options as the project's Babel config gives them, for tools that run outside Babel. */
export function optionsInBabelConfig(cwd: string): { options: object; hasPlugin: boolean } {
  const plugins = pluginsIn(cwd);
  const ours = plugins.find(({ value }) => 'routesMacro' in value);
  const macros = plugins.find(({ options }) => macroKeyOf(options));
  return { options: ours ? pluginOptions(ours.options || {}) : macroOptions(macros?.options, cwd), hasPlugin: !!ours };
}
