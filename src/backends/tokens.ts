import type { Entries, Pattern } from '../runtime/spec';
import { LIMITS } from '../support/limits';
import type { Constraint } from './constraint';

/** A place in a path that a part (a route parameter) fills. `index` is the part's index in `Shape.parts`. */
export interface Slot {
  index: number;
  /** Its value may hold slashes. */
  isGlob: boolean;
}

/** Text, a slot, or an optional group. */
export type Token = string | Slot | Token[];

/** A route's pattern, parsed. */
export interface Shape {
  path: Token[];
  domain?: Token[];
  parts: string[];
  required: string[];
  /** Each part's constraint, in the order of `parts`. */
  constraints: (Constraint | undefined)[];
}

export const isSlot = (token: Token | undefined): token is Slot => typeof token === 'object' && !Array.isArray(token);

export const flatten = (tokens: Token[]): (string | Slot)[] =>
  tokens.flatMap((token) => (Array.isArray(token) ? flatten(token) : [token]));

export function appendText(tokens: Token[], text: string): void {
  if (typeof tokens.at(-1) === 'string') tokens[tokens.length - 1] += text;
  else if (text) tokens.push(text);
}

/** Converts tokens to the `Pattern` that compiled code holds. */
export const toPattern = (tokens: Token[], parts: string[]): Pattern =>
  tokens.flatMap((token, position): Pattern => {
    if (typeof token === 'string') return [token];
    const slot = Array.isArray(token) ? toPattern(token, parts) : (token.isGlob ? '*' : '') + parts[token.index];
    return typeof tokens[position - 1] === 'string' ? [slot] : ['', slot];
  });

/** The regular expression of each part that JavaScript can check, for a spec. */
export const checksOf = (
  { constraints, parts }: Shape,
  end: string,
  applies: (part: string) => boolean,
): Entries<string> =>
  parts.flatMap((part, index): Entries<string> => {
    const source = constraints[index]?.source;
    return source !== undefined && applies(part) ? [[part, `^(?:${source})${end}`]] : [];
  });

/** The steps that one regular expression may take on a hostile URL: some tens of milliseconds. */
const STEP_BUDGET = 3e7;

/**
 * A lookahead that limits the length of the text, so that a hostile URL cannot cause slow backtracking. It is needed
 * when parts can also match what follows them: k such parts can split n characters in about n^k / k! ways.
 */
export function lengthGuard(tokens: Token[], mayHold: (slot: Slot, char: string) => boolean): string {
  const flat = flatten(tokens);
  const ambiguous = flat.filter((token, index) => {
    const next = flat[index + 1];
    return isSlot(token) && next !== undefined && (isSlot(next) || mayHold(token, next[0]));
  }).length;
  if (ambiguous === 0) return '';
  const power = Math.min(ambiguous, LIMITS.nesting) + 1;
  let ways = STEP_BUDGET;
  for (let factor = 2; factor <= power; factor++) ways *= factor;
  return `(?![^]{${Math.min(8192, Math.floor(ways ** (1 / power)))}})`;
}
