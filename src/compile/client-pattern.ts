import type { Shape } from '../backends/backend';
import { flatten } from '../backends/tokens';
import type { Token } from '../runtime/spec';

function readable(text: string): string {
  try {
    return decodeURI(text);
  } catch {
    return text;
  }
}

/** A route's path in React Router's syntax: `/users/:id`, `/:locale?/guides`, `/files/*`. */
export function clientPattern({ path, parts }: Shape): string {
  const textOf = (token: string | number): string =>
    typeof token === 'string' ? readable(token) : token < 0 ? '*' : `:${parts[token]}`;
  const print = (tokens: Token[], optional: boolean): string => {
    let pattern = '';
    for (const token of tokens) {
      if (!Array.isArray(token)) pattern += textOf(token);
      // Client routers can only leave out whole segments, so a group like `(.:format)` is dropped.
      else if (pattern.endsWith('/') || String(flatten(token)[0]).startsWith('/')) pattern += print(token, true);
    }
    return optional ? pattern.replace(/([^/?*])(?=\/|$)/g, '$1?') : pattern;
  };
  return print(path, false) || '/';
}
