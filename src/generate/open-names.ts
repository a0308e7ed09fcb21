// Types for names that are not in the backend's list of routes: optional routes, and names given as patterns.
import type { Catalog } from '../catalog/catalog';
import { quote } from '../support/print';
import { propertyKey } from './type-text';

const isWild = (pattern: string): boolean => pattern.includes('*') || pattern.startsWith('/');

/** The type of the names that a pattern matches. No type can express a regular expression, so that becomes `string`. */
export function patternType(pattern: string): string {
  if (!isWild(pattern)) return quote(pattern);
  const texts = pattern.split('*').map((text) => quote(text).slice(1, -1).replace(/[`$]/g, '\\$&'));
  return pattern.startsWith('/') || texts.join('') === '' ? 'string' : `\`${texts.join('${string}')}\``;
}

/** The patterns of the option `optional` for one export, without exclusions and names that the backend really has. */
export const optionalPatterns = (catalog: Catalog, root: 'route' | 'Routes' | 'Actions'): string[] =>
  (catalog.lookup([root])?.members?.standIns?.patterns ?? []).filter(
    (pattern) =>
      !pattern.startsWith('!') && !catalog.find([root, ...(root === 'Actions' ? pattern.split('.') : [pattern])]),
  );

const memberFor = (pattern: string, type: string): string =>
  `{ ${isWild(pattern) ? `[name: ${patternType(pattern)}]` : propertyKey(pattern)}: ${type} }`;

/** Types to intersect with the helpers. */
export const openHelpers = (patterns: string[]): string[] =>
  patterns.map((pattern) => memberFor(pattern, 'OpenHelper'));

/** Types to intersect with the actions. */
export const openActions = (patterns: string[]): string[] =>
  patterns.map((pattern) => {
    const names = pattern.startsWith('/') ? [pattern] : pattern.split('.');
    const isParent = patterns.some((other) => other.startsWith(`${pattern}.`));
    return names.reduceRight(
      (type, name) => memberFor(name, type),
      isWild(pattern) ? 'OpenActions' : isParent ? 'unknown' : 'OpenAction',
    );
  });
