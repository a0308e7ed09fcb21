// Prints a route's path for a helper's `pattern` and `spec` properties. This runs at build time for compiled code, and
// at run time in a plain module.
import type { Description } from './helper-value';
import type { Part, Route, Token } from './route';

export const holdsSlashes = (part: Part): boolean => '/'.search(part.unsafe) < 0;

function readable(text: string): string {
  try {
    return decodeURI(text);
  } catch {
    return text;
  }
}

/** A path in React Router's syntax: `/users/:id`, `/:locale?/guides`, `/files/*`. */
function clientPattern(tokens: Token[], isOptional = false): string {
  let pattern = '';
  for (const token of tokens) {
    if (typeof token == 'string') pattern += readable(token);
    else if (!Array.isArray(token)) pattern += holdsSlashes(token) ? '*' : ':' + token.name;
    else {
      const group = clientPattern(token, true);
      // Client routers can only leave out whole segments, so a group like `(.:format)` is dropped.
      if (pattern.endsWith('/') || group[0] == '/') pattern += group;
    }
  }
  return isOptional ? pattern.replace(/([^/?*])(?=\/|$)/g, '$1?') : pattern;
}

/** Writes a path in a backend's own syntax. */
export type PrintPath = (tokens: Token[]) => string;

export const describeRoute = ({ path, parts }: Route, printPath: PrintPath): Description => [
  clientPattern(path) || '/',
  printPath(path),
  parts.filter((part) => part.isRequired).map((part) => part.name),
];
