import { refuse } from './errors';

/** Half of a surrogate pair has no UTF-8. `name` and `key` are for errors. */
export const wellFormed = (text: string, name: string, key: string): string =>
  /\p{Cs}/u.test(text) ? refuse(name, key, 'broken UTF-16') : text;

/** Encodes the runs that `unsafe` finds. */
export function escape(text: string, unsafe: RegExp, name: string, key: string): string {
  // Most texts need nothing, and testing is much faster than replacing.
  if (!/[^\w.-]/.test(text)) return text;
  return wellFormed(text, name, key).replace(unsafe, (run) =>
    encodeURIComponent(run).replace(/[!'()*]/g, (char) => '%' + char.charCodeAt(0).toString(16).toUpperCase()),
  );
}

/** All but RFC 3986's unreserved characters. */
export const UNSAFE_IN_QUERY = /[^\w.~-]+/g;
