import type { Route } from '../manifest/format';
import type { Description } from '../runtime/helper-value';
import type { Json } from '../support/data';
import type { Code } from './code';

/** What a name means, as data, so that the Wasm plugin can read it too. */
export interface Entry {
  /** Using the name fails the build with this. */
  error?: string;
  /** It has members. This is the message for one that it lacks. */
  unknown?: string;
  /** It has every member: the callee and first argument that make one from its name. */
  open?: [callee: Code, app: Code];

  /** It can be called: the runtime function, and the arguments that go before the user's. */
  call?: Code[];
  /** As messages show it. */
  label?: string;
  /** The parts that a call must give. */
  needs?: string[];
  /** The keys that can make an object a record. */
  recordKeys?: string[];
  description?: Description;
  /** What it is when it is not called. */
  value?: Code;
  /** The result of a call with no arguments. Only the Wasm plugin's table has it. */
  folded?: Json;
}

/** An entry, with what only TypeScript needs of it. */
export interface FullEntry extends Entry {
  routes?: Route[];
  /** Set where calls are folded: the run-time defaults that could change the result. */
  foldsUnless?: string[];
}

const FORMS = 'Call a helper, as in Routes.user_path(id), or take it by name, as in const { user_path } = Routes.';

/** The words of the errors that hosts find for themselves. Each `%s` takes one value. */
export const MESSAGES = {
  guess: 'Did you mean %s?',
  noGuess: 'Run `npx routes-macro list` to see every route.',
  noMatch: 'No route matches the pattern "%s".',
  missing:
    '%s is missing %s. Pass that as an argument or by name, or list it in the option runtimeDefaults if configure({ defaults }) supplies it.',
  noProperty: 'A helper has no property "%s". It has pattern, spec, required_params, toString() and requiredParams().',
  wholeObject: `%s cannot be used as a value, since only the routes that a file names are bundled. ${FORMS}`,
  rest: `%s cannot be destructured with a rest element or a computed key. ${FORMS}`,
  written: 'A route helper cannot be assigned to, deleted, constructed or used as a JSX tag. Call it instead.',
  exported:
    'routes.macro cannot be re-exported. Import it where it is used, or write export const userPath = Routes.user_path.',
  loaded:
    "routes.macro is compiled away, so it cannot be loaded like this. Write import { Routes } from 'routes.macro'.",
  matchRoute: 'matchRoute must be called, as in matchRoute(url, pattern), with no spread arguments.',
};

export const fill = (template: string, ...values: string[]): string => template.replace(/%s/g, () => values.shift()!);
