// Where the declarations go, and how an editor comes to read them.
import { dirname, join } from 'node:path';
import type * as Tsconfig from 'get-tsconfig';
import { DEFAULT_TYPES_FILE } from '../../options/resolve';
import { findUp, holds, isInside, portablePath } from '../../support/files';
import { lazy } from '../../support/lazy';
import { ConfigEdit, valueAt } from '../../inspect/config-edit';
import { isGenerated, SOURCE_ROOTS } from '../../inspect/files';
import type { Toolchain } from '../../inspect/toolchains';
import type { Routing } from '../../inspect/route-uses';
import { declarationFiles, withoutLinks } from '../../generate/declaration-files';
import type { Change } from '../plan';
import { byHand, inTurn, type Proposal, withLine } from '../proposal';
import type { ProjectFiles } from '../../inspect/files';

const tsconfig = lazy<typeof Tsconfig>('get-tsconfig');

const CONFIGS = ['tsconfig.json', 'jsconfig.json'];

/**
 * The value for the option `types`. Many builds treat every file in a source folder as an entry point, and would try to
 * bundle the declarations. So these go beside the source only under Vite, and otherwise at the project's root.
 */
export function typesFileFor(files: ProjectFiles, toolchains: Toolchain[]): string {
  const isVite = toolchains.every(({ entry, isForTests }) => entry === 'vite' || isForTests);
  const isAllEntries = /^[./]*$/.test(String(files.json(files.inApp('config/vite.json'), 'all', 'entrypointsDir')));
  const root =
    isVite && !isAllEntries && SOURCE_ROOTS.find((folder) => !folder.includes('assets') && files.has(folder));
  const file = root ? `${root}/${DEFAULT_TYPES_FILE}` : DEFAULT_TYPES_FILE;
  // Every build writes this file, so it must not be one that a person wrote.
  return !files.has(file) || isGenerated(files.read(file)) ? file : file.replace(/\.d\.ts$/, '.generated.d.ts');
}

/**
 * Reads a tsconfig with all that it inherits. The list is empty if that fails, as when it extends a missing package.
 */
function readConfig(path: string): Tsconfig.TsConfigResult[] {
  try {
    return [{ path, config: tsconfig().parseTsconfig(path) }];
  } catch {
    return [];
  }
}

const includes = (found: Tsconfig.TsConfigResult, file: string): boolean =>
  !!tsconfig().createFilesMatcher(found)(file);

/**
 * Adds the declarations file to the config `top`, or else to the first config in its `references` that can take it.
 * Does nothing if one of them includes the file already.
 */
function include(files: ProjectFiles, top: string, file: string): Proposal {
  const all = readConfig(top).flatMap((found) => [
    found,
    ...(found.config.references ?? []).flatMap(({ path }) =>
      readConfig(join(dirname(top), path, path.endsWith('.json') ? '' : CONFIGS[0])),
    ),
  ]);
  if (all.some((found) => includes(found, file))) return {};
  for (const key of ['include', 'files'] as const)
    for (const { path, config } of all) {
      const item = portablePath(dirname(path), file);
      const edit = ConfigEdit.open(path, files.read(path));
      const object = edit?.exportedObject();
      // Only add to a list that this config has itself, since a new list would replace the inherited one. Also skip a
      // config whose `exclude` would overrule the new item.
      if (!edit || !object || !valueAt(object, key) || !includes({ path, config: { ...config, [key]: [item] } }, file))
        continue;
      const edited = edit.addToList(object, key, edit.print(item)) && edit.result();
      if (edited) return { edits: [[path, edited]] };
    }
  return byHand(
    `Make ${portablePath(files.root, top)} include ${portablePath(dirname(top), file)}, so that your editor completes route names.`,
  );
}

export function setUpEditor(files: ProjectFiles, typesFile: string): Proposal {
  const file = files.path(typesFile);
  if (!isInside(files.root, file)) return {};
  const roots = SOURCE_ROOTS.filter((folder) => files.has(folder));
  const configsIn = (dir: string): string[] =>
    CONFIGS.map((name) => files.path(join(dir, name))).filter((config) => files.has(config));
  const configs = ['.', ...roots].flatMap(configsIn);
  if (configs.length > 0)
    return inTurn(
      files,
      configs.map((config) => (now) => include(now, config, file)),
    );

  // esbuild and Bun obey the nearest tsconfig.json or jsconfig.json. So create none if it would hide one in a parent
  // folder whose settings affect the build.
  const steersBuilds = (config: string): boolean =>
    /"(extends|paths|baseUrl|jsx\w*|\w+Decorators)"/.test(files.read(config));
  const above = findUp(files.root, (dir) => configsIn(dir).find(steersBuilds));
  const path = portablePath(files.root, file);
  if (above)
    return byHand(
      `Make ${portablePath(files.root, above)} include ${path}, so that your editor completes route names.`,
    );
  const sources =
    roots.length > 0
      ? { include: roots.some((root) => isInside(root, path)) ? roots : [...roots, path] }
      : { exclude: ['node_modules', 'vendor', 'public', 'tmp'] };
  const config = { compilerOptions: { module: 'esnext', moduleResolution: 'bundler' }, ...sources };
  return { edits: [['jsconfig.json', `${JSON.stringify(config, null, 2)}\n`]] };
}

/** Keeps the declarations and their map out of git, and so away from formatters and linters, which follow its rules. */
export function ignoreTypes(files: ProjectFiles, typesFile: string): Proposal {
  const file = [files.path('.gitignore'), files.inApp('.gitignore')].find((one) => files.has(one));
  const line = file && `/${portablePath(dirname(file), files.path(typesFile))}*`;
  return line && !files.read(file).includes(line) ? { edits: [[file, withLine(files.read(file), line)]] } : {};
}

/** The declarations and their map, unless they are up to date. Their links depend on whether git ignores them yet. */
export function staleTypes(files: ProjectFiles, routing: Routing): Change[] {
  if (typeof routing.options.types !== 'string') return [];
  const typesFile = files.path(routing.options.types);
  const written = declarationFiles({ root: files.root, ...routing }, typesFile).files;
  if (holds(...written[0], withoutLinks)) return [];
  const before = files.has(typesFile) ? files.read(typesFile) : undefined;
  return written.map(([file, after]) => ({
    file,
    after,
    before: file === typesFile ? before : undefined,
    kind: 'set-up',
  }));
}
