// The types of names that the backend's routes do not list: optional routes, and those that a pattern selects.
import type { Catalog } from '../catalog/catalog';
import { quote } from '../support/print';
import { propertyKey } from './type-text';

const isWild = (pattern: string): boolean => pattern.includes('*') || pattern.startsWith('/');

/** A regular expression cannot be a type, so it stands for any name. */
export function patternType(pattern: string): string {
  if (!isWild(pattern)) return quote(pattern);
  const texts = pattern.split('*').map((text) => quote(text).slice(1, -1).replace(/[`$]/g, '\\$&'));
  return pattern.startsWith('/') || texts.join('') === '' ? 'string' : `\`${texts.join('${string}')}\``;
}

/** The patterns of the option `optional` below one export, but for the names that the backend has. */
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
