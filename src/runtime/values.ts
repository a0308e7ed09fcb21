import { deeper } from './errors';
import type { Params } from './spec';

/** Merges without `undefined`, into an object where `toString` and `__proto__` are ordinary keys. */
export const merge = (...sources: unknown[]): Params => {
  const merged: Params = Object.create(null);
  for (const source of sources as Params[])
    for (const key in source) if (source[key] !== undefined) merged[key] = source[key];
  return merged;
};

export const isObject = (value: unknown): value is Params => !!value && typeof value == 'object';

export const isKeyed = (value: unknown): value is Params => isObject(value) && !Array.isArray(value);

/** The value or method by which an object names its own place in a URL. Dates have one too. */
export const ownParam = (value: Params): unknown => value.to_param ?? value.toParam ?? value.toISOString;

/** Whether a query spreads this value over bracketed keys. */
export const isNested = (value: unknown): value is Params => isObject(value) && ownParam(value) == null;

/** A value as URL text, which is empty where there is none. `field` is read from a record before `id`. */
export const toText = (value: unknown, field: string | 0 = 0, depth = 0): string =>
  isObject(value)
    ? (Array.isArray(value) ? value : [ownParam(value) ?? value[field] ?? value.id])
        .map((item) => toText(typeof item == 'function' ? item.call(value) : item, field, deeper(depth)))
        .join('/')
    : '' + (value ?? '');

/** Leaves only RFC 3986's unreserved characters. */
export const escapeAll = (text: string): string =>
  encodeURIComponent(text)
    .replace(/[!'()]/g, escape)
    .replace(/\*/g, '%2A');
