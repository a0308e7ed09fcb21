import { refuse } from './errors';

/** Refuses a text with half of a surrogate pair, which UTF-8 cannot encode. `name` and `key` are for the error. */
export const wellFormed = (text: string, name: string, key: string): string =>
  /\p{Cs}/u.test(text) ? refuse(name, key, 'broken UTF-16') : text;

/** Percent-encodes the characters that `unsafe` matches. */
export function escape(text: string, unsafe: RegExp, name: string, key: string): string {
  // Most texts need no escaping, and testing is much faster than replacing.
  if (!/[^\w.-]/.test(text)) return text;
  return wellFormed(text, name, key).replace(unsafe, (run) =>
    encodeURIComponent(run).replace(/[!'()*]/g, (char) => '%' + char.charCodeAt(0).toString(16).toUpperCase()),
  );
}

/** All but RFC 3986's unreserved characters. */
export const UNSAFE_IN_QUERY = /[^\w.~-]+/g;
