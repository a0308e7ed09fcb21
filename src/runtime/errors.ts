export const fail = (message: string, details?: object): never => {
  throw Object.assign(Error('routes.macro: ' + message), details);
};

/** `name` is the route's, and `key` is as the URL would have it. */
export const refuse = (name: string, key: string, cause: string): never =>
  fail(`${name} cannot take ${cause} as ${decodeURIComponent(key) || 'a key'}`);

export const MAX_DEPTH = 32;

/** Counts one level of nesting, which also stops a cycle. */
export const deeper = (depth: number, name: string, key: string): number =>
  depth < MAX_DEPTH ? depth + 1 : refuse(name, key, 'a cyclic or too deep value');
