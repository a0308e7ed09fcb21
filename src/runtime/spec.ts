// The data that compiled code passes to the runtime. Code compiled by an older release lives on in caches and built
// packages, so a key here must never change its meaning.
import type { Thunk } from './once';

export type Params = Record<string, unknown>;

/** Keys with their values, in order. Unlike an object, it can repeat a key and inherits none, such as `constructor`. */
export type Entries<Value = unknown> = [key: string, value: Value][];

/**
 * A route's path. Fixed texts and slots alternate, as in a template literal: `['/users/', 'id', '/edit']`. A slot is
 * the name of a part (a route parameter), `*name` for a glob, or a nested pattern for an optional group.
 */
export type Pattern = (string | Pattern)[];

/** A route as compiled code writes it: the items of its pattern, then a function for its details if it has any. */
export type Spec = (string | Pattern | Thunk<Details>)[];

/** The settings that all routes of an app share. A key is left out when it has its default value. */
export interface Site {
  /** The origin of absolute URLs. */
  host?: string;
  /** The sub-path of every URL. */
  prefix?: string;
  /** The origin of a prefix such as `https://api.test/v1`. Even paths start with it. */
  prefixOrigin?: string;
  /** The path of Laravel's `APP_URL`. */
  base?: string;
  defaults?: Entries;
  /** The defaults that `configure` may set. */
  runtimeDefaults?: string[];
  /** The option `fold: false`: no call became a string at build time, so `configure` may change any setting. */
  unfolded?: boolean;
  /** The route belongs to one of the other `apps`, so `configure` does not change its host or prefix. */
  otherApp?: boolean;
  /**
   * In an app with translated routes, `configure` may set a default `locale` only to pick among them. That is no error,
   * even though `runtimeDefaults` does not list it.
   */
  ignoresLocale?: boolean;
  /** These two come from `configure`. */
  serializer?: (query: Entries, name: string) => string;
  location?: string;
}

/** Everything about a route other than its pattern. Routes with equal details share one copy. */
export interface Details extends Site {
  /** For each constrained part, the regular expression that its value must match. */
  checks?: Entries<string>;
  /** For each part, the record's field that fills it: Laravel's binding field, or the `param:` of a Rails resource. */
  fields?: Entries<string>;
  /** The option `records: false`. */
  noRecords?: boolean;

  /** Rails: the pattern does not end in the usual `(.:format)`. */
  noFormat?: boolean;
  /** Rails: the route's own defaults, which never reach the query. */
  ownDefaults?: Entries;
  /** Rails: the route has an `OptimizedUrlHelper`, which builds a different URL by ignoring defaults. */
  optimized?: boolean;
  /** Rails 8.1: a null in a nested query is written `a[b]`, and not `a[b]=`. */
  bareNull?: boolean;
  /** Rails 8.2: an empty list or object inside a list is left out of the query. */
  noEmptyItems?: boolean;

  /** Laravel: the route's own host and scheme. */
  domain?: Pattern;
  scheme?: string;
  /** Laravel: other keys that name a part, each with that part. A Folio page takes `order_id` for `orderId`. */
  aliases?: Entries<string>;
}
