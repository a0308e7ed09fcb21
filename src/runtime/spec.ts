export type Params = Record<string, unknown>;

/** Text, a part by its index (`~index` where it may hold slashes), or an optional group. */
export type Token = string | number | Token[];

/** What the build knows of an app. Each key is left out where it has its usual value. */
export interface Site {
  /** The sub-path of every URL. */
  prefix?: string;
  /** Laravel's base path, which only absolute URLs have. */
  base?: string;
  host?: string;
  defaults?: Params;
  /** The defaults that `configure` may set, or 1 where nothing is folded and it may set anything. */
  late?: string[] | 1;
  /** Another app, whose host and prefix `configure` must not touch. */
  foreign?: 1;
  /** These two come from `configure`. */
  serializer?: (query: Params, bareNull?: 1) => string;
  location?: string;
}

/** One route, as the compiler inlines it. */
export interface Spec extends Site {
  path: Token[];
  parts: string[];
  required: string[];
  /** By part: the regular expression that its value must match. */
  checks?: (string | 0)[];
  /** `records: false`: a plain object is always params. */
  plain?: 1;
  /** Rails: the route's own defaults, which never reach the query. */
  own?: Params;
  /** Rails: what is left of `own` in its optimised helper, which serves a call with just the required arguments. */
  fast?: Params;
  /** Rails 8.1: a nested null has no `=`. */
  bareNull?: 1;
  /** Laravel, by part: the record field that it binds. */
  fields?: (string | 0)[];
  /** Laravel: the route's own host, scheme and, in another app, port. */
  domain?: Token[];
  scheme?: string;
}
