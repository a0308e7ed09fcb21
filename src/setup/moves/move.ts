// The types and editing helpers that the moves from all the old tools share.
import type MagicString from 'magic-string';
import type { AppCatalog } from '../../catalog/app-catalog';
import type { Expression, Span } from '../../compile/reference';
import type { Document } from '../../syntax/document';
import { findUses, type Found, readDocument } from '../../syntax/find';
import { editable, SOURCE_FILE } from '../../hosts/text/transform';
import { findLoads, type Load } from '../../syntax/loads';
import { isCommonJs } from '../../syntax/module-kind';
import type { Node, Program } from '../../syntax/node';
import { findPaths, nodesIn, type Path } from '../../syntax/path';
import { declarationAtTop, declarationOf } from '../../syntax/scope';
import { requestOf, stringOf } from '../../syntax/questions';
import { findVariables } from '../../syntax/variables';
import type { Options } from '../../options/types';
import { remember } from '../../support/data';
import { MACRO } from '../../support/package';
import {
  addStatement,
  addStatementBefore,
  commentsIn,
  indentAt,
  lineEndOf,
  loadStatement,
  removeWithLine,
} from '../code-style';
import { ifParsed } from '../sources';
import type { Workspace } from '../workspace';
import { faultOf, type Intent } from './check-edit';
import { resolveWithin } from './resolve-import';

/** A tool that was found in a project. */
export interface OldTool {
  name: string;
  /** Files and folders that it generates. */
  outputs: string[];
  /** Its settings that carry over. */
  options: Options;
  /** Whether code calls it through a global. */
  hasGlobals?: boolean;
  /**
   * The absolute paths of the files that set it up, such as an initializer. A mention in these is not counted as a use.
   */
  ownFiles: string[];
  /** Its generated file, and the flags with which `generate` writes a drop-in replacement for that file. */
  plain?: { file: string; flags: string[] };
  /** The offsets of everything that may be a use of it, in a file of any kind. A file with none is not moved. */
  mentionsIn(file: string, text: string): number[];
  move(script: Script): void;
  /** Notes the calls, in a file that has been moved, whose URLs will differ. */
  compare?(script: Script, references: Found[]): void;
  /** How to take it out, once nothing uses it. */
  removal: string;
}

export type FindTool = (workspace: Workspace, app: AppCatalog) => OldTool | undefined;

/** An `import`, an `export … from` or a `require`. */
export interface Request extends Path {
  program: Program;
  /** The string literal. */
  source: Node;
  module: string;
}

/** Thrown for a use that the user must move by hand. Its message tells them what to do. */
export class CannotMove extends Error {
  constructor(
    advice: string,
    readonly node: Span,
  ) {
    super(advice);
  }
}

export const offsetsOf = (text: string, pattern: RegExp): number[] =>
  [...text.matchAll(pattern)].map(({ index }) => index);

/** The offsets at which a script reads a global of this name. The script is parsed, to rule out its own variables. */
export function freeUsesOf(name: string, file: string, code: string): number[] {
  if (!SOURCE_FILE.test(file) || !code.includes(name)) return [];
  const scripts = ifParsed(() => readDocument(code, file))?.scripts;
  if (!scripts) return offsetsOf(code, new RegExp(`\\b${name}\\b`, 'g'));
  if (scripts.some((script) => declarationAtTop(script, name))) return [];
  const variables = scripts.flatMap((script) => findVariables(script, new Set([name]), code));
  return variables.filter((variable) => !declarationOf(variable)).map(({ node }) => node.start);
}

/**
 * Whether a file's calls with no import are still written for the old tool. Once `globals` is on, they are taken to be
 * written for us, unless the file still imports the old tool (`requests`).
 */
export const hasOldFreeCalls = (options: object, requests: Request[]): boolean =>
  !('globals' in options) || (options.globals === true && requests.length > 0);

/** Lists each match in these files that passes `test`, and says whether there was one. */
export function listMatches(
  workspace: Workspace,
  files: string[],
  pattern: RegExp,
  message: string,
  test: (found: RegExpExecArray) => boolean = () => true,
): boolean {
  const remarks = files.flatMap((file) =>
    [...workspace.read(file).matchAll(pattern)]
      .filter(test)
      .map(({ index }) => workspace.remarkAt(file, index, message)),
  );
  workspace.steps.push(...remarks);
  return remarks.length > 0;
}

