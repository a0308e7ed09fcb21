import type { Escape } from './render';
import type { Spec } from './spec';

/** Most values need no escaping, and testing is much faster than encoding. */
export const UNSAFE = /[^\w.-]/;

/**
 * A short cut for the commonest call: a route with no defaults or constraints, and a string or number for each required
 * part. It gives what the backend's builder would, or nothing.
 */
export const quickPath = (spec: Spec, args: unknown[], escape: Escape): string | undefined => {
  if (spec.own || spec.defaults || spec.checks) return;
  let path = spec.prefix ?? '';
  let used = 0;
  for (let index = 0; index < spec.path.length; index++) {
    const token = spec.path[index];
    if (typeof token == 'string') path += token;
    else if (typeof token == 'number') {
      const value = args[used++];
      if (token < 0 || (typeof value == 'string' ? !value : typeof value != 'number')) return;
      path += typeof value == 'string' && UNSAFE.test(value) ? escape(value, false) : value;
    }
  }
  if (used == spec.required.length) return path;
};
