import type MagicString from 'magic-string';
import type { Expression, Span } from '../../compile/reference';
import { editable } from '../../hosts/text/transform';
import {
  addStatement,
  addStatementBefore,
  commentsIn,
  indentAt,
  lineEndOf,
  loadStatement,
  quoted,
  quoteMarkOf,
  removeWithLine,
} from '../../inspect/code-style';
import type { ProjectFiles } from '../../inspect/files';
import { resolveWithin } from '../../inspect/resolve-import';
import { remember } from '../../support/data';
import { MACRO } from '../../support/package';
import { isDirective } from '../../syntax/dialects';
import type { Document } from '../../syntax/document';
import { findUses, type Found, readDocument } from '../../syntax/find';
import { findLoads, type Load } from '../../syntax/loads';
import { isCommonJs } from '../../syntax/module-kind';
import type { Node } from '../../syntax/node';
import { findPaths, nodesIn, type Path } from '../../syntax/path';
import { requestOf, stringOf } from '../../syntax/questions';
import { declarationOf } from '../../syntax/scope';
import { findVariables } from '../../syntax/variables';
import type { Intent } from './check-edit';

/** An `import`, an `export … from` or a `require`. */
export interface Request extends Path {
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

const endOfChain = (expression: Expression): Span =>
  'result' in expression ? endOfChain(expression.result) : expression.node;

/** One source file, while it is edited. Each change must be declared through a method here, or the check refuses it. */
export class Script {
  readonly text: MagicString;
  readonly document: Document;
  readonly intent: Intent = { rewritten: [], removed: [], added: [] };
  /** Calls whose URL will differ, and uses that cannot be moved, beside the one that ends the edit. */
  readonly differences: [offset: number, message: string][] = [];
  readonly refusals: [offset: number, message: string][] = [];
  /** The imports to add. For each module, this maps a local name to the export that it stands for. */
  private readonly imports = new Map<string, Map<string, string>>();
  private readonly leaving: Node[] = [];
  /** New statements, keyed by the existing statement that they go before. */
  private readonly preceding = new Map<Node, string[]>();

  constructor(
    readonly file: string,
    readonly code: string,
    private readonly files: ProjectFiles,
  ) {
    this.text = editable(this.code);
    this.document = readDocument(this.code, file);
  }

  requests(): Request[] {
    // Only a `require` can stand below the top level.
    const mayHold = this.code.includes('require') ? undefined : (node: Node): boolean => !!requestOf(node);
    return this.document.scripts.flatMap((program) =>
      findPaths(program, (node) => !!requestOf(node), mayHold).flatMap((path) => {
        const source = requestOf(path.node);
        const module = source && stringOf(source);
        return source && module !== undefined ? { ...path, source, module } : [];
      }),
    );
  }

  /**
   * The path of an imported module within `output`, a generated file or folder. Undefined unless it surely leads there.
   */
  pathWithin({ module }: Request, output: string): string[] | undefined {
    const names = resolveWithin(this.files, this.file, module, output);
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
    const keys = new Set(
      nodes.flatMap((node) => {
        if ('computed' in node && !node.computed)
          return 'key' in node ? node.key : 'property' in node ? node.property : [];
        return node.type === 'ImportSpecifier' && node.imported.start !== node.local.start ? node.imported : [];
      }),
    );
    const tag = new RegExp(`<${name.replace(/(?<=.)[A-Z]/g, '-?$&')}(?![\\w-])`, 'i');
    const word = new RegExp(`(?<![\\w$]|[^.]\\.)${name}(?![\\w$])`);
    return (
      nodes.some((node) => 'name' in node && node.name === name && !keys.has(node)) ||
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
    const chosen = [...names].find(([name, meant]) => meant === exported && (local ?? name) === name);
    if (chosen) return chosen[0];
    const loaded = this.document.scripts
      .flatMap((script) => findLoads(script, this.textOf(script)))
      .flatMap(({ bindings }) => bindings);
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
  redirect(source: Span, module: string): void {
    this.rewrites(source);
    this.text.update(source.start + 1, source.end - 1, module);
  }

  /** Imports a module for its effect, before any other. */
  importFirst(module: string): void {
    const { code, document, file } = this;
    const first = document.scripts[0].body.find((node) => !isDirective(node));
    const name = quoted(module, quoteMarkOf(code));
    const statement = isCommonJs(document.scripts[0], file, code) ? `require(${name});` : `import ${name};`;
    if (!first) return;
    addStatementBefore(this.text, document.scripts, first, statement);
    this.intent.added.push(statement);
  }

  addBefore(statement: Node, ...statements: string[]): void {
    this.preceding.set(statement, statements);
  }

  /** Takes a statement out of its block, and keeps the comments in it. The new imports stand where the first old one did. */
  remove(statement: Node): void {
    this.leaving.push(statement);
  }

  /** The length of a `;` on a later line at a statement's end, with the space and the comments before it. */
  private trailingGuardOf(statement: Node): number {
    const lines = this.textOf(statement).split('\n');
    if (lines.length === 1 || lines.pop()?.trim() !== ';') return 0;
    const ends = nodesIn(statement)
      .map(({ end }) => end)
      .filter((end) => end < statement.end);
    const rest = this.code.slice(Math.max(...ends), statement.end);
    return rest.length - rest.search(/[^)\]}]/);
  }

  private vacate(statement: Node, statements: string[]): void {
    const { code, text, intent } = this;
    const { start } = statement;
    // Code with no semicolons may start a line with one, as in `;[1].map(…)`. The parser counts that as the end of this
    // statement, but the next line needs it, so it stays.
    const end = start + this.textOf(statement).length - this.trailingGuardOf(statement);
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

  /** Makes the imports and removals that were asked for, and gives the new text. */
  finish(): string {
    const [program] = this.document.scripts;
    const place = this.leaving.find(({ type }) => type === 'ImportDeclaration');
    const statements = [...this.imports].flatMap(([module, names]) => {
      const mustRequire = !this.document.toScript && isCommonJs(program, this.file, this.code);
      const list = [...names].map(([local, name]) =>
        local === name.replace('type ', '') ? name : `${name}${mustRequire ? ':' : ' as'} ${local}`,
      );
      const model = place ? this.textOf(place).replace(/\n[ \t]*;$/, '') : this.code;
      const isTypes =
        place?.type === 'ImportDeclaration' &&
        place.importKind === 'type' &&
        list.every((name) => name.startsWith('type '));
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
    return this.text.toString();
  }

  differs({ start }: Span, ...messages: string[]): void {
    for (const message of messages) this.differences.push([start, message]);
  }
}
