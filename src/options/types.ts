/** `backends/index.ts` must have an entry for each. The first is assumed where nothing tells which one an app has. */
export const BACKEND_NAMES = ['rails', 'laravel'] as const;

export type BackendName = (typeof BACKEND_NAMES)[number];

/** Route names, names with `*` wildcards, `!` exclusions and regular expressions. */
export type Patterns = string | RegExp | (string | RegExp)[];

/** One route, in its backend's syntax. */
export interface DeclaredRoute {
  name?: string;
  verb?: string | string[];
  pattern: string;
  controller?: string;
  action?: string;
}

/** The routes that Rails' `resources` or Laravel's `Route::resource` makes. */
export interface DeclaredResources {
  /** `posts`, or `users.posts` to nest it. */
  resources: string;
  only?: string[];
  except?: string[];
  /** A path before the resource's own. It may hold parts. */
  prefix?: string;
  /** Goes before each route's name. */
  as?: string;
  param?: string;
  controller?: string;
}

export type Declaration = DeclaredRoute | DeclaredResources;

/** What each app may set for itself. */
export interface AppOptions {
  appDir?: string;
  railsDir?: string;
  backend?: BackendName;
  command?: string | string[];
  env?: string | Record<string, string>;
  timeout?: number;
  preparsedRoutes?: string;
  cache?: boolean | string;
  watchFiles?: string[];
  host?: string;
  prefix?: string;
  defaults?: Record<string, string | number | boolean | null | undefined>;
  runtimeDefaults?: string[];
  include?: Patterns;
  exclude?: Patterns;
  groups?: Record<string, Patterns>;
  group?: string | string[];
  dynamic?: Patterns;
  optional?: Patterns;
  fold?: boolean;
  records?: boolean;
  absolute?: boolean;
  strict?: boolean;
  routes?: Declaration[];
}

export interface Options extends AppOptions {
  globals?: boolean;
  types?: string | boolean;
  apps?: Record<string, AppOptions>;
  pool?: string;
  placeholders?: boolean;
}