const endOfChain = (expression: Expression): Span =>
  'result' in expression ? endOfChain(expression.result) : expression.node;

/** One source file, while it is edited. Each change must be declared through a method here, or `finish` rejects it. */
export class Script {
  readonly code: string;
  readonly text: MagicString;
  readonly document: Document;
  readonly intent: Intent = { rewritten: [], removed: [], added: [] };
  /** New files that the edited one needs, with their texts. */
  readonly companions = new Map<string, string>();
  /** The imports to add. For each module, this maps a local name to the export that it stands for. */
  private readonly imports = new Map<string, Map<string, string>>();
  private readonly leaving: Node[] = [];
  /** New statements, keyed by the existing statement that they go before. */
  private readonly preceding = new Map<Node, string[]>();

  constructor(
    readonly file: string,
    readonly workspace: Workspace,
  ) {
    this.code = workspace.read(file);
    this.text = editable(this.code);
    this.document = readDocument(this.code, file);
  }

  requests(): Request[] {
    return this.document.scripts.flatMap((program) =>
      findPaths(program, (node) => !!requestOf(node)).flatMap((path) => {
        const source = requestOf(path.node);
        const module = source && stringOf(source);
        return source && module !== undefined ? { ...path, program, source, module } : [];
      }),
    );
  }

  /**
   * The path of an imported module within `output`, a generated file or folder. Undefined unless it surely leads there.
   */
  pathWithin({ module }: Request, output: string): string[] | undefined {
    const names = resolveWithin(this.workspace, this.file, module, output);
    return names === 'unknown' ? undefined : names;
  }

  /** Finds the uses of an import, and allows edits to each one and to the members and calls that follow it. */
  usesOf(load: Load): Found[] {
    const uses = findUses(this.code, this.document, [load]);
    for (const { expression } of uses) this.rewrites(endOfChain(expression));
    return uses;
  }

  /** Whether a script or the template has a variable, a type or a component of this name. */
  isTaken(name: string): boolean {
    const { scripts, template, opaque } = this.document;
    const nodes = scripts.flatMap(nodesIn);
    const keys = nodes.flatMap((node) => {
      if ('computed' in node && !node.computed)
        return 'key' in node ? node.key : 'property' in node ? node.property : [];
      return node.type === 'ImportSpecifier' && node.imported.start !== node.local.start ? node.imported : [];
    });
    const tag = new RegExp(`<${name.replace(/(?<=.)[A-Z]/g, '-?$&')}(?![\\w-])`, 'i');
    const word = new RegExp(`(?<![\\w$]|[^.]\\.)${name}(?![\\w$])`);
    return (
      nodes.some((node) => 'name' in node && node.name === name && !keys.includes(node)) ||
      template.some((span) => span.locals.includes(name) || word.test(this.textOf(span))) ||
      opaque.some(([span]) => word.test(this.textOf(span))) ||
      (!!this.document.toScript && tag.test(this.code))
    );
  }

  /**
   * Returns the local name for an export, and has `finish` import it if need be. Unless `local` gives the name, it
   * picks one that clashes with nothing in the file.
   */
  importName(exported: string, module = MACRO, local?: string): string {
    const names = remember(this.imports, module, () => new Map<string, string>());
    const loaded = this.document.scripts.flatMap((script) => findLoads(script, '')).flatMap(({ bindings }) => bindings);
    const present = loaded.find((binding) => binding.imported === exported && this.isDeclaredOnce(binding.local.name));
    if (present && module === MACRO && (local ?? present.local.name) === present.local.name) return present.local.name;
    let name = local ?? exported;
    for (let count = 1; !local && this.isTaken(name); count++)
      name = `app${exported[0].toUpperCase()}${exported.slice(1)}${count > 1 ? count : ''}`;
    names.set(name, exported);
    return name;
  }

  /** Whether no variable in the file shadows an imported name. */
  private isDeclaredOnce(name: string): boolean {
    const { scripts, template } = this.document;
    const variables = scripts.flatMap((script) => findVariables(script, new Set([name])));
    return (
      !template.some(({ locals }) => locals.includes(name)) && !variables.some((one) => declarationOf(one) === one.node)
    );
  }

