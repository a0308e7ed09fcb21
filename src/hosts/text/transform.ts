import type MagicString from 'magic-string';
import { fromRuntime } from '../../catalog/code';
import { compileReference } from '../../compile';
import { type Edit, SourceError } from '../../compile/edit';
import type { RouteSource } from '../../project/source';
import { lazy } from '../../support/lazy';
import { isCommonJs, type Load } from '../tree/loads';
import { isProperty, type Node } from '../tree/node';
import { withCodeFrame } from './code-frame';
import { type Findings, findReferences, type Found } from './find';
import { assertNoneLeft } from './left-over';
import { Printer, type Share } from './printer';

const magicString = lazy<typeof MagicString>('magic-string');

export const editable = (code: string): MagicString => new (magicString())(code);

export const SOURCE_FILE = /\.([cm]?[jt]sx?|vue|svelte)$/;

export interface Host {
  source: RouteSource;
  /** Absent where each file must hold its own data. */
  share?: Share;
  /** Called for a file whose output depends on the routes, even if they fail to load. */
  onUse(): void;
}

/** Each edit keeps the line breaks that it covers. Vue's and Svelte's plugins do not read our source maps. */
const lineBreaksIn = (text: MagicString, start: number, end: number): string =>
  text.original.slice(start, end).replace(/[^\n]/g, '');

function replace(text: MagicString, node: Node, code: string, { ancestry, template }: Found): void {
  const index = ancestry.indexOf(node);
  const parent = ancestry[index - 1];
  const statement = ancestry.findLastIndex(
    (outer, at) => at < index && outer.type === 'ExpressionStatement' && outer.start === node.start,
  );
  const lineBreaks = lineBreaksIn(text, node.start, node.end);
  let result = code.startsWith('{') || lineBreaks ? `(${code}${lineBreaks})` : code;
  // Without a semicolon before it, a bracket would continue the line above.
  if (statement > 0 && /^[([`]/.test(result) && /^(Program|SwitchCase)$|Block/.test(ancestry[statement - 1].type))
    result = `;${result}`;
  if (isProperty(parent) && parent.shorthand) result = `${node.name}: ${result}`;
  if (template?.shorthand) text.appendLeft(template.start - 1, `${node.name}=`);
  text.update(node.start, node.end, result);
}

function apply(text: MagicString, printer: Printer, edit: Edit, reference: Found): void {
  const inTemplate = !!reference.template;
  const node = edit.node as Node;
  if ('code' in edit) return replace(text, node, printer.print(edit.code, inTemplate), reference);
  const [run, ...leading] = [edit.callee.run, ...edit.callee.leadingArguments].map((code) =>
    printer.print(code, inTemplate),
  );
  const kept = node.arguments[edit.dropped];
  const end = kept?.start ?? node.end;
  text.update(
    node.start,
    end,
    `${run}(${leading.join(', ')}${lineBreaksIn(text, node.start, end)}${kept ? ', ' : ')'}`,
  );
}

function removeLoad(text: MagicString, { ancestry }: Load): void {
  const [load, parent] = [ancestry.at(-1)!, ancestry.at(-2)!];
  const isDeclarator = parent.type === 'VariableDeclaration';
  const isOneOfMany = isDeclarator && parent.declarations.length > 1;
  const { start, end } = isDeclarator && !isOneOfMany ? parent : load;
  text.update(start, end, (isOneOfMany ? '{} = 0' : ';') + lineBreaksIn(text, start, end));
}

/** Puts the imports and functions before a script's first statement, past pragmas and directives such as `'use client'`. */
function addPreamble(text: MagicString, script: Node, preamble: string): void {
  const statements = script.body as Node[];
  const first = statements.find(({ directive }) => typeof directive !== 'string');
  // A class's decorators may stand before its `export`.
  const start = Math.min(first?.start ?? script.end, first?.declaration?.decorators?.[0]?.start ?? Infinity);
  text.prependLeft(start, `${first === statements[0] ? '' : ';'}${preamble} `);
}

async function edit(code: string, file: string, findings: Findings, host: Host): Promise<MagicString> {
  const { document, loads, references } = findings;
  const text = editable(code);
  const [script] = document.scripts;
  const printer = new Printer(code, !document.toScript && isCommonJs(script, code, file), host.share);

  for (const load of loads) removeLoad(text, load);
  if (references.length > 0) {
    const { catalog } = await host.source.loadInBackground();
    for (const reference of references)
      apply(text, printer, compileReference(catalog, reference, code).edit, reference);
  }
  if (printer.templateNames.size > 0)
    document.expose?.(text, [...printer.templateNames], (name) => printer.print(fromRuntime(name)));

  const preamble = printer.preamble();
  if (preamble && document.newScript) text.append(`\n${document.newScript}${preamble}</script>\n`);
  else if (preamble) addPreamble(text, script, preamble);
  assertNoneLeft(text.toString(), findings);
  return text;
}

/** Compiles the references in a file's text and touches nothing else. Gives nothing for a file that has none. */
export async function transformText(code: string, file: string, host: Host): Promise<MagicString | undefined> {
  let used = false;
  try {
    const findings = findReferences(code, file, () => host.source.usesGlobals());
    used = !!findings;
    return findings && (await edit(code, file, findings, host));
  } catch (error) {
    used = true;
    throw error instanceof SourceError ? withCodeFrame(error, code, file) : error;
  } finally {
    if (used) host.onUse();
  }
}

export const sourceMapOf = (text: MagicString, file: string): ReturnType<MagicString['generateMap']> =>
  text.generateMap({ source: file, includeContent: true, hires: 'boundary' });
