// The tools that compile a project's JavaScript, and the files that configure them.
import { dirname, join } from 'node:path';
import type { PluginName } from '../project/seen';
import { fieldOf, isRecord, isString, parseStored } from '../support/data';
import { findUp, portablePath, statOf, textIfAny } from '../support/files';
import { MACRO } from '../support/package';
import { ConfigEdit, type ExportUse } from './config-edit';
import type { ProjectFiles } from './files';

interface Kind {
  /** The tool's name, which is also its heading in docs/toolchains.md. */
  name: string;
  /** What to import from routes.macro. */
  entry: string;
  /** The plugins that can compile for this tool. A run of any of them shows `doctor` that it is set up. */
  plugins: PluginName[];
  /**
   * Where the plugin goes: in a file's exported config, the argument of a build call, a call on Laravel Mix, a command
   * in package.json, or Babel's config. `manual` means that the user must add it.
   */
  slot: 'export' | 'call' | 'mix' | 'command' | 'babel' | 'manual';
  /** The config files that the tool loads by default, without their extensions. */
  stems?: string[];
  /** Matches the tool's command, so that we can find a config that a script in package.json passes with `--config`. */
  program?: RegExp;
  /** Its package, and the oldest version that takes the plugin. */
  needs?: [name: string, version: string];
  /** True if it only compiles tests, and nothing that is deployed. */
  isForTests?: boolean;
}

export interface Toolchain extends Kind {
  /** The config file, relative to the project's root. */
  file: string;
}

const WEBPACK: Kind = { name: 'webpack', entry: 'webpack', plugins: ['webpack', 'loader', 'swc'], slot: 'export' };
const VITE: Kind = { name: 'Vite', entry: 'vite', plugins: ['vite'], slot: 'export', needs: ['vite', '5'] };
const VITEST: Kind = { ...VITE, plugins: ['vitest'], isForTests: true };
const ESBUILD: Kind = {
  name: 'esbuild',
  entry: 'esbuild',
  plugins: ['esbuild'],
  slot: 'call',
  needs: ['esbuild', '0.17'],
};
const BUN: Kind = { name: 'Bun', entry: 'bun', plugins: ['bun'], slot: 'call' };
const BABEL: Kind = { name: 'Babel plugin', entry: 'babel', plugins: ['babel'], slot: 'babel' };
const SWC: Kind = { name: 'SWC', entry: 'swc-plugin', plugins: ['swc'], slot: 'manual' };

const KINDS: Kind[] = [
  { ...VITE, stems: ['vite.config'], program: /^vite$/ },
  { ...VITEST, stems: ['vitest.config'], program: /^vitest$/ },
  {
    ...WEBPACK,
    stems: ['webpack.config', 'config/webpack/webpack.config'],
    program: /^webpack(-cli|-dev-server)?$/,
    needs: ['webpack', '5.1'],
  },
  {
    ...WEBPACK,
    name: 'Rspack',
    entry: 'rspack',
    stems: ['rspack.config', 'config/rspack/rspack.config'],
    program: /^rspack$/,
  },
  {
    ...WEBPACK,
    name: 'Laravel Mix',
    slot: 'mix',
    stems: ['webpack.mix'],
    program: /^mix$/,
    needs: ['laravel-mix', '6'],
  },
  { ...WEBPACK, name: 'Next.js', entry: 'loader', slot: 'manual', stems: ['next.config'] },
  {
    name: 'Rollup',
    entry: 'rollup',
    plugins: ['rollup'],
    slot: 'export',
    stems: ['rollup.config'],
    program: /^rollup$/,
    needs: ['rollup', '3'],
  },
];

const EXTENSIONS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];

const scriptAt = (files: ProjectFiles, stem: string): string | undefined =>
  [stem, ...[stem, `${stem}/index`].flatMap((path) => EXTENSIONS.map((extension) => `${path}.${extension}`))]
    .filter((file) => /\.[cm]?[jt]s$/.test(file) && statOf(files.path(file))?.isFile())
    .map((file) => portablePath(files.root, files.path(file)))
    .at(0);

const inPackageJson = (files: ProjectFiles, key: string): unknown => files.json('package.json', key);

/** The version range that package.json asks for. */
export const dependsOn = (files: ProjectFiles, name: string): string | undefined =>
  ['dependencies', 'devDependencies'].map((list) => fieldOf(inPackageJson(files, list), name)).find(isString);

/** The text of an installed package's package.json. */
export const installed = (root: string, name: string): string | undefined =>
  findUp(root, (dir) => textIfAny(join(dir, 'node_modules', name, 'package.json')) || undefined);

