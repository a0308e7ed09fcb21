import type { Manifest, NamedRoute, Route } from '../manifest/format';
import type { DeclaredResources } from '../options/types';
import type * as runtime from '../runtime';
import type { Naming, Words } from '../runtime/choice/by-models';
import type { PrintPath } from '../runtime/describe';
import type { Row } from '../runtime/match/match';
import type { Details, Params, Pattern } from '../runtime/spec';
import type { Constraint } from './constraint';
import type { Token } from './tokens';

/** What a boot was seen to depend on. */
export interface Sources {
  files: string[];
  /** Files of which only the outline counts. */
  outlined: string[];
  /** Each source file below one of these counts, a new one too. */
  folders: string[];
  globs: string[];
  variables: string[];
}

/** What a source file's text says that it reads. */
export interface Mentions {
  paths: string[];
  variables: string[];
}

/** How to ask a running app for its routes. */
export interface BackendRunner {
  label: string;
  /** A file that every app of this kind has. */
  marker: string;
  globs: string[];
  /** The variable that names the environment, then the others that can change the routes. */
  variables: string[];
  /** What those variables amount to, where several settings mean the same. */
  normalise?(values: (string | undefined)[], dir: string): (string | undefined)[];
  script: string;
  /** The command that runs the script from its stdin. A string goes through the shell. */
  command(dir: string, custom?: string | string[]): string | string[];
  env: Record<string, string>;
  /** Variables that have the backend trace its boot. They add to what is set, so they are no part of a cache's key. */
  tracing?(env: NodeJS.ProcessEnv): Record<string, string>;
  /** `dir` is the app's folder. */
  mentionsIn(text: string, file: string, dir: string): Mentions;
  outlineOf?(text: string): string;
  /** Turns what the script reported into a manifest, whose routes have their notes. */
  toManifest(facts: unknown): Manifest;
  /** Where a controller's file is by convention, from the app's folder. */
  controllerFile(controller: string): string;
  /** What starts a controller in its file, and then one of its actions. */
  definitionsOf(controller: string, action: string): [RegExp, RegExp];
}

/** A route's pattern, parsed. */
export interface Shape {
  path: Token[];
  domain?: Token[];
  parts: string[];
  required: string[];
  /** By part. */
  constraints: (Constraint | undefined)[];
}

export interface SpecContext {
  manifest: Manifest;
  /** From the manifest and the options. */
  defaults: Params;
  runtimeDefaults: string[];
  strict: boolean;
  prefix?: string;
}

/** How polymorphic helpers with this ending, such as `_path`, name each action's routes. The last is for any action, as `%a`. */
export type Namings = (ending: string) => Naming[];

/** What a backend's routes mean. */
export interface Dialect {
  /** The runtime's exports that follow this backend's rules. */
  runtime: Record<'path' | 'url' | 'route' | 'prepare' | 'read', keyof typeof runtime>;
  printPath: PrintPath;
  shape(route: Route): Shape;
  /** A route's pattern, and those of its details that depend on the backend. */
  spec(route: Route, shape: Shape, context: SpecContext): [Pattern, Details];
  /** Of the routes that answer a GET, those that the router tries, in its order. */
  dispatchOrder(routes: Route[]): Route[];
  /** Of the defaults that are set at run time, those that can change this route's URL. */
  affectedBy(shape: Shape, runtimeDefaults: string[]): string[];
  /** The regular expressions that a request must fit. */
  tests(route: Route, shape: Shape): Row['tests'];
  hasOwnHost(route: Route): boolean;
  /** Each chain of names below `Actions` that reaches the route. */
  actionChains(route: Route): string[][];
  /** Which of an action's routes the backend takes whatever the arguments are. */
  isPreferred(route: Route): boolean;
  /** By the name that they share: the routes that differ only in their locale. */
  translations(routes: Route[]): Map<string, Route[]>;
  /** The keys that a polymorphic helper takes. */
  models(routes: NamedRoute[]): Map<string, Words>;
  namings: Namings;
  /** A declared pattern, as the backend would have completed it. */
  declare(pattern: string): Pick<Route, 'path' | 'fields'>;
  resources(declaration: DeclaredResources): Route[];
}

export interface Backend {
  runner: BackendRunner;
  dialect: Dialect;
}
