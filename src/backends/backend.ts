import type { Invalid } from '../manifest/fields';
import type { Manifest, NamedRoute, Route, Scalar } from '../manifest/format';
import type { NotedRoute } from '../manifest/notes';
import type { DeclaredResources } from '../options/types';
import type * as runtime from '../runtime';
import type { ToForm } from '../runtime/actions';
import type { Naming, Words } from '../runtime/choice/by-models';
import type { PrintPath } from '../runtime/describe';
import type { Reader, Row } from '../runtime/match/match';
import type { Prepare } from '../runtime/route';
import type { Details, Params, Pattern } from '../runtime/spec';
import type { Shape } from './tokens';

/** What a boot was seen to depend on. A dump gives the paths from the app's folder. */
export interface Sources {
  files: string[];
  /** Files of which only the outline counts while watching. */
  outlined: string[];
  /** Each file of code below one of these counts, a new one too. */
  folders: string[];
  /** The files that fit one of these count, a new one too. */
  globs: string[];
  /** Globs of which only the names that they find count. */
  listings: string[];
  /** Files and folders that the code names, and may never read. Only a start checks them. */
  named: string[];
  /** The folders of path gems and path packages, which are part of the backend. */
  packages: string[];
  /** Folders of installed packages, and files that the boot itself writes. They are no part of the backend. */
  foreign: string[];
  /** The variables that the app's own code read. */
  variables: string[];
  /** The variables that anything else read. */
  libraryVariables: string[];
  /** Whether any variable may count: code listed them all, or nothing could tell which it read. */
  readsAnyVariable: boolean;
}

/** What a source file's text says that it reads. */
export type Mentions = Partial<Pick<Sources, 'files' | 'named' | 'variables' | 'readsAnyVariable'>>;

/** A script that the backend loads first, to note what its boot reads. */
export interface Tracer {
  script: string;
  /** The variables that have it loaded from `path`, which has no space in it. They add to those of `env`. */
  variables(path: string, env: NodeJS.ProcessEnv): Record<string, string>;
}

/** How to ask a running app for its routes. */
export interface BackendRunner {
  label: string;
  /** A file that every app of this kind has. */
  marker: string;
  /** How the names of its source files end, without the dot. */
  extension: string;
  /** Fits a command line that reaches an app of this kind. */
  commandSign: RegExp;
  /** Fits the whole name of each program that such a command runs. A message may show these words, as none is a secret. */
  programs: RegExp;
  /** The files that the routes of every such app depend on. */
  globs: string[];
  /** Fits the paths, from an app's folder, of what this framework keeps there that is not its code. A folder ends in `/`. */
  leftOut: RegExp;
  /** Fits those paths that the framework writes for itself. They do not count even where a boot reads them. */
  scratch: RegExp;
  /** Fits what a boot prints when the app's packages are not installed. */
  notInstalled: RegExp;
  /** The variable that names the environment, then the others that can change the routes. */
  variables: string[];
  /** What those variables amount to, where several settings mean the same. */
  normalise?(values: NodeJS.ProcessEnv, dir: string): NodeJS.ProcessEnv;
  script: string;
  /** The command that runs the script from its stdin. A string goes through the shell. */
  command(dir: string, custom?: string | string[]): string | string[];
  env: Record<string, string>;
  tracer?: Tracer;
  /** `dir` is the app's folder. */
  mentionsIn(text: string, file: string, dir: string): Mentions;
  outlineOf?(text: string): string;
  /** Checks what the script reported, and turns it into a manifest whose routes have their notes. */
  toManifest(reported: unknown, invalid: Invalid): Manifest<NotedRoute>;
  /** Where a controller's file is by convention, from the app's folder. */
  controllerFile(controller: string): string;
  /** What starts a controller in its file, and then one of its actions. */
  definitionsOf(controller: string, action: string): [RegExp, RegExp];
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

type Runtime = typeof runtime;

/** The names of the runtime's exports that have just this type. A function that only takes fewer arguments is not one. */
type ExportOfType<Type> = {
  [Name in keyof Runtime]: [Runtime[Name], Type] extends [Type, Runtime[Name]] ? Name : never;
}[keyof Runtime];

/** How a backend's patterns are written. */
export interface Syntax {
  example: string;
  /** Fits a pattern that was written for another framework. */
  foreign: RegExp;
  /** Fits a pattern that can only be this backend's. It tells the backend of a project that only declares routes. */
  telltale?: RegExp;
  /** Set where Ziggy's clients read the patterns and constraints as they are. */
  suitsZiggy?: true;
}

/** What a backend's routes mean. */
export interface Dialect {
  /** The runtime's exports that follow this backend's rules. */
  runtime: Record<'path' | 'url' | 'route', keyof Runtime> & {
    prepare: ExportOfType<Prepare>;
    read: ExportOfType<Reader>;
    form: ExportOfType<ToForm>;
  };
  syntax: Syntax;
  /** The keys of a call's last object that are this backend's options, each with a line that an editor shows. */
  options: Record<string, string>;
  printPath: PrintPath;
  /** The path as messages show it, without what the backend adds to every path. */
  shownPath(route: Route): string;
  /** The controller and action as the backend writes them, such as `users#show`. Empty for a route that has none. */
  endpointOf(route: Route): string;
  /** What people may write in `route()` for this route, though it is not its name. */
  otherNames(route: Route): string[];
  shape(route: Route): Shape;
  /** A route's pattern, and those of its details that depend on the backend. */
  spec(route: Route, shape: Shape, context: SpecContext): [Pattern, Details];
  /** Of the routes that answer a GET, those that the router tries, in its order. */
  dispatchOrder(routes: Route[]): Route[];
  /** Of the defaults that are set at run time, those that can change this route's URL. */
  affectedBy(shape: Shape, runtimeDefaults: string[]): string[];
  /** The regular expressions that a request must fit. */
  tests(route: Route, shape: Shape): Row['tests'];
  /** Whether one of the app's default parameters can reach the URL of any of these routes. */
  usesDefault(key: string, routes: Route[]): boolean;
  /** The same defaults, or a copy without the user and password of a URL. `path` is that of the route that has them. */
  withoutLogin<Value extends Scalar | undefined>(
    defaults: Record<string, Value>,
    path?: string,
  ): Record<string, Value | string>;
  hasOwnHost(route: Route): boolean;
  /** The fields of a model that fill this part before its `id` does. The last is the one that the route was drawn for. */
  fieldsOf(route: Route, part: string, manifest: Manifest): string[];
  /** Whether a form's `action` and `method` alone can send this verb, which is in lower case. */
  formCanSend(verb: string): boolean;
  /** Each chain of names below `Actions` that reaches the route. */
  actionChains(route: Route): string[][];
  /** Which of an action's routes the backend takes whatever the arguments are. */
  isPreferred(route: Route): boolean;
  /** The locale that a route is drawn for, where the backend translates routes. */
  localeOf(route: Route): string | undefined;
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
  /** Converts the routes that an older tool for this backend wrote. Gives nothing for any other JSON. */
  convert?(json: unknown, source: string): Manifest | undefined;
}
