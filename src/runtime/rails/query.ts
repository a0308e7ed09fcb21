import { deeper } from '../errors';
import { escapeAll, isNested, merge, toText } from '../values';

export const escapeForm = (value: unknown): string => escapeAll(toText(value)).replace(/%20/g, '+');

/** Active Support's `to_query`, for the value at `key`. */
export const toQuery = (value: unknown, bareNull?: 1, key = '', depth = 0): string => {
  if (depth && !isNested(value)) return escapeForm(key) + (bareNull && value == null ? '' : '=' + escapeForm(value));
  const isList = Array.isArray(value);
  const members = merge(value);
  const pairs = Object.keys(members)
    .filter(
      (name) =>
        isList || (isNested(members[name]) ? Object.keys(merge(members[name])).length : depth || members[name] != null),
    )
    .map((name) =>
      toQuery(members[name], bareNull, depth ? key + '[' + (isList ? '' : name) + ']' : name, deeper(depth)),
    );
  return isList && !pairs.length
    ? toQuery(null, bareNull, key + '[]', depth)
    : (isList || key.includes('[]') ? pairs : pairs.sort()).join('&');
};
