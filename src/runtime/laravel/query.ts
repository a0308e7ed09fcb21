import { deeper } from '../errors';
import { escape, UNSAFE_IN_QUERY } from '../escape';
import type { Entries } from '../spec';
import { entriesOf, isObject, resolve, toText } from '../values';

export const escapeQuery = (value: unknown, name: string, key: string): string =>
  escape(toText(value, name, key), UNSAFE_IN_QUERY, name, key);

export const joinPairs = (left: string, right: string): string => (left && right ? left + '&' + right : left || right);

/** PHP's `http_build_query`. `parent` is the escaped key that holds these entries. */
export function buildQuery(name: string, entries: Entries, parent = '', depth = 1): string {
  let query = '';
  for (const entry of entries) {
    const own = escapeQuery(entry[0], name, parent);
    const key = depth > 1 ? `${parent}%5B${own}%5D` : own;
    const value = resolve(entry[1], name, key);
    if (isObject(value)) query = joinPairs(query, buildQuery(name, entriesOf(value), key, deeper(depth, name, key)));
    else if (value != null)
      query = joinPairs(query, `${key}=${escapeQuery(typeof value == 'boolean' ? +value : value, name, key)}`);
  }
  return query;
}
