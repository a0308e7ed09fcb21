/** `keys` are the parts that a call lacks. */
export const fail = (message: string, details?: object): never => {
  throw Object.assign(Error('routes.macro: ' + message), details);
};

export const assertFilled = (name: string, keys: string[]): unknown =>
  keys[0] && fail(name + ' needs a valid ' + keys.join(', '), { keys });

/** Counts one level of nesting, which also stops a cycle. */
export const deeper = (depth: number): number => (depth > 32 ? fail('params cyclic or too deep') : depth + 1);
