import { holdsSlashes, type PrintPath } from '../describe';
import { valueAt } from '../entries';
import { type Part, partNamed, type PartRules, type Prepare, type Route, tokenize } from '../route';

/** What `prepareRails` adds to a route. */
export interface RailsRoute extends Route {
  format?: Part;
  requiredCount?: number;
}

/** Nearly every route ends in `(.:format)`, so specs leave that out. */
export const prepareRails: Prepare = (route, pattern) => {
  const rulesOf = (part: string, isGlob: boolean): PartRules => {
    const param = valueAt(route.fields, part) ?? 'id';
    return {
      // A record's `user_id` is its owner's, and not its own.
      fields: [/_id$/.test(part) ? param : part, param, 'id'],
      unsafe: isGlob ? /[^\w.~!$&'()*+,;=:@/-]+/g : /[^\w.~!$&'()*+,;=:@-]+/g,
    };
  };
  route.path = tokenize(route, route.noFormat ? pattern : [...pattern, ['.', 'format']], rulesOf);
  Object.assign(route, {
    format: partNamed(route, 'format'),
    requiredCount: route.parts.filter((part) => part.isRequired).length,
  });
};

/** `/users/:id(.:format)`. A `:controller` holds slashes without being written as a glob. */
export const printRailsPath: PrintPath = (tokens) =>
  tokens
    .map((token) => {
      if (typeof token == 'string') return token.replace(/[\\:*()]/g, '\\$&');
      if (Array.isArray(token)) return `(${printRailsPath(token)})`;
      return (holdsSlashes(token) && token.name != 'controller' ? '*' : ':') + token.name;
    })
    .join('');