export const installedVersion = (root: string, name: string): string | undefined =>
  [fieldOf(parseStored(installed(root, name) ?? '', isRecord), 'version')].find(isString);

export function isTooOld(files: ProjectFiles, { needs }: Kind): boolean {
  if (!needs) return false;
  const version = installedVersion(files.root, needs[0]) ?? /\d[\d.]*/.exec(dependsOn(files, needs[0]) ?? '')?.[0];
  return !!version && version.localeCompare(needs[1], 'en', { numeric: true }) < 0;
}

/** The words of each command in the scripts of package.json, without their quotes. */
export function commandsIn(files: ProjectFiles): string[][] {
  const scripts = inPackageJson(files, 'scripts');
  return Object.values(isRecord(scripts) ? scripts : {})
    .filter(isString)
    .flatMap((script) => script.split(/&&?|\|\|?|;/))
    .map((command) => command.replace(/["']/g, '').trim().split(/\s+/));
}

/** A config, and the files of the project that it loads at any depth. */
export function filesBehind(files: ProjectFiles, config: string): string[] {
  const found = new Set([config]);
  for (const file of found)
    for (const [module] of ConfigEdit.open(file, files.read(file))?.loads() ?? []) {
      const loaded = module?.startsWith('.') && scriptAt(files, join(dirname(file), module));
      if (loaded && !loaded.includes('node_modules')) found.add(loaded);
    }
  return [...found];
}

/** The uses of esbuild's or Bun's API in a script, except functions that do not bundle, such as `transform`. */
export function buildCallsIn(edit: ConfigEdit, entry: string): ExportUse[] {
  if (entry === 'bun')
    return [...edit.usesOfVariable('Bun'), ...edit.usesOf('bun')].filter(({ name }) => name === 'build');
  return edit.usesOf('esbuild').filter(({ name = '' }) => !/^(analyze|format|transform|stop|version)/.test(name));
}

/** Whether a config seems to use our plugin, judging by its text. Only a build can confirm it. */
export function callsPlugin(files: ProjectFiles, { entry, slot }: Kind, file: string): boolean {
  const code = files.read(file);
  if (slot === 'command') return !commandsIn(files).some((words) => esbuildAt(words) >= 0);
  const text = code.replace(/^[ \t]*(\/\/|\/?\*).*/gm, '');
  if (slot === 'babel') return text.includes(`${MACRO}/babel`);
  if (slot === 'manual') return text.includes(`${MACRO}/`);
  const isBundlerOfLoaders = entry === 'webpack' || entry === 'rspack';
  if (isBundlerOfLoaders && /routes\.macro\/(loader|babel)|swcPlugin\(/.test(text)) return true;
  const edit = ConfigEdit.open(file, code);
  const entries = isBundlerOfLoaders ? ['webpack', 'rspack'] : [entry];
  return entries.some((name) => edit?.usesOf(`${MACRO}/${name}`).some(({ call }) => call));
}

/** The index of the word at which a command runs `esbuild --bundle` without `routes-macro` before it, or else -1. */
export const esbuildAt = (words: string[]): number =>
  words.findIndex(
    (word, at) =>
      /(^|\.bin\/)esbuild$/.test(word) &&
      !words[at - 1]?.endsWith('routes-macro') &&
      words.slice(at).some((flag) => flag.startsWith('--bundle')),
  );

function bundlersIn(files: ProjectFiles): Toolchain[] {
  const commands = commandsIn(files);
  const named = ({ program }: Kind): string[] =>
    commands
      .filter((words) => words.some((word) => program?.test(word.replace(/.*\/|\.js$/g, ''))))
      .flatMap((words) => /(?:^| )(?:-c|--config|--mix-config)[ =](\S+)/.exec(words.join(' '))?.[1] ?? []);
  const byConfig = KINDS.flatMap((kind) => {
    const configs = [...(kind.stems ?? []), ...named(kind)].flatMap((stem) => scriptAt(files, stem) ?? []);
    // If some other program starts webpack, we cannot see which config it gets. Fall back on the shared webpack.common.
    const shared = kind.name === 'webpack' && configs.length === 0 && scriptAt(files, 'webpack.common');
    return [...new Set(shared ? [shared] : configs)].map((file) => ({ ...kind, file }));
  });

  // A script's name does not say which bundler it runs, so its code must.
  const stems = [
    ...commands.flat().filter((word) => /[./]/.test(word)),
    'esbuild.config',
    'config/esbuild',
    'build',
    'bun.config',
  ];
  const scripts = stems
    .flatMap((stem) => scriptAt(files, stem) ?? [])
    .filter((script) => !byConfig.some(({ file }) => file === script));
  const byScript = [...new Set(scripts.flatMap((script) => filesBehind(files, script)))].flatMap((file) => {
    const edit = ConfigEdit.open(file, files.read(file));
    return [ESBUILD, BUN]
      .filter(({ entry }) => edit && buildCallsIn(edit, entry).length > 0)
      .map((kind) => ({ ...kind, file }));
  });
  const hasCommand = commands.some(
    (words) => esbuildAt(words) >= 0 || words.join(' ').includes('routes-macro esbuild'),
  );
  return [
    ...byConfig,
    ...byScript,
    ...(hasCommand ? [{ ...ESBUILD, slot: 'command' as const, file: 'package.json' }] : []),
  ];
}

/** All of the project's Babel configs. There may be several, since Babel merges babel.config.js with a .babelrc. */
export const babelConfigsIn = (files: ProjectFiles): string[] => [
  ...['babel.config', '.babelrc'].flatMap((stem) => scriptAt(files, stem) ?? []),
  ...['babel.config.json', '.babelrc', '.babelrc.json'].filter((file) => files.has(file)),
  ...(inPackageJson(files, 'babel') ? ['package.json'] : []),
];

/** The packages that run Babel over an app's source. */
const RUN_BABEL = [
  'babel-loader',
  '@rails/webpacker',
  'laravel-mix',
  '@babel/cli',
  'babelify',
  'metro',
  'react-native',
];

/** The toolchains that need our plugin for the app and its tests to compile. */
export function findToolchains(files: ProjectFiles): Toolchain[] {
  const runsBabel = RUN_BABEL.some((name) => dependsOn(files, name));
  // Our webpack plugin needs webpack 5. With webpack 4, the Babel that it runs gets our Babel plugin instead.
  const found = bundlersIn(files).filter((one) => !(runsBabel && one.entry === 'webpack' && isTooOld(files, one)));
  const isBundled = found.some(({ isForTests }) => !isForTests);
  if (!isBundled && files.has('.swcrc')) found.push({ ...SWC, file: '.swcrc' });

  // Vitest reads Vite's config. An app that is bundled by another tool may have none.
  if (dependsOn(files, 'vitest') && !found.some(({ entry }) => entry === 'vite'))
    found.push({ ...VITEST, file: 'vitest.config.mjs' });

  const jestFile = scriptAt(files, 'jest.config') ?? ['jest.config.json'].find((file) => files.has(file));
  const jest =
    dependsOn(files, 'jest') && (jestFile ? files.read(jestFile) : JSON.stringify(inPackageJson(files, 'jest') ?? {}));
  const forJest = { file: jestFile ?? 'package.json', slot: 'manual', isForTests: true } as const;
  if (jest?.includes('@swc/jest')) found.push({ ...SWC, ...forJest, entry: 'swc' });
  else if (jest?.includes('ts-jest'))
    found.push({ ...BABEL, ...forJest, name: 'Metro and ts-jest', entry: 'cache-key' });

  const configs = babelConfigsIn(files);
  const file = configs.find((config) => callsPlugin(files, BABEL, config)) ?? configs.at(-1);
  if ((jest && !jest.includes('@swc/jest')) || (!isBundled && (runsBabel || file)))
    found.push({ ...BABEL, file: file ?? '.babelrc', isForTests: isBundled || !runsBabel });
  return found;
}

/** How to add a toolchain's plugin by hand. */
export function pluginAdvice(files: ProjectFiles, toolchain: Toolchain): string {
  const { name, file, entry, slot, needs } = toolchain;
  const module = `${MACRO}/${entry}`;
  if (needs && isTooOld(files, toolchain))
    return `The plugin needs ${needs.join(' ')} or later. Upgrade it${entry === 'webpack' ? `, or use the Babel plugin '${MACRO}/babel' instead` : ''}.`;
  if (slot === 'babel') return `In ${file}, put '${module}' first in the list of plugins.`;
  if (slot === 'manual') return `In ${file}, add ${module}, as docs/toolchains.md shows for ${name}.`;
  if (slot === 'command')
    return `In ${file}, run routes-macro esbuild in place of esbuild. Or call esbuild from a script, as docs/toolchains.md shows.`;
  return `In ${file}, add import routes from '${module}' (or require it), and put routes() first in ${name}'s plugins.`;
}
