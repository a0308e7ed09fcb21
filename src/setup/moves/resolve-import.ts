// Where an import leads. A tool's generated files may be absent, since many apps keep them out of git.
import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import type * as Tsconfig from 'get-tsconfig';
import { remember } from '../../support/data';
import { findUp, isInside, portablePath, statOf } from '../../support/files';
import { lazy } from '../../support/lazy';
import { SOURCE_ROOTS } from '../sources';
import type { Workspace } from '../workspace';

const tsconfig = lazy<typeof Tsconfig>('get-tsconfig');

const EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts', 'js.erb', 'vue', 'svelte', 'coffee'];
const stemOf = (path: string): string => path.replace(/(\.[cm]?[jt]sx?)?(\.erb)?$/, '');

const packageOf = (workspace: Workspace, file: string): string =>
  findUp(dirname(file), (dir) => (workspace.has(join(dir, 'package.json')) ? dir : undefined)) ?? workspace.root;

/** Whether a file is in this package. Another package of a monorepo has its own aliases, and maybe its own backend. */
export const isInProject = (workspace: Workspace, file: string): boolean =>
  isInside(packageOf(workspace, file), workspace.root);

const matchers = new Map<string, ((module: string) => string[])[]>();

/** The `paths` and `baseUrl` of a folder's configs. A tsconfig.json often only refers to others beside it. */
const matchersIn = (dir: string): ((module: string) => string[])[] =>
  remember(matchers, dir, () =>
    readdirSync(dir)
      .filter((name) => /^[tj]sconfig.*\.json$/.test(name))
      .flatMap((name) => {
        const path = join(dir, name);
        try {
          return tsconfig().createPathsMatcher({ path, config: tsconfig().parseTsconfig(path) }) ?? [];
        } catch {
          // Skip a config that cannot be read, as when it extends a package that is not installed.
          return [];
        }
      }),
  );

/** The paths that a module may stand for, in the order in which they are tried. */
function pathsFor(workspace: Workspace, file: string, module: string): string[] {
  if (module.startsWith('.')) return [resolve(dirname(file), module)];
  const home = packageOf(workspace, file);
  const configured = findUp(dirname(file), (dir) => {
    const found = isInside(home, dir) ? matchersIn(dir) : [];
    return found.length > 0 ? found.flatMap((match) => match(module)) : undefined;
  });
  const setting = (config: string, pattern: RegExp): string[] =>
    pattern.exec(workspace.read(join(home, config)))?.slice(1) ?? [];
  // vite_ruby and Laravel's plugin give the source root an alias. Shakapacker looks in it for any bare name.
  const roots = /^[@~]\//.test(module)
    ? [
        ...setting('config/vite.json', /"sourceCodeDir"\s*:\s*"([^"]+)"/),
        ...SOURCE_ROOTS.filter((root) => isInside(join(home, root), file)),
      ].slice(0, 1)
    : ['shakapacker', 'webpacker'].flatMap((name) =>
        setting(`config/${name}.yml`, /^\s*source_path:\s*["']?([^\s"']+)/m),
      );
  return [...(configured ?? []), ...roots.map((root) => resolve(home, root, module.replace(/^[@~]\//, '')))].map(
    (path) => resolve(path),
  );
}

/** The files that an import of this path may load. A folder's index counts only if no file has the folder's name. */
function filesAt(path: string, generated: string): string[] {
  const spellings = (stem: string): string[] => EXTENSIONS.map((extension) => `${stem}.${extension}`);
  const exists = (file: string): boolean => file === generated || !!statOf(file)?.isFile();
  const tiers = [[path], spellings(stemOf(path)), spellings(join(path, 'index'))];
  return tiers.map((files) => files.filter(exists)).find((files) => files.length > 0) ?? [];
}

/**
 * Resolves an import, and returns its path segments within `output`, a generated file or folder. Returns undefined if
 * it leads elsewhere, and `unknown` if we cannot tell.
 */
export function resolveWithin(
  workspace: Workspace,
  file: string,
  module: string,
  output: string,
): string[] | 'unknown' | undefined {
  const target = workspace.path(output);
  const isFolder = !extname(target);
  for (const path of pathsFor(workspace, workspace.path(file), module)) {
    const files = filesAt(path, isFolder ? join(target, 'index.ts') : target);
    const generated = files.filter((found) => isInside(target, found));
    // If both `routes.js` and `routes.tsx` exist, the bundler's order of extensions decides, and we do not know it.
    if (generated.length < files.length) return generated.length > 0 ? 'unknown' : undefined;
    if (!isFolder && generated.length > 0) return [];
    if (isFolder && isInside(target, path))
      return portablePath(target, stemOf(path))
        .replace(/(^|\/)index$/, '')
        .split('/')
        .filter(Boolean);
  }
  const name = basename(stemOf(target).replace(`${sep}index`, ''));
  const names = stemOf(module).split('/');
  const isInstalled = findUp(
    dirname(file),
    (dir) => (/^[^./]/.test(module) && statOf(join(dir, 'node_modules', names[0]))) || undefined,
  );
  const mayBeAlias = !module.startsWith('.') && !isInstalled;
  return mayBeAlias && names.some((one) => one.replace(/^[@~#$]/, '') === name) ? 'unknown' : undefined;
}

const MODULE_NAME = /\b(?:from|import|require|mock|\w+Actual|require_relative)\s*\(?\s*(['"`])([^'"`\s]+)\1/g;

/** The offsets of the module names in any kind of text that pass `test`. */
export const modulesIn = (text: string, test: (module: string) => boolean): number[] =>
  [...text.matchAll(MODULE_NAME)].flatMap(({ index, 0: whole, 2: module }) =>
    test(module) ? index + whole.length - module.length - 2 : [],
  );

/** The offsets of the imports in a text that lead into these generated files or folders, or that may. */
export const importsOf = (workspace: Workspace, file: string, text: string, outputs: string[]): number[] =>
  modulesIn(text, (module) => outputs.some((output) => resolveWithin(workspace, file, module, output)));
