import { relative } from 'node:path';
import { Catalog } from '../catalog/catalog';
import { declarationFiles } from '../generate/declaration-files';
import { type Configuration, resolveOptions } from '../options/resolve';
import type { Options } from '../options/types';
import { hash, remember, stringify } from '../support/data';
import { warnOnce } from '../support/errors';
import { writeIfChanged } from '../support/files';
import { Inputs } from '../support/inputs';
import { BUILD } from '../support/package';
import { runBlocking, runInBackground, type Steps } from '../support/run-task';
import type { BackendFiles } from './backend-files';
import { keepModule, warnOfOldModule } from './kept-module';
import { type BootSettings, environmentKey, findApp, type LiveDump } from './live-app';
import { loadApps } from './load-apps';
import { describeUnwatched, type Unwatched, unwatchedRoutes } from './skipping-tools';
import { signalNewFiles } from './watch-signal';

export interface Project {
  root: string;
  options: Options;
  catalog: Catalog;
  /** Changes whenever compiled output could. */
  readonly version: string;
}

/**
 * For this many milliseconds a failed load throws the same error again, so that a broken app boots once for a build and
 * not once for each source file.
 */
const FAILURE_MEMORY = 2000;

/** Loads a project's routes under one set of options, and reloads them when the files that they come from change. */
export class RouteSource {
  /** What the routes depend on. A failed load fills this too, so that a watcher sees the save that fixes the error. */
  inputs = new Inputs();
  private project?: Project;
  /** The manifests, options, notes and samples that `project` was made from. A reload that finds the same ones keeps it. */
  private texts: string[] = [];
  private failure?: { error: unknown; until: number };
  private config?: Configuration & { inputs: Inputs };
  private dumps: LiveDump[] = [];
  private isRestarting = false;
  /** A load that runs in the background. */
  private pending?: Promise<Project>;
  private signal?: string[];

  constructor(
    private readonly cwd: string,
    private readonly overrides: unknown,
    private readonly settings: BootSettings & {
      onChange?(project: Project, source: RouteSource): void;
      onFailure?(error: unknown, options?: Options): void;
    } = {},
  ) {}

  /** Reads only the options, which never boots the backend. */
  configuration(): Configuration {
    return this.config && !this.config.inputs.hasChanged() ? this.config : this.readConfiguration(this.inputs);
  }

  /** Reads the options, and adds the config files to `into` even if that fails, so that a watcher sees them fixed. */
  private readConfiguration(into: Inputs): Configuration {
    const inputs = new Inputs();
    this.config = undefined;
    try {
      this.config = { ...resolveOptions(this.cwd, this.overrides, inputs), inputs };
      return this.config;
    } finally {
      into.include(inputs);
    }
  }

  /** The version of the routes as last loaded. There is none after a load that failed. */
  get lastVersion(): string | undefined {
    return this.failure ? undefined : this.project?.version;
  }

  /**
   * A text for a cache key, which changes with the routes. If loading fails, the error's text is the key: the error
   * itself is thrown later, when a file that uses routes is compiled.
   */
  state(): string {
    try {
      return this.load().version;
    } catch (error) {
      return String(error);
    }
  }

  /** Makes the next load check all of the backend's files. A plugin calls this at the start of each new build. */
  restart(): void {
    this.isRestarting ||= this.dumps.length > 0;
  }

  /** Brings the files of the options `types` and `module` up to date, even if no file uses a route yet. */
  async keepFiles(): Promise<void> {
    const { options } = this.configuration();
    // An error is ignored here, since the first file that uses a route reports it.
    if (options.types || options.module) await this.loadInBackground().catch(() => {});
  }

  /** The files that a watcher must follow. One is a signal file, which we write when a new route file appears. */
  watchList(): { files: string[]; missing: string[] } {
    const { files, missing } = this.inputs.list();
    if (!this.signal) {
      const key = this.cwd + stringify(this.overrides);
      const file = signalNewFiles(key, () => (this.pending ? undefined : this.inputs));
      this.signal = file ? [file] : [];
    }
    return { files: [...files, ...this.signal], missing };
  }

