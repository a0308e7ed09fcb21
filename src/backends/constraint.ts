import { remember } from '../support/data';
import { LIMITS } from '../support/limits';
import { caseless, type Flavour, readCharacter, readClass, Scanner } from './constraint-atoms';

/** A Ruby or PCRE regular expression, translated to JavaScript as far as possible. */
export interface Constraint {
  /**
   * JavaScript source for the `u` flag, with no capture groups. Absent if JavaScript would match differently, or could
   * take exponential time.
   */
  source?: string;
  /** Whether a match can hold this character. */
  mayHold(char: string): boolean;
}

interface Flags {
  ignoreCase: boolean;
  extended: boolean;
  dotAll: boolean;
}

interface Term {
  source: string;
  /** The sets of single characters within it. */
  atoms: string[];
  /** Whether it can match texts of several lengths. */
  stretches: boolean;
}

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function holds(atoms: string[], char: string): boolean {
  return atoms.some((atom) => {
    try {
      return new RegExp(atom, 'u').test(char);
    } catch {
      return false;
    }
  });
}

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const overlap = (left: string[], right: string[]): boolean =>
  ASCII.some((char) => holds(left, char) && holds(right, char));

/**
 * Whether repeating a group is safe from exponential backtracking. `(-[a-z]+)*` can split a text in one way only, while
 * `([a-z]+-?)*` and `(a|a)*` can split it in exponentially many.
 */
function repeatsSafely(branches: Term[][]): boolean {
  const atomsOf = (terms: Term[]): string[] => terms.flatMap((term) => term.atoms);
  const isDelimited = (terms: Term[]): boolean =>
    terms.every((term) => !term.stretches) ||
    terms.some(
      (term) =>
        !term.stretches &&
        term.atoms.length === 1 &&
        !overlap(term.atoms, atomsOf(terms.filter((other) => other !== term))),
    );
  const starts = branches.map((terms) =>
    atomsOf(terms.slice(0, terms.findIndex((term) => !term.stretches && term.atoms[0]) + 1)),
  );
  return (
    branches.length <= LIMITS.nesting &&
    branches.every(isDelimited) &&
    starts.every((atoms, index) => !overlap(atoms, starts.slice(0, index).flat()))
  );
}

function withFlags(scanner: Scanner, flags: Flags, on: string, off = ''): Flags {
  const names: Record<string, keyof Flags> = {
    i: 'ignoreCase',
    x: 'extended',
    [scanner.flavour === 'ruby' ? 'm' : 's']: 'dotAll',
  };
  const changed = { ...flags };
  for (const letter of on + off) {
    if (names[letter]) changed[names[letter]] = on.includes(letter);
    else scanner.exact = false;
  }
  return changed;
}

const join = (branches: Term[][]): string =>
  branches.map((terms) => terms.map((term) => term.source).join('')).join('|');

function readAnchor(scanner: Scanner): string | undefined {
  const anchor = scanner.take(/\^|\$|\\[AzZ]/y)?.[0];
  const byLine = scanner.flavour === 'ruby';
  const anchors: Record<string, string> = {
    '^': '^',
    $: byLine ? '(?![^\\n])' : '$',
    '\\A': '^',
    '\\z': '$',
    '\\Z': '(?=\\n?$)',
  };
  return anchor && anchors[anchor];
}

function readTerm(scanner: Scanner, flags: Flags, depth: number): Term {
  let term: Term;
  let branches: Term[][] | undefined;
  const anchor = readAnchor(scanner);
  const group = !anchor && scanner.take(/\((?:\?(?:(<?[=!])|P?<\w+>|([a-z]*)(?:-([a-z]*))?:))?/y);
  if (anchor) {
    term = { source: anchor, atoms: [], stretches: false };
  } else if (group) {
    const [, look, on = '', off] = group;
    // Safari 15 has no lookbehind.
    if (look?.startsWith('<')) scanner.exact = false;
    branches = readBranches(scanner, withFlags(scanner, flags, on, off), depth + 1);
    if (!scanner.take(/\)/y)) scanner.exact = false;
    const inner = look ? [] : branches.flat();
    term = {
      source: `(?${look ?? ':'}${join(branches)})`,
      atoms: inner.flatMap(({ atoms }) => atoms),
      stretches: !look && (branches.length > 1 || inner.some(({ stretches }) => stretches)),
    };
  } else {
    const dot = scanner.take(/\./y) && (flags.dotAll ? '[^]' : '[^\\n]');
    // A quantifier with nothing before it is a construct that JavaScript lacks: atomic, possessive or conditional.
    if (!dot && scanner.take(/(?=[*+?{])/y)) scanner.exact = false;
    const atom =
      dot ||
      (scanner.take(/\[/y)
        ? readClass(scanner, flags.ignoreCase)
        : caseless(scanner, [readCharacter(scanner)], flags.ignoreCase));
    term = { source: atom, atoms: [atom], stretches: false };
  }

  skipComments(scanner, flags);
  const quantifier = scanner.take(/(?:[*+?]|\{\d+,\d*\})\??|\{\d+\}/y)?.[0];
  if (!quantifier) return term;
  if (branches && !/^(\?|\{\d(,\d)?\})/.test(quantifier) && !repeatsSafely(branches)) scanner.exact = false;
  return { ...term, source: term.source + quantifier, stretches: term.stretches || !/^\{\d+\}/.test(quantifier) };
}

function skipComments(scanner: Scanner, flags: Flags): void {
  scanner.take(flags.extended ? /(?:[ \t-\r]|#.*|\(\?#[^)]*\))*/y : /(?:\(\?#[^)]*\))*/y);
}

function readBranches(scanner: Scanner, flags: Flags, depth: number): Term[][] {
  const branches: Term[][] = [[]];
  if (depth > LIMITS.nesting) scanner.abandon();
  for (skipComments(scanner, flags); !scanner.take(/(?=\))|$/y); skipComments(scanner, flags)) {
    if (scanner.take(/\|/y)) branches.push([]);
    else branches[branches.length - 1].push(readTerm(scanner, flags, depth));
  }
  return branches;
}

function translate(text: string, flavour: Flavour): Constraint {
  const scanner = new Scanner(text, flavour);
  const [, leading = ''] = scanner.take(/\(\?([a-z]+)\)/y) ?? [];
  // Laravel compiles its routes with the `s` flag.
  const flags = withFlags(scanner, { ignoreCase: false, extended: false, dotAll: flavour === 'pcre' }, leading);
  const branches = readBranches(scanner, flags, 0);
  const atoms = [...new Set(branches.flat().flatMap((term) => term.atoms))];
  // Ruby's `^` also matches after a line break, which would take a lookbehind to translate. So we give up if the
  // expression can match a line break and has a `^` anywhere but at its start.
  const hasInnerLineStart = (terms: Term[]): boolean =>
    terms.some(({ source }, index) => (source === '^' ? index > 0 : /(^|[^[\\])\^/.test(source)));
  if (flavour === 'ruby' && holds(atoms, '\n') && branches.some(hasInnerLineStart)) scanner.exact = false;
  let source = scanner.exact && scanner.take(/$/y) ? join(branches) : undefined;
  try {
    new RegExp(source ?? '', 'u');
  } catch {
    source = undefined;
  }
  const answers = new Map<string, boolean>();
  return { source, mayHold: (char) => remember(answers, char, () => holds(atoms, char)) };
}

const translated = new Map<string, Constraint>();

export const constraintOf = (text: string, flavour: Flavour): Constraint =>
  remember(translated, flavour + text, () => translate(text, flavour));
