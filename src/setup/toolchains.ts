// The tools that compile a project's JavaScript, and their config files.
import { isRecord } from '../support/data';
import { parseJson } from '../support/files';
import type { Workspace } from './workspace';

export interface Toolchain {
  /** Also its heading in docs/toolchains.md. */
  name: string;
  package?: string;
  /** The first that exists is the one to edit. */
  files: string[];
  /** What to import from routes.macro. */
  entry: string;
}

export interface FoundToolchain extends Toolchain {
  file: string;
  /** Whether a config of this tool names the package already. */
  isSetUp: boolean;
}

const scripts = (...stems: string[]): string[] =>
  stems.flatMap((stem) => ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `${stem}.${extension}`));

export const BABEL: Toolchain = {
  name: 'Babel plugin',
  package: '@babel/core',
  files: [...scripts('babel.config', '.babelrc'), 'babel.config.json', '.babelrc', '.babelrc.json'],
  entry: 'babel',
};

/** Those that take a list of `plugins` in an exported object. */
export const PLAIN_TOOLCHAINS: Toolchain[] = [
  { name: 'Vite', package: 'vite', files: scripts('vite.config'), entry: 'vite' },
  { name: 'Vite', package: 'vitest', files: scripts('vitest.config'), entry: 'vite' },
  {
    name: 'webpack',
    package: 'webpack',
    files: scripts('webpack.common', 'webpack.config', 'config/webpack/webpack.config'),
    entry: 'webpack',
  },
  {
    name: 'Rspack',
    package: '@rspack/core',
    files: scripts('rspack.config', 'config/rspack/rspack.config'),
    entry: 'rspack',
  },
  { name: 'Rollup', package: 'rollup', files: scripts('rollup.config'), entry: 'rollup' },
  BABEL,
];

const OTHER_TOOLCHAINS: Toolchain[] = [
  { name: 'Laravel Mix', package: 'laravel-mix', files: scripts('webpack.mix'), entry: 'webpack' },
  {
    name: 'esbuild',
    package: 'esbuild',
    files: scripts('esbuild.config', 'config/esbuild', 'build'),
    entry: 'esbuild',
  },
  { name: 'Bun', files: scripts('bun.config'), entry: 'bun' },
  { name: 'Next.js', package: 'next', files: scripts('next.config'), entry: 'loader' },
  { name: 'SWC', package: '@swc/core', files: ['.swcrc'], entry: 'swc-plugin' },
];

export function findToolchains(workspace: Workspace): FoundToolchain[] {
  return [...PLAIN_TOOLCHAINS, ...OTHER_TOOLCHAINS].flatMap((toolchain) => {
    const files = toolchain.files.filter((file) => workspace.has(file));
    const texts = files.map((file) => workspace.read(file)).join();
    // A build script's name does not say which bundler it runs.
    if (files.length === 0 || (toolchain.entry === 'esbuild' && !texts.includes('esbuild'))) return [];
    const sharesVites = toolchain.package === 'vitest' && texts.includes('vite.config');
    return sharesVites ? [] : { ...toolchain, file: files[0], isSetUp: texts.includes('routes.macro/') };
  });
}

/** Whether package.json asks for a package. */
export function dependsOn(workspace: Workspace, name: string): boolean {
  const manifest = parseJson(workspace.read('package.json') || '{}', workspace.path('package.json'));
  const lists = isRecord(manifest) ? [manifest.dependencies, manifest.devDependencies] : [];
  return lists.some((list) => isRecord(list) && name in list);
}

/** Babel needs the plugin where no bundler has it, and where Jest or Metro run it without one. */
export const needsPlugin = (toolchain: FoundToolchain, all: FoundToolchain[], workspace: Workspace): boolean =>
  toolchain.entry === 'babel'
    ? all.length === 1 || dependsOn(workspace, 'jest')
    : toolchain.entry !== 'swc-plugin' || all.length === 1;
