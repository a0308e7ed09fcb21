import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as Cosmiconfig from 'cosmiconfig';
import { macroKeyOf } from '../../options/config-file';
import { messageOf } from '../../support/errors';
import { findUp, parseJson, readText } from '../../support/files';
import { lazy } from '../../support/lazy';
import {
  configFilesIn,
  defaultOf,
  hasFields,
  type PluginEntry,
  pluginsIn,
  projectWideConfigIn,
  textBehind,
} from './config-files';

const cosmiconfig = lazy<typeof Cosmiconfig>('cosmiconfig');

/**
 * The config files of babel-plugin-macros. We read them ourselves, since it passes a macro the options under one key
 * only, and we accept both `routesMacro` and `railsMacro`.
 */
const MACROS_FILES = [
  ...['', '.json', '.yaml', '.yml', '.js'].map((extension) => `.babel-plugin-macrosrc${extension}`),
  'babel-plugin-macros.config.js',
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
      loaders: {
        '.json': (file: string) => {
          const config = parseJson(readText(file), file);
          return hasFields(config) ? config : null;
        },
      },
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

/** Whether an entry is our plugin: the function itself, its name, or the path of a file that exports it. */
function isOurPlugin({ target, file }: PluginEntry): boolean {
  const isOurs = (value: unknown): boolean =>
    [value, defaultOf(value)].some((plugin) => hasFields(plugin) && 'routesMacro' in plugin);
  if (typeof target !== 'string') return isOurs(target);
  if (/^(module:)?routes\.macro\/babel$/.test(target)) return true;
  try {
    return /^\.|routes|\/babel(\/plugin\.js)?$|\\plugin\.js$/.test(target) && isOurs(createRequire(file)(target));
  } catch {
    return false;
  }
}

const givesOptions = (entry: PluginEntry): boolean =>
  !!macroKeyOf(entry.options) || (Object.keys(entry.options || {}).length > 0 && isOurPlugin(entry));

/**
 * Matches config text that seems to give us options: our key, or our plugin's name followed by something other than the
 * end of the list or the next plugin.
 */
const SIGN_OF_OPTIONS = /r(outes|ails)Macro|routes\.macro\/babel['"`](?!\)?\s*(,\s*)?['"`[\]])/;

const showsOptions = (file: string): boolean => SIGN_OF_OPTIONS.test(textBehind(file));

const isWorkspace = (dir: string): boolean =>
  hasConfig(dir, ['pnpm-workspace.yaml', 'lerna.json', 'nx.json', 'rush.json'], 'workspaces');

/** The Babel config in a folder above a package that has none of its own, as `rootMode: 'upward'` would find it. */
function configAbove(root: string): string | undefined {
  const file = findUp(root, projectWideConfigIn);
  return file && dirname(file) !== root && (isWorkspace(dirname(file)) || showsOptions(file)) ? file : undefined;
}

export interface BabelOptions {
  options: object;
  hasPlugin: boolean;
  /** A config that could not be loaded, and whether its text seems to hold options for us. */
  unreadable?: { file: string; cause: string; showsOptions: boolean };
  /**
   * A config whose options for us are missing from `options`, because they are in a preset or apply only to some files
   * or environments.
   */
  partial?: string;
}

function optionsIn(files: string[], root: string): BabelOptions {
  const entries: PluginEntry[] = [];
  let unreadable: BabelOptions['unreadable'];
  for (const file of files) {
    try {
      entries.push(...pluginsIn(file, join(root, 'index.js')));
    } catch (error) {
      if (!unreadable?.showsOptions)
        unreadable = { file, cause: messageOf(error).split('\n')[0], showsOptions: showsOptions(file) };
    }
  }
  // A later entry for a plugin replaces an earlier one, and `false` in place of options turns the plugin off.
  const applied = entries.filter(({ applies }) => applies).reverse();
  const ours = applied.find(isOurPlugin);
  const hasPlugin = !!ours && ours.options !== false;
  const macros = applied.find(
    ({ target, options }) => macroKeyOf(options) || /(^|plugin-)macros$/.test(String(target)),
  );
  return {
    options: hasPlugin ? pluginOptions(ours.options || {}) : macroOptions(macros?.options, root),
    hasPlugin,
    unreadable,
    partial:
      entries.find((entry) => !entry.applies && givesOptions(entry))?.file ??
      (unreadable || entries.some(givesOptions) ? undefined : files.find(showsOptions)),
  };
}

/** Our options as the project's Babel config gives them, for tools that run outside Babel. */
export const optionsInBabelConfig = (root: string): BabelOptions => optionsIn(configFilesIn(root), root);

/** The same for the config of the surrounding workspace. We cannot tell from here whether the build really uses it. */
export function optionsInWorkspaceConfig(root: string): (BabelOptions & { file: string }) | undefined {
  const file = configAbove(root);
  return file ? { ...optionsIn([file], root), file } : undefined;
}
