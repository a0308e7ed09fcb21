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

/** How long a failure is repeated to later files, so that a broken app boots once for a build and not once for each. */
const FAILURE_MEMORY = 2000;

/** The routes of one project under one set of options, kept as fresh as the files that they come from. */
export class RouteSource {
  /** What to watch. It is filled by a failed load too, so that the next good save is seen. */
  inputs = new Inputs();
  private project?: Project;
  /** What that project was made from. */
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
    private readonly settings: BootSettings & { onChange?(project: Project, source: RouteSource): void } = {},
  ) {}

  /** The options alone, for which no backend starts. */
  configuration(): Configuration {
    return this.config && !this.config.inputs.hasChanged() ? this.config : this.readConfiguration(this.inputs);
  }

  /** Notes the config's files in `into`, even if they cannot be read. */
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

  /** A text for a cache's key, which changes with the routes. A load that fails has one too, as its error must come later. */
  state(): string {
    try {
      return this.load().version;
    } catch (error) {
      return String(error);
    }
  }

  /** Has the next load check every file of the backend. A host calls this when it starts again in the same process. */
  restart(): void {
    this.isRestarting ||= this.dumps.length > 0;
  }

  /** Brings the declarations up to date, where the option `types` asks for them, even if no file uses a route yet. */
  async keepTypes(): Promise<void> {
    // The error comes again with the first file that uses a route.
    if (this.configuration().options.types) await this.loadInBackground().catch(() => {});
  }

  /** The files whose change a watcher must rebuild for. One of them stands for the files that are not there yet. */
  watchList(): { files: string[]; missing: string[] } {
    const { files, missing } = this.inputs.list();
    if (!this.signal) {
      const key = this.cwd + stringify(this.overrides);
      const file = signalNewFiles(key, () => (this.pending ? undefined : this.inputs));
      this.signal = file ? [file] : [];
    }
    return { files: [...files, ...this.signal], missing };
  }

  /** All that a start checks, for a cache that may skip the start and go by files alone. */
  backendFiles(): BackendFiles[] {
    return this.dumps.map((dump) => dump.backendFiles());
  }

  usesGlobals(): boolean {
    return !!this.configuration().options.globals;
  }

  load(): Project {
    return this.current() ?? runBlocking(this.reload());
  }

  /** The same without blocking the process. All who ask during a boot wait for that one. */
  async loadInBackground(): Promise<Project> {
    // The routes may have been saved again after that boot read them, so its result is checked like any other.
    if (this.pending) await this.pending.catch(() => {});
    return (
      this.pending ??
      this.current() ??
      (this.pending = runInBackground(this.reload()).finally(() => (this.pending = undefined)))
    );
  }

  /** What the last load gave or threw, unless that is out of date. */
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
      const all = [...texts, ...dumps.map(({ notes }) => notes)];
      if (this.project && all.length === this.texts.length && all.every((text, index) => text === this.texts[index]))
        return this.project;
      let version: string | undefined;
      const changed: Project = {
        root,
        options,
        catalog: new Catalog(apps, place),
        // Only some hosts ask, and hashing is a good part of a start.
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
  // A test runner ships nothing.
  if (!process.env.JEST_WORKER_ID && !process.env.VITEST)
    unwatchedBy(source, project).map(describeUnwatched).forEach(warnOnce);
}

const sources = new Map<string, RouteSource>();

/** The one source that all files and hosts of this process share. */
export const routeSource = (cwd: string, overrides: unknown = {}): RouteSource =>
  remember(
    sources,
    cwd + environmentKey() + stringify(overrides),
    () => new RouteSource(cwd, overrides, { onChange: afterChange }),
  );