  textOf({ start, end }: Span): string {
    return this.code.slice(start, end);
  }

  /** Allows edits through `text` within a node. */
  rewrites(node: Span): void {
    this.intent.rewritten.push(node);
  }

  replace(node: Span, code: string): void {
    this.rewrites(node);
    this.text.update(node.start, node.end, code);
  }

  /** Points a request at another module, between the same quotes. */
  redirect({ source }: Request, module: string): void {
    this.rewrites(source);
    this.text.update(source.start + 1, source.end - 1, module);
  }

  addBefore(statement: Node, ...statements: string[]): void {
    this.preceding.set(statement, statements);
  }

  /** Takes a statement out of its block, and keeps the comments in it. The new imports stand where the first old one did. */
  remove(statement: Node): void {
    this.leaving.push(statement);
  }

  private vacate(statement: Node, statements: string[]): void {
    const { code, text, intent } = this;
    const { start } = statement;
    // Code with no semicolons may start a line with one, as in `;[1].map(…)`. The parser counts that as the end of this
    // statement, but the next line needs it, so it stays.
    const end = start + this.textOf(statement).replace(/(\s*\/\/.*)*\s*\n\s*;$/, '').length;
    const comments = commentsIn(code, statement)
      .filter((comment) => comment.start < end)
      .map((comment) => comment.text);
    const newLine = lineEndOf(code) + indentAt(code, start);
    const guard = statements.length === 0 && /^\s*[([`+-]/.test(code.slice(end)) ? [';'] : [];
    const lines = [...comments, ...statements, ...guard];
    const isOpen = lines.length === comments.length && !/^[ \t]*\r?\n/.test(code.slice(end));
    (statements.length > 0 ? intent.rewritten : intent.removed).push(statement);
    intent.added.push(...statements.slice(1));
    if (lines.length === 0) removeWithLine(text, { start, end });
    else text.update(start, end, lines.join(newLine) + (isOpen ? newLine : ''));
  }

  /** Makes the imports and removals that were asked for, and gives the new text. Throws if that fails its check. */
  finish(): string {
    const [program] = this.document.scripts;
    const place = this.leaving.find(({ type }) => type === 'ImportDeclaration');
    const statements = [...this.imports].flatMap(([module, names]) => {
      const mustRequire = !this.document.toScript && isCommonJs(program, this.file, this.code);
      const list = [...names].map(([local, name]) =>
        local === name.replace('type ', '') ? name : `${name}${mustRequire ? ':' : ' as'} ${local}`,
      );
      const model = place ? this.textOf(place).replace(/\n\s*;$/, '') : this.code;
      const isTypes = place?.type === 'ImportDeclaration' && place.importKind === 'type';
      const braces = `{ ${list.sort().join(', ')} }`;
      const clause = isTypes ? `type ${braces.replaceAll('type ', '')}` : braces;
      return list.length > 0 ? loadStatement(model, clause, module, mustRequire) : [];
    });
    if (place) this.preceding.set(place, statements);
    else for (const statement of statements) addStatement(this.text, program, statement);
    for (const statement of this.leaving) this.vacate(statement, this.preceding.get(statement) ?? []);
    const staying = [...this.preceding].filter(([statement]) => !this.leaving.includes(statement));
    for (const [statement, all] of staying)
      for (const added of all) addStatementBefore(this.text, this.document.scripts, statement, added);
    this.intent.added.push(...(place ? [] : statements), ...staying.flatMap(([, added]) => added));
    const code = this.text.toString();
    const [start, cause] = (code !== this.code && faultOf(this.file, this, code, this.intent)) || [];
    if (start !== undefined)
      throw new CannotMove(`Move this file to ${MACRO} by hand: the automatic edit ${cause}.`, { start, end: start });
    return code;
  }

  leave({ start }: Span, message: string): void {
    this.workspace.steps.push(this.workspace.remarkAt(this.file, start, message));
  }

  differs({ start }: Span, message: string): void {
    this.workspace.differences.push(this.workspace.remarkAt(this.file, start, message));
  }
}
