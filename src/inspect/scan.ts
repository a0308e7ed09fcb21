// Reads each file once, and keeps what `init`, `doctor` and `usage` need to know of it. No whole tree is kept.
import { SourceError } from '../compile/edit';
import { type Argument, GLOBALS, MAY_USE_GLOBALS, type Reference, type Span } from '../compile/reference';
import { SOURCE_FILE } from '../hosts/text/transform';
import { isInstalled, portablePath } from '../support/files';
import { MACRO } from '../support/package';
import { findSettings, mayConfigure } from '../syntax/configure-calls';
import { describeArgument } from '../syntax/describe';
import { dynamicImportOf, isCall, isMember } from '../syntax/dialects';
import type { Document } from '../syntax/document';
import { findUses, type Found, readDocument } from '../syntax/find';
import { findLoads, type Load, loadAt } from '../syntax/loads';
import type { Identifier, Node } from '../syntax/node';
import { findPaths, type Path } from '../syntax/path';
import { isNamed, memberName, requestOf, stringOf } from '../syntax/questions';
import { declarationOf } from '../syntax/scope';
import { findVariables } from '../syntax/variables';
import { browserText } from './browser-text';
import { isGenerated, type ProjectFiles } from './files';
import { type GlobalUse, globalUsesIn, globalUsesInText } from './global-uses';
import { mapWithProgress } from './progress';

/** A use of an imported name. */
export interface ImportUse extends Reference {
  /** Set where the name is the first argument of a method, as in `app.use(ZiggyVue, config)`. */
  passedTo?: { method?: string; next?: Argument };
  /** For a hook that is called as `const name = useThing()`, the uses of that name. */
  resultUses?: Reference[];
}

export interface ModuleImport {
  module: string;
  /** The string that names the module, with its quotes. */
  source: Span;
  /**
   * - `import`, `require`: it declares names, and `uses` has all that is done with them.
   * - `mock`: a test replaces the module.
   * - `other`: a re-export, an import with no names, `import()`, or a name that is used where we cannot follow it.
   */
  kind: 'import' | 'require' | 'mock' | 'other';
  /** The exports that it takes. `default` also stands for the whole module. */
  names: string[];
  uses: ImportUse[];
}

export interface ScannedFile {
  file: string;
  text: string;
  /** Whether it was read with a parser. In any other file, only a pattern has found the imports and the globals. */
  isParsed: boolean;
  /** Why a build that compiles this file would fail before it reached any use. */
  fault?: SourceError;
  macroUses: Reference[];
  /** What it passes to our `configure`. */
  settings: Argument[];
  imports: ModuleImport[];
  globalUses: GlobalUse[];
}

/** What to look for, beside the uses of the macro. */
export interface Search {
  /** The globals whose every use is wanted. `route` and `Routes` are always found on `window` and in views. */
  globals: string[];
  /** Whether the imports of a module are wanted. Those of a name in `globals` are too, since a barrel may pass it on. */
  follows(file: string, module: string): boolean;
}

/** Prose, lock files, source maps, logs and media: nothing runs them. */
const NEVER_RUN =
  /\.(md|mdc|markdown|txt|rst|adoc|lock|map|log|snap|css|svg|png|jpe?g|gif|webp|ico|woff2?|ttf|pdf|zip|gz|mp[34])$|(^|[\\/])(\.\w+ignore|\.cursorrules|[\w-]+-lock\.\w+|CHANGELOG|README)$/;

