// The parts of a build error that say what to do.
import type { Catalog, Chain } from '../catalog/catalog';
import { nearest } from '../support/nearest';
import { DIRECT_USES, fill, MESSAGES } from './language';

/** The message for a name that its scope lacks. */
export function unknownName(catalog: Catalog, scope: Chain, name: string): string {
  const shown = scope[0] === 'Routes' ? name.replace(/_(path|url)$/, '') : name;
  const suggestions = new Map(catalog.suggestions(scope).map((suggestion) => [suggestion.name, suggestion.shown]));
  const guess = nearest(name, suggestions.keys());
  // A name that we know as something else, such as `configure`, is no optional route.
  return [
    fill(catalog.lookup(scope)!.unknown!, shown),
    guess === undefined ? MESSAGES.noGuess : fill(MESSAGES.guess, suggestions.get(guess)!),
    ...(scope.length === 1 && scope[0] !== 'Actions' && guess !== name ? [fill(MESSAGES.optional, shown)] : []),
  ].join(' ');
}

function mentions(source: string, name: string): boolean {
  const isHint = (before: string): boolean => !DIRECT_USES.some((use) => before.endsWith(use));
  const needles = [`'${name}'`, `"${name}"`, ...(name.includes('_') ? [`.${name}(`] : [])];
  return needles.some((needle) => source.split(needle).slice(0, -1).some(isHint));
}

/** The routes of a scope whose names a source holds, other than where they are compiled. */
export const mentionedRoutes = (catalog: Catalog, scope: Chain, source: string): string[] => [
  ...new Set(catalog.suggestions(scope).flatMap(({ name, route }) => (route && mentions(source, name) ? route : []))),
];

/** The `dynamic` line to add: the routes of a scope that the file mentions, or all where it mentions none. */
export function dynamicAdvice(catalog: Catalog, scope: Chain, source: string): string {
  const line = `dynamic: ['${mentionedRoutes(catalog, scope, source).join("', '") || '*'}']`;
  return fill(MESSAGES.dynamic, scope[1] ? `apps: { ${scope[1]}: { ${line} } }` : line);
}
