import { createHash } from 'node:crypto';

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isRegExp = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === '[object RegExp]';

/** Checks a value that came from outside, and gives it its type. */
export type Guard<Type> = (value: unknown) => value is Type;

export const isString = (value: unknown): value is string => typeof value === 'string';

export const isNumber = (value: unknown): value is number => typeof value === 'number';

export const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean';

export const listOf =
  <Item>(isItem: Guard<Item>): Guard<Item[]> =>
  (value): value is Item[] =>
    Array.isArray(value) && value.every(isItem);

export const recordOf =
  <Item>(isItem: Guard<Item>): Guard<Record<string, Item>> =>
  (value): value is Record<string, Item> =>
    isRecord(value) && Object.values(value).every(isItem);

export const optional =
  <Type>(isPresent: Guard<Type>): Guard<Type | undefined> =>
  (value): value is Type | undefined =>
    value === undefined || isPresent(value);

/** A guard for each field of a type. The compiler asks for all of them, so a new field cannot go unchecked. */
export type Guards<Shape> = { [Key in keyof Required<Shape>]: Guard<Shape[Key]> };

/** An object with these fields. It may have others too. */
export const objectOf =
  <Shape>(guards: Guards<Shape>): Guard<Shape> =>
  (value): value is Shape =>
    isRecord(value) && Object.entries<Guard<unknown>>(guards).every(([key, isField]) => isField(value[key]));

export const isStrings = listOf(isString);

export const isStringPair = (value: unknown): value is [string, string] => isStrings(value) && value.length === 2;

/** A property of a value that could be anything, such as what was thrown or what a module exports. */
export const fieldOf = (holder: unknown, key: string): unknown =>
  (typeof holder === 'object' && holder !== null) || typeof holder === 'function'
    ? Reflect.get(holder, key)
    : undefined;

/** Parses JSON that we stored ourselves, as in a cache. Damaged text gives undefined, as if nothing were stored. */
export function parseStored<Stored>(text: string, isStored: Guard<Stored>): Stored | undefined {
  try {
    const json: unknown = JSON.parse(text);
    return isStored(json) ? json : undefined;
  } catch {
    return undefined;
  }
}

/** JSON in which regular expressions survive, as the `/…/` strings that the options also accept. */
export const stringify = (value: unknown): string =>
  JSON.stringify(value, (_key, item: unknown) => (isRegExp(item) ? String(item) : item));

export const hash = (...texts: string[]): string =>
  texts
    .reduce((sum, text) => sum.update(text).update('\0'), createHash('sha1'))
    .digest('hex')
    .slice(0, 16);

export const own = <Value>(record: Record<string, Value> | undefined, key: string): Value | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

export const mapValues = <From, To>(
  record: Record<string, From> | undefined,
  change: (value: From, key: string) => To | undefined,
): Record<string, To> =>
  Object.fromEntries(
    Object.entries(record ?? {})
      .map(([key, value]): [string, To | undefined] => [key, change(value, key)])
      .filter((entry): entry is [string, To] => entry[1] !== undefined),
  );

export const withoutUndefined = <Value>(record: Record<string, Value | undefined>): Record<string, Value> =>
  mapValues(record, (value) => value);

const isBlank = (value: unknown): boolean =>
  value == null || value === false || (typeof value === 'object' && Object.keys(value).length === 0);

/** Drops the keys whose value is null, undefined, false, or an empty array or object. */
export const compact = <Shape extends object>(record: { [Key in keyof Shape]: Shape[Key] | false | null }): Shape =>
  // Safe: callers give a blank value only for a key that their shape may lack, and every other key is kept as it is.
  Object.fromEntries(Object.entries(record).filter(([, value]) => !isBlank(value))) as Shape;

export function remember<Key, Value>(memory: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!memory.has(key)) memory.set(key, make());
  // Safe: the key is there by now. Its value may itself be undefined, so only `has` can tell.
  return memory.get(key) as Value;
}
