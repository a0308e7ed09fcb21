import type Pluralize from 'pluralize';
import type { DeclaredResources } from '../options/types';
import { RoutesError } from '../support/errors';
import { lazy } from '../support/lazy';

const pluralize = lazy<typeof Pluralize>('pluralize');

export const singular = (word: string): string => pluralize().singular(word);

export const plural = (word: string): string => pluralize().plural(word);

/** The actions that `only` and `except` leave, in the backend's order. */
export function chosenActions<Action extends string>(
  all: Action[],
  { resources, only, except = [] }: DeclaredResources,
): Action[] {
  const unknown = [...(only ?? []), ...except].find((action) => !all.includes(action as Action));
  if (unknown !== undefined)
    throw new RoutesError(
      'badDeclaration',
      `The declared resource "${resources}" has no action "${unknown}". Its actions are ${all.join(', ')}.`,
    );
  return all.filter((action) => (only?.includes(action) ?? true) && !except.includes(action));
}

export const joinPath = (...pieces: (string | undefined)[]): string =>
  `/${pieces.join('/')}`.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '');
