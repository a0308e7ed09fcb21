// Reads the plugins out of Babel's config files without Babel, which the project may not be able to load: a build tool
// can bundle its own copy, and pnpm hides one that came with another package. Babel would also fail on any missing
// preset.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { runInThisContext } from 'node:vm';
import { runScript } from '../../options/config-file';
import { isRecord, isRegExp } from '../../support/data';
import { readText } from '../../support/files';

const EXTENSIONS = ['js', 'cjs', 'mjs', 'json', 'cts', 'ts', 'mts'];
const CALLER = { name: 'routes.macro' };

type Condition = string | RegExp | ((file: string, context: object) => unknown);

interface Config {
  plugins?: unknown[];
  extends?: string;
  env?: Record<string, Config | undefined>;
  overrides?: Config[];
  test?: Condition | Condition[];
  include?: Condition | Condition[];
  exclude?: Condition | Condition[];
}

export interface PluginEntry {
  /** The plugin, or its name. */
  target: unknown;
  options?: object | false;
  /** The config that lists it. */
  file: string;
  /** False where `test`, `include` or `exclude` keep it from the source file that was asked about. */
  applies: boolean;
}

export const hasFields = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

export const defaultOf = (exported: unknown): unknown =>
  hasFields(exported) && 'default' in exported ? exported.default : undefined;

const firstIn = (dir: string, names: string[]): string | undefined =>
  names.map((name) => join(dir, name)).find(existsSync);

export const projectWideConfigIn = (dir: string): string | undefined =>
  firstIn(
    dir,
    EXTENSIONS.map((extension) => `babel.config.${extension}`),
  );

/** A folder's configs, in the order in which Babel merges them. */
export function configFilesIn(dir: string): string[] {
  const names = ['.babelrc', ...EXTENSIONS.map((extension) => `.babelrc.${extension}`), 'package.json'];
  return [projectWideConfigIn(dir), firstIn(dir, names)].filter((file) => file !== undefined);
}

const envName = (): string => process.env.BABEL_ENV || process.env.NODE_ENV || 'development';

function babelVersionFor(file: string): string {
  try {
    // Safe: every published package has a version.
    return (createRequire(file)('@babel/core/package.json') as { version: string }).version;
  } catch {
    return '7.29.0';
  }
}

/** What Babel passes to a config that is a function. */
function apiFor(file: string): object {
  const nothing = (): void => {};
  const call = (read: () => unknown): unknown => read();
  return {
    version: babelVersionFor(file),
    cache: Object.assign(nothing, { forever: nothing, never: nothing, using: call, invalidate: call }),
    env(wanted?: string | string[] | ((name: string) => unknown)): unknown {
      if (wanted === undefined) return envName();
      return typeof wanted === 'function' ? wanted(envName()) : [wanted].flat().includes(envName());
    },
    caller: (read: (caller: object) => unknown) => read(CALLER),
    async: () => false,
    assertVersion: nothing,
    addExternalDependency: nothing,
  };
}

function exportOf(file: string): unknown {
  const text = readText(file);
  if (basename(file) === 'package.json') {
    const manifest: unknown = text.includes('"babel"') && JSON.parse(text);
    return (isRecord(manifest) && manifest.babel) || {};
  }
  // Babel reads these as JSON5, and any JSON5 is a JavaScript expression.
  if (!/\.[cm]?[jt]s$/.test(file)) return runInThisContext(`(${text}\n)`);
  const exported = runScript(file);
  const given = defaultOf(exported) ?? exported;
  return typeof given === 'function' ? Reflect.apply(given, undefined, [apiFor(file)]) : given;
}

function load(file: string): Config {
  const config = exportOf(file);
  if (!isRecord(config)) throw new Error('it does not export an object');
  if (typeof config.then === 'function') {
    Promise.resolve(config).catch(() => {});
    throw new Error('it is asynchronous');
  }
  // Babel checks the fields. One of a wrong shape throws when it is read here, and the config then counts as unreadable.
  return config;
}

/** A string is a path from the config's folder, with `*` and `**`, and also fits all that lies below it. */
function fitsPath(pattern: string, dir: string, source: string): boolean {
  const steps = resolve(dir, pattern).split(/[\\/]/);
  const printed = steps.map((step) =>
    step === '**' ? '(?:[^/]+/)*' : `${step.replace(/[^\w*]/g, '\\$&').replaceAll('*', '[^/]*')}/`,
  );
  return new RegExp(`^${printed.join('')}`).test(`${source.replaceAll('\\', '/')}/`);
}

function appliesTo(source: string, { test, include, exclude }: Config, dir: string): boolean {
  const fits = (conditions: Condition | Condition[]): boolean =>
    [conditions].flat().some((condition) => {
      if (typeof condition === 'string') return fitsPath(condition, dir, source);
      return isRegExp(condition)
        ? condition.test(source)
        : condition(source, { dirname: dir, caller: CALLER, envName: envName() });
    });
  return (!test || fits(test)) && (!include || fits(include)) && !(exclude && fits(exclude));
}

/** A name, a function, a list of either and its options, or what `createConfigItem` makes. */
function entryOf(item: unknown): Pick<PluginEntry, 'target' | 'options'> {
  const parts: unknown[] = Array.isArray(item)
    ? item
    : isRecord(item) && item.value
      ? [item.value, item.options]
      : [item];
  const [target, options] = parts;
  return { target, options: options === false || hasFields(options) ? options : undefined };
}

/** The plugins that a config lists for the present environment, in the order in which Babel merges them. */
export function pluginsIn(file: string, source: string): PluginEntry[] {
  const entriesOf = (config: Config | undefined, outerApplies: boolean): PluginEntry[] => {
    if (!config) return [];
    const applies = outerApplies && appliesTo(source, config, dirname(file));
    const inherited = config.extends ? pluginsIn(createRequire(file).resolve(config.extends), source) : [];
    return [
      ...inherited.map((entry) => ({ ...entry, applies: applies && entry.applies })),
      ...(config.plugins ?? []).map((item) => ({ ...entryOf(item), file, applies })),
      ...[config.env?.[envName()], ...(config.overrides ?? [])].flatMap((inner) => entriesOf(inner, applies)),
    ];
  };
  return entriesOf(load(file), true);
}

/** The text of a config and of the local files that it refers to. It is searched when the config cannot be run. */
export function textBehind(file: string, seen = new Set<string>()): string {
  // The key `routesMacro` of a package.json is no part of Babel's config.
  if (seen.has(file) || basename(file) === 'package.json' || !existsSync(file) || !statSync(file).isFile()) return '';
  seen.add(file);
  const text = readFileSync(file, 'utf8');
  const named = [...text.matchAll(/['"](\.\.?\/[^'"\n]+)['"]/g)].flatMap(([, request]) =>
    ['', '.js', '.cjs', '.json', '.ts', '/index.js'].map((end) => resolve(dirname(file), request) + end),
  );
  return [text, ...named.map((other) => textBehind(other, seen))].join('\n');
}
