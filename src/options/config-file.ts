import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isModuleNamespaceObject } from 'node:util/types';
import { runTask } from '../support/run-task';
import { isRecord } from '../support/data';
import { messageOf, RoutesError } from '../support/errors';
import { findUp, parseJson, readText } from '../support/files';
import { type Inputs, stampOf } from '../support/inputs';

const CONFIG_NAMES = ['js', 'mjs', 'cjs', 'json'].map((extension) => `routes.macro.config.${extension}`);

/** The nearest folder with a config file or a package.json. */
export const projectRoot = (cwd: string): string =>
  findUp(cwd, (dir) =>
    [...CONFIG_NAMES, 'package.json'].some((name) => existsSync(join(dir, name))) ? dir : undefined,
  ) ?? cwd;

/** Reads the `routesMacro` key of an object, or its `railsMacro` key. */
export function macroKeyOf(holder: unknown): object | undefined {
  if (!isRecord(holder)) return undefined;
  const { railsMacro, routesMacro } = holder as Record<string, object | undefined>;
  return railsMacro ? { records: false, ...railsMacro, ...routesMacro } : routesMacro;
}

const loaded = new Map<string, { stamp: string; isModule: boolean; options: unknown }>();

export function requireConfig(file: string): { isModule: boolean; options: unknown } {
  const load = createRequire(file);
  try {
    delete load.cache[load.resolve(file)];
    const exported = load(file);
    const isModule = isModuleNamespaceObject(exported);
    return { isModule, options: isModule || exported?.__esModule ? exported.default : exported };
  } catch (error) {
    const cause =
      readText(file).includes('\0') || error instanceof SyntaxError ? ' It must be JavaScript, saved as UTF-8.' : '';
    throw new RoutesError(`Cannot load ${file}: ${messageOf(error)}.${cause}`);
  }
}

function loadScript(file: string): unknown {
  const stamp = stampOf(file);
  const earlier = loaded.get(file);
  if (earlier?.stamp === stamp) return earlier.options;
  // Node runs an ES module only once, so an edited one is read by a new process.
  const config = earlier?.isModule
    ? { isModule: true, options: runTask<(file: string) => unknown>(join(__dirname, 'config-task.js'), file) }
    : requireConfig(file);
  loaded.set(file, { stamp, ...config });
  return config.options;
}

/** The options that the project's own files give, and the name of that file. */
export function readConfig(root: string, inputs: Inputs): [options: unknown, source: string] {
  inputs.addHint(root);
  const files = CONFIG_NAMES.map((name) => join(root, name)).filter((file) => existsSync(file));
  if (files.length > 1) throw new RoutesError(`Found ${files.join(' and ')}. Keep one of them.`);
  const file = inputs.addFile(files[0] ?? join(root, 'package.json'));
  if (!existsSync(file)) return [{}, file];
  if (!file.endsWith('.json')) return [loadScript(file), file];
  const json = parseJson(readText(file), file);
  return [files[0] ? json : (macroKeyOf(json) ?? {}), file];
}
