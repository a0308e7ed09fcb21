// What is left of an old tool once the edits are made. All that may be a use of it counts, unless it is shown to be served.
import { GLOBALS } from '../compile/reference';
import { findReferences, readDocument } from '../hosts/text/find';
import { SOURCE_FILE } from '../hosts/text/transform';
import { declarationAtTop, declarationOf } from '../hosts/tree/scope';
import { findVariables } from '../hosts/tree/variables';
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
  /** Whether it may call a global, which must then stay the old tool's. */
  needsGlobal: boolean;
}

export const isOutputOf = (workspace: Workspace, { outputs }: OldTool, file: string): boolean =>
  outputs.some((output) => isInside(workspace.path(output), file));

/** Whether the plain module takes the place of the tool's generated file, and so serves all who load that. */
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

/** Whether the option `globals` would compile a use. It takes no `route` that is only handed on. */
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

/** The mentions in one file that are not compiled, and are not its own names. */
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

/** `project` and `survey` are those of the app with its edits made. */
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

  // A global that the bundle set from the old tool is now ours, and is there just as early. That proves nothing
  // where a page also gets it in another way, as from Ziggy's directive or through Sprockets.
  const loadsEarly =
    files.some((file) => file.endsWith('.blade.php') && /@routes\b/.test(workspace.read(file))) ||
    found.some(({ file, use }) => !use && !compiles(file));
  const given = references.flatMap(({ setsGlobal }) => setsGlobal ?? []);
  const isLacking = (use: GlobalUse): boolean => {
    const entry = lookUp(project.catalog, use);
    if (entry?.kind === 'route') return given.includes(use.global) && !survey.served.has(entry.routes[0]);
    // A helper that the backend lacks was not there before either.
    return use.global === 'Routes' && use.name !== undefined && !HELPER_NAME.test(use.name);
  };

  return found.flatMap(({ file, offset, use }): Mention[] => {
    if (use && given.includes(use.global) && !loadsEarly && !isLacking(use)) return [];
    const isFree = use && !project.options.globals && isForGlobals(file, workspace.read(file), use);
    const ofScript = builds.whyNotCompiled(file) ?? (use ? CAUSES[isFree ? 'free' : 'onWindow'] : CAUSES.other);
    const ofOther = use || VIEW_FILE.test(file) ? CAUSES.inView : CAUSES.other;
    const isScript = (SOURCE_FILE.test(file) && !file.endsWith('.d.ts')) || isCompiledLate(workspace, file);
    const message = use && isLacking(use) ? CAUSES.noHelper : isScript ? ofScript : ofOther;
    // As in `this.route(…)`, which has it from a plugin of Vue's.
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
