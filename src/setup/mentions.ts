// Finds what still refers to an old tool once the edits are made. Anything that might be a use is listed, unless
// routes.macro is known to handle it.
import { GLOBALS } from '../compile/reference';
import { findReferences, readDocument } from '../syntax/find';
import { SOURCE_FILE } from '../hosts/text/transform';
import { declarationAtTop, declarationOf } from '../syntax/scope';
import { findVariables } from '../syntax/variables';
import { isInside } from '../support/files';
import type { Builds } from './add-plugins';
import { browserText, findGlobalUses, type GlobalUse, isInComment, isInString, WINDOW } from './inline-scripts';
import { isCompiledLate } from './late-scripts';
import type { OldTool } from './moves/move';
import type { Remark } from './site';
import { ifParsed, isGenerated, VIEW_FILE } from './sources';
import { type Compiled, HELPER_NAME, lookUp, type Survey } from './survey';
import type { Workspace } from './workspace';

/** Prose, lock files, source maps and logs: nothing runs them. */
const NEVER_RUN =
  /\.(md|markdown|txt|rst|adoc|lock|map|log|snap)$|(^|[\\/])(\.\w+ignore|[\w-]+-lock\.\w+|CHANGELOG|README)$/;

const CAUSES = {
  inView:
    'No bundler compiles this script, and it may run before your bundle, so it needs the old tool’s global. Have the server write the URL, or see docs/scripts-in-views.md.',
  onWindow: "This reads the old tool’s global. Import route or Routes from 'routes.macro', and use that instead.",
  noHelper:
    "The global that your bundle sets would not have this, since it holds only the helpers that the option dynamic lists. For settings, use configure() from 'routes.macro/runtime'.",
  other:
    "This may still use the old tool. Do any other steps first and run init again, which may then move it. If it is still listed, rewrite it with 'routes.macro' or delete it.",
  asset: 'This loads the script that comes with the gem. Load the file that routes-macro generates instead.',
  free: 'This calls the old tool’s global with no import, which needs the option globals. Do the other steps and run init again. It then adds that option, unless you have set it to false.',
  declared: 'This declaration hides the generated types of route and Routes. Delete it.',
};

const DECLARED =
  /\b(?:const|let|var|function)\s+(?:Routes|route)\b(?<=\bdeclare\s+(?:global\s*\{(?:(?!\n\})[^])*)?\w+\s+\w+)/g;

export const SETS_GLOBAL = new RegExp(`\\b${WINDOW}(Routes|route)\\s*=(?!=)`);

export interface Mention extends Remark {
  tool: OldTool;
  /** Whether this line may call the old tool's global. If so, the code that sets that global must not be moved. */
  needsGlobal: boolean;
}

export const isOutputOf = (workspace: Workspace, { outputs }: OldTool, file: string): boolean =>
  outputs.some((output) => isInside(workspace.path(output), file));

/** Whether our plain module overwrites the tool's generated file, so that code which loads that file needs no edit. */
export const isReplaced = ({ plain, outputs }: OldTool, { plainModule }: Builds): boolean =>
  !!plain && !!plainModule && outputs.every((output) => output === plain.file || output.endsWith('.d.ts'));

/** Tells whether the `route` or `Routes` at an offset is one that the script declares or imports, and so is no global. */
function localNamesIn(file: string, code: string): (use: GlobalUse) => boolean {
  const { scripts = [], template = [] } = ifParsed(() => readDocument(code, file)) ?? {};
  const variables = scripts.flatMap((script) => findVariables(script, new Set(GLOBALS)));
  return ({ start, nameStart, global }) => {
    const variable = variables.find(({ node }) => node.start === nameStart);
    const inTemplate = template.find((span) => span.start <= start && start < span.end);
    if (start !== nameStart || !(variable ?? inTemplate)) return false;
    const isDeclared = variable ? !!declarationOf(variable) : inTemplate?.locals.includes(global);
    return isDeclared || scripts.some((script) => declarationAtTop(script, global));
  };
}

/** Whether the option `globals` would compile a use. It leaves alone a `route` that is passed around and not called. */
function isForGlobals(file: string, code: string, { start, nameStart }: GlobalUse): boolean {
  if (!SOURCE_FILE.test(file)) return start === nameStart && !isInString(code, start);
  const found = ifParsed(() => findReferences(code, file, () => true));
  return !!found?.references.some(({ path }) => path.node.start === start);
}

interface Found {
  file: string;
  offset: number;
  use?: GlobalUse;
}

