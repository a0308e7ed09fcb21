// What `init` would do to a project. Each stage takes plain data from those before it, and none changes a file:
// scan, decide, propose, verify. `write.ts` then applies the plan.
import { join, relative } from 'node:path';
import { GLOBALS } from '../compile/reference';
import { buildsWithoutBackend } from '../inspect/builds-without-backend';
import { type FileText, ProjectFiles } from '../inspect/files';
import { type Remark, remarkOf } from '../inspect/remark';
import { compileUses } from '../inspect/route-uses';
import { scan, type Search } from '../inspect/scan';
import { findToolchains, type Toolchain } from '../inspect/toolchains';
import type { BackendName, Options } from '../options/types';
import { defaultCacheDir } from '../project/cache';
import { type Project, type RouteSource, unwatchedBy } from '../project/source';
import { isInside } from '../support/files';
import { findOldTools } from './from';
import { blocked, type Migration, proposeMoves } from './migration';
import type { Decision, OldTool } from './old-tool';
import { byHand, inTurn, type Proposal } from './proposal';
import { buildsOf } from './set-up/builds';
import { ignoreTypes, setUpEditor, staleTypes, typesFileFor } from './set-up/editor';
import { addOptions, notYetSet, withOptions } from './set-up/options';
import { addPlugin, addPluginToTestProjects } from './set-up/plugins';
import { isUnbundledRails, newPlainModule } from './set-up/unbundled';
import { watchRoutes } from './set-up/watch-routes';

export interface Change {
  file: string;
  /** Absent for a new file. */
  before?: string;
  after: string;
  /** `generated` is a file that a tool writes, which can be replaced though git could not restore it. */
  kind: 'set-up' | 'script' | 'generated';
}

export interface Plan {
  backend: BackendName;
  toolchains: string[];
  tools: string[];
  /** In an order that leaves a working app after each write. A file may appear more than once. */
  writes: Change[];
  /** The last write of each file. */
  changes: Change[];
  /** The declarations and their map, which every build writes anew. */
  types: Change[];
  /** The file in which `init` logs what it wrote, so that a later run can edit those files again without a commit. */
  journal: string;
  /** What no bridge can serve. With one of these, no code is moved. */
  blockers: Remark[];
  differences: Remark[];
  /** Errors that fail the build, and did so before `init` ran. */
  errors: Remark[];
  steps: Remark[];
  /** Things that the user should know, but need not act on. */
  notes: Remark[];
  /** The tools that something may still use. */
  keep: string[];
  /** For each tool, whether to keep or to remove it. */
  verdicts: string[];
}

const NO_TOOLCHAIN =
  'No bundler was found that the plugin supports. Set one up as docs/toolchains.md shows, and run init again. Or write the helpers to a plain module, which needs no bundler: npx routes-macro generate.';

const TYPES_FIRST =
  'The generated types now declare the global route, and each build writes them. Where tsc runs before any build, as it may in CI, run npx routes-macro types first.';

const searchFor = (tools: OldTool[], { globals }: Options): Search => ({
  globals: [...new Set([...(globals ? GLOBALS : []), ...tools.flatMap((tool) => tool.globals)])],
  follows: (file, module) => tools.some((tool) => tool.follows(file, module)),
});

function proposePlugins(files: ProjectFiles, toolchains: Toolchain[]): Required<Proposal> {
  const adders = toolchains.flatMap((one) =>
    [addPlugin, addPluginToTestProjects].map((add) => (now: ProjectFiles) => add(now, one)),
  );
  const lacksBundler = toolchains.every(({ isForTests }) => isForTests) && !isUnbundledRails(files, toolchains);
  return inTurn(files, [...adders, () => (lacksBundler ? byHand(NO_TOOLCHAIN) : {})]);
}

/** Turns edits into changes. Each file keeps its line ends, and an edit that changes nothing is dropped. */
function changesOf(files: ProjectFiles, kind: Change['kind'], edits: FileText[] = []): Change[] {
  return [...new Map(edits.map(([file, text]) => [files.path(file), text]))].flatMap(([file, text]) => {
    const before = files.has(file) ? files.read(file) : undefined;
    const isCrLf = kind !== 'generated' && before?.includes('\r\n') && !/(?<!\r)\n/.test(before);
    const after = isCrLf ? text.replace(/\r?\n/g, '\r\n') : text;
    return after === before ? [] : { file, before, after, kind };
  });
}

