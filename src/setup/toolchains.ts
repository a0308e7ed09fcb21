// The tools that compile a project's JavaScript, and the files that configure them.
import { dirname, join } from 'node:path';
import type { PluginName } from '../project/seen';
import { fieldOf, isRecord, isString, parseStored } from '../support/data';
import { findUp, portablePath, statOf, textIfAny } from '../support/files';
import { MACRO } from '../support/package';
import { ConfigEdit, type ExportUse } from './config-edit';
import type { Workspace } from './workspace';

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
  form: 'export' | 'call' | 'mix' | 'command' | 'babel' | 'manual';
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

const WEBPACK: Kind = { name: 'webpack', entry: 'webpack', plugins: ['webpack', 'loader', 'swc'], form: 'export' };
const VITE: Kind = { name: 'Vite', entry: 'vite', plugins: ['vite'], form: 'export', needs: ['vite', '5'] };
const ESBUILD: Kind = {
  name: 'esbuild',
  entry: 'esbuild',
  plugins: ['esbuild'],
  form: 'call',
  needs: ['esbuild', '0.17'],
};
const BUN: Kind = { name: 'Bun', entry: 'bun', plugins: ['bun'], form: 'call' };
const BABEL: Kind = { name: 'Babel plugin', entry: 'babel', plugins: ['babel'], form: 'babel' };
const SWC: Kind = { name: 'SWC', entry: 'swc-plugin', plugins: ['swc'], form: 'manual' };

const KINDS: Kind[] = [
  { ...VITE, stems: ['vite.config'], program: /^vite$/ },
  { ...VITE, plugins: ['vitest'], stems: ['vitest.config'], program: /^vitest$/, isForTests: true },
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
    form: 'mix',
    stems: ['webpack.mix'],
    program: /^mix$/,
    needs: ['laravel-mix', '6'],
  },
  { ...WEBPACK, name: 'Next.js', entry: 'loader', form: 'manual', stems: ['next.config'] },
  {
    name: 'Rollup',
    entry: 'rollup',
    plugins: ['rollup'],
    form: 'export',
    stems: ['rollup.config'],
    program: /^rollup$/,
    needs: ['rollup', '3'],
  },
];

const EXTENSIONS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];

const scriptAt = (workspace: Workspace, stem: string): string | undefined =>
  [stem, ...[stem, `${stem}/index`].flatMap((path) => EXTENSIONS.map((extension) => `${path}.${extension}`))]
    .filter((file) => /\.[cm]?[jt]s$/.test(file) && statOf(workspace.path(file))?.isFile())
    .map((file) => portablePath(workspace.root, workspace.path(file)))
    .at(0);

const inPackageJson = (workspace: Workspace, key: string): unknown =>
  fieldOf(parseStored(workspace.read('package.json'), isRecord), key);

/** The version range that package.json asks for. */
export const dependsOn = (workspace: Workspace, name: string): string | undefined =>
  ['dependencies', 'devDependencies'].map((list) => fieldOf(inPackageJson(workspace, list), name)).find(isString);

/** The text of an installed package's package.json. */
export const installed = (root: string, name: string): string | undefined =>
  findUp(root, (dir) => textIfAny(join(dir, 'node_modules', name, 'package.json')) || undefined);

export const installedVersion = (root: string, name: string): string | undefined =>
  [fieldOf(parseStored(installed(root, name) ?? '', isRecord), 'version')].find(isString);

export function isTooOld(workspace: Workspace, { needs }: Kind): boolean {
  if (!needs) return false;
  const version =
    installedVersion(workspace.root, needs[0]) ?? /\d[\d.]*/.exec(dependsOn(workspace, needs[0]) ?? '')?.[0];
  return !!version && version.localeCompare(needs[1], 'en', { numeric: true }) < 0;
}

