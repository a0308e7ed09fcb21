import { override, valueAt } from './entries';
import { fail } from './errors';
import { splitPrefix } from './origin';
import { toObject, toPlainData } from './plain-data';
import type { Details, Params, Site } from './spec';
import { entriesOf, isInvalidDate, tagOf, unref } from './values';

export interface Settings {
  /** The origin of absolute URLs, such as `https://example.com`. */
  origin?: string | undefined;
  /** The current page, where there is no global `location`: a URL, a path, or an object like `location`. */
  location?: string | { protocol?: string; host?: string; pathname?: string; search?: string } | undefined;
  /**
   * Default route parameters. Each must be listed in the option `runtimeDefaults`, unless the option `fold` is `false`.
   */
  defaults?: Params | undefined;
  /** The sub-path of every URL. Needs `fold: false`. */
  prefix?: string | undefined;
  /** Writes the query, without its `?`. Needs `fold: false`. */
  serializer?: ((query: Params) => string) | undefined;
}

/** Applies the run-time settings. `configure` replaces it, so a bundle that never calls that has none of this work. */
export let withSettings = <Kind extends Site>(site: Kind): Kind => site;

const refuseFolded = (setting: string, remedy = ''): never =>
  fail(
    `configure({ ${setting} }) cannot change URLs that were built at build time. Set the option fold: false${remedy}.`,
  );

const hrefOf = (location: Settings['location']): string | undefined =>
  location && typeof location == 'object'
    ? (location.host ? `${location.protocol ?? ''}//${location.host}` : '') +
      (location.pathname ?? '/') +
      (location.search ?? '')
    : location;

function setDefaults(site: Details, defaults: Params): void {
  for (const [key, value] of entriesOf(defaults)) {
    // In Laravel the key of a default may include the bound field, as in `team:slug`.
    const [part, field] = key.split(':');
    if (!site.unfolded && !site.runtimeDefaults?.includes(part)) {
      if (!site.otherApp && !(site.ignoresLocale && key == 'locale'))
        refuseFolded(`defaults: { ${key} }`, `, or add '${part}' to runtimeDefaults`);
    } else if (!field || valueAt(site.fields, part) == field) {
      site.defaults = override(site.defaults, [[part, value]]);
      site.optimized = false;
    }
  }
}

function setPrefix(site: Site, given: string): void {
  const split = splitPrefix(given);
  if (site.unfolded) Object.assign(site, split);
  else if (split.prefix != (site.prefix ?? site.base ?? '') || split.prefixOrigin != site.prefixOrigin)
    refuseFolded('prefix');
}

function setSerializer(site: Site, serializer: (query: Params) => string): void {
  if (!site.unfolded) refuseFolded('serializer');
  // Dates are passed on as they are, since a serializer may have its own format for them.
  const keeps = (value: Params): boolean => tagOf(value) == '[object Date]' && !isInvalidDate(value);
  site.serializer = (query, name) =>
    serializer(
      toObject(query.map(([key, value]) => [key, toPlainData(value, { name, keeps }, encodeURIComponent(key), 1)])),
    );
}

function applySettings<Kind extends Site>(built: Kind, settings: Settings): Kind {
  const site = { ...built };
  const { defaults, prefix, serializer, location, origin } = settings;
  if (defaults)
    // Safe: the defaults are an object, or a Vue ref of one.
    setDefaults(site, unref(defaults) as Params);
  if (site.otherApp) return site;

  if (prefix != null) setPrefix(site, prefix);
  if (serializer) setSerializer(site, serializer);
  site.location = hrefOf(location);
  site.host = origin ?? site.host ?? site.location?.match(/^\w+:\/\/[^/?#]+/)?.[0];
  return site;
}

type Source = Settings | (() => Settings | undefined);

/**
 * What each call to `configure` gave, the latest last. A setting is kept under its name and a function under its
 * `identityOf`, so a server that calls `configure` for each request does not pile them up.
 */
const sources = new Map<string, Source>();

const NAMES = ['origin', 'location', 'defaults', 'prefix', 'serializer'] as const;

/**
 * Throws for `default_url_options`, which is js-routes' name for `defaults`. Ignoring it would give URLs without them.
 */
function refuseJsRoutesName(settings: Settings): void {
  if ('default_url_options' in Object(settings))
    fail('configure() has no setting default_url_options. Pass those as defaults, and a host as origin.');
}

function currentSettings(): Settings {
  const settings: Params = {};
  for (const source of sources.values()) {
    if (typeof source != 'function') Object.assign(settings, source);
    else {
      const given = source() ?? {};
      refuseJsRoutesName(given);
      for (const name of NAMES) if (given[name] !== undefined) settings[name] = given[name];
    }
  }
  return settings;
}

/** The text of a function such as `() => ({})`, without white space. It can never give a setting, so it clears them. */
const GIVES_NOTHING = /^(function[\w$]*)?\([\w$]*\)(=>)?[({]*(return)?[({]*(undefined|void0)?[)};]*$/;

/**
 * What makes a function the same as an earlier one: its text, and the place that passed it. The text alone will not do,
 * since a minifier gives `() => mine` and `() => theirs` the same one.
 */
const identityOf = (source: string, { stack = '' }: Error, frames: number): string =>
  source + (stack.match(/.*:\d.*/g) ?? []).slice(0, frames);

/** Sets what only the running app knows. Each call keeps the settings that it does not name. A function runs for every URL. */
export function configure(settings: Settings | (() => Settings | undefined)): void {
  addSettings(settings, 1);
}

/** `wrappers` counts the functions of ours that stand between the user's code and this one. */
export function addSettings(settings: Source, wrappers: number): void {
  const add = (key: string, source: Source): void => {
    sources.delete(key);
    sources.set(key, source);
  };
  if (typeof settings != 'function') {
    refuseJsRoutesName(settings);
    for (const name of NAMES) if (name in Object(settings)) add(name, { [name]: settings[name] });
  } else if (GIVES_NOTHING.test(`${settings}`.replace(/\/\*[^]*?\*\/|\/\/.*|\s/g, ''))) sources.clear();
  else add(identityOf(`${settings}`, Error(), wrappers + 2), settings);

  const apply: typeof withSettings = (site) => applySettings(site, currentSettings());
  const applied = new WeakMap<Site, Site>();
  // Safe: each site maps to a copy of itself.
  withSettings = [...sources.values()].some((source) => typeof source == 'function')
    ? apply
    : (site) => (applied.get(site) ?? applied.set(site, apply(site)).get(site)) as typeof site;
}

const OPEN_SITE: Site = { unfolded: true };

/** What `configure` gave, apart from any route. */
export const configuredSite = (): Site => withSettings(OPEN_SITE);

/** The origin from `configure`, which `request` needs outside a browser. */
export const configuredOrigin = (): string | undefined => configuredSite().host;
