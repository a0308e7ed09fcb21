import type { Thunk } from './once';
import type { Params, Spec } from './spec';
import { isKeyed, merge, ownParam } from './values';

/** 1 where the last argument was written as braces at the call. */
export type Literal = 0 | 1;

/** What a call such as `Routes.user_path(…)` compiles to. */
export type Get<Result = string> = (name: string, spec: Thunk<Spec>, literal: Literal, ...args: unknown[]) => Result;

/** The parts, of those given, that neither a default nor a named value fills. */
export const unfilled = (spec: Spec, parts: string[], named?: Params): string[] => {
  const known = (spec.defaults ?? spec.own ?? named) && merge(spec.defaults, spec.own, named);
  return known ? parts.filter((part) => !(part in known)) : parts;
};

/** Removes the last argument and returns it, if it is params and no record. */
export const popParams = (spec: Spec, literal: Literal, args: unknown[]): Params | undefined => {
  let last;
  while (args.length && (last = args.pop()) === undefined);
  if (
    isKeyed(last) &&
    (last._options ||
      (spec.plain && last.constructor?.name == 'Object') ||
      (ownParam(last) == null &&
        (literal ||
          last.id == null ||
          !spec.required.filter((part) => !(part in merge(spec.defaults, spec.own)))[args.length])))
  )
    return last;
  if (last !== undefined) args.push(last);
};
