// Reads the literals of Ruby and PHP, which are alike enough to share a reader.
import { STRING } from '../../../inspect/browser-text';

export interface Token {
  text: string;
  start: number;
}

/** A value as the source has it. Whatever only the running app could know is `unreadable`. */
export type Literal = { start: number } & (
  | { kind: 'scalar'; value: string | number | boolean | null }
  /** Written as our options write a regular expression. */
  | { kind: 'pattern'; value: string }
  /** A list, a hash or a call's arguments. An item of a list has no key. */
  | { kind: 'items'; items: [key: string | undefined, value: Literal][] }
  | { kind: 'unreadable' }
);

const WORD = /:?[\w$@]+[?!]?(?:::\w+)*(?::(?!:))?|=>|[=|&<+-]=|<<|\S|\n/.source;
const RUBY_PATTERN = /(?<=[=[,(:~\n][ \t]{0,40})\/(?:\\.|[^/\\\n])*\/?i?|%r\{[^}\n]*\}?i?/.source;
const TOKENS = {
  ruby: new RegExp(`(#.*)|${STRING}|${RUBY_PATTERN}|${WORD}`, 'g'),
  php: new RegExp(`((?:#|//).*|/\\*[^]*?(?:\\*/|$)|\\n)|${STRING}|${WORD}`, 'g'),
};

/** Comments are left out. Ruby's line breaks are tokens, since they end its statements. */
export const tokensOf = (language: keyof typeof TOKENS, code: string): Token[] =>
  [...code.matchAll(TOKENS[language])].flatMap(({ 0: text, 1: skipped, index }) =>
    skipped ? [] : { text, start: index },
  );

const CLOSERS: Record<string, string | undefined> = { '[': ']', '{': '}', '(': ')' };
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['nil', null],
  ['null', null],
]);

/** Splits tokens at each separator that is outside all brackets. It stops at a bracket that closes one from before. */
export function split(tokens: Token[], separator: string): Token[][] {
  const pieces: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(Object.hasOwn(CLOSERS, token.text)) - Number(/^[\]})]$/.test(token.text));
    if (depth < 0) break;
    if (depth === 0 && token.text === separator) pieces.push([]);
    else pieces[pieces.length - 1].push(token);
  }
  return pieces;
}

function readToken({ text, start }: Token): Literal {
  const word = WORDS.get(text);
  if (word !== undefined) return { kind: 'scalar', value: word, start };
  if (/^\d+$/.test(text)) return { kind: 'scalar', value: Number(text), start };
  if (/^:\w+$/.test(text)) return { kind: 'scalar', value: text.slice(1), start };
  if (/^('[^\\]*'|"[^\\#$]*")$/.test(text)) return { kind: 'scalar', value: text.slice(1, -1), start };
  const [, source, flags] = /^(?:\/|%r\{)([^#]*)[/}](i?)$/.exec(text) ?? [];
  if (source === undefined) return { kind: 'unreadable', start };
  return { kind: 'pattern', value: `/${source.replaceAll('\\A', '^').replace(/\\z/gi, '$') || '.*'}/${flags}`, start };
}

/** Reads `a, key: b, 'key' => c`. */
export function readItems(tokens: Token[]): [key: string | undefined, value: Literal][] {
  const pieces = split(
    tokens.filter(({ text }) => text !== '\n'),
    ',',
  ).filter(({ length }) => length > 0);
  return pieces.map((piece) => {
    const [first, second] = piece;
    if (/^\w+:$/.test(first.text)) return [first.text.slice(0, -1), readLiteral(piece.slice(1), first.start)];
    const key = second?.text === '=>' ? readToken(first) : undefined;
    return key?.kind === 'scalar' ? [String(key.value), readLiteral(piece.slice(2))] : [undefined, readLiteral(piece)];
  });
}

/** Reads tokens that make up one whole value. A path in `Rails.root.join` is given from that root, after a `/`. */
export function readLiteral(tokens: Token[], start = tokens[0]?.start ?? 0): Literal {
  if (tokens.length === 1) return readToken(tokens[0]);
  const open = tokens.findIndex(({ text }) => Object.hasOwn(CLOSERS, text));
  const [inside] = split(tokens.slice(open + 1), '');
  if (open < 0 || open + inside.length + 2 !== tokens.length) return { kind: 'unreadable', start };
  const items = readItems(inside);
  const callee = tokens
    .slice(0, open)
    .map(({ text }) => text)
    .join('');
  if (callee === '' || callee === 'array') return { kind: 'items', items, start };
  const names = items.flatMap(([, item]) => (item.kind === 'scalar' ? String(item.value) : []));
  return callee === 'Rails.root.join' && names.length === items.length
    ? { kind: 'scalar', value: `/${names.join('/')}`, start }
    : { kind: 'unreadable', start };
}

export const textIn = (literal?: Literal): string | undefined =>
  literal?.kind === 'scalar' && typeof literal.value === 'string' ? literal.value : undefined;

/** The texts of one value or of a list. Undefined unless `read` accepts them all. */
export function textsIn(literal: Literal, read: (item: Literal) => string | undefined): string[] | undefined {
  const texts = (literal.kind === 'items' ? literal.items.map(([, item]) => item) : [literal]).map(read);
  return texts.every((text) => text !== undefined) ? texts : undefined;
}
