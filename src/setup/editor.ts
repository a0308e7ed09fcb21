// Where the declarations go, and how an editor comes to read them.
import { dirname, join } from 'node:path';
import type * as Tsconfig from 'get-tsconfig';
import { DEFAULT_TYPES_FILE } from '../options/resolve';
import { findUp, isInside, portablePath } from '../support/files';
import { lazy } from '../support/lazy';
import { ConfigEdit, valueAt } from './config-edit';
import { SOURCE_ROOTS } from './sources';
import { findToolchains } from './toolchains';
import type { Workspace } from './workspace';

const tsconfig = lazy<typeof Tsconfig>('get-tsconfig');

const CONFIGS = ['tsconfig.json', 'jsconfig.json'];

/**
 * The value for the option `types`. Many builds take each file of a source folder for an entry, so the declarations go
 * beside the source only under Vite, and else at the project's root.
 */
export function typesFileFor(workspace: Workspace): string {
  const isVite = findToolchains(workspace).every(({ entry, isForTests }) => entry === 'vite' || isForTests);
  const isAllEntries = /"entrypointsDir":\s*"[./]*"/.test(workspace.read(workspace.inApp('config/vite.json')));
  const root =
    isVite && !isAllEntries && SOURCE_ROOTS.find((folder) => !folder.includes('assets') && workspace.has(folder));
  return root ? `${root}/${DEFAULT_TYPES_FILE}` : DEFAULT_TYPES_FILE;
}

/** With all that it inherits. One that extends a missing package gives nothing. */
function readConfig(path: string): Tsconfig.TsConfigResult[] {
  try {
    return [{ path, config: tsconfig().parseTsconfig(path) }];
  } catch {
    return [];
  }
}

const includes = (found: Tsconfig.TsConfigResult, file: string): boolean =>
  !!tsconfig().createFilesMatcher(found)(file);

/** Lists the declarations in a config, or in the first that it refers to, unless one of those has them. */
function include(workspace: Workspace, top: string, file: string): void {
  const all = readConfig(top).flatMap((found) => [
    found,
    ...(found.config.references ?? []).flatMap(({ path }) =>
      readConfig(join(dirname(top), path, path.endsWith('.json') ? '' : CONFIGS[0])),
    ),
  ]);
  if (all.some((found) => includes(found, file))) return;
  for (const key of ['include', 'files'] as const)
    for (const { path, config } of all) {
      const item = portablePath(dirname(path), file);
      const edit = ConfigEdit.open(path, workspace.read(path));
      const object = edit?.exportedObject();
      // A new list would replace the inherited one, and `exclude` may overrule an item.
      if (!edit || !object || !valueAt(object, key) || !includes({ path, config: { ...config, [key]: [item] } }, file))
        continue;
      const edited = edit.addToList(object, key, edit.print(item)) && edit.result();
      if (edited) return workspace.write(path, edited);
    }
  workspace.steps.push({
    message: `Make ${portablePath(workspace.root, top)} include ${portablePath(dirname(top), file)}, so that your editor completes route names.`,
  });
}

export function setUpEditor(workspace: Workspace, typesFile: string): void {
  const file = workspace.path(typesFile);
  if (!isInside(workspace.root, file)) return;
  const roots = SOURCE_ROOTS.filter((folder) => workspace.has(folder));
  const configsIn = (dir: string): string[] =>
    CONFIGS.map((name) => workspace.path(join(dir, name))).filter((config) => workspace.has(config));
  const configs = ['.', ...roots].flatMap(configsIn);
  for (const config of configs) include(workspace, config, file);
  if (configs.length > 0) return;

  // esbuild and Bun read the nearest of these files, so a new one must not hide one above that they act on.
  const steersBuilds = (config: string): boolean =>
    /"(extends|paths|baseUrl|jsx\w*|\w+Decorators)"/.test(workspace.read(config));
  const above = findUp(workspace.root, (dir) => configsIn(dir).find(steersBuilds));
  const path = portablePath(workspace.root, file);
  if (above)
    workspace.steps.push({
      message: `Make ${portablePath(workspace.root, above)} include ${path}, so that your editor completes route names.`,
    });
  else {
    const sources =
      roots.length > 0
        ? { include: roots.some((root) => isInside(root, path)) ? roots : [...roots, path] }
        : { exclude: ['node_modules', 'vendor', 'public', 'tmp'] };
    const config = { compilerOptions: { module: 'esnext', moduleResolution: 'bundler' }, ...sources };
    workspace.write('jsconfig.json', `${JSON.stringify(config, null, 2)}\n`);
  }
}
