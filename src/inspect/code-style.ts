// Edits that follow the habits of the file that they are made in.
import type MagicString from 'magic-string';
import type { Span } from '../compile/reference';
import { isDirective } from '../syntax/dialects';
import type { Node, Program } from '../syntax/node';
import { nodesIn } from '../syntax/path';
import { startOf } from '../syntax/questions';

export const lineEndOf = (code: string): string => (code.includes('\r\n') ? '\r\n' : '\n');

/** The quote that the file's imports use, or else its first string. */
export const quoteMarkOf = (code: string): string =>
  (/(?:from |import |require\()(['"])/.exec(code) ?? /(['"])/.exec(code))?.[1] ?? "'";

export const quoted = (text: string, mark: string): string =>
  mark +
  JSON.stringify(text)
    .slice(1, -1)
    .replaceAll("'", mark === "'" ? "\\'" : "'") +
  mark;

/** An `import` or `require` statement in the style of `code`. `names` is written as `{ a }` or as `a`. */
export function loadStatement(code: string, names: string, module: string, isCommonJs: boolean): string {
  const source = quoted(module, quoteMarkOf(code));
  const end = /;\r?$/m.test(code) ? ';' : '';
  return isCommonJs ? `const ${names} = require(${source})${end}` : `import ${names} from ${source}${end}`;
}

export function indentAt(code: string, offset: number): string {
  const indent = /[ \t]*/y;
  indent.lastIndex = code.lastIndexOf('\n', offset - 1) + 1;
  return indent.exec(code)?.[0] ?? '';
}

/** A comment that tells a type checker, a linter or a formatter about the next line. */
export const LINE_DIRECTIVE =
  /@ts-(expect-error|ignore)|-next-line|(prettier|biome|svelte)-ignore|ignore (next|if|else)|\$Flow/;

/**
 * The comments within a node. Strings, JSX text and regular expressions are blanked first, as they may contain `//`.
 */
export function commentsIn(code: string, root: Node): (Span & { text: string })[] {
  const texts = nodesIn(root).filter(
    ({ type }) => type === 'Literal' || type === 'TemplateElement' || type === 'JSXText',
  );
  let bare = '';
  for (const { start, end } of [...texts.sort((a, b) => a.start - b.start), { start: root.end, end: root.end }])
    bare = (bare + code.slice(root.start + bare.length, start)).padEnd(end - root.start);
  return [...bare.matchAll(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g)].map(({ index, 0: text }) => ({
    start: root.start + index,
    end: root.start + index + text.length,
    text,
  }));
}

/** Puts a statement before `next`, and above any comment such as `@ts-expect-error` that applies to `next`. */
export function addStatementBefore(text: MagicString, scripts: Program[], next: Node, statement: string): void {
  const code = text.original;
  let [start, reached] = [startOf(next), startOf(next)];
  for (const comment of scripts.flatMap((script) => commentsIn(code, script)).reverse()) {
    if (comment.end > reached || code.slice(comment.end, reached).trim()) continue;
    reached = comment.start;
    if (LINE_DIRECTIVE.test(comment.text)) start = comment.start;
  }
  text.appendLeft(start, statement + lineEndOf(code) + indentAt(code, start));
}

/** Puts a statement after a script's leading imports, or else before its first statement. */
export function addStatement(text: MagicString, script: Program, statement: string): void {
  const code = text.original;
  const statements = script.body.filter((node) => !isDirective(node));
  const isLoad = ({ type, start, end }: Node): boolean =>
    type === 'ImportDeclaration' || (type === 'VariableDeclaration' && /=\s*require\(/.test(code.slice(start, end)));
  const firstOther = statements.findIndex((node) => !isLoad(node));
  const lastLoad = statements[(firstOther < 0 ? statements.length : firstOther) - 1];
  if (!lastLoad) return addStatementBefore(text, [script], statements[0], statement);
  const newLine = lineEndOf(code) + indentAt(code, lastLoad.start);
  const comment = /^[ \t]*\/\/[^\r\n]*/.exec(code.slice(lastLoad.end))?.[0] ?? '';
  text.appendLeft(lastLoad.end + comment.length, newLine + statement);
}

/** Removes some code, and its line if nothing else is on it. */
export function removeWithLine(text: MagicString, { start, end }: Span): void {
  const code = text.original;
  const lineStart = code.lastIndexOf('\n', start - 1) + 1;
  const rest = /^[ \t]*\r?\n/.exec(code.slice(end))?.[0];
  if (rest && !code.slice(lineStart, start).trim()) text.remove(lineStart, end + rest.length);
  else text.remove(start, end);
}

/** Inserts items at the front of the array or object that opens at `start`, spaced like its present first item. */
export function insertFirst(text: MagicString, start: number, items: string[]): void {
  const inside = text.original.slice(start + 1);
  const space = inside.slice(0, inside.search(/\S/));
  const next = inside[space.length];
  const isEmpty = /[\]}]/.test(next);
  const padding = isEmpty && !space && next === '}' ? ' ' : '';
  const added = isEmpty
    ? `${space}${padding}${items.join(', ')}${padding}`
    : items.map((item) => (space ? `${space}${item},` : `${item}, `)).join('');
  text.appendLeft(start + 1, added);
}
