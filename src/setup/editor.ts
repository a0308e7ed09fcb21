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
 * The value for the option `types`. Many builds treat every file in a source folder as an entry point, and would try to
 * bundle the declarations. So these go beside the source only under Vite, and otherwise at the project's root.
 */
export function typesFileFor(workspace: Workspace): string {
  const isVite = findToolchains(workspace).every(({ entry, isForTests }) => entry === 'vite' || isForTests);
  const isAllEntries = /"entrypointsDir":\s*"[./]*"/.test(workspace.read(workspace.inApp('config/vite.json')));
  const root =
    isVite && !isAllEntries && SOURCE_ROOTS.find((folder) => !folder.includes('assets') && workspace.has(folder));
  return root ? `${root}/${DEFAULT_TYPES_FILE}` : DEFAULT_TYPES_FILE;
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
      // Only add to a list that this config has itself, since a new list would replace the inherited one. Also skip a
      // config whose `exclude` would overrule the new item.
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

  // esbuild and Bun obey the nearest tsconfig.json or jsconfig.json. So create none if it would hide one in a parent
  // folder whose settings affect the build.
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
