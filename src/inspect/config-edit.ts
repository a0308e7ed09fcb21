import { extname } from 'node:path';
import type MagicString from 'magic-string';
import { SourceError } from '../compile/edit';
import type { Span } from '../compile/reference';
import { isJavaScript, parseProgram, parseTemplateCode } from '../syntax/parse';
import { editable } from '../hosts/text/transform';
import { isCall, isFunction, isMember, isProperty } from '../syntax/dialects';
import { isCommonJs } from '../syntax/module-kind';
import type { Node, NodeOf, Program } from '../syntax/node';
import { findPaths, type Path, withWrappers } from '../syntax/path';
import { importedName, isNamed, keyName, memberName, requestOf, stringOf, unwrap } from '../syntax/questions';
import { findVariables } from '../syntax/variables';
import { addStatement, insertFirst, loadStatement, quoted, quoteMarkOf } from './code-style';

type ObjectLiteral = NodeOf<'ObjectExpression'>;

/** A use of something that a module exports. The module itself counts as its `default`. */
export interface ExportUse {
  name?: string;
  /** The call, if this use calls the export directly. */
  call?: NodeOf<'CallExpression' | 'OptionalCallExpression'>;
}

function useAt(inner: Path, name: string | undefined = 'default'): ExportUse {
  const { parent, key } = withWrappers(inner);
  if (name === 'default' && key === 'object' && parent && isMember(parent.node))
    return useAt(parent, memberName(parent.node) ?? '');
  return { name, call: key === 'callee' && parent && isCall(parent.node) ? parent.node : undefined };
}

/** The value under a key of an object literal. */
export function valueAt(object: ObjectLiteral, key: string): Node | undefined {
  const member = object.properties.findLast((property) => keyName(property) === key);
  return member && (isProperty(member) ? unwrap(member.value) : member);
}

/** A config file in JavaScript or JSON, while it is read and edited. */
export class ConfigEdit {
  private readonly text: MagicString;

  private constructor(
    private readonly file: string,
    private readonly code: string,
    private readonly program: Program,
    private readonly isJson: boolean,
  ) {
    this.text = editable(code);
  }

