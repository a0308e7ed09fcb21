import { deeper } from './errors';
import { wellFormed } from './escape';
import type { Entries, Params } from './spec';
import { entriesOf, isObject, resolve, toText, unref } from './values';

/** The settings of `toPlainData`. `name` is the route's name, for error messages. */
export interface Copying {
  name: string;
  /** Objects to pass on as they are. */
  keeps?(value: Params): boolean;
  /** Replaces `resolve` as the way to find what a value stands for. */
  read?: typeof resolve;
  rename?(key: string): string;
}

/** Turns entries into an object. A repeated key, as `URLSearchParams` allows, gets an array of its values. */
export function toObject(entries: Entries): Params {
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of entries)
    // Safe: the key is read right after it is set.
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(value);
  return Object.fromEntries([...groups].map(([key, values]) => [key, values.length > 1 ? values : values[0]]));
}

/** Copies a value into scalars, arrays and plain objects, for code that cannot handle sets, maps or Vue refs. */
export function toPlainData(given: unknown, copying: Copying, key = '', depth = 0): unknown {
  const { name, keeps, read = resolve, rename = String } = copying;
  const held = unref(given);
  if (isObject(held) && keeps?.(held)) return held;
  const value = read(held, name, key || 'the body');
  if (!isObject(value)) return typeof value == 'string' ? wellFormed(value, name, key) : value;

  const copy = (member: unknown, memberKey: string): unknown => {
    const own = encodeURIComponent(wellFormed(toText(memberKey, name, key), name, key));
    return toPlainData(member, copying, depth ? `${key}[${own}]` : own, deeper(depth, name, key));
  };
  return Array.isArray(value)
    ? value.map((item, index) => copy(item, `${index}`))
    : toObject(entriesOf(value).map(([member, item]) => [rename(`${member}`), copy(item, member)]));
}
