// An action, a translated route or a polymorphic helper can stand for several routes, called its candidates.
// `callChosen` picks one at run time. Only the rule for picking differs between the three.
import type { HasBraces } from '../arguments';
import { once, type Thunk } from '../once';

/** A mark that the rule picks by (such as a locale), then a function and the arguments that go before the user's. */
export type Candidate<Mark> = [mark: Mark, call: (...args: never[]) => unknown, ...leadingArguments: unknown[]];

export type Arguments = [hasBraces: HasBraces, ...args: unknown[]];

/**
 * Picks a candidate and returns it with the arguments to call it with, or throws. `about` holds what applies to all the
 * candidates, such as the helper's name.
 */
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
