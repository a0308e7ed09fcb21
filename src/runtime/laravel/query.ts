import { deeper } from '../errors';
import { UNSAFE } from '../quick-path';
import type { Params } from '../spec';
import { escapeAll, isNested, toText } from '../values';

export const escapeQuery = (text: string): string => (UNSAFE.test(text) ? escapeAll(text) : text);

/** PHP's `http_build_query`, with an `&` before each pair. */
export const buildQuery = (params: Params, parent = '', depth = 0): string => {
  let query = '';
  for (const name in params) {
    const value = params[name];
    const key = depth ? parent + '[' + name + ']' : name;
    if (isNested(value)) query += buildQuery(value, key, deeper(depth));
    else if (value != null)
      query += '&' + escapeQuery(key) + '=' + escapeQuery(toText(typeof value == 'boolean' ? +value : value));
  }
  return query;
};
