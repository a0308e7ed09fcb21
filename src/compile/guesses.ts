// What the user may have meant, for the advice in a build error.
import type { Catalog, Chain } from '../catalog/catalog';
import type { Entry } from '../catalog/entry';
import { nearest } from '../support/nearest';
import { DIRECT_USES } from './language';
import type { Owner, UnknownName } from './problem';

export function ownerOf(entry?: Entry): Owner {
  const members = entry?.members?.ofAction;
  return members ? { kind: 'action', members } : { kind: entry?.kind === 'standIn' ? 'standIn' : 'scope' };
}

export function unknownName(catalog: Catalog, scope: Chain, name: string): UnknownName {
  const suggestions = new Map(catalog.suggestions(scope).map((suggestion) => [suggestion.name, suggestion.shown]));
  const nearestName = nearest(name, suggestions.keys());
  const guess = nearestName === undefined ? undefined : suggestions.get(nearestName);
  return {
    code: 'unknownName',
    scope,
    name: scope[0] === 'Routes' ? name.replace(/_(path|url)$/, '') : name,
    written: name,
    guess,
    owner: ownerOf(catalog.lookup(scope)),
    mayBeOptional: scope.length === 1 && scope[0] !== 'Actions' && nearestName !== name,
  };
}

function mentions(source: string, name: string): boolean {
  const isHint = (before: string): boolean => !DIRECT_USES.some((use) => before.endsWith(use));
  const needles = [`'${name}'`, `"${name}"`, ...(name.includes('_') ? [`.${name}(`] : [])];
  return needles.some((needle) => source.split(needle).slice(0, -1).some(isHint));
}

/**
 * The routes whose names appear in the source outside a direct call, as in a list of links. They are the likely values
 * of a name that is chosen at run time.
 */
export const mentionedRoutes = (catalog: Catalog, scope: Chain, source: string): string[] => [
  ...new Set(catalog.suggestions(scope).flatMap(({ name, route }) => (route && mentions(source, name) ? route : []))),
];
