import { RoutesError } from '../../support/errors';
import { LIMITS } from '../../support/limits';
import { appendText, type Token } from '../tokens';

/** The constraint that Rails gives a glob when a format may follow it. */
export const LAZY_GLOB = '(?m:.+?)';

export const escapePattern = (text: string): string => text.replace(/[\\:*()]/g, '\\$&');

/** Parses a pattern such as `/users/:id(.:format)`. */
export function parsePattern(pattern: string): { path: Token[]; parts: string[] } {
  const parts: string[] = [];
  const open: Token[][] = [[]];
  const broken = (cause: string): RoutesError =>
    new RoutesError('badPattern', `The route path "${pattern.slice(0, 200)}" ${cause}.`);

  for (const [text, sigil, name, escaped] of pattern.matchAll(/([:*])(\w+)|\\(.)|[^\\:*()]+|./gs)) {
    const tokens = open[open.length - 1];
    if (name) {
      if (!parts.includes(name)) parts.push(name);
      tokens.push({ index: parts.indexOf(name), isGlob: sigil === '*' || name === 'controller' });
    } else if (text === '(') {
      const group: Token[] = [];
      tokens.push(group);
      open.push(group);
      if (open.length - 1 > LIMITS.nesting)
        throw broken(`nests parentheses deeper than the limit of ${LIMITS.nesting}`);
    } else if (text === ')') {
      open.pop();
      if (open.length === 0) throw broken('has a ")" with no "(" before it');
    } else appendText(tokens, escaped ?? text);
  }
  if (open.length > 1) throw broken('has a "(" that is never closed');
  return { path: open[0], parts };
}
