import type { Invalid } from '../manifest/fields';
import type { Manifest, NamedRoute, Route, Scalar } from '../manifest/format';
import type { NotedRoute } from '../manifest/notes';
import type { Given } from '../manifest/samples';
import type { DeclaredResources } from '../options/types';
import type * as runtime from '../runtime';
import type { ToForm } from '../runtime/actions';
import type { Naming, Words } from '../runtime/choice/by-models';
import type { PrintPath } from '../runtime/describe';
import type { Reader, Row } from '../runtime/match/match';
import type { Prepare } from '../runtime/route';
import type { Details, Params, Pattern, Spec } from '../runtime/spec';
import type { Shape } from './tokens';

/**
 * What a boot (starting the app to read its routes) was seen to depend on. The dump script reports paths relative to
 * the app's folder.
 */
export interface Sources {
  files: string[];
  /** Files for which a watcher compares only an outline (see `outlineOf`), so that most edits to them cause no boot. */
  outlined: string[];
  /** Folders in which every Ruby or PHP file is a dependency, even one that is added later. */
  folders: string[];
  /** Globs whose matching files are dependencies, even those that are added later. */
  globs: string[];
  /** Globs for which only the list of matching names matters, and not the files' contents. */
  listings: string[];
  /** Files and folders that the code mentions but may never read. They are checked at startup, and not watched. */
  named: string[];
  /** Files that only a gem read or looked for. They are checked at startup, unless a build may write them. */
  libraryFiles: string[];
  /** The files that the boot itself wrote. Their changing during a boot is no sign of an edit. */
  written: string[];
  /** The folders of path gems and path packages, which are part of the backend. */
  packages: string[];
  /** Folders of installed packages, and logs that the boot appends to. They are no part of the backend. */
  foreign: string[];
  /** The environment variables that the app's own code read. */
  variables: string[];
  /** The environment variables that the framework or a library read. */
  libraryVariables: string[];
  /** Whether every variable must be treated as read, because code listed them all or the boot could not be traced. */
  readsAnyVariable: boolean;
  /** Set where nothing could see which files the boot read: on PHP, and in a container. */
  isUntraced: boolean;
}

/** The files and variables that a source file seems to read, judging by its text. */
export type Mentions = Partial<Pick<Sources, 'files' | 'listings' | 'named' | 'variables' | 'readsAnyVariable'>>;

/** A script that the backend loads first, to note what its boot reads. */
export interface Tracer {
  script: string;
  /** The variables to add to `env` so that the backend loads the script from `path`, which contains no spaces. */
  variables(path: string, env: NodeJS.ProcessEnv): Record<string, string>;
}

/** How to ask a running app for its routes. */
export interface BackendRunner {
  label: string;
  /** A file that every app of this kind has. */
  marker: string;
  /** How the names of its source files end, without the dot. */
  extension: string;
  /** Matches a `command` option that runs this backend, such as one that mentions `artisan`. */
  commandSign: RegExp;
  /** Matches the names of the programs in such a command. They cannot be secrets, so messages may show them. */
  programs: RegExp;
  /** The files that the routes of every such app depend on. */
  globs: string[];
  /** Matches the paths in an app's folder that are not its code, such as `vendor/`. A folder's path ends in `/`. */
  leftOut: RegExp;
  /** Matches the paths that the framework itself writes, such as logs. They are ignored even if a boot reads them. */
  scratch: RegExp;
  /** Matches what a boot prints when the app's packages are not installed. */
  notInstalled: RegExp;
  /** The variable that names the environment, then the others that can change the routes. */
  variables: string[];
  /** Reduces those variables to a standard form, so that settings that mean the same share one cache entry. */
  normalise?(values: NodeJS.ProcessEnv, dir: string): NodeJS.ProcessEnv;
  /** The files that, one after the other, make up the script that reports the routes. */
  scripts: string[];
  /** The command that runs the script from its stdin. A string goes through the shell. */
  command(dir: string, custom?: string | string[]): string | string[];
  env: Record<string, string>;
  tracer?: Tracer;
  /** Searches a source file's text for the files and variables that it reads. `dir` is the app's folder. */
  mentionsIn(text: string, file: string, dir: string): Mentions;
  outlineOf?(text: string): string;
  /** Checks what the script reported, and turns it into a manifest whose routes have their notes. */
  toManifest(reported: unknown, invalid: Invalid): Manifest<NotedRoute>;
  /** Where a controller's file is by convention, from the app's folder. */
  controllerFile(controller: string): string;
  /** Regular expressions that find the controller's class in its file, and then the action's method. */
  definitionsOf(controller: string, action: string): [RegExp, RegExp];
}

export interface SpecContext {
  manifest: Manifest;
  /** The default parameters from the manifest, merged with those from the options. */
  defaults: Params;
  runtimeDefaults: string[];
  strict: boolean;
  prefix?: string;
}

