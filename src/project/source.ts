import { relative } from 'node:path';
import { Catalog } from '../catalog/catalog';
import { declarationFiles } from '../generate/declaration-files';
import { type Configuration, isUrl, resolveOptions } from '../options/resolve';
import type { Options } from '../options/types';
import { hash, remember, stringify } from '../support/data';
import { warnOnce } from '../support/errors';
import { writeIfChanged } from '../support/files';
import { Inputs } from '../support/inputs';
import { BUILD } from '../support/package';
import { type BootSettings, environmentKey, findApp } from './live-app';
import { loadApps } from './load-apps';
import { describeUnwatched, type Unwatched, unwatchedRoutes } from './skipping-tools';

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

  constructor(
    private readonly cwd: string,
    private readonly overrides: unknown,
    private readonly settings: BootSettings & { onChange?(project: Project, source: RouteSource): void } = {},
  ) {}

  /** The options alone, for which no backend starts. */
  configuration(): Configuration {
    if (!this.config || this.config.inputs.hasChanged()) {
      const inputs = new Inputs();
      try {
        this.config = { ...resolveOptions(this.cwd, this.overrides, inputs), inputs };
      } finally {
        this.inputs.include(inputs);
      }
    }
    return this.config;
  }

  /** The version of the routes as last loaded, or the error of that load. */
  get lastState(): string | undefined {
    return this.failure ? String(this.failure.error) : this.project?.version;
  }

  /** The same after a fresh load, for callers that must not fail on it. */
  state(): string {
    try {
      this.load();
    } catch {
      // The error is the state.
    }
    return this.lastState!;
  }

  /** Brings the declarations up to date, where the option `types` asks for them, even if no file uses a route yet. */
  keepTypes(): void {
    if (this.configuration().options.types) this.state();
  }

  usesGlobals(): boolean {
    return !!this.configuration().options.globals;
  }

  /** A key for all that shapes the output and is no file, for a cache that checks files itself. */
  keyBeyondFiles(): string {
    const { options } = this.configuration();
    const isRemote = options.pool !== undefined && isUrl(options.pool);
    // Only a load shows which variables the routes read.
    const state = this.state();
    return hash(BUILD, environmentKey(), this.inputs.variablesHash(), stringify(options), isRemote ? state : '');
  }

  load(): Project {
    const { failure, project, inputs: earlier } = this;
    if (failure && Date.now() < failure.until && !earlier.hasChanged()) {
      failure.until = Date.now() + FAILURE_MEMORY;
      throw failure.error;
    }
    if (!failure && project && !earlier.hasChanged()) return project;

    this.inputs = new Inputs();
    this.failure = this.config = undefined;
    try {
      const { root, options } = this.configuration();
      const { texts, notes, ...apps } = loadApps({ cwd: this.cwd, root, options }, this.inputs, this.settings);
      texts.push(stringify(options));
      const all = [...texts, ...notes];
      if (project && all.length === this.texts.length && all.every((text, index) => text === this.texts[index]))
        return project;
      let version: string | undefined;
      const changed: Project = {
        root,
        options,
        catalog: new Catalog(apps),
        // Only some hosts ask, and hashing is a good part of a start.
        get version() {
          return (version ??= hash(BUILD, ...texts));
        },
      };
      this.settings.onChange?.(changed, this);
      this.texts = all;
      return (this.project = changed);
    } catch (error) {
      for (const file of earlier.files.keys()) this.inputs.addFile(file);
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
  if (types) for (const [file, text] of declarationFiles(project, types as string).files) writeIfChanged(file, text);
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
