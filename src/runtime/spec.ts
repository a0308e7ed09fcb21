// What compiled code hands to the runtime. Compiled code outlives a release, so a key here never changes its meaning.
import type { Thunk } from './once';

export type Params = Record<string, unknown>;

/** Keys with their values, in order. Unlike an object, it can repeat a key and has no prototype in the way. */
export type Entries<Value = unknown> = [key: string, value: Value][];

/**
 * Texts and slots take turns, as in a template literal: `['/users/', 'id', '/edit']`.
 * A slot is a part's name, `*name` for a glob, or an optional group, which is a pattern itself.
 */
export type Pattern = (string | Pattern)[];

/** One route as a call inlines it: its pattern, and last its details, if it has any. */
export type Spec = (string | Pattern | Thunk<Details>)[];

/** What the build knows of an app. Each key is left out where it has its usual value. */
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
  /** No call was folded, so `configure` may set anything. */
  unfolded?: boolean;
  /** `configure` leaves another app's host and prefix alone. */
  otherApp?: boolean;
  /** In an app with translated routes, a default `locale` may be set just to pick among those. */
  ignoresLocale?: boolean;
  /** These two come from `configure`. */
  serializer?: (query: Entries, name: string) => string;
  location?: string;
}

/** All that a route has beyond its pattern. Many routes share theirs. */
export interface Details extends Site {
  /** By part: the regular expression that its value must match. */
  checks?: Entries<string>;
  /** By part: the field of a record that Laravel binds, or the `param:` of a Rails resource. */
  fields?: Entries<string>;
  /** The option `records: false`. */
  noRecords?: boolean;

  /** Rails: the pattern does not end in the usual `(.:format)`. */
  noFormat?: boolean;
  /** Rails: the route's own defaults, which never reach the query. */
  ownDefaults?: Entries;
  /** Rails: the route has an `OptimizedUrlHelper`, and that changes its URL. */
  optimized?: boolean;
  /** Rails 8.1: a nested null has no `=`. */
  bareNull?: boolean;

  /** Laravel: the route's own host and scheme. */
  domain?: Pattern;
  scheme?: string;
}
