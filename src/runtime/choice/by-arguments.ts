import { takeParams } from '../arguments';
import { has, valueAt } from '../entries';
import { fail } from '../errors';
import { fillPart, namedValue } from '../parts';
import { loadRoute, neededParts, type Prepare, type Route } from '../route';
import type { Entries, Spec } from '../spec';
import { toText } from '../values';
import type { Arguments, Candidate, Rule } from './choice';

/**
 * One of an action's routes. `selectors` are the defaults that a call must pass for Rails' `url_for` to pick the route.
 * They never reach a URL and may be private, so each value is stored as `[digest(value)]`. Code that earlier releases
 * compiled has the plain values. `isPreferred` marks the route that Laravel's `action()` takes.
 */
export type ActionMark = [spec: Spec, label: string, selectors: Entries, isPreferred: 0 | 1];

interface Fit {
  candidate: Candidate<ActionMark>;
  score: number;
  /** The parts that the positional arguments would fill. Routes that agree on them are interchangeable. */
  meaning: string;
}

/** The FNV-1a hash of a text. */
export const digest = (text: string): number =>
  text.split('').reduce((sum, char) => Math.imul(sum ^ char.charCodeAt(0), 0x01000193), 0x811c9dc5);

const EXACT_COUNT = 1000;
const NOT_SELECTED = -100;
/** This only lowers a score, so that a value which suits no route gets the error that names its parameter. */
const BREAKS_CONSTRAINT = -10000;

/** How well the arguments suit a route, if they can fill it at all. */
function fitOf(route: Route, candidate: Candidate<ActionMark>, [hasBraces, ...args]: Arguments): Fit | undefined {
  const [, , selectors, isPreferred] = candidate[0];
  const params = takeParams(route, hasBraces, args);
  const needed = neededParts(route).filter((part) => !has(params, part.name));
  const unnamed = route.parts.filter((part) => !has(params, part.name));
  if (args.length < needed.length || args.length > unnamed.length) return;

  const isExact = args.length == needed.length;
  const isSelected = selectors.every(([key, wanted]) => {
    const given = toText(valueAt(params, key), route.name, key);
    return Array.isArray(wanted) ? digest(given) == wanted[0] : given == `${wanted ?? ''}`;
  });
  const namedCount = route.parts.length - unnamed.length;
  const filled = isExact ? needed : unnamed.slice(0, args.length);
  const breaksConstraint = route.parts.some((part) => {
    const value = args[filled.indexOf(part)] ?? namedValue(params, part);
    return part.check && value != null && fillPart(route, part, value) == null;
  });
  const score =
    (isExact ? EXACT_COUNT : 0) +
    (isSelected ? selectors.length * 2 : NOT_SELECTED) +
    (breaksConstraint ? BREAKS_CONSTRAINT : 0) +
    namedCount;
  return { candidate, score: isPreferred ? Infinity : score, meaning: `${filled.map((part) => part.name)}` };
}

/** Picks among an action's routes by the arguments, and throws where they do not settle it. */
export const byArguments: Rule<[name: string, prepare: Prepare], ActionMark> = ([name, prepare], candidates, args) => {
  const fits = candidates.flatMap(
    (candidate) => fitOf(loadRoute(prepare, name, candidate[0][0]), candidate, args) ?? [],
  );
  const [best, ...others] = fits.sort((a, b) => b.score - a.score);
  if (!best || others.some(({ score, meaning }) => score == best.score && meaning != best.meaning))
    fail(
      `these arguments fit ${best ? 'several' : 'none'} of the routes of ${name}: ` +
        `${candidates.map(([[, label]]) => label).join(', ')}. Pass the parameters by name.`,
    );
  return [best.candidate, args];
};
