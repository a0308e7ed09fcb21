import { deeper } from '../errors';
import type { Params } from '../spec';
import { escapeAll, isNested, toText } from '../values';

/** PHP's `http_build_query`, as a list of pairs. */
export const buildQuery = (params: Params, pairs: string[] = [], parent = '', depth = 0): string[] => {
  for (const name of Object.keys(params)) {
    const value = params[name];
    const key = depth ? `${parent}[${name}]` : name;
    if (isNested(value)) buildQuery(value, pairs, key, deeper(depth));
    else if (value != null)
      pairs.push(`${escapeAll(key)}=${escapeAll(toText(typeof value == 'boolean' ? +value : value))}`);
  }
  return pairs;
};
