import type Pluralize from 'pluralize';
import type { DeclaredResources } from '../options/types';
import { RoutesError } from '../support/errors';
import { lazy } from '../support/lazy';

const pluralize = lazy<typeof Pluralize>('pluralize');

export const singular = (word: string): string => pluralize().singular(word);

export const plural = (word: string): string => pluralize().plural(word);

/** `users.posts` is the resource `posts` below `users`. */
export function splitNesting({ resources }: DeclaredResources): { parents: string[]; plural: string } {
  const names = resources.split('.');
  return { parents: names.slice(0, -1), plural: names[names.length - 1] };
}

/** The rows of a table of actions that remain after `only` and `except`, in the table's order. */
export function chosenActions<Row>(
  table: Record<string, Row>,
  { resources, only, except = [] }: DeclaredResources,
): [action: string, row: Row][] {
  const all = Object.keys(table);
  const unknown = [...(only ?? []), ...except].find((action) => !all.includes(action));
  if (unknown !== undefined)
    throw new RoutesError(
      'badDeclaration',
      `The declared resource "${resources}" has no action "${unknown}". Its actions are ${all.join(', ')}.`,
    );
  return Object.entries(table).filter(([action]) => (only?.includes(action) ?? true) && !except.includes(action));
}

export const joinPath = (...pieces: (string | undefined)[]): string =>
  `/${pieces.join('/')}`.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '');
