import { deeper } from './errors';
import { wellFormed } from './escape';
import type { Entries, Params } from './spec';
import { entriesOf, isObject, resolve, toText, unref } from './values';

/** How to copy a value. `name` is for errors. */
export interface Copying {
  name: string;
  /** Objects to pass on as they are. */
  keeps?(value: Params): boolean;
  /** In place of `resolve`. */
  read?: typeof resolve;
  rename?(key: string): string;
}

/** A key that repeats, as it may in `URLSearchParams`, gets a list. */
export function toObject(entries: Entries): Params {
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of entries)
    // Safe: the key is read right after it is set.
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(value);
  return Object.fromEntries([...groups].map(([key, values]) => [key, values.length > 1 ? values : values[0]]));
}

/** A copy in only scalars, arrays and plain objects, for code that knows no sets, maps or refs. */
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
