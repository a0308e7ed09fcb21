// The words that source code may use. The SWC plugin reads all of this from its table.

/** What the module exports. Any other name is a helper. */
export const EXPORTS = ['Routes', 'Actions', 'route', 'matchRoute'];

/** The properties that every function has. */
export const FUNCTION_KEYS = ['call', 'apply', 'bind', 'name', 'length', 'toString', 'requiredParams'];

/** A helper's own properties and methods, each with the index of its value in the route's `Description`. */
export const PROPERTIES: Record<string, number> = { pattern: 0, spec: 1, required_params: 2 };
export const METHODS: Record<string, number> = { toString: 1, requiredParams: 2 };

/** Endings that say which kind of helper is meant, and nothing about its route. */
export const HELPER_ENDINGS = ['_path', '_url', 'Path', 'Url'];

/** A route name right after one of these is a direct use, so the advice for the option `dynamic` does not list it. */
export const DIRECT_USES = ['route(', 'current(', 'has(', 'Routes'];

/**
 * For each method that calls a callback with an item and an index, the position of that callback among its arguments.
 * The index must not reach a helper.
 */
export const CALLBACK_PLACES: Record<string, number> = { map: 0, flatMap: 0, from: 1, fromAsync: 1 };

/** The most keys that a polymorphic call may have. Each key can double the number of helpers to look for. */
export const MAX_MODELS = 8;