/** The mentions in one file, except those that we compile and those that refer to the file's own variables. */
function findIn(workspace: Workspace, tool: OldTool, file: string, compiled: number[]): Found[] {
  const code = workspace.read(file);
  if (code.includes('\0')) return [];
  const text = browserText(file, code);
  const offsets = tool.mentionsIn(file, text).filter((offset) => !isInComment(text, offset));
  if (offsets.length === 0) return [];
  const uses = findGlobalUses(text);
  const isLocal = SOURCE_FILE.test(file) ? localNamesIn(file, code) : () => false;
  return offsets.flatMap((offset) => {
    const use = uses.find(({ start, nameStart }) => start <= offset && offset <= nameStart);
    const isCompiled = use && compiled.includes(use.start) && (SOURCE_FILE.test(file) || !isInString(code, offset));
    return isCompiled || (use && isLocal(use)) ? [] : { file, offset, use };
  });
}

/** `project` and `survey` describe the app as it will be after the edits. */
export function findMentions(
  workspace: Workspace,
  tool: OldTool,
  builds: Builds,
  project: Compiled,
  survey: Survey,
): Mention[] {
  const compiles = (file: string): boolean => builds.whyNotCompiled(file) === undefined;
  const references = survey.references.filter(({ file }) => compiles(file));
  const files = workspace
    .files()
    .filter(
      (file) => !NEVER_RUN.test(file) && !isOutputOf(workspace, tool, file) && !isGenerated(workspace.read(file)),
    );
  const found = files
    // A view may both set the tool up and call it.
    .filter((file) => !tool.ownFiles.includes(file) || VIEW_FILE.test(file))
    .flatMap((file) => {
      const compiled = references.filter((one) => one.file === file).flatMap(({ starts }) => starts);
      return findIn(workspace, tool, file, compiled);
    });

  if (isReplaced(tool, builds))
    return found
      .filter(({ file, offset }) => workspace.read(file).startsWith(tool.name, offset))
      .map(({ file, offset }) => ({ ...workspace.remarkAt(file, offset, CAUSES.asset), tool, needsGlobal: false }));

  // If the bundle used to set the old tool's global, it now sets ours at the same moment, so its callers still work.
  // That does not hold if a page also gets the global earlier, from Ziggy's `@routes` or through Sprockets.
  const loadsEarly =
    files.some((file) => file.endsWith('.blade.php') && /@routes\b/.test(workspace.read(file))) ||
    found.some(({ file, use }) => !use && !compiles(file));
  const given = references.flatMap(({ setsGlobal }) => setsGlobal ?? []);
  const isLacking = (use: GlobalUse): boolean => {
    const entry = lookUp(project.catalog, use);
    if (entry?.kind === 'route') return given.includes(use.global) && !survey.served.has(entry.routes[0]);
    // A helper for an unknown route was missing from the old global too. Only other members, such as `config`, are
    // lost.
    return use.global === 'Routes' && use.name !== undefined && !HELPER_NAME.test(use.name);
  };

  return found.flatMap(({ file, offset, use }): Mention[] => {
    if (use && given.includes(use.global) && !loadsEarly && !isLacking(use)) return [];
    const isFree = use && !project.options.globals && isForGlobals(file, workspace.read(file), use);
    const ofScript = builds.whyNotCompiled(file) ?? (use ? CAUSES[isFree ? 'free' : 'onWindow'] : CAUSES.other);
    const ofOther = use || VIEW_FILE.test(file) ? CAUSES.inView : CAUSES.other;
    const isScript = (SOURCE_FILE.test(file) && !file.endsWith('.d.ts')) || isCompiledLate(workspace, file);
    const message = use && isLacking(use) ? CAUSES.noHelper : isScript ? ofScript : ofOther;
    // The regular expression catches calls such as `this.route(…)`, where a Vue plugin provides `route`.
    const needsGlobal =
      !!use || /^[^\n]{0,30}?\b(route|Routes)\b['"]?\s*[.([)]/.test(workspace.read(file).slice(offset, offset + 50));
    return [
      { ...workspace.remarkAt(file, offset, message), tool, needsGlobal: needsGlobal && !file.endsWith('.d.ts') },
    ];
  });
}

/** Declarations of the old tool's globals. TypeScript prefers them to ours. */
export const findDeclaredGlobals = (workspace: Workspace): Remark[] =>
  workspace
    .files()
    .filter((file) => /\.([cm]?tsx?|vue)$/.test(file) && !isGenerated(workspace.read(file)))
    .flatMap((file) =>
      [...workspace.read(file).matchAll(DECLARED)].map(({ index }) => workspace.remarkAt(file, index, CAUSES.declared)),
    );
