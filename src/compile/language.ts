// The words that source code may use, and the words of its errors. The Wasm plugin reads all of this from its table.

/** What the module exports. Any other name is a helper. */
export const EXPORTS = ['Routes', 'Actions', 'route', 'matchRoute'];

/** The properties that every function has. */
export const FUNCTION_KEYS = ['call', 'apply', 'bind', 'name', 'length', 'toString', 'requiredParams'];

/** A helper's own properties and methods, each with its place in the route's description. */
export const PROPERTIES: Record<string, number> = { pattern: 0, spec: 1, required_params: 2 };
export const METHODS: Record<string, number> = { toString: 1, requiredParams: 2 };

/** Endings that say which kind of helper is meant, and nothing about its route. */
export const HELPER_ENDINGS = ['_path', '_url', 'Path', 'Url'];

/** A name right after one of these is compiled there, so it is no hint that the name is chosen at run time. */
export const DIRECT_USES = ['route(', 'current(', 'has(', 'Routes'];

/** Each key of a polymorphic call may double the helpers to look for. */
export const MAX_MODELS = 8;

const FORMS = 'Call a helper, as in Routes.user_path(id), or take it by name, as in const { user_path } = Routes.';
const CONFIG = 'routes.macro.config.js';

/** Each `%s` takes one value. */
export const MESSAGES = {
  guess: 'Did you mean %s?',
  noGuess: 'Run `npx routes-macro list` to see every route.',
  optional: `If only some deployments have it, add this line to ${CONFIG}: optional: ['%s']`,
  noMatch: 'No route matches the pattern "%s".',
  missing:
    '%s is missing %s. Pass that as an argument or by name, or list it in the option runtimeDefaults if configure({ defaults }) supplies it.',
  noProperty: 'A helper has no property "%s". It has pattern, spec, required_params, toString() and requiredParams().',
  notKnown: 'This route is not known until run time. Name it with a literal.',
  wholeObject: `%s cannot be used as a value, since only the routes that a file names are bundled. ${FORMS}`,
  rest: `%s cannot be destructured with a rest element or a computed key. ${FORMS}`,
  dynamic: `Or let \`npx routes-macro init\` find the names in your source, or add this line to ${CONFIG}, narrowed to the names that it may be: %s`,
  written: 'A route helper cannot be assigned to, deleted, constructed or used as a JSX tag. Call it instead.',
  exported:
    'routes.macro cannot be re-exported. Import it where it is used, or write export const userPath = Routes.user_path.',
  loaded:
    "routes.macro is compiled away, so it cannot be loaded like this. Write import { Routes } from 'routes.macro'.",
  mocked:
    "routes.macro is compiled away, so it cannot be mocked. Remove this, and tests get the real URLs. Set the page with configure({ location }) from 'routes.macro/runtime'.",
  matchRoute: 'matchRoute must be called, as in matchRoute(url, pattern), with no spread arguments.',
  action: 'The action of a polymorphic helper must be a literal, since it decides which routes are bundled.',
  manyModels: `A polymorphic helper takes ${MAX_MODELS} keys at most.`,
  unreached:
    '%s reaches no route with these keys: there is none of %s. Write the keys in the order of the helper’s name.',
  noModel: '%s has a record under a key that names no model. Use the singular, or true for a namespace.',
  leftOver: '%s cannot be compiled where it stands. Call the helper in a plain statement, and use its result here.',
};

export const fill = (template: string, ...values: string[]): string => template.replace(/%s/g, () => values.shift()!);
