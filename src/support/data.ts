import { createHash } from 'node:crypto';

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isRegExp = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === '[object RegExp]';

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
      .map(([key, value]) => [key, change(value, key)])
      .filter(([, value]) => value !== undefined),
  );

const isBlank = (value: unknown): boolean =>
  value == null || value === false || (typeof value === 'object' && Object.keys(value).length === 0);

/** Drops the keys that say nothing: absent, false or empty. */
export const compact = <Shape extends object>(record: { [Key in keyof Shape]: Shape[Key] | false | null }): Shape =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => !isBlank(value))) as Shape;

export function remember<Key, Value>(memory: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key) as Value;
}