  /** Returns undefined for a file that does not parse. */
  static open(file: string, code: string): ConfigEdit | undefined {
    try {
      if (/\.[cm]?[jt]s$/.test(file)) {
        const program = parseProgram(code, { start: 0, end: code.length }, extname(file).slice(1));
        return new ConfigEdit(file, code, program, false);
      }
      // The space makes room for the parenthesis that turns JSON into an expression.
      const program = parseTemplateCode(` ${code}`, { start: 1, end: code.length + 1 }, 'js');
      return new ConfigEdit(file, ` ${code}`, program, true);
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  }

  /** Each module that the file imports or requires, with the place that does. */
  loads(): [module: string | undefined, path: Path][] {
    return findPaths(this.program, (node) => !!requestOf(node)).map((path) => {
      const request = requestOf(path.node);
      return [request && stringOf(request), path];
    });
  }

  usesOfVariable(local: string, name?: string): ExportUse[] {
    const isDeclaration = ({ key, parent }: Path): boolean =>
      key === 'id' || parent?.parent?.node.type === 'ObjectPattern';
    const variables = findVariables(this.program, new Set([local]));
    return variables.filter((path) => !isDeclaration(path)).map((path) => useAt(path, name));
  }

  usesOf(module: string): ExportUse[] {
    return this.loads().flatMap(([loaded, path]) => {
      if (loaded !== module) return [];
      if (path.node.type === 'ImportDeclaration')
        return path.node.specifiers.flatMap((named) => this.usesOfVariable(named.local.name, importedName(named)));
      const id = path.parent?.node.type === 'VariableDeclarator' ? path.parent.node.id : undefined;
      if (id?.type === 'Identifier') return this.usesOfVariable(id.name);
      if (id?.type !== 'ObjectPattern') return useAt(path);
      return id.properties.flatMap((part) =>
        isProperty(part) && part.value.type === 'Identifier' ? this.usesOfVariable(part.value.name, keyName(part)) : {},
      );
    });
  }

  /** The object literal that an expression evaluates to, provided that no other code can change it on the way. */
  objectIn(outer: Node): ObjectLiteral | undefined {
    const node = unwrap(outer);
    if (node.type === 'ObjectExpression') return node;
    if (isCall(node) && ['defineConfig', 'generateWebpackConfig'].some((name) => isNamed(node.callee, name)))
      return node.arguments.length === 1 ? this.objectIn(node.arguments[0]) : undefined;
    if (node.type === 'Identifier') {
      const [first, ...others] = findVariables(this.program, new Set([node.name]));
      const declarator = others.length === 1 && first.key === 'id' ? first.parent?.node : undefined;
      return declarator?.type === 'VariableDeclarator' && declarator.init ? this.objectIn(declarator.init) : undefined;
    }
    if (!isFunction(node)) return undefined;
    if (node.body.type !== 'BlockStatement') return this.objectIn(node.body);
    const isReturn = ({ type }: Node): boolean => type === 'ReturnStatement';
    const [only, another] = findPaths(node.body, isReturn, (inner) => !isFunction(inner));
    const value = !another && only?.node.type === 'ReturnStatement' ? only.node.argument : undefined;
    return value ? this.objectIn(value) : undefined;
  }

  /** The items of each array literal that stands under one of `keys`, in an object under the key `outer`. */
  listsUnder(outer: string, keys: string[]): Node[] {
    return findPaths(this.program, (node) => isProperty(node) && keyName(node) === outer).flatMap(({ node }) => {
      const object = isProperty(node) ? this.objectIn(node.value) : undefined;
      const lists = keys.map((key) => object && valueAt(object, key));
      return lists.flatMap((list) => (list?.type === 'ArrayExpression' ? list.elements.filter((item) => !!item) : []));
    });
  }

  /** The value that a statement exports as the config. */
  private exportOf(statement: Node | undefined): Node | undefined {
    if (statement?.type === 'ExportDefaultDeclaration') return statement.declaration;
    if (statement?.type !== 'ExpressionStatement') return undefined;
    const { expression } = statement;
    if (this.isJson) return expression;
    const isExport = expression.type === 'AssignmentExpression' && this.textOf(expression.left) === 'module.exports';
    return isExport ? expression.right : undefined;
  }

  /** The exported config, if it is an object literal that can safely be edited in place. */
  exportedObject(): ObjectLiteral | undefined {
    const [exported] = this.program.body.flatMap((statement) => this.exportOf(statement) ?? []);
    return exported && this.usesOfVariable('module').length < 2 ? this.objectIn(exported) : undefined;
  }

  /**
   * Wraps the exported config in a call of `wrapper`. The call goes last in the file, so that it sees every change that
   * the file makes to the config. Returns false if the file exports no config.
   */
  wrapExport(wrapper: string): boolean {
    const { body } = this.program;
    const last = this.exportOf(body.at(-1));
    const statement = body.find((node) =>
      /^export\s*(default\b|\{\s*(\w+ as )?default\s*,?\s*\})/.test(this.textOf(node)),
    );
    if (last && last.type !== 'FunctionDeclaration') this.wrap(last, wrapper);
    else if (statement) this.append(`export default ${wrapper}(${this.withdrawExport(statement)})`);
    else if (this.usesOfVariable('module').some(({ name }) => name === 'exports'))
      this.append(`module.exports = ${wrapper}(module.exports)`);
    else return false;
    return true;
  }

  /** Turns a default export into a variable, and gives its name. */
  private withdrawExport(statement: Node): string {
    const name = this.freeName('baseConfig');
    const value = this.exportOf(statement);
    const request = requestOf(statement);
    const [, local = 'default'] = /\{\s*(\w+) as default/.exec(this.textOf(statement)) ?? [];
    if (value?.type === 'FunctionDeclaration' && value.id) {
      this.text.remove(statement.start, value.start);
      return this.textOf(value.id);
    }
    if (value) this.text.update(statement.start, value.start, `const ${name} = `);
    else if (request) this.text.update(statement.start, request.start, `import { ${local} as ${name} } from `);
    else this.text.remove(statement.start, statement.end);
    return value || request ? name : local;
  }

  wrap({ start, end }: Span, wrapper: string): void {
    this.text.appendRight(start, `${wrapper}(`).appendLeft(end, ')');
  }

  append(statement: string): void {
    this.text.append(`${this.code.endsWith('\n') ? '' : '\n'}\n${statement}${/;\r?$/m.test(this.code) ? ';' : ''}\n`);
  }

  /** A value as this file would write it. */
  print(value: unknown): string {
    if (Array.isArray(value)) return `[${value.map((item) => this.print(item)).join(', ')}]`;
    return typeof value === 'string' && !this.isJson ? quoted(value, quoteMarkOf(this.code)) : JSON.stringify(value);
  }

  /** Adds properties to an object literal. Each value in `entries` is source code, and is inserted as it is. */
  addKeys(object: ObjectLiteral, entries: [key: string, code: string][]): void {
    const members = entries.map(([key, code]) => `${this.isJson ? `"${key}"` : key}: ${code}`);
    insertFirst(this.text, object.start, members);
  }

  /**
   * Puts an item first in the array under `key`, and creates that array if need be. Returns false if the value is not
   * an array literal, or if a later spread or computed key might replace it.
   */
  addToList(object: ObjectLiteral | undefined, key: string, code: string): boolean {
    const at = object?.properties.findLastIndex((property) => keyName(property) === key) ?? -1;
    if (!object || object.properties.slice(at + 1).some((later) => keyName(later) === undefined)) return false;
    let list = valueAt(object, key);
    if (list && isCall(list) && isMember(list.callee) && this.textOf(list).endsWith('.filter(Boolean)'))
      list = list.callee.object;
    if (!list) this.addKeys(object, [[key, `[${code}]`]]);
    else if (list.type === 'ArrayExpression') insertFirst(this.text, list.start, [code]);
    return !list || list.type === 'ArrayExpression';
  }

  /** Returns the variable that holds a module in this file. If there is none, imports it under the first free name. */
  load(module: string, ...names: string[]): string {
    const [, path] = this.loads().find(([loaded]) => loaded === module) ?? [];
    const [specifier] = path?.node.type === 'ImportDeclaration' ? path.node.specifiers : [];
    if (specifier?.type === 'ImportDefaultSpecifier') return specifier.local.name;
    const holder = path?.parent?.parent?.parent?.node === this.program ? path.parent.node : undefined;
    if (holder?.type === 'VariableDeclarator' && holder.id.type === 'Identifier') return holder.id.name;
    const name = this.freeName(...names);
    const isScript = isCommonJs(this.program, this.file, this.code);
    addStatement(this.text, this.program, loadStatement(this.code, name, module, isScript));
    return name;
  }

  private freeName(...names: string[]): string {
    const isFree = (name: string): boolean =>
      findPaths(this.program, (node) => isNamed(node, name)).every(({ key }) => key === 'key' || key === 'property');
    return names.find(isFree) ?? this.freeName(`${names[0]}_`);
  }

  textOf({ start, end }: Span): string {
    return this.code.slice(start, end);
  }

  /** The edited text, or undefined if the edits broke its syntax. */
  result(): string | undefined {
    const parses = (code: string): boolean => isJavaScript(this.isJson ? `(${code}\n)` : code);
    const edited = this.text.toString();
    return parses(edited) || !parses(this.code) ? edited.slice(this.isJson ? 1 : 0) : undefined;
  }
}
