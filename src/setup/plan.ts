// What `init` would do to a project. Afterwards the app is moved, or works as before with the remaining lines listed.
import { join, resolve } from 'node:path';
import { didYouMean } from '../compile/advice';
import { declarationFiles } from '../generate/declaration-files';
import { SOURCE_FILE } from '../hosts/text/transform';
import type { BackendName, Options } from '../options/types';
import { defaultCacheDir } from '../project/cache';
import type { Project, RouteSource } from '../project/source';
import { holds } from '../support/files';
import { setUpToolchains } from './add-plugins';
import { dynamicNotes } from './dynamic-routes';
import { setUpEditor, typesFileFor } from './editor';
import { findDeclaredGlobals, findMentions, isOutputOf, isReplaced, type Mention, SETS_GLOBAL } from './mentions';
import { Migration, type Outcome } from './migration';
import { findOldTools } from './moves';
import { GLOBAL_MODULE } from './moves/js-routes';
import type { OldTool } from './moves/move';
import type { Remark } from './site';
import { isGenerated } from './sources';
import type { Fault } from './survey';
import { type Change, Workspace } from './workspace';
import { withOptions, writeOptions } from './write-options';

export interface Plan {
  backend: BackendName;
  toolchains: string[];
  tools: string[];
  changes: Change[];
  /** The same in the order to write them, so that the app works after each. The options may be written twice. */
  writes: Change[];
  /** The declarations and their map, which every build writes anew. */
  types: Change[];
  /** Among the changes: the scripts that are moved, and what an old tool generated. */
  moved: string[];
  generated: string[];
  /** Where `init` notes what it wrote, so that a later run may change that again. */
  journal: string;
  differences: Remark[];
  /** What fails the build, and did so before. */
  errors: Remark[];
  steps: Remark[];
  /** What needs no step. */
  notes: Remark[];
  /** The tools that something may still use. */
  keep: string[];
  /** For each tool, whether to keep or to remove it. */
  verdicts: string[];
}

const STAYS =
  'This sets the old tool’s global, which other listed lines still need, so this file was not moved. Fix those lines, and run init again.';

const KEEP_MODULE = 'Keep the generated file, which routes-macro now writes.';

const VUE_PLUGIN = /\bZiggyVue\b/;

/** The moved files that gave a global to what is left, each with the text that it had. */
function providersFor(workspace: Workspace, { moved }: Migration, mentions: Mention[]): [string, string][] {
  const callers = mentions.filter(({ needsGlobal }) => needsGlobal);
  const isInScripts = callers.some(({ file = '' }) => SOURCE_FILE.test(file));
  return [...moved].filter(([file, before]) => {
    const after = workspace.read(file);
    return (
      (callers.length > 0 && SETS_GLOBAL.test(after)) ||
      (isInScripts && VUE_PLUGIN.test(before) && !VUE_PLUGIN.test(after))
    );
  });
}

function lackingNote({ file, line, column, problem }: Fault): Remark {
  const remedy =
    problem.code === 'unknownName' && problem.guess ? didYouMean(problem.guess) : 'Fix it if it is a typo.';
  const message = `The backend has no such route. Listing it in the option optional lets the build pass, but asking for its URL still throws. ${remedy}`;
  return { file, line, column, message };
}

/** Every build writes this file, so it must not be one that a person wrote. */
function freeTypesFile(workspace: Workspace): string {
  const file = typesFileFor(workspace);
  return !workspace.has(file) || isGenerated(workspace.read(file)) ? file : file.replace(/\.d\.ts$/, '.generated.d.ts');
}

function typesOf(workspace: Workspace, { root }: Project, { project }: Outcome): Change[] {
  if (typeof project.options.types !== 'string') return [];
  const typesFile = workspace.path(project.options.types);
  setUpEditor(workspace, typesFile);
  return declarationFiles({ root, ...project }, typesFile)
    .files.filter(([file, after]) => !holds(file, after))
    .map(([file, after]) => ({ file, after, before: file === typesFile ? workspace.original(file) : undefined }));
}

/**
 * New files do nothing until another names them. The plugin needs its options, and a moved script needs the plugin.
 * Free calls are edited before anything hands them to the macro: the option `globals`, or a script that gave them
 * their global. So a run that finds that option set has none left to edit. `interim` has the options but for that one.
 */
function inWritingOrder(workspace: Workspace, moved: string[], [name, interim]: [string, string?]): Change[] {
  const optionsFile = workspace.path(name);
  const changes = workspace.changes();
  const options = changes.find(({ file }) => file === optionsFile);
  const early = options && interim ? { ...options, after: interim } : options;
  const rank = (change: Change): number => {
    const { file, before, after } = change;
    if (file === optionsFile) return change === early ? 1 : 4;
    if (before === undefined) return 0;
    if (!moved.includes(file)) return 2;
    const gaveGlobal = VUE_PLUGIN.test(before) || SETS_GLOBAL.test(after) || after.includes(GLOBAL_MODULE);
    return gaveGlobal || file.endsWith('.d.ts') ? 5 : 3;
  };
  return [...new Set([...changes, ...(early ? [early] : [])])].sort((a, b) => rank(a) - rank(b));
}

