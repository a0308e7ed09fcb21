import { extname } from 'node:path';
import type MagicString from 'magic-string';
import { SourceError } from '../compile/edit';
import { parseProgram, parseTemplateCode } from '../hosts/text/parse';
import { editable } from '../hosts/text/transform';
import { isCommonJs } from '../hosts/tree/loads';
import { findNodes, isCall, keyName, type Node, unwrap } from '../hosts/tree/node';
import { addStatement, insertFirst, loadStatement, quoted, quoteMarkOf } from './code-style';

/** Calls whose last argument is the config, or is merged into it. */
const CONFIG_MAKERS = /^(defineConfig|generateWebpackConfig|merge)$/;

/** The object literal that an expression plainly comes to. */
function objectIn(outer: Node, program: Node): Node | undefined {
  const node = unwrap(outer);
  if (node.type === 'ObjectExpression') return node;
  if (isCall(node) && CONFIG_MAKERS.test(node.callee.name) && node.arguments.length > 0)
    return objectIn(node.arguments.at(-1)!, program);
  if (node.type === 'Identifier') {
    const constants = (program.body as Node[]).flatMap(({ kind, declarations }) =>
      kind === 'const' ? declarations : [],
    );
    const value = constants.find(({ id }) => id!.name === node.name)?.init;
    return value ? objectIn(value, program) : undefined;
  }
  if (!/Function/.test(node.type)) return undefined;
  const body = node.body as Node;
  if (body.type !== 'BlockStatement') return objectIn(body, program);
  const returns = findNodes(
    body,
    ({ type }) => type === 'ReturnStatement',
    ({ type }) => !/Function/.test(type),
  );
  const result = returns.length === 1 ? returns[0].at(-1)!.argument : undefined;
  return result ? objectIn(result, body) : undefined;
}

function exportedObject(program: Node, code: string): Node | undefined {
  const exported = (program.body as Node[]).flatMap(({ type, declaration, expression }) => {
    if (type === 'ExportDefaultDeclaration') return declaration!;
    const target = expression?.type === 'AssignmentExpression' && expression.left;
    return target && code.slice(target.start, target.end) === 'module.exports' ? expression.right : [];
  });
  return exported.length === 1 ? objectIn(exported[0], program) : undefined;
}

/** An edit to a config file, in JavaScript or JSON, that exports a plain object. */
export class ConfigEdit {
  private readonly text: MagicString;

  private constructor(
    private readonly file: string,
    private readonly code: string,
    private readonly object: Node,
    /** Absent for JSON. */
    private readonly program?: Node,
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
      const [statement] = parseTemplateCode(` ${code}`, { start: 1, end: code.length + 1 }, 'js').body as Node[];
      const object = statement?.expression && unwrap(statement.expression);
      return object?.type === 'ObjectExpression' ? new ConfigEdit(file, ` ${code}`, object) : undefined;
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  }

  /** The same for the object under one of its keys. */
  within(key: RegExp): ConfigEdit | undefined {
    const value = this.object.properties.find((property) => key.test(keyName(property) ?? ''))?.value as
      Node | undefined;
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
    const list = at < 0 ? undefined : unwrap(properties[at].value as Node);
    if (!list) this.addKeys([['plugins', `[${code}]`]]);
    else if (list.type === 'ArrayExpression') insertFirst(this.text, list.start, [code]);
    return !list || list.type === 'ArrayExpression';
  }

  addImport(name: string, module: string): void {
    const program = this.program!;
    addStatement(this.text, program, loadStatement(this.code, name, module, isCommonJs(program, this.code, this.file)));
  }

  toString(): string {
    return this.text.toString().slice(this.program ? 0 : 1);
  }
}
