// Where an import leads. A tool's generated files may be absent, since many apps keep them out of git.
import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import type * as Tsconfig from 'get-tsconfig';
import { isString, remember } from '../support/data';
import { findUp, isInside, portablePath, statOf } from '../support/files';
import { lazy } from '../support/lazy';
import { type ProjectFiles, SOURCE_ROOTS } from './files';

const tsconfig = lazy<typeof Tsconfig>('get-tsconfig');

const EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts', 'js.erb', 'vue', 'svelte', 'coffee'];
const stemOf = (path: string): string => path.replace(/(\.[cm]?[jt]sx?)?(\.erb)?$/, '');

const packageOf = (files: ProjectFiles, file: string): string =>
  findUp(dirname(file), (dir) => (files.has(join(dir, 'package.json')) ? dir : undefined)) ?? files.root;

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
function pathsFor(files: ProjectFiles, file: string, module: string): string[] {
  if (module.startsWith('.')) return [resolve(dirname(file), module)];
  const home = packageOf(files, file);
  const configured = findUp(dirname(file), (dir) => {
    const found = isInside(home, dir) ? matchersIn(dir) : [];
    return found.length > 0 ? found.flatMap((match) => match(module)) : undefined;
  });
  const setting = (config: string, pattern: RegExp): string[] =>
    pattern.exec(files.read(join(home, config)))?.slice(1) ?? [];
  // vite_ruby and Laravel's plugin give the source root an alias. Shakapacker looks in it for any bare name.
  const roots = /^[@~]\//.test(module)
    ? [
        ...[viteRubyRoot(files, home) ?? []].flat(),
        ...SOURCE_ROOTS.filter((root) => isInside(join(home, root), file)),
      ].slice(0, 1)
    : ['shakapacker', 'webpacker'].flatMap((name) =>
        setting(`config/${name}.yml`, /^ *source_path: *["']?([^\s"']+)/m),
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
  return tiers.map((tier) => tier.filter(exists)).find((tier) => tier.length > 0) ?? [];
}

type Resolution = string[] | 'unknown' | undefined;

/** Resolving touches the disk, and an app repeats the same imports in every file of a folder. */
const resolutions = new Map<string, Resolution>();

/**
 * Resolves an import, and returns its path segments within `output`, a generated file or folder. Returns undefined if
 * it leads elsewhere, and `unknown` if we cannot tell.
 */
export const resolveWithin = (files: ProjectFiles, file: string, module: string, output: string): Resolution =>
  remember(resolutions, [dirname(file), module, output].join('\0'), () => resolveAfresh(files, file, module, output));

function resolveAfresh(files: ProjectFiles, file: string, module: string, output: string): Resolution {
  const target = files.path(output);
  const isFolder = !extname(target);
  for (const path of pathsFor(files, files.path(file), module)) {
    const loaded = filesAt(path, isFolder ? join(target, 'index.ts') : target);
    const generated = loaded.filter((found) => isInside(target, found));
    // If both `routes.js` and `routes.tsx` exist, the bundler's order of extensions decides, and we do not know it.
    if (generated.length < loaded.length) return generated.length > 0 ? 'unknown' : undefined;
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

/** The folder that vite_ruby takes the source from, if its config names one. */
export const viteRubyRoot = (files: ProjectFiles, dir: string): string | undefined =>
  [files.json(join(dir, 'config/vite.json'), 'all', 'sourceCodeDir')].find(isString);

/** Returns a test for whether an import leads into these generated files or folders, or may. */
export const leadsInto =
  (files: ProjectFiles, outputs: string[]) =>
  (file: string, module: string): boolean =>
    outputs.some((output) => resolveWithin(files, file, module, output));
