import type { HasBraces } from './arguments';
import { callHeld } from './callbacks';

/** A route's pattern for client routers, its pattern in the backend's syntax, and its required parts. */
export type Description = [pattern: string, spec: string, required: string[]];

/** `describe` is asked on each use, so that a module of many helpers loads without work. */
export const withDescription = <Helper extends object>(helper: Helper, describe: () => Description): Helper =>
  Object.defineProperties(
    helper,
    Object.getOwnPropertyDescriptors({
      get pattern() {
        return describe()[0];
      },
      get spec() {
        return describe()[1];
      },
      get required_params() {
        return describe()[2];
      },
      toString: () => describe()[1],
      requiredParams: () => describe()[2],
    }),
  );

/** A helper as a value: the compiled call with its leading arguments bound. */
export function bindHelper<Leading extends unknown[], Result>(
  call: (...args: [...Leading, HasBraces, ...unknown[]]) => Result,
  leadingArguments: Leading,
  hasBraces: HasBraces,
  description?: Description | null,
): (...args: unknown[]) => Result {
  // Whatever the call is, the first text among its leading arguments is the name of its route or action.
  const name = (): unknown => leadingArguments.flat().find((argument) => typeof argument == 'string');
  const build = (args: unknown[]): Result => call(...leadingArguments, hasBraces, ...args);
  const helper = (...args: unknown[]): Result => callHeld(name, build, args);
  return description ? withDescription(helper, () => description) : helper;
}
