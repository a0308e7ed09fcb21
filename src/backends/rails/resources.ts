import type { Route } from '../../manifest/format';
import type { DeclaredResources } from '../../options/types';
import { chosenActions, joinPath, singular, splitNesting } from '../resources';

/** Completes a pattern as Rails' mapper does. */
export function withFormat(pattern: string): string {
  const path = joinPath(pattern.replace(/[^\0-\x7f]+| /gu, encodeURIComponent))
    .replace(/\/(\(+)\/?/g, '$1/')
    .replace(/^(\(+)\/(?=[^)]+\)(\(+\/:[^)]+\))*$)/, '/$1');
  return /(\(\.:format\)+|\.:format|\/)$/.test(path) ? path : `${path}(.:format)`;
}

export const withoutFormat = (path: string): string => path.replace(/\(\.:format\)$/, '');

export function railsResources(declaration: DeclaredResources): Route[] {
  const { parents, plural } = splitNesting(declaration);
  const collection = joinPath(
    declaration.prefix,
    ...parents.map((parent) => `${parent}/:${singular(parent)}_id`),
    plural,
  );
  const member = `${collection}/:${declaration.param ?? 'id'}`;
  const nameOf = (last: string): string =>
    [declaration.as, ...parents.map((parent) => singular(parent)), last].filter(Boolean).join('_');
  const one = nameOf(singular(plural));
  const many = nameOf(singular(plural) === plural ? `${plural}_index` : plural);
  const table = {
    index: [many, collection, 'GET'],
    create: [many, collection, 'POST'],
    new: [`new_${one}`, `${collection}/new`, 'GET'],
    edit: [`edit_${one}`, `${member}/edit`, 'GET'],
    show: [one, member, 'GET'],
    update: [one, member, 'PATCH', 'PUT'],
    destroy: [one, member, 'DELETE'],
  };

  // As in Rails, only the first route with a given name gets that name.
  const named = new Set<string>();
  return chosenActions(table, declaration).flatMap(([action, [name, path, ...verbs]]) => {
    return verbs.map((verb) => {
      const route: Route = {
        verbs: [verb],
        path: withFormat(path),
        controller: declaration.controller ?? plural,
        action,
      };
      return named.has(name) ? route : (named.add(name), { name, ...route });
    });
  });
}
