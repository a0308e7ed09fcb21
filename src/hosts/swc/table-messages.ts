// The messages of `compile/advice.ts` as templates, which swc-plugin/src/advice.rs fills in.
import {
  adviceFor,
  didYouMean,
  dynamicAdvice,
  noMatch,
  optionalAdvice,
  PLAIN_ADVICE,
  SEE_ALL,
} from '../../compile/advice';
import type { Problem } from '../../compile/problem';
import type { OptionsPlace } from '../../options/place';

/** The placeholder in a template. The SWC plugin replaces each one with a value. */
export const GAP = '%s';

const PROBLEMS: Problem[] = [
  { code: 'missing', label: GAP, parts: [GAP] },
  { code: 'noProperty', name: GAP },
  { code: 'notKnown' },
  { code: 'wholeObject', shown: GAP },
  { code: 'rest', shown: GAP },
  { code: 'unreached', label: GAP, tried: [GAP] },
  { code: 'noModel', label: GAP },
  { code: 'leftOver', name: GAP },
];

export const messageRows = (place: OptionsPlace): [name: string, template: string][] =>
  Object.entries({
    ...PLAIN_ADVICE,
    ...Object.fromEntries(PROBLEMS.map((problem) => [problem.code, adviceFor(problem, place)])),
    guess: didYouMean(GAP),
    noGuess: SEE_ALL,
    noMatch: noMatch(GAP),
    optional: optionalAdvice(place, GAP),
  });

/** The advice to set `dynamic`, split around its list of route names: the text before, between and after them. */
export const dynamicAdviceRow = (place: OptionsPlace, app?: string): string[] =>
  dynamicAdvice(place, { app, routes: [GAP, GAP] }).split(GAP);
