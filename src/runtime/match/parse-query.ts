import { fail, MAX_DEPTH } from '../errors';
import type { Params } from '../spec';
import { isObject } from '../values';

const hasOwn = (holder: object, key: string): boolean => ({}).hasOwnProperty.call(holder, key);

/** Stores a value under a path of keys, where `''` appends. Only own keys are followed, so no prototype is reached. */
const store = (holder: unknown, [key, ...rest]: string[], value: string): unknown => {
  if (key === undefined) return holder === undefined ? value : [holder, value].flat();
  // Safe: a list is read and written by keys here, as an object is.
  let target = (isObject(holder) ? holder : holder === undefined ? [] : [holder]) as Params;
  if (Array.isArray(target)) {
    const last: unknown = target[target.length - 1];
    // `rows[][a]=1&rows[][b]=2` is one row: a new one starts when a key repeats.
    if (!key) key = `${target.length - +(!!rest[0] && isObject(last) && !(rest.length < 2 && hasOwn(last, rest[0])))}`;
    else if (!/^(0|[1-9]\d*)$/.test(key) || +key > target.length) target = { ...target };
  }
  target[key] = store(hasOwn(target, key) ? target[key] : undefined, rest, value);
  return target;
};

/** Reads the bracketed keys that Rails and Laravel write. */
export const parseQuery = (search: URLSearchParams): Params => {
  const query: Params = {};
  search.forEach((value, name) => {
    const keys = /^[^[]+(\[[^[\]]*])+$/.test(name) ? name.replaceAll(']', '').split('[') : [name];
    if (keys.length > MAX_DEPTH) fail(`the query nests deeper than ${MAX_DEPTH} levels`);
    if (name && !keys.includes('__proto__')) store(query, keys, value);
  });
  return query;
};
