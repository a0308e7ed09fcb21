import { deeper } from '../errors';
import type { Params } from '../spec';
import { isNested, isObject, toText } from '../values';

const isFile = (value: unknown): value is Blob => typeof Blob != 'undefined' && value instanceof Blob;

const isList = (value: unknown): value is Iterable<unknown> =>
  Array.isArray(value) || (typeof FileList != 'undefined' && value instanceof FileList);

export type Field = [name: string, value: string | Blob | null];

/** A body's values under bracketed keys, in the form that both Rails and Laravel read. */
export const fieldsOf = (value: unknown, name = '', depth = 0): Field[] => {
  if (isFile(value) || value === null) return [[name, value]];
  if (value === undefined) return [];
  if (!isNested(value) && depth) return [[name, toText(typeof value == 'boolean' ? +value : value)]];
  // The objects in a list need their index, or they would run together.
  const members = isList(value)
    ? [...value].map((item, index) => [isNested(item) && !isFile(item) ? `${index}` : '', item] as const)
    : Object.entries(value as Params);
  return members.flatMap(([key, item]) => fieldsOf(item, depth ? `${name}[${key}]` : key, deeper(depth)));
};

export const hasFile = (fields: Field[]): boolean => fields.some(([, value]) => isFile(value));

export const toSnakeCase = (key: string): string =>
  key.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();

export const toCamelCase = (key: string): string =>
  key.replace(/(?<=[^_])_([a-z\d])/g, (_, next: string) => next.toUpperCase());

/** A copy with every key renamed. Files, dates and other values that write themselves stay as they are. */
export const renameKeys = (value: unknown, rename: (key: string) => string, depth = 0): unknown => {
  const inner = (item: unknown): unknown => renameKeys(item, rename, deeper(depth));
  if (isList(value)) return [...value].map(inner);
  if (!isObject(value) || isFile(value) || typeof value.toJSON == 'function') return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [rename(key), inner(item)]));
};
