// A hash of what a generated file is made from. Committed files hold it, so the same routes, options and flags must give
// the same hash on every machine and in every later version.
import type { App } from '../catalog/app';
import type { Catalog } from '../catalog/catalog';
import type { Options } from '../options/types';
import { hash, stringify } from '../support/data';
import type { Layout } from './plain-module';
import type { Naming } from './plain-names';

/**
 * These say only where routes come from, how they are read and where files go, and many name this machine's folders. Every other
 * option counts, so that a new one cannot change a file unnoticed.
 */
const HOW_TO_READ: (keyof Options)[] = [
  'appDir',
  'apps',
  'backend',
  'cache',
  'command',
  'env',
  'module',
  'pool',
  'preparsedRoutes',
  'railsDir',
  'timeout',
  'types',
  'verify',
  'watchFiles',
];

/** No type depends on an app's origin, which often differs between the people who commit one declaration file. */
const ORIGIN = ['host', 'port', 'protocol'];

const without = (record: object | undefined, keys: string[]): object =>
  Object.fromEntries(Object.entries(record ?? {}).filter(([key]) => !keys.includes(key)));

/** Sorts keys, since their order is up to the config's author and to the version that read the routes. */
function sorted(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1)));
}

const hashOf = (source: object): string => hash(JSON.stringify(JSON.parse(stringify(source)), sorted));

const sourceOf = ({ name, manifest, options }: App, ignored: string[] = []): object => ({
  name,
  manifest: { ...without(manifest, ['format', 'version']), defaults: without(manifest.defaults, ignored) },
  options: { ...without(options, [...HOW_TO_READ, ...ignored]), defaults: without(options.defaults, ignored) },
});

/** The values of enums are the only notes that change a type. The others give links, which `--check` ignores. */
const enumsOf = (app: App): object[] =>
  app.manifest.routes.flatMap((route, index) => {
    const values = app.noteOf(route)?.values;
    return values ? { index, values } : [];
  });

export const typesSourceHash = ({ apps, absent }: Catalog, { globals }: Options): string =>
  hashOf({ apps: apps.map(({ app }) => [sourceOf(app, ORIGIN), enumsOf(app)]), absent, globals });

export const moduleSourceHash = (app: App, layout: Layout, { camelCase, compact, url }: Naming): string =>
  hashOf({ app: [sourceOf(app), enumsOf(app)], layout, naming: { camelCase, compact, url } });
