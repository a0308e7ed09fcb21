import type { Literal } from './helper-call';

/** A route's pattern for client routers, its pattern in the backend's syntax, and its required parts. */
export type Description = [pattern: string, spec: string, required: string[]];

/** A helper as a value: the compiled call with its leading arguments bound. */
export const bindHelper = <Lead extends unknown[], Result>(
  get: (...args: [...Lead, Literal, ...unknown[]]) => Result,
  lead: Lead,
  literal: Literal,
  description?: Description,
): ((...args: unknown[]) => Result) =>
  Object.assign(
    (...args: unknown[]) => get(...lead, literal, ...args),
    description && {
      pattern: description[0],
      spec: description[1],
      required_params: description[2],
      toString: () => description[1],
      requiredParams: () => description[2],
    },
  );
