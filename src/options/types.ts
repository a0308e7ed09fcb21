/** `backends/index.ts` must have an entry for each. The first is assumed if an app's backend cannot be detected. */
export const BACKEND_NAMES = ['rails', 'laravel'] as const;

export type BackendName = (typeof BACKEND_NAMES)[number];

/**
 * One or more patterns: a route name, a name with `*` wildcards, an exclusion starting with `!`, or a regular
 * expression.
 */
export type Patterns = string | RegExp | (string | RegExp)[];

/** A route that you declare yourself. `pattern` is its path, in the backend's syntax. */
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
  /** A path to put before the resource's own, such as `/admin`. It may contain route parameters. */
  prefix?: string;
  /** A prefix for each route's name. */
  as?: string;
  param?: string;
  controller?: string;
}

export type Declaration = DeclaredRoute | DeclaredResources;

/** The options that can be set for each app. */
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
  verify?: boolean;
  routes?: Declaration[];
}

/** A plain module that each plugin keeps written. The settings are those of `routes-macro generate`. */
export interface ModuleOptions {
  out: string;
  format?: 'esm' | 'cjs' | 'global';
  namespace?: string;
  camelCase?: boolean;
  compact?: boolean;
  url?: boolean;
  actions?: boolean;
  types?: boolean;
  include?: Patterns;
  exclude?: Patterns;
  group?: string | string[];
}

export interface Options extends AppOptions {
  module?: string | ModuleOptions;
  globals?: boolean;
  types?: string | boolean;
  apps?: Record<string, AppOptions>;
  pool?: string;
  placeholders?: boolean;
}
