import { override, valueAt } from './entries';
import { fail } from './errors';
import { splitPrefix } from './origin';
import { toObject, toPlainData } from './plain-data';
import type { Details, Params, Site } from './spec';
import { entriesOf, isInvalidDate, tagOf, unref } from './values';

export interface Settings {
  /** The origin of absolute URLs, such as `https://example.com`. */
  origin?: string;
  /** The current page, where there is no global `location`: a URL, a path, or an object like `location`. */
  location?: string | { protocol?: string; host?: string; pathname?: string; search?: string };
  /** Default parameters. While calls are folded, only those that the `runtimeDefaults` option names. */
  defaults?: Params;
  /** The sub-path of every URL. Needs `fold: false`. */
  prefix?: string;
  /** Writes the query, without its `?`. Needs `fold: false`. */
  serializer?: (query: Params) => string;
}

/** Applies the run-time settings. `configure` replaces it, so a bundle that never calls that has none of this work. */
export let withSettings = <Kind extends Site>(site: Kind): Kind => site;

let accumulated: Settings | undefined;

const refuseFolded = (setting: string, remedy = ''): never =>
  fail(
    `configure({ ${setting} }) cannot reach calls that were folded at build time. Set the option fold: false${remedy}.`,
  );

const hrefOf = (location: Settings['location']): string | undefined =>
  location && typeof location == 'object'
    ? (location.host ? `${location.protocol ?? ''}//${location.host}` : '') +
      (location.pathname ?? '/') +
      (location.search ?? '')
    : location;

function setDefaults(site: Details, defaults: Params): void {
  for (const [key, value] of entriesOf(defaults)) {
    // Laravel names a default by its binding too: `team:slug`.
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
  // A serializer may have its own way with dates.
  const keeps = (value: Params): boolean => tagOf(value) == '[object Date]' && !isInvalidDate(value);
  site.serializer = (query, name) =>
    serializer(
      toObject(query.map(([key, value]) => [key, toPlainData(value, { name, keeps }, encodeURIComponent(key), 1)])),
    );
}

function applySettings<Kind extends Site>(built: Kind, settings: Settings = {}): Kind {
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

/** Sets what only the running app knows. Objects add up; a function replaces them, and is asked on every call. */
export function configure(settings: Settings | (() => Settings | undefined)): void {
  if (typeof settings == 'function') {
    accumulated = undefined;
    withSettings = (site) => applySettings(site, settings());
    return;
  }
  const applied = new WeakMap<Site, Site>();
  accumulated = { ...accumulated, ...settings };
  // Safe: each site maps to a copy of itself.
  withSettings = (site) =>
    (applied.get(site) ?? applied.set(site, applySettings(site, accumulated)).get(site)) as typeof site;
}

const OPEN_SITE: Site = { unfolded: true };

/** What `configure` gave, apart from any route. */
export const configuredSite = (): Site => withSettings(OPEN_SITE);

/** For `request`. */
export const configuredOrigin = (): string | undefined => configuredSite().host;