const MODULE_NAME =
  /\b(?:from|import|require|\w{0,12}[mM]ock(?:Module)?|\w{1,12}Actual)[\s(]{0,80}(['"`])([^'"`\s]{1,300})\1|=[ \t]{0,8}require[ \t]+([\w./-]+)/g;
const ON_WINDOW = /\b(?:window|globalThis|global|self)\??\.(?:route|Routes)\b/;

/** The imports in any kind of text, and Sprockets' `//= require`. */
const importsInText = (text: string): ModuleImport[] =>
  [...text.matchAll(MODULE_NAME)].map(({ index, 0: whole, 2: quoted, 3: bare }) => {
    const end = index + whole.length;
    const source = { start: end - (quoted ? quoted.length + 2 : bare.length), end };
    return { module: quoted ?? bare, source, kind: 'other', names: [], uses: [] };
  });

/** The module that a call on `vi` or `jest` names, as in `vi.mock(…)` or `jest.requireActual(…)`. */
function mockedModuleOf(node: Node): Node | undefined {
  if (!isCall(node) || !isMember(node.callee)) return undefined;
  const isRunner = isNamed(node.callee.object, 'vi') || isNamed(node.callee.object, 'jest');
  const [first] = isRunner && /mock|Actual/i.test(memberName(node.callee) ?? '') ? node.arguments : [];
  return first && (dynamicImportOf(first) ?? first);
}

/** The variable that a plain `const name = hook()` declares, in a statement of its own. */
function hookResultAt(id: Path | undefined, hook: string): Identifier | undefined {
  const [declarator, statement] = [id?.parent?.node, id?.parent?.parent];
  const isAlone =
    statement?.node.type === 'VariableDeclaration' &&
    statement.node.kind === 'const' &&
    statement.node.declarations.length === 1;
  if (!isAlone || statement.index === undefined || declarator?.type !== 'VariableDeclarator') return undefined;
  const { id: name, init } = declarator;
  return name.type === 'Identifier' && init && isCall(init) && isNamed(init.callee, hook) ? name : undefined;
}

/** The uses of what a hook returns. They are given only if every variable of that name in the file is such a result. */
function resultUsesOf(code: string, document: Document, { node, parent }: Found['path']): Reference[] | undefined {
  const local = /^use[A-Z]/.test(node.name) ? hookResultAt(parent, node.name) : undefined;
  if (!local) return undefined;
  const variables = document.scripts.flatMap((script) => findVariables(script, new Set([local.name])));
  const results = new Set(variables.flatMap((one) => (one.key === 'id' && hookResultAt(one, node.name)) || []));
  if (!variables.every((one) => results.has(declarationOf(one) ?? local) && declarationOf(one))) return undefined;
  const uses = findUses(code, document, [{ path: { node }, bindings: [{ local, imported: local.name }] }]);
  return uses.map(({ imported, expression }) => ({ imported, expression }));
}

function describeUse(code: string, document: Document, { imported, expression, path }: Found): ImportUse {
  const call = path.parent?.node;
  if (!call || !isCall(call)) return { imported, expression };
  if (path.index !== 0) return { imported, expression, resultUses: resultUsesOf(code, document, path) };
  const [, next] = call.arguments;
  return { imported, expression, passedTo: { method: memberName(call.callee), next: next && describeArgument(next) } };
}

/** Returns the result of `read`, or the error that says why the code cannot be read or compiled. */
export function orSourceError<Result>(read: () => Result): Result | SourceError {
  try {
    return read();
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

function importsIn(file: string, code: string, document: Document, search: Search): ModuleImport[] {
  const sourceOf = (node: Node): Node | undefined => requestOf(node) ?? dynamicImportOf(node) ?? mockedModuleOf(node);
  const describe = (path: Path): ModuleImport[] => {
    const { node } = path;
    const named = sourceOf(node);
    const module = named && stringOf(named);
    if (!named || module === undefined || module === MACRO) return [];
    const loaded = orSourceError(() => loadAt(path));
    const load: Load = loaded instanceof SourceError ? { path, bindings: [] } : loaded;
    const bindings = search.follows(file, module)
      ? load.bindings
      : load.bindings.filter(({ imported }) => search.globals.includes(imported));
    if (bindings.length === 0 && !search.follows(file, module)) return [];

    const found = orSourceError(() =>
      findUses(code, document, [{ path, bindings }]).map((use) => describeUse(code, document, use)),
    );
    const isFollowed = bindings.length > 0 && !(found instanceof SourceError);
    const declaring = node.type === 'ImportDeclaration' ? 'import' : 'require';
    const kind = mockedModuleOf(node) ? 'mock' : isFollowed ? declaring : 'other';
    const uses = found instanceof SourceError ? [] : found;
    return [
      {
        module,
        source: { start: named.start, end: named.end },
        kind,
        names: bindings.map(({ imported }) => imported),
        uses,
      },
    ];
  };
  const isRequest = (node: Node): boolean => !!sourceOf(node);
  // Most files load modules only in their top-level statements, and the rest of the tree need not be walked.
  const mayHold = /require|import\s{0,80}\(|mock|Actual/i.test(code) ? undefined : isRequest;
  const parsed = document.scripts.flatMap((script) => findPaths(script, isRequest, mayHold)).flatMap(describe);
  // The tree is not searched inside types, which may have `import('ziggy-js')`, and Sprockets' `//= require` is a comment.
  const isOutsideCode = ({ start }: Span): boolean =>
    code.startsWith('import(', start - 'import('.length) || !/['"`]/.test(code[start]);
  const others = importsInText(code).filter(
    ({ module, source }) => isOutsideCode(source) && search.follows(file, module),
  );
  // `vi.mock(import('a'))` names its module once, though it is both a mock and an import.
  const byOffset = new Map([...others, ...parsed.reverse()].map((one) => [one.source.start, one]));
  return [...byOffset.values()].sort((a, b) => a.source.start - b.source.start);
}

const withNoFindings = (file: string, text: string): ScannedFile => ({
  file,
  text,
  isParsed: false,
  macroUses: [],
  settings: [],
  imports: [],
  globalUses: [],
});

const globalsOf = (search: Search): string[] => [...new Set([...GLOBALS, ...search.globals])];

/** Scans a script that is already parsed. */
export function scanDocument(file: string, text: string, document: Document, search: Search): ScannedFile {
  const macroUses = orSourceError(() => {
    const loads = document.scripts.flatMap((script) => findLoads(script, text.slice(script.start, script.end)));
    return findUses(text, document, loads).map(({ imported, expression }) => ({ imported, expression }));
  });
  return {
    ...withNoFindings(file, text),
    isParsed: true,
    ...(macroUses instanceof SourceError ? { fault: macroUses } : { macroUses }),
    settings: mayConfigure(text) ? document.scripts.flatMap(findSettings) : [],
    imports:
      mayImport(file, text, search) || mayUse(text, search.globals) ? importsIn(file, text, document, search) : [],
    globalUses:
      mayUse(text, search.globals) || ON_WINDOW.test(text) ? globalUsesIn(text, document, globalsOf(search)) : [],
  };
}

function scanText(file: string, text: string, search: Search): ScannedFile {
  const sent = browserText(file, text);
  return {
    ...withNoFindings(file, text),
    imports: importsInText(sent).filter(({ module }) => search.follows(file, module)),
    globalUses: globalUsesInText(sent, globalsOf(search)),
  };
}

const mayUse = (text: string, names: string[]): boolean =>
  names.some((name) => new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`).test(text));

const mayImport = (file: string, text: string, search: Search): boolean =>
  importsInText(text).some(({ module }) => search.follows(file, module));

export const importsMacro = (text: string): boolean => /routes\.macro['"`]/.test(text);

/** Whether a build would parse a script. */
export const isReadByBuild = (text: string, hasGlobals = false): boolean =>
  importsMacro(text) || (hasGlobals && MAY_USE_GLOBALS.test(text));

/** A script that some other project has built. Parsing it would be slow, and its short names could be anything. */
export const isThirdParty = (files: ProjectFiles, file: string): boolean => {
  const text = files.read(file);
  const isMinified = text.length > 20_000 && text.length / text.split('\n').length > 500 && !importsMacro(text);
  return isMinified || /^(public\/)?vendor\//.test(portablePath(files.appDir, file));
};

function scanFile(files: ProjectFiles, file: string, search: Search): ScannedFile {
  const text = NEVER_RUN.test(file) ? '' : files.read(file);
  const nothing = withNoFindings(file, text);
  if (isGenerated(text) || isInstalled(portablePath(files.root, file)) || text.includes('\0')) return nothing;
  const isScript = SOURCE_FILE.test(file) && !isThirdParty(files, file);
  const isWanted = isScript
    ? importsMacro(text) || mayConfigure(text) || ON_WINDOW.test(text) || mayUse(text, search.globals)
    : mayUse(text, globalsOf(search));
  if (!isWanted && !mayImport(file, text, search)) return nothing;
  if (!isScript) return scanText(file, text, search);
  const scanned = orSourceError(() => scanDocument(file, text, readDocument(text, file), search));
  return scanned instanceof SourceError ? { ...scanText(file, text, search), fault: scanned } : scanned;
}

export const scan = (files: ProjectFiles, list: string[], search: Search): ScannedFile[] =>
  mapWithProgress('Read', list, (file) => scanFile(files, file, search));
