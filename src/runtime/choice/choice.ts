// Actions, translated routes and polymorphic helpers each call one of a few inlined routes. Only their rules differ.
import type { HasBraces } from '../arguments';
import { once, type Thunk } from '../once';

/** A compiled call that lacks only the user's arguments, behind the mark that a rule knows it by. */
export type Candidate<Mark> = [mark: Mark, call: (...args: never[]) => unknown, ...leadingArguments: unknown[]];

export type Arguments = [hasBraces: HasBraces, ...args: unknown[]];

/** Gives the candidate and the arguments for it, or throws. `about` is what the rule needs to know of the whole choice. */
export type Rule<About, Mark> = (
  about: About,
  candidates: Candidate<Mark>[],
  args: Arguments,
) => [Candidate<Mark>, Arguments];

export function callChosen<About, Mark>(
  rule: Rule<About, Mark>,
  about: About,
  candidates: Thunk<Candidate<Mark>[]>,
  ...given: Arguments
): unknown {
  const [[, call, ...leadingArguments], args] = rule(about, once(candidates), given);
  // Safe: the build wrote each candidate's leading arguments for the very function beside them.
  return call(...([...leadingArguments, ...args] as never[]));
}