function verdictOn({ name }: OldTool, { removal }: Decision, migration: Migration, isPending: boolean): string {
  if (migration.blockers.length > 0) return `Keep ${name} for now: no code was moved. Mend what blocks the move first.`;
  if (migration.stillUsed.some((tool) => tool.name === name))
    return `Keep ${name} for now: the lines under "Left for you" may still use it.`;
  if (isPending) return `Keep ${name} until you have run init --write. After that, nothing will use it.`;
  return `Nothing uses ${name} any more. ${removal}`;
}

function proposeSetUp(
  files: ProjectFiles,
  source: RouteSource,
  project: Project,
  options: Options,
  others: Proposal[],
): Required<Proposal> {
  const types = options.types ?? project.options.types;
  return inTurn(files, [
    ...others.map((proposal) => () => proposal),
    (now) => addOptions(now, options),
    ...unwatchedBy(source, project).map((unwatched) => (now: ProjectFiles) => watchRoutes(now, unwatched)),
    (now) => (typeof types === 'string' ? setUpEditor(now, types) : {}),
    (now) => (typeof options.types === 'string' ? ignoreTypes(now, options.types) : {}),
  ]);
}

/** `isWritten` says whether the plan will have been applied when a person reads it. */
export function planInit(source: RouteSource, isWritten: boolean): Plan {
  const project = source.load();
  const files = new ProjectFiles(project.root, project.catalog.main.app.origin?.dir);
  const toolchains = findToolchains(files);
  const tools = findOldTools(files, project.catalog.main, project.options);
  const search = searchFor(tools, project.options);
  const outputs = tools.flatMap((tool) => tool.outputs);
  const handWritten = files
    .all()
    .filter((file) => !outputs.some((output) => file.startsWith(output) && isInside(output, file)));
  const app = { files, project, builds: buildsOf(files, toolchains), scanned: scan(files, handWritten, search) };

  const decisions = new Map(tools.map((tool) => [tool, tool.decide(app)]));
  const plugins = proposePlugins(files, toolchains);
  const lacksPlugin = tools.length > 0 && plugins.steps.length > 0;
  const migration = lacksPlugin
    ? blocked(app, tools, [...plugins.steps, ...[...decisions.values()].flatMap(({ blockers = [] }) => blockers)])
    : proposeMoves(app, search, decisions);

  const types = notYetSet(toolchains.length > 0 ? { types: typesFileFor(files, toolchains) } : {}, project.options);
  const { globals, ...options } = { ...types, ...migration.options };
  // If js-routes' file cannot be replaced, the app keeps using it, and a second module of helpers would get in its way.
  const wantsModule = isUnbundledRails(files, toolchains) && !files.hasGem('js-routes');
  const setUp = proposeSetUp(files, source, project, options, [
    lacksPlugin ? { edits: plugins.edits } : plugins,
    wantsModule ? newPlainModule(files) : {},
    ...migration.setUp,
  ]);
  const routing = withOptions(project, { ...types, ...migration.options });
  // Calls with no import are edited before `globals` hands them to us, and lose the old global only after that.
  const writes = [
    ...changesOf(files, 'set-up', setUp.edits),
    ...changesOf(files, 'generated', migration.bridges),
    ...changesOf(files, 'script', migration.scripts),
    ...changesOf(files, 'set-up', globals ? addOptions(files.with(setUp.edits), { globals }).edits : []),
    ...changesOf(files, 'script', migration.lastScripts),
  ];
  const changes = [...new Map(writes.map((change) => [change.file, change])).values()];
  const ownFiles = migration.scanned.filter(({ file }) => isInside(files.root, file));
  const needsBackend = toolchains.length > 0 && !project.options.preparsedRoutes && project.catalog.main.app.origin;
  return {
    backend: project.catalog.main.app.manifest.backend,
    toolchains: [...new Set(toolchains.map(({ file }) => relative(process.cwd(), files.path(file))))],
    tools: tools.map(({ name }) => name),
    writes,
    changes,
    types: staleTypes(files, routing),
    journal: join(defaultCacheDir(project.root), 'init.json'),
    blockers: migration.blockers,
    differences: migration.differences,
    errors: compileUses(routing, ownFiles).errors.map(remarkOf),
    steps: [...setUp.steps, ...(needsBackend ? buildsWithoutBackend(files) : []), ...migration.steps],
    notes: [...migration.notes, ...(globals && files.has('tsconfig.json') ? [{ message: TYPES_FIRST }] : [])],
    keep: migration.stillUsed.map(({ name }) => name),
    verdicts: [...decisions].map(([tool, decision]) =>
      verdictOn(tool, decision, migration, !isWritten && changes.length > 0),
    ),
  };
}