/**
 * For each action, how to form the names of the helpers that a polymorphic helper may call. `ending` is a suffix such
 * as `_path`. The last naming serves any other action, whose name replaces `%a`.
 */
export type Namings = (ending: string) => Naming[];

type Runtime = typeof runtime;

/** The names of the runtime's exports that have exactly this type, and not merely one that is assignable to it. */
type ExportOfType<Type> = {
  [Name in keyof Runtime]: [Runtime[Name], Type] extends [Type, Runtime[Name]] ? Name : never;
}[keyof Runtime];

/** How a backend writes a route's path, for checking the routes that a project declares in its options. */
export interface Syntax {
  example: string;
  /** Matches a path that was written in another framework's syntax. */
  foreign: RegExp;
  /** Matches a path that only this backend would write. It identifies the backend if all routes are declared. */
  telltale?: RegExp;
  /** Set if Ziggy's JavaScript can read this backend's paths and constraints without conversion. */
  suitsZiggy?: true;
}

/** What a backend's routes mean. */
export interface Dialect {
  /** The runtime's exports that follow this backend's rules. */
  runtime: Record<'path' | 'url' | 'route' | 'action' | 'pathHelper' | 'urlHelper' | 'writeQuery', keyof Runtime> & {
    prepare: ExportOfType<Prepare>;
    read: ExportOfType<Reader>;
    form: ExportOfType<ToForm>;
  };
  syntax: Syntax;
  /** The URL options that a call can pass, such as `anchor`, each with the description that an editor shows. */
  options: Record<string, string>;
  printPath: PrintPath;
  /** The path as messages show it, without what the backend adds to every path. */
  shownPath(route: Route): string;
  /** The controller and action as the backend writes them, such as `users#show`. Empty for a route that has none. */
  endpointOf(route: Route): string;
  /** Wrong names that people may try for this route, such as `users.show` on Rails. Errors suggest the right one. */
  otherNames(route: Route): string[];
  shape(route: Route): Shape;
  /** A route's pattern, and those of its details that depend on the backend. */
  spec(route: Route, shape: Shape, context: SpecContext): [Pattern, Details];
  /** Builds a URL with the runtime, as the backend's script built this sample. `isFull` is set for a route's second. */
  replay(name: string, spec: Spec, given: Given, isFull: boolean): string;
  /** Whether the backend's URL and ours are the same, but for the departures that docs/limits.md lists. */
  agrees(theirs: string, ours: string, route: Route, manifest: Manifest): boolean;
  /** Of the routes that answer a GET, those that the router tries, in its order. */
  dispatchOrder(routes: Route[]): Route[];
  /** Of the defaults that are set at run time, those that can change this route's URL. */
  affectedBy(shape: Shape, runtimeDefaults: string[]): string[];
  /** The regular expressions that a request's path, host and so on must match to reach the route. */
  tests(route: Route, shape: Shape): Row['tests'];
  /** Whether one of the app's default parameters can reach the URL of any of these routes. */
  usesDefault(key: string, routes: Route[]): boolean;
  /**
   * Removes any user name and password from the defaults, so that they never reach a bundle. `path` is the route's, if
   * these are a route's own defaults.
   */
  withoutLogin<Value extends Scalar | undefined>(
    defaults: Record<string, Value>,
    path?: string,
  ): Record<string, Value | string>;
  hasOwnHost(route: Route): boolean;
  /** The fields of a model to try for this part before its `id`. The last is the one that the route itself binds. */
  fieldsOf(route: Route, part: string, manifest: Manifest): string[];
  /** Whether a form's `action` and `method` alone can send this verb, which is in lower case. */
  formCanSend(verb: string): boolean;
  /** Each chain of names below `Actions` that reaches the route. */
  actionChains(route: Route): string[][];
  /** Whether the backend always picks this route among those of its action, whatever the arguments are. */
  isPreferred(route: Route): boolean;
  /** The locale that a route is drawn for, where the backend translates routes. */
  localeOf(route: Route): string | undefined;
  /** Groups the routes that differ only in their locale, under the name that they share. */
  translations(routes: Route[]): Map<string, Route[]>;
  /** The keys that a polymorphic helper takes. */
  models(routes: NamedRoute[]): Map<string, Words>;
  namings: Namings;
  /** Completes a path from the option `routes` as the backend would, for example by adding `(.:format)`. */
  declare(pattern: string): Pick<Route, 'path' | 'fields'>;
  resources(declaration: DeclaredResources): Route[];
}

export interface Backend {
  runner: BackendRunner;
  dialect: Dialect;
  /** Converts the routes that an older tool for this backend wrote. Gives nothing for any other JSON. */
  convert?(json: unknown, source: string): Manifest | undefined;
}
