import { fail } from './errors';
import { type Get, type Literal, popParams, unfilled } from './helper-call';
import type { Thunk } from './once';
import { load } from './settings';
import type { Params, Spec } from './spec';
import { merge, toText } from './values';

export type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

export interface Action<Verb extends string = Method> {
  url: string;
  method: Verb;
}

export const getAction = (
  get: Get,
  name: string,
  spec: Thunk<Spec>,
  method: Method,
  literal: Literal,
  ...args: unknown[]
): Action => ({ url: get(name, spec, literal, ...args), method });

/**
 * One of an action's routes. `selectors` are the defaults that Rails' `url_for` wants to see before it picks the route;
 * `preferred` marks the route that Laravel's `action()` takes.
 */
export type Candidate = [
  get: Get,
  spec: Thunk<Spec>,
  method: Method,
  label: string,
  selectors: Params,
  preferred: 0 | 1,
];

/** Picks among an action's routes by the arguments, and throws where they do not settle it. */
export const chooseAction = (name: string, candidates: Candidate[], literal: Literal, ...args: unknown[]): Action => {
  const fits = candidates.flatMap((candidate) => {
    const spec = load(candidate[1]);
    const positional = [...args];
    const named = merge(popParams(spec, literal, positional));
    const open = unfilled(spec, spec.required, named);
    const free = spec.parts.filter((part) => !(part in named));
    const selectors = Object.entries(candidate[4]);
    if (positional.length < open.length || positional.length > free.length) return [];

    const exact = positional.length == open.length;
    const selected = selectors.every(([key, value]) => toText(named[key]) == toText(value));
    const score = (selected ? selectors.length * 2 : -100) + spec.parts.length - free.length + (exact ? 1000 : 0);
    // What the positional arguments would mean: routes that agree on it are interchangeable.
    const meaning = `${exact ? open : free.slice(0, positional.length)}`;
    return [{ candidate, score: candidate[5] ? Infinity : score, meaning }];
  });
  const [best, ...others] = fits.sort((a, b) => b.score - a.score);
  if (!best || others.some(({ score, meaning }) => score == best.score && meaning != best.meaning))
    fail(
      `these arguments fit ${best ? 'several' : 'none'} of the routes of ${name}: ` +
        `${candidates.map((candidate) => candidate[3]).join(', ')}. Pass the parts by name.`,
    );
  const [get, spec, method] = best.candidate;
  return getAction(get, name, spec, method, literal, ...args);
};
