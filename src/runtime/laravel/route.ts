import type { PrintPath } from '../describe';
import { valueAt } from '../entries';
import { type Part, type PartRules, type Prepare, type Route, type Token, tokenize } from '../route';

export interface LaravelRoute extends Route {
  domainTokens?: Token[];
  /** Each pair of optional parts that stand next to each other, as in `{year?}/{month?}`. */
  neighbours?: [first: Part, second: Part][];
}

/** The characters to escape in a part. Those in Laravel's `dontEncode` are kept, unless they would end the segment. */
export const unsafeIn = (isGlob: boolean): RegExp => (isGlob ? /[^\w.~!&*+,;=:@|/-]+/g : /[^\w.~!&*+,;=:@|-]+/g);

// Safe: in a pattern of Laravel's, an optional group ends in its one part.
const optionalPart = (token: Token): Part | undefined =>
  Array.isArray(token) ? (token[token.length - 1] as Part) : undefined;

export const prepareLaravel: Prepare = (route: LaravelRoute, pattern) => {
  const rulesOf = (part: string, isGlob: boolean): PartRules => ({
    fields: [valueAt(route.fields, part) ?? 'id', 'id'],
    unsafe: unsafeIn(isGlob),
  });
  // The domain is read first, so these are only its parts. Each value must be valid in a host name.
  route.domainTokens = route.domain && tokenize(route, route.domain, rulesOf);
  for (const part of route.parts) part.check = RegExp(`^(?=[\\w-]+(\\.[\\w-]+)*$)${part.check?.source ?? ''}`, 'u');

  route.path = tokenize(route, pattern, rulesOf);
  const optional = route.path.filter(Boolean).map(optionalPart);
  // Safe: the next item was tested just before.
  route.neighbours = optional.flatMap((part, index) =>
    part && optional[index + 1] ? [[part, optional[index + 1]!]] : [],
  );
};

/** Prints a path in Laravel's syntax: `/archive/{year?}`. */
export const printLaravelPath: PrintPath = (tokens) =>
  tokens
    .map((token) => {
      if (typeof token == 'string') return decodeURIComponent(token);
      return Array.isArray(token) ? printLaravelPath(token) : `{${token.name}${token.isRequired ? '' : '?'}}`;
    })
    .join('');
