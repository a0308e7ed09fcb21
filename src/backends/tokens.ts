import type { Token } from '../runtime/spec';
import { LIMITS } from '../support/limits';
import type { Shape } from './backend';

export const partIndex = (token: number): number => (token < 0 ? ~token : token);

export const flatten = (tokens: Token[]): (string | number)[] =>
  tokens.flatMap((token) => (Array.isArray(token) ? flatten(token) : [token]));

export function appendText(tokens: Token[], text: string): void {
  if (typeof tokens.at(-1) === 'string') tokens[tokens.length - 1] += text;
  else if (text) tokens.push(text);
}

/** A group with no part of its own, such as `(/latest)`, is always written. So for writing it is no group. */
export function withoutFixedGroups(tokens: Token[]): Token[] {
  const plain: Token[] = [];
  for (const token of tokens) {
    const inner = Array.isArray(token) ? withoutFixedGroups(token) : [token];
    if (Array.isArray(token) && token.some((item) => typeof item === 'number')) plain.push(inner);
    else
      for (const item of inner)
        if (typeof item === 'string') appendText(plain, item);
        else plain.push(item);
  }
  return plain;
}

/** The regular expression of each part that JavaScript can check, for a spec. */
export function checksOf(shape: Shape, end: string, applies: (index: number) => boolean): (string | 0)[] | undefined {
  const checks = shape.constraints.map((constraint, index) =>
    constraint?.source !== undefined && applies(index) ? `^(?:${constraint.source})${end}` : 0,
  );
  return checks.some(Boolean) ? checks : undefined;
}

/** The steps that one regular expression may take on a hostile URL: some tens of milliseconds. */
const STEP_BUDGET = 3e7;

/**
 * A lookahead that bounds the text's length, where parts can swallow what follows them.
 * With k such parts, a text of length n can be split in about n^k / k! ways.
 */
export function lengthGuard(tokens: Token[], mayHold: (token: number, char: string) => boolean): string {
  const flat = flatten(tokens);
  const ambiguous = flat.filter((token, index) => {
    const next = flat[index + 1];
    return typeof token === 'number' && next !== undefined && (typeof next === 'number' || mayHold(token, next[0]));
  }).length;
  if (ambiguous === 0) return '';
  const power = Math.min(ambiguous, LIMITS.nesting) + 1;
  let ways = STEP_BUDGET;
  for (let factor = 2; factor <= power; factor++) ways *= factor;
  return `(?![^]{${Math.min(8192, Math.floor(ways ** (1 / power)))}})`;
}
