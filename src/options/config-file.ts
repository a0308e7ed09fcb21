import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, parse } from 'node:path';
import { isModuleNamespaceObject } from 'node:util/types';
import type * as Jiti from 'jiti' with { 'resolution-mode': 'import' };
import { fieldOf, isRecord, stringify } from '../support/data';
import { messageOf, RoutesError, stackOf, warnOnce } from '../support/errors';
import { findUp, parseJson, readText } from '../support/files';
import { type Inputs, stampOf } from '../support/inputs';
import { lazy } from '../support/lazy';
import { runBlocking, task } from '../support/run-task';

const jiti = lazy<typeof Jiti>('jiti');

const CONFIG_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts', 'json'].map(
  (extension) => `routes.macro.config.${extension}`,
);

/** A file that was meant as the config, and would be ignored. */
const NEAR_MISS = /^\.?routes?[._-]?macros?(rc|([._-]?config)?\.(?:[cm]?[jt]sx?|json[c5]?|ya?ml|toml)|rc\.\w+)$/i;

/** The nearest folder with a config file or a package.json. */
export const projectRoot = (cwd: string): string =>
  findUp(cwd, (dir) =>
    [...CONFIG_NAMES, 'package.json'].some((name) => existsSync(join(dir, name))) ? dir : undefined,
  ) ?? cwd;

/** Where options come from. With the text of a file, a message can give the line. */
export interface ConfigSource {
  name: string;
  text?: string;
}

/** `file:line` for the last of these keys, each of which lies within the one before. */
export function placeOf({ name, text }: ConfigSource, keys: string[]): string {
  if (text === undefined) return name;
  let offset = -1;
  for (const key of keys.filter((part) => !/^\d+$/.test(part))) {
    const written = new RegExp(`(?<![\\w$])${key.replace(/\W/g, '\\$&')}["']?\\s*[:,}]`, 'g');
    written.lastIndex = Math.max(offset, 0);
    offset = written.exec(text)?.index ?? offset;
  }
  return offset < 0 ? name : `${name}:${text.slice(0, offset).split('\n').length}`;
}

/** A key that is `false` or `null` gives no options, as in `routesMacro: isWanted && { … }`. */
function objectAt(holder: Record<string, unknown>, key: string, origin: ConfigSource): object | undefined {
  const value = holder[key];
  if (!value) return undefined;
  if (typeof value === 'object') return value;
  throw new RoutesError(
    'badConfig',
    `The key "${key}" in ${placeOf(origin, [key])} must give an object of options, not ${stringify(value) ?? typeof value}.`,
  );
}

/** Reads the `routesMacro` key of an object, or its `railsMacro` key. */
export function macroKeyOf(holder: unknown, origin: ConfigSource = { name: "Babel's config" }): object | undefined {
  if (!isRecord(holder)) return undefined;
  const misspelt = Object.keys(holder).find((key) => key !== 'routesMacro' && /^routes?[._-]?macros?$/i.test(key));
  if (misspelt)
    throw new RoutesError(
      'badConfig',
      `The key "${misspelt}" in ${placeOf(origin, [misspelt])} would be ignored. Name it "routesMacro".`,
    );
  const railsMacro = objectAt(holder, 'railsMacro', origin);
  const routesMacro = objectAt(holder, 'routesMacro', origin);
  return railsMacro ? { records: false, ...railsMacro, ...routesMacro } : routesMacro;
}

const loaded = new Map<string, { stamp: string; isModule: boolean; options: unknown }>();

/** Runs a config in JavaScript or TypeScript, and gives its exports. */
export function runScript(file: string): unknown {
  if (file.endsWith('ts'))
    return jiti().createJiti(file, { fsCache: false, moduleCache: false, interopDefault: false })(file);
  const load = createRequire(file);
  delete load.cache[load.resolve(file)];
  return load(file);
}

export function requireConfig(file: string): { isModule: boolean; options: unknown } {
  let exported: unknown;
  try {
    exported = runScript(file);
  } catch (error) {
    const line = /routes\.macro\.config\.\w+(:\d+)/.exec(stackOf(error))?.[1] ?? '';
    const isUnreadable = readText(file).includes('\0') || error instanceof SyntaxError;
    throw new RoutesError(
      'badConfig',
      `Cannot load ${file}${line}: ${messageOf(error)}.${isUnreadable ? ' It must be JavaScript, saved as UTF-8.' : ''}`,
    );
  }
  const isModule = isModuleNamespaceObject(exported);
  const options = isModule || fieldOf(exported, '__esModule') ? fieldOf(exported, 'default') : exported;
  if (typeof options === 'function' || typeof fieldOf(options, 'then') === 'function')
    throw new RoutesError(
      'badConfig',
      `${placeOf({ name: file, text: readText(file).replace(/export default|module\.exports/, 'export:') }, ['export'])} exports a promise or a function. routes.macro reads its config synchronously, so export the object of options itself.`,
    );
  return { isModule, options };
}

