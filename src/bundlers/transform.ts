import type * as t from '@babel/types';
import MagicString from 'magic-string';
import { fromRuntime } from '../compile/code';
import { type Edit, SourceError } from '../compile/context';
import { compileReference, isCommonJs } from '../compile/reference';
import type { RouteSource } from '../project/source';
import { withCodeFrame } from './source/code-frame';
import { type Findings, findReferences, type Found } from './source/find';
import { Printer, type Share } from './source/printer';

export interface Host {
  source: RouteSource;
  share: Share;
  /** Called for a file whose output depends on the routes, even if they fail to load. */
  onUse(): void;
}

function replace(text: MagicString, node: t.Node, code: string, { line, template }: Found): void {
  const index = line.indexOf(node);
  const parent = line[index - 1];
  const statement = line.findLastIndex(
    (outer, at) => at < index && outer.type === 'ExpressionStatement' && outer.start === node.start,
  );
  let result = code.startsWith('{') ? `(${code})` : code;
  // Without a semicolon before it, a bracket would continue the line above.
  if (statement > 0 && /^[([`]/.test(result) && /^(Program|SwitchCase)$|Block/.test(line[statement - 1].type))
    result = `;${result}`;
  if (parent?.type === 'ObjectProperty' && parent.shorthand) result = `${(node as t.Identifier).name}: ${result}`;
  if (template?.shorthand) text.appendLeft(template.start - 1, `${(node as t.Identifier).name}=`);
  text.update(node.start!, node.end!, result);
}

function apply(text: MagicString, printer: Printer, edit: Edit, reference: Found): void {
  const inTemplate = !!reference.template;
  if ('code' in edit) return replace(text, edit.node, printer.print(edit.code, inTemplate), reference);
  const [callee, ...lead] = edit.lead.map((code) => printer.print(code, inTemplate));
  const kept = edit.node.arguments[edit.drop];
  const head = `${callee}(${lead.join(', ')}`;
  text.update(edit.node.start!, kept?.start ?? edit.node.end!, kept ? `${head}, ` : `${head})`);
}

function removeLoad(text: MagicString, line: t.Node[]): void {
  const [load, parent] = [line.at(-1)!, line.at(-2)!];
  const isOneOfMany = parent.type === 'VariableDeclaration' && parent.declarations.length > 1;
  const { start, end } = load.type === 'ImportDeclaration' || isOneOfMany ? load : parent;
  const lineBreaks = text.original.slice(start!, end!).replace(/[^\n]/g, '');
  text.update(start!, end!, (isOneOfMany ? '{} = 0' : ';') + lineBreaks);
}

function edit(code: string, file: string, { document, loads, references }: Findings, host: Host): MagicString {
  const text = new MagicString(code);
  const [script] = document.scripts;
  const isComponent = /\.(vue|svelte)$/.test(file);
  const commonJs = !isComponent && isCommonJs(script, code, file);
  const printer = new Printer(code, commonJs ? undefined : host.share);

  for (const line of loads) removeLoad(text, line);
  if (references.length > 0) {
    const { catalog } = host.source.load();
    for (const reference of references) apply(text, printer, compileReference(catalog, reference).edit, reference);
  }
  if (printer.templateNames.size > 0)
    document.expose?.(text, [...printer.templateNames], (name) => printer.print(fromRuntime(name)));

  const preamble = printer.preamble();
  if (preamble && script)
    text.prependLeft(script.body[0]?.start ?? script.start!, `${script.directives.length > 0 ? ';' : ''}${preamble} `);
  else if (preamble) text.append(`\n<script${file.endsWith('.vue') ? ' setup' : ''}>${preamble}</script>\n`);
  return text;
}

/** Compiles the references in a file's text and touches nothing else. Gives nothing for a file that has none. */
export function transformText(code: string, file: string, host: Host): MagicString | undefined {
  let used = false;
  try {
    const findings = findReferences(code, file, () => !!host.source.configuration().options.globals);
    used = !!findings;
    return findings && edit(code, file, findings, host);
  } catch (error) {
    used = true;
    throw error instanceof SourceError ? withCodeFrame(error, code, file) : error;
  } finally {
    if (used) host.onUse();
  }
}

export const sourceMapOf = (text: MagicString, file: string): ReturnType<MagicString['generateMap']> =>
  text.generateMap({ source: file, includeContent: true, hires: 'boundary' });
