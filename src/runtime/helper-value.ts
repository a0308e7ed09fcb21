import type { HasBraces } from './arguments';
import { callHeld } from './callbacks';

/** A route's path in React Router's syntax, its path in the backend's syntax, and the names of its required parts. */
export type Description = [pattern: string, spec: string, required: string[]];

/** Adds `pattern`, `spec` and the like to a helper. They are getters, so that a module of many helpers loads fast. */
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

/** Makes the function for a helper that is stored or passed on, as in `const path = Routes.user_path`. */
export function bindHelper<Leading extends unknown[], Result>(
  call: (...args: [...Leading, HasBraces, ...unknown[]]) => Result,
  leadingArguments: Leading,
  hasBraces: HasBraces,
  description?: Description | null,
): (...args: unknown[]) => Result {
  // For every kind of call, the first string among the leading arguments is the name of the route or action.
  const name = (): unknown => leadingArguments.flat().find((argument) => typeof argument == 'string');
  const build = (args: unknown[]): Result => call(...leadingArguments, hasBraces, ...args);
  const helper = (...args: unknown[]): Result => callHeld(name, build, args);
  return description ? withDescription(helper, () => description) : helper;
}