  /** All the files that are checked at startup, for a bundler whose cache may skip our code and compare files alone. */
  backendFiles(): BackendFiles[] {
    return this.dumps.map((dump) => dump.backendFiles());
  }

  usesGlobals(): boolean {
    return !!this.configuration().options.globals;
  }

  load(): Project {
    return this.current() ?? runBlocking(this.reload());
  }

  /** Like `load`, without blocking the process. Callers that arrive during a boot share that boot. */
  async loadInBackground(): Promise<Project> {
    // The routes may have been edited after the pending boot read them, so its result is checked for changes too.
    if (this.pending) await this.pending.catch(() => {});
    return (
      this.pending ??
      this.current() ??
      (this.pending = runInBackground(this.reload()).finally(() => (this.pending = undefined)))
    );
  }

  /** Returns the last load's project or throws its error again. Returns undefined if a reload is needed. */
  private current(): Project | undefined {
    const { failure } = this;
    if (failure && Date.now() < failure.until && !this.inputs.hasChanged()) {
      failure.until = Date.now() + FAILURE_MEMORY;
      throw failure.error;
    }
    return failure || this.isRestarting || this.inputs.hasChanged() ? undefined : this.project;
  }

  private *reload(): Steps<Project> {
    const inputs = new Inputs();
    try {
      const configuration = this.readConfiguration(inputs);
      const { root, options, place } = configuration;
      const settings = { ...this.settings, isStart: this.isRestarting };
      const { texts, dumps, ...apps } = yield* loadApps(configuration, inputs, settings);
      [this.inputs, this.dumps, this.failure, this.isRestarting] = [inputs, dumps, undefined, false];

      texts.push(stringify([options, place]));
      const all = [...texts, ...dumps.flatMap(({ notes, samples }) => [notes, samples])];
      if (this.project && all.length === this.texts.length && all.every((text, index) => text === this.texts[index]))
        return this.project;
      let version: string | undefined;
      const changed: Project = {
        root,
        options,
        catalog: new Catalog(apps, place),
        // Computed on demand: only some bundlers need it, and hashing takes a good share of the startup time.
        get version() {
          return (version ??= hash(BUILD, ...texts));
        },
      };
      this.settings.onChange?.(changed, this);
      this.texts = all;
      return (this.project = changed);
    } catch (error) {
      for (const file of this.inputs.files.keys()) inputs.addFile(file);
      this.inputs = inputs;
      this.failure = { error, until: Date.now() + FAILURE_MEMORY };
      this.settings.onFailure?.(error, this.config?.options);
      throw error;
    }
  }
}

/** Of all that a project's routes depend on, the files that hold the routes themselves. */
export const routeFilesOf = (source: RouteSource, { root, options }: Project): string[] =>
  source.inputs
    .list()
    .files.filter(
      (file) => file === options.preparsedRoutes || /(^|[\\/])routes(\.(rb|php)$|[\\/])/.test(relative(root, file)),
    );

/** The tools around the project that would not notice a change to its routes. */
export const unwatchedBy = (source: RouteSource, project: Project): Unwatched[] =>
  unwatchedRoutes(findApp(project.options, project.root)?.dir ?? project.root, routeFilesOf(source, project));

function afterChange(project: Project, source: RouteSource): void {
  const { types } = project.options;
  if (typeof types === 'string')
    for (const [file, text] of declarationFiles(project, types).files) writeIfChanged(file, text);
  keepModule(project);
  // The warning is about shipping stale routes, which a test run cannot do.
  if (!process.env.JEST_WORKER_ID && !process.env.VITEST)
    unwatchedBy(source, project).map(describeUnwatched).forEach(warnOnce);
}

const sources = new Map<string, RouteSource>();

/** Returns the `RouteSource` for these options, which all files and plugins in this process share. */
export const routeSource = (cwd: string, overrides: unknown = {}): RouteSource =>
  remember(
    sources,
    cwd + environmentKey() + stringify(overrides),
    () => new RouteSource(cwd, overrides, { onChange: afterChange, onFailure: warnOfOldModule }),
  );