/** Any result is accepted here, since `validateOptions` checks it afterwards. */
const isAnything = (_value: unknown): _value is unknown => true;

const loadInNewProcess = (file: string): unknown =>
  runBlocking(task<(file: string) => unknown>(join(__dirname, 'config-task.js'), file, isAnything));

function loadScript(file: string): unknown {
  const stamp = stampOf(file);
  const earlier = loaded.get(file);
  if (earlier?.stamp === stamp) return earlier.options;
  // Node runs an ES module only once, so an edited one is read by a new process.
  const config = earlier?.isModule ? { isModule: true, options: loadInNewProcess(file) } : requireConfig(file);
  loaded.set(file, { stamp, ...config });
  return config.options;
}

const namesIn = (root: string): string[] => (existsSync(root) ? readdirSync(root) : []);

function configFileIn(root: string): string | undefined {
  const files = namesIn(root)
    .filter((name) => CONFIG_NAMES.includes(name))
    .map((name) => join(root, name));
  // A TypeScript config may be the source that the other one is compiled from.
  const compiled = files.filter((file) => !file.endsWith('ts'));
  if (files.length > 1 && compiled.length !== 1)
    throw new RoutesError('badConfig', `Found ${files.join(' and ')}. Keep one of them.`);
  const file = compiled[0] ?? files[0];
  for (const other of files) if (other !== file) warnOnce(`${other} is ignored, since ${file} is there.`);
  return file;
}

/** A file with nearly the config's name is a mistake, unless another config beside it loads it to pass it on. */
function refuseStrayConfig(root: string, hasOtherOptions: boolean): void {
  const names = namesIn(root);
  // `routes.macro.json` is as likely to be a manifest.
  const stray = names.find((name) => NEAR_MISS.test(name) && /config|rc/i.test(name));
  if (!stray) return;
  const loadsStray = (name: string): boolean =>
    name !== stray &&
    /\.[cm]?[jt]s$/.test(name) &&
    statSync(join(root, name), { throwIfNoEntry: false })?.isFile() === true &&
    readFileSync(join(root, name), 'utf8').includes(parse(stray).name);
  if (names.some(loadsStray)) return;
  const remedy = 'Name it routes.macro.config.js, .ts or .json, and write it in that language.';
  if (!hasOtherOptions) throw new RoutesError('badConfig', `${join(root, stray)} would be ignored. ${remedy}`);
  warnOnce(`${join(root, stray)} is not read as the config. If it is meant to be: ${remedy}`);
}

/** The file that holds the project's options, if it has any. */
export function optionsFileIn(root: string): string | undefined {
  const manifest = join(root, 'package.json');
  return configFileIn(root) ?? (existsSync(manifest) && macroKeyOf(...readJsonConfig(manifest)) ? manifest : undefined);
}

function readJsonConfig(file: string): [json: unknown, origin: ConfigSource] {
  const text = readText(file);
  return [parseJson(text, file), { name: file, text }];
}

/** The options that the project's own files give, and where they are written. */
export function readConfig(
  root: string,
  inputs: Inputs,
  hasOverrides = false,
): [options: unknown, origin: ConfigSource] {
  inputs.addHint(root);
  const file = configFileIn(root);
  const manifest = join(root, 'package.json');
  const [json, origin] = existsSync(file ? manifest : inputs.addFile(manifest))
    ? readJsonConfig(manifest)
    : [{}, { name: manifest }];
  const inManifest = macroKeyOf(json, origin);
  if (!file) {
    refuseStrayConfig(root, hasOverrides || !!inManifest);
    return [inManifest ?? {}, origin];
  }

  if (inManifest)
    warnOnce(
      `The options in ${placeOf(origin, ['routesMacro'])} are ignored, since ${file} is there. Move them into it.`,
    );
  inputs.addFile(file);
  return file.endsWith('.json') ? readJsonConfig(file) : [loadScript(file), { name: file, text: readText(file) }];
}