/** The words of each command in the scripts of package.json, without their quotes. */
export function commandsIn(workspace: Workspace): string[][] {
  const scripts = inPackageJson(workspace, 'scripts');
  return Object.values(isRecord(scripts) ? scripts : {})
    .filter(isString)
    .flatMap((script) => script.split(/&&?|\|\|?|;/))
    .map((command) => command.replace(/["']/g, '').trim().split(/\s+/));
}

/** A config, and the files of the project that it loads at any depth. */
export function filesBehind(workspace: Workspace, config: string): string[] {
  const files = new Set([config]);
  for (const file of files)
    for (const [module] of ConfigEdit.open(file, workspace.read(file))?.loads() ?? []) {
      const loaded = module?.startsWith('.') && scriptAt(workspace, join(dirname(file), module));
      if (loaded && !loaded.includes('node_modules')) files.add(loaded);
    }
  return [...files];
}

/** The uses of esbuild's or Bun's API in a script, except functions that do not bundle, such as `transform`. */
export function buildCallsIn(edit: ConfigEdit, entry: string): ExportUse[] {
  if (entry === 'bun')
    return [...edit.usesOfVariable('Bun'), ...edit.usesOf('bun')].filter(({ name }) => name === 'build');
  return edit.usesOf('esbuild').filter(({ name = '' }) => !/^(analyze|format|transform|stop|version)/.test(name));
}

/** Whether a config seems to use our plugin, judging by its text. Only a build can confirm it. */
export function callsPlugin(workspace: Workspace, { entry, form }: Kind, file: string): boolean {
  const code = workspace.read(file);
  if (form === 'command') return !commandsIn(workspace).some((words) => esbuildAt(words) >= 0);
  const text = code.replace(/^\s*(\/\/|\/?\*).*/gm, '');
  if (form === 'babel') return text.includes(`${MACRO}/babel`);
  if (form === 'manual') return text.includes(`${MACRO}/`);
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

function bundlersIn(workspace: Workspace): Toolchain[] {
  const commands = commandsIn(workspace);
  const named = ({ program }: Kind): string[] =>
    commands
      .filter((words) => words.some((word) => program?.test(word.replace(/.*\/|\.js$/g, ''))))
      .flatMap((words) => /(?:^| )(?:-c|--config|--mix-config)[ =](\S+)/.exec(words.join(' '))?.[1] ?? []);
  const byConfig = KINDS.flatMap((kind) => {
    const files = [...(kind.stems ?? []), ...named(kind)].flatMap((stem) => scriptAt(workspace, stem) ?? []);
    // If some other program starts webpack, we cannot see which config it gets. Fall back on the shared webpack.common.
    const shared = kind.name === 'webpack' && files.length === 0 && scriptAt(workspace, 'webpack.common');
    return [...new Set(shared ? [shared] : files)].map((file) => ({ ...kind, file }));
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
    .flatMap((stem) => scriptAt(workspace, stem) ?? [])
    .filter((script) => !byConfig.some(({ file }) => file === script));
  const byScript = [...new Set(scripts.flatMap((script) => filesBehind(workspace, script)))].flatMap((file) => {
    const edit = ConfigEdit.open(file, workspace.read(file));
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
    ...(hasCommand ? [{ ...ESBUILD, form: 'command' as const, file: 'package.json' }] : []),
  ];
}

/** All of the project's Babel configs. There may be several, since Babel merges babel.config.js with a .babelrc. */
export const babelConfigsIn = (workspace: Workspace): string[] => [
  ...['babel.config', '.babelrc'].flatMap((stem) => scriptAt(workspace, stem) ?? []),
  ...['babel.config.json', '.babelrc', '.babelrc.json'].filter((file) => workspace.has(file)),
  ...(inPackageJson(workspace, 'babel') ? ['package.json'] : []),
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
export function findToolchains(workspace: Workspace): Toolchain[] {
  const runsBabel = RUN_BABEL.some((name) => dependsOn(workspace, name));
  // Our webpack plugin needs webpack 5. With webpack 4, the Babel that it runs gets our Babel plugin instead.
  const found = bundlersIn(workspace).filter(
    (one) => !(runsBabel && one.entry === 'webpack' && isTooOld(workspace, one)),
  );
  const isBundled = found.some(({ isForTests }) => !isForTests);
  if (!isBundled && workspace.has('.swcrc')) found.push({ ...SWC, file: '.swcrc' });

  const jestFile = scriptAt(workspace, 'jest.config') ?? ['jest.config.json'].find((file) => workspace.has(file));
  const jest =
    dependsOn(workspace, 'jest') &&
    (jestFile ? workspace.read(jestFile) : JSON.stringify(inPackageJson(workspace, 'jest') ?? {}));
  const forJest = { file: jestFile ?? 'package.json', form: 'manual', isForTests: true } as const;
  if (jest?.includes('@swc/jest')) found.push({ ...SWC, ...forJest, entry: 'swc' });
  else if (jest?.includes('ts-jest'))
    found.push({ ...BABEL, ...forJest, name: 'Metro and ts-jest', entry: 'cache-key' });

  const configs = babelConfigsIn(workspace);
  const file = configs.find((config) => callsPlugin(workspace, BABEL, config)) ?? configs.at(-1);
  if ((jest && !jest.includes('@swc/jest')) || (!isBundled && (runsBabel || file)))
    found.push({ ...BABEL, file: file ?? '.babelrc', isForTests: isBundled || !runsBabel });
  return found;
}
