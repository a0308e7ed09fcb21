import { own } from '../support/data';

export type Flavour = 'ruby' | 'pcre';

/**
 * Reads a regular expression's source. After something that JavaScript cannot express, `exact` becomes false, but
 * reading goes on, since we still need to know which characters the expression can match.
 */
export class Scanner {
  exact = true;
  private at = 0;

  constructor(
    private readonly text: string,
    readonly flavour: Flavour,
  ) {}

  take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text);
    if (found) this.at = sticky.lastIndex;
    return found;
  }

  abandon(): void {
    this.exact = false;
    this.at = this.text.length;
  }
}

/** A piece of a character class. `source` is how JavaScript writes it there. */
type Item =
  | { kind: 'character' | 'range'; source: string }
  /** A shorthand such as `\d`, or a property. It does not change with case. */
  | { kind: 'set'; source: string; negated: boolean };

const setOf = (source: string, negated = false): Item => ({ kind: 'set', source, negated });

const isNegated = (item: Item): boolean => item.kind === 'set' && item.negated;

// Ruby's shorthands are ASCII. PHP's are Unicode, since Laravel compiles its routes with the `u` flag.
const SHORTHANDS: Record<Flavour, Record<string, string>> = {
  ruby: { d: '\\d', w: '\\w', s: ' \\t-\\r', h: '\\da-fA-F' },
  pcre: { d: '\\p{Nd}', w: '\\p{L}\\p{N}_', s: '\\p{Z}\\t-\\r\\x85\\u180e' },
};
const RUBY_PROPERTIES: Record<string, string> = {
  alpha: '\\p{Alphabetic}',
  alnum: '\\p{Alphabetic}\\p{Nd}',
  digit: '\\p{Nd}',
  upper: '\\p{Uppercase}',
  lower: '\\p{Lowercase}',
  xdigit: '\\da-fA-F',
};
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t', f: '\f' };

function character(char: string): Item {
  const source = /[\\^$.*+?()[\]{}|]/.test(char) ? `\\${char}` : char;
  return { kind: 'character', source };
}

function unknown(scanner: Scanner): Item {
  scanner.exact = false;
  return setOf('\\w');
}

function property(scanner: Scanner, name: string): Item {
  if (/^[LMNPSZ][a-z]?$/.test(name)) return setOf(`\\p{${name}}`);
  const source = scanner.flavour === 'ruby' && own(RUBY_PROPERTIES, name.toLowerCase());
  return source ? setOf(source) : unknown(scanner);
}

export function readCharacter(scanner: Scanner): Item {
  const hex = scanner.take(
    scanner.flavour === 'ruby' ? /\\x([0-7][\da-f])|\\u([\da-f]{4})/iy : /\\x([\da-f]{2})|\\x\{([\da-f]{1,5})\}/iy,
  );
  if (hex) return character(String.fromCodePoint(parseInt(hex[1] ?? hex[2], 16)));
  const named = scanner.take(/\\(p)\{(\w+)\}/iy) ?? (scanner.flavour === 'pcre' && scanner.take(/\\(p)([A-Z])/iy));
  if (named) return setOf(property(scanner, named[2]).source, named[1] === 'P');

  const next = scanner.take(/(\\?)([^])/uy);
  if (!next) return unknown(scanner);
  const [, backslash, char] = next;
  if (!backslash && char === '\\') return unknown(scanner);
  if (!backslash || !/[a-z\d]/i.test(char)) return character(char);
  if (CONTROLS[char]) return character(CONTROLS[char]);
  const shorthand = SHORTHANDS[scanner.flavour][char.toLowerCase()];
  return shorthand ? setOf(shorthand, char < 'a') : unknown(scanner);
}

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
/** Two non-ASCII characters, the long s and the Kelvin sign, match `s` and `k` when case is ignored. */
const FOLDS: Record<string, string> = { s: '\u017f', k: '\u212a' };

/**
 * The other cases of the letters in a class. They must be listed, since JavaScript's `i` flag cannot be limited to one
 * piece of an expression.
 */
function otherCases(scanner: Scanner, items: Item[]): string {
  const all = items.map(({ source }) => source).join('');
  const literals = items.map(({ kind, source }) => (kind === 'set' ? '' : inClass(source))).join('');
  if (/[^\0-\x7f]/.test(literals) || /\\p\{(L[a-z]|Upper|Lower)/.test(all)) scanner.exact = false;
  try {
    const set = new RegExp(`[${literals}]`, 'u');
    return LETTERS.map((letter) => [letter, letter.toUpperCase(), FOLDS[letter] ?? ''])
      .filter((cases) => cases.some((char) => set.test(char)))
      .flatMap((cases) => cases.filter((char) => !set.test(char)))
      .join('');
  } catch {
    return unknown(scanner).source;
  }
}

const inClass = (source: string): string => (source === '-' ? '\\-' : source);

/** The source that matches one character among `items`, or with `negated`, one that is not among them. */
export function caseless(scanner: Scanner, items: Item[], ignoreCase: boolean, negated = false): string {
  const extra = ignoreCase ? otherCases(scanner, items) : '';
  const [first] = items;
  if (
    items.length === 1 &&
    !negated &&
    !extra &&
    !isNegated(first) &&
    (first.kind === 'character' || /^\\[dw]$/.test(first.source))
  )
    return first.source;
  // A negated set cannot stand inside a class beside others.
  if (items.length > 1 && items.some(isNegated)) scanner.exact = false;
  const inverted = negated !== (items.length === 1 && isNegated(first));
  return `[${inverted ? '^' : ''}${items.map(({ source }) => inClass(source)).join('')}${extra}]`;
}

/** Reads a class, from after its `[`. */
export function readClass(scanner: Scanner, ignoreCase: boolean): string {
  const negated = !!scanner.take(/\^/y);
  const items: Item[] = [];
  while (items.length === 0 || !scanner.take(/]/y)) {
    if (scanner.take(/$/y)) return unknown(scanner).source;
    const posix = scanner.take(/\[:(\^?\w+):]/y);
    // Ruby allows nested classes and intersections (`&&`), which JavaScript's `u` flag does not.
    if (!posix && scanner.flavour === 'ruby' && scanner.take(/(?=\[|&&)/y)) scanner.exact = false;
    const item = posix ? property(scanner, posix[1]) : readCharacter(scanner);
    if (item.kind === 'character' && scanner.take(/-(?=[^\]])/y)) {
      const end = readCharacter(scanner);
      if (end.kind !== 'character' || end.source === '\\[') scanner.exact = false;
      items.push({ kind: 'range', source: `${inClass(item.source)}-${inClass(end.source)}` });
    } else items.push(item);
  }
  return caseless(scanner, items, ignoreCase, negated);
}
