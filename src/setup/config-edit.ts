import { extname } from 'node:path';
import type MagicString from 'magic-string';
import { SourceError } from '../compile/edit';
import { parseProgram, parseTemplateCode } from '../hosts/text/parse';
import { editable } from '../hosts/text/transform';
import { isCall, isFunction, isProperty } from '../hosts/tree/dialects';
import { isCommonJs } from '../hosts/tree/module-kind';
import type { Node, NodeOf, Program } from '../hosts/tree/node';
import { findPaths } from '../hosts/tree/path';
import { isNamed, keyName, unwrap } from '../hosts/tree/syntax';
import { addStatement, insertFirst, loadStatement, quoted, quoteMarkOf } from './code-style';

/** Calls whose last argument is the config, or is merged into it. */
const CONFIG_MAKERS = ['defineConfig', 'generateWebpackConfig', 'merge'];

type ObjectLiteral = NodeOf<'ObjectExpression'>;

/** The object literal that an expression plainly comes to. `statements` are those of the block that it stands in. */
function objectIn(outer: Node, statements: Node[]): ObjectLiteral | undefined {
  const node = unwrap(outer);
  if (node.type === 'ObjectExpression') return node;
  if (isCall(node)) {
    const last = node.arguments.at(-1);
    return last && CONFIG_MAKERS.some((name) => isNamed(node.callee, name)) ? objectIn(last, statements) : undefined;
  }
  if (node.type === 'Identifier') {
    const constants = statements.flatMap((statement) =>
      statement.type === 'VariableDeclaration' && statement.kind === 'const' ? statement.declarations : [],
    );
    const value = constants.find(({ id }) => isNamed(id, node.name))?.init;
    return value ? objectIn(value, statements) : undefined;
  }
  if (!isFunction(node)) return undefined;
  const { body } = node;
  if (body.type !== 'BlockStatement') return objectIn(body, statements);
  const returns = findPaths(
    body,
    ({ type }) => type === 'ReturnStatement',
    (inner) => !isFunction(inner),
  );
  const only = returns.length === 1 ? returns[0].node : undefined;
  return only?.type === 'ReturnStatement' && only.argument ? objectIn(only.argument, body.body) : undefined;
}

function exportedObject({ body }: Program, code: string): ObjectLiteral | undefined {
  const exported = body.flatMap((statement) => {
    if (statement.type === 'ExportDefaultDeclaration') return [statement.declaration];
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') return [];
    const { left, right } = statement.expression;
    return code.slice(left.start, left.end) === 'module.exports' ? [right] : [];
  });
  return exported.length === 1 ? objectIn(exported[0], body) : undefined;
}

const valueOf = (member: Node | undefined): Node | undefined =>
  member && isProperty(member) ? member.value : undefined;

/** An edit to a config file, in JavaScript or JSON, that exports a plain object. */
export class ConfigEdit {
  private readonly text: MagicString;

  private constructor(
    private readonly file: string,
    private readonly code: string,
    private readonly object: ObjectLiteral,
    /** Absent for JSON. */
    private readonly program?: Program,
  ) {
    this.text = editable(code);
  }

  /** Gives nothing where the config is not plain to see. */
  static open(file: string, code: string): ConfigEdit | undefined {
    try {
      if (/\.[cm]?[jt]s$/.test(file)) {
        const program = parseProgram(code, { start: 0, end: code.length }, extname(file).slice(1));
        const object = exportedObject(program, code);
        return object && new ConfigEdit(file, code, object, program);
      }
      // The space makes room for the parenthesis that turns JSON into an expression.
      const [statement] = parseTemplateCode(` ${code}`, { start: 1, end: code.length + 1 }, 'js').body;
      const object = statement?.type === 'ExpressionStatement' ? unwrap(statement.expression) : undefined;
      return object?.type === 'ObjectExpression' ? new ConfigEdit(file, ` ${code}`, object) : undefined;
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  }

  /** The same for the object under one of its keys. */
  within(key: RegExp): ConfigEdit | undefined {
    const value = valueOf(this.object.properties.find((property) => key.test(keyName(property) ?? '')));
    return value?.type === 'ObjectExpression' ? new ConfigEdit(this.file, this.code, value, this.program) : undefined;
  }

  /** A value as this file would write it. */
  print(value: unknown): string {
    if (Array.isArray(value)) return `[${value.map((item) => this.print(item)).join(', ')}]`;
    return typeof value === 'string' && this.program ? quoted(value, quoteMarkOf(this.code)) : JSON.stringify(value);
  }

  /** `entries` have code as their values. */
  addKeys(entries: [key: string, code: string][]): void {
    insertFirst(
      this.text,
      this.object.start,
      entries.map(([key, code]) => `${this.program ? key : `"${key}"`}: ${code}`),
    );
  }

  /** Says whether it could: the list must be a literal, and nothing may be spread over it. */
  addPlugin(code: string): boolean {
    const { properties } = this.object;
    const at = properties.findIndex((property) => keyName(property) === 'plugins');
    if (properties.slice(at + 1).some(({ type }) => type === 'SpreadElement')) return false;
    const value = valueOf(properties[at]);
    const list = value && unwrap(value);
    if (!list) this.addKeys([['plugins', `[${code}]`]]);
    else if (list.type === 'ArrayExpression') insertFirst(this.text, list.start, [code]);
    return !list || list.type === 'ArrayExpression';
  }

  addImport(name: string, module: string): void {
    const { program } = this;
    if (!program) throw new Error('A config in JSON can import nothing.');
    addStatement(this.text, program, loadStatement(this.code, name, module, isCommonJs(program, this.file, this.code)));
  }

  toString(): string {
    return this.text.toString().slice(this.program ? 0 : 1);
  }
}
