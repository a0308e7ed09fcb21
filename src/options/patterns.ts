import { fits } from '../runtime/match/match';
import { own } from '../support/data';
import { nearest } from '../support/nearest';
import { messageOf, RoutesError } from '../support/errors';
import type { AppOptions, Patterns } from './types';

export type NameTest = (name: string) => boolean;

function testOf(pattern: string | RegExp): NameTest {
  const text = String(pattern);
  const written = /^\/(.+)\/([a-z]*)$/s.exec(text);
  if (!written) return (name) => fits(text, name);
  try {
    const regExp = new RegExp(written[1], written[2].replace(/[gy]/g, ''));
    return (name) => regExp.test(name);
  } catch (error) {
    throw new RoutesError('badOption', `The pattern ${text} is not a valid regular expression: ${messageOf(error)}`);
  }
}

/** Selects the names that fit any pattern and no `!` pattern. `!` patterns alone select all other names. */
export function selector(patterns: Patterns): NameTest {
  const wanted: NameTest[] = [];
  const barred: NameTest[] = [];
  for (const pattern of [patterns].flat()) {
    if (typeof pattern === 'string' && pattern.startsWith('!')) barred.push(testOf(pattern.slice(1)));
    else wanted.push(testOf(pattern));
  }
  return (name) =>
    (wanted.length > 0 ? wanted.some((test) => test(name)) : barred.length > 0) && !barred.some((test) => test(name));
}

function groupPatterns({ group = [], groups }: AppOptions): Patterns {
  return [group].flat().flatMap((name) => {
    const patterns = own(groups, name);
    if (patterns) return patterns;
    const guess = nearest(name, Object.keys(groups ?? {}));
    throw new RoutesError(
      'badOption',
      `The option "groups" has no group "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`,
    );
  });
}

/** Gives the option that filters a name out, if one does. */
export function filterOf(options: AppOptions): (name: string) => string | undefined {
  const filters = Object.entries({ exclude: options.exclude, include: options.include, group: groupPatterns(options) })
    .map(([option, patterns]) => ({ option, patterns: [patterns ?? []].flat() }))
    .filter(({ patterns }) => patterns.length > 0)
    .map(({ option, patterns }) => ({ option, selects: selector(patterns) }));
  return (name) => filters.find(({ option, selects }) => selects(name) === (option === 'exclude'))?.option;
}