/** `isWritten` says whether the plan will have been applied when a person reads it. */
export function planSetUp(source: RouteSource, isWritten: boolean): Plan {
  const project = source.load();
  const workspace = new Workspace(project.root, project.catalog.main.app.origin?.dir);
  const { steps } = workspace;
  const tools = findOldTools(workspace, project.catalog.main);
  const builds = setUpToolchains(workspace, source, project, tools.find(({ plain }) => plain)?.plain);
  const base: Options = builds.configs.length > 0 ? { types: freeTypesFile(workspace) } : {};
  for (const { options } of tools) Object.assign(base, options);

  const migration = new Migration(workspace, project, tools, builds);
  const mentionsUnder = (outcome: Outcome): Mention[] =>
    tools.flatMap((tool) => findMentions(workspace, tool, builds, outcome.project, outcome.survey));
  migration.moveFiles();
  let outcome = migration.settle(base);
  let mentions = mentionsUnder(outcome);

  const held = providersFor(workspace, migration, mentions);
  for (const [file, before] of held) {
    migration.takeBack(file);
    steps.push(workspace.remarkAt(file, Math.max(0, before.search(VUE_PLUGIN), before.search(SETS_GLOBAL)), STAYS));
  }
  if (held.length > 0) mentions = mentionsUnder((outcome = migration.settle(base)));

  const { globals: addsGlobals, ...otherOptions } = outcome.added;
  const [optionsFile, withoutGlobals] = withOptions(workspace, otherOptions);
  const hasOptions = writeOptions(workspace, outcome.added);
  if (!hasOptions) {
    // The step that says which options to add is listed. Until then, nothing may rely on them.
    migration.takeBackAll();
    mentions = mentionsUnder((outcome = migration.unchanged()));
  }

  if (outcome.project.options.globals) {
    migration.moveDeclarations();
    mentions = mentionsUnder(outcome);
  }

  const types = typesOf(workspace, project, outcome);
  const moved = [...migration.moved.keys()];
  const writes = inWritingOrder(workspace, moved, [
    optionsFile,
    addsGlobals && hasOptions ? withoutGlobals : undefined,
  ]);
  const changes = writes.filter(({ file }, index) => writes.findLastIndex((last) => last.file === file) === index);
  // A line that is listed, but is no tool's mention or set-up, may hold any of them back.
  const isOpen = ({ file }: Remark): boolean =>
    !!file &&
    !mentions.some((one) => one.file === file) &&
    !tools.some(({ ownFiles }) => ownFiles.includes(resolve(file)));
  const isUnfinished = builds.lacksPlugin || !hasOptions || steps.some(isOpen);
  const { globals } = outcome.project.options;
  if (globals) steps.push(...findDeclaredGlobals(workspace));
  // Where a step says why a file stays, its import of the old tool needs no line of its own.
  const unexplained = mentions.filter(
    ({ file, line, needsGlobal }) => !steps.some((step) => step.file === file && (!needsGlobal || step.line === line)),
  );
  const isUsed = (tool: OldTool): boolean => mentions.some((mention) => mention.tool === tool);
  const verdictOn = (tool: OldTool): string => {
    if (isUsed(tool)) return `Keep ${tool.name} for now: the lines under "Left for you" may still use it.`;
    if (isUnfinished) return `Keep ${tool.name} for now: do the steps under "Left for you" first.`;
    if (!isWritten && changes.length > 0)
      return `Keep ${tool.name} until you have run init --write. After that, nothing will use it.`;
    return `Nothing uses ${tool.name} any more. ${isReplaced(tool, builds) ? `Remove it and its set-up. ${KEEP_MODULE}` : tool.removal}`;
  };
  const remarkOf = ({ file, line, column, message }: Remark): Remark => ({ file, line, column, message });
  return {
    backend: project.catalog.main.app.manifest.backend,
    toolchains: builds.configs,
    tools: tools.map(({ name }) => name),
    changes,
    writes,
    types,
    moved,
    generated: changes
      .map(({ file }) => file)
      .filter((file) => tools.some((tool) => isOutputOf(workspace, tool, file))),
    journal: join(defaultCacheDir(project.root), 'init.json'),
    differences: workspace.differences.filter(({ file = '' }) => globals || moved.includes(resolve(file))),
    errors: outcome.survey.errors.map(remarkOf),
    steps: [...steps, ...unexplained.map(remarkOf)],
    notes: [
      ...(tools.length > 0 || 'dynamic' in outcome.added
        ? dynamicNotes(outcome.project, outcome.survey, outcome.unseen, 'dynamic' in project.options)
        : []),
      ...outcome.lacking.map(lackingNote),
    ],
    keep: tools.filter((tool) => isUnfinished || isUsed(tool)).map(({ name }) => name),
    verdicts: tools.map(verdictOn),
  };
}
