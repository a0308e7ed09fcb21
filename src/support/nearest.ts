import type * as Levenshtein from 'fastest-levenshtein';
import { lazy } from './lazy';

const levenshtein = lazy<typeof Levenshtein>('fastest-levenshtein');

/** The first of the closest candidates, if it is close enough to be a typo. The SWC plugin has the same rule. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bound = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const gap = levenshtein().distance(word, candidate);
    if (gap < bound) [best, bound] = [candidate, gap];
  }
  return best;
}
