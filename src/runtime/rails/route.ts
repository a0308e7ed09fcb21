import { holdsSlashes, type PrintPath } from '../describe';
import { valueAt } from '../entries';
import { type Part, partNamed, type PartRules, type Prepare, type Route, tokenize } from '../route';

/** What `prepareRails` adds to a route. */
export interface RailsRoute extends Route {
  format?: Part;
  requiredCount?: number;
}

/** Nearly every Rails route ends in `(.:format)`, so specs leave that out to save bytes and it is added back here. */
export const prepareRails: Prepare = (route, pattern) => {
  const rulesOf = (part: string, isGlob: boolean): PartRules => {
    const param = valueAt(route.fields, part) ?? 'id';
    return {
      // For a part such as `:user_id`, a record's own `user_id` field is skipped: it is the key of the record's owner.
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

/** Prints a path in Rails' syntax: `/users/:id(.:format)`. `:controller` may hold slashes, but takes no `*`. */
export const printRailsPath: PrintPath = (tokens) =>
  tokens
    .map((token) => {
      if (typeof token == 'string') return token.replace(/[\\:*()]/g, '\\$&');
      if (Array.isArray(token)) return `(${printRailsPath(token)})`;
      return (holdsSlashes(token) && token.name != 'controller' ? '*' : ':') + token.name;
    })
    .join('');
