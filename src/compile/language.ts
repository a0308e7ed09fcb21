// The words that source code may use. The Wasm plugin reads all of this from its table.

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

/** By method: which of its arguments it calls with an item, and then with an index that is not meant for a helper. */
export const CALLBACK_PLACES: Record<string, number> = { map: 0, flatMap: 0, from: 1, fromAsync: 1 };

/** Each key of a polymorphic call may double the helpers to look for. */
export const MAX_MODELS = 8;
