import { fail } from './errors';
import { once, type Thunk } from './once';
import type { Params, Site, Spec } from './spec';
import { merge } from './values';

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

/** Gives inlined data under the run-time settings. A bundle that never calls `configure` has none of that work. */
export let load: <Kind extends Site>(thunk: Thunk<Kind>) => Kind = once;

let current: Settings | undefined;

const refuse = (setting: string, remedy = ''): never =>
  fail(
    `configure({ ${setting} }) cannot reach calls that were folded at build time. Set the option fold: false${remedy}.`,
  );

const hrefOf = (location: Settings['location']): string | undefined =>
  location && typeof location == 'object'
    ? (location.host ? `${location.protocol ?? ''}//${location.host}` : '') +
      (location.pathname ?? '/') +
      (location.search ?? '')
    : location;

const apply = <Kind extends Site & Partial<Spec>>(site: Kind, settings: Settings = {}): Kind => {
  const { late = [], foreign } = site;
  const settled = { ...site };
  const allows = (key: string): boolean => late == 1 || late.includes(key);

  for (const [key, value] of Object.entries(merge(settings.defaults))) {
    // Laravel names a default by its binding too: `team:slug`.
    const [part, field] = key.split(':');
    if (!allows(part)) {
      if (!foreign) refuse(`defaults: { ${key} }`, `, or add '${part}' to runtimeDefaults`);
    } else if (!field || site.fields?.[site.parts!.indexOf(part)] == field) {
      settled.defaults = merge(settled.defaults, { [part]: value });
      settled.fast = undefined;
    }
  }
  if (foreign) return settled;

  const prefix = settings.prefix?.replace(/^\/*/, '/').replace(/\/+$/, '');
  if (prefix != null && (late == 1 || prefix != (site.prefix ?? site.base ?? '')))
    settled.prefix = late == 1 ? prefix : refuse('prefix');
  if (settings.serializer)
    settled.serializer = late == 1 ? (query) => settings.serializer!({ ...merge(query) }) : refuse('serializer');
  settled.location = hrefOf(settings.location);
  settled.host = settings.origin ?? site.host ?? settled.location?.match(/^\w+:\/\/[^/?#]+/)?.[0];
  return settled;
};

/** Sets what only the running app knows. Objects add up; a function replaces them, and is asked on every call. */
export const configure = (settings: Settings | (() => Settings | undefined)): void => {
  if (typeof settings == 'function') {
    current = undefined;
    load = (thunk) => apply(once(thunk), settings());
    return;
  }
  const settled = new WeakMap<Site, Site>();
  current = { ...current, ...settings };
  load = (thunk) => {
    const site = once(thunk);
    return (settled.get(site) ?? settled.set(site, apply(site, current)).get(site)) as typeof site;
  };
};
