// A request's body, as form fields or as JSON. Its values mean what they mean in a query.
import { deeper, refuse } from '../errors';
import { wellFormed } from '../escape';
import { toPlainData } from '../plain-data';
import type { Params } from '../spec';
import { entriesOf, isInvalidDate, isKeyed, isObject, ORDINARY, resolve, SET, tagOf, toText, unref } from '../values';
import { asRackList } from './rack-list';

export const isFile = (value: unknown): value is Blob =>
  (typeof Blob != 'undefined' && value instanceof Blob) || / (Blob|File)]/.test(tagOf(value));

export type Field = [name: string, value: string | Blob | null];

export type Rename = (key: string) => string;

// Safe: the tag says what it is.
const asList = (value: unknown): unknown => (tagOf(value) == '[object FileList]' ? [...(value as FileList)] : value);

/** How a body becomes fields. `label` is for errors. */
export interface Spelling {
  label: string;
  rename: Rename;
  isForRack: boolean;
}

/** A body's values under bracketed keys. */
export function fieldsOf(given: unknown, spelling: Spelling, name = '', depth = 0): Field[] {
  const { label, rename, isForRack } = spelling;
  const key = encodeURIComponent(name) || 'the body';
  const read = (item: unknown): unknown => (isFile(item) ? item : resolve(asList(item), label, key));
  const textOf = (item: unknown): string => wellFormed(toText(item, label, key), label, key);
  const value = read(given);
  if (isFile(value) || value == null) return [[name, value ?? null]];
  if (!isObject(value)) return [[name, textOf(typeof value == 'boolean' ? +value : value)]];

  const members = entriesOf(value).map(([member, item]) => {
    // PHP needs the index of each object in a list, or they would fall apart.
    const isBare = Array.isArray(value) && (isFile(item) || !isObject(read(item)));
    const own = isBare ? '' : rename(textOf(member));
    return fieldsOf(item, spelling, depth ? `${name}[${own}]` : own, deeper(depth, label, key));
  });
  return (isForRack && depth && Array.isArray(value) && asRackList(name, members)) || members.flat();
}

/** Whether a body holds a file anywhere, so that JSON cannot carry it. */
export function holdsFile(given: unknown, label: string, depth = 0): boolean {
  const value = asList(unref(given));
  if (isFile(value)) return true;
  if (!isObject(value) || (value.toJSON && tagOf(value) == ORDINARY)) return false;
  // Safe: the tag says what it is.
  const members = tagOf(value) == SET ? [...(value as Params & Set<unknown>)] : value;
  return entriesOf(members).some(([, item]) => holdsFile(item, label, deeper(depth, label, 'the body')));
}

/** JSON sends the whole of a record, where a URL has only its `to_param`. */
const readForJson: typeof resolve = (value, label, key) => {
  if (!isKeyed(value) || isInvalidDate(value)) return resolve(value, label, key);
  if (tagOf(value) != ORDINARY) return resolve(asList(value), label, key);
  if (typeof value.toJSON == 'function')
    // Safe: `toJSON` needs no arguments, and nothing is assumed of its result.
    return (value.toJSON as () => unknown)();
  const isParamMethod = ([member, item]: [string, unknown]): boolean =>
    typeof item == 'function' && /^to(_p|P)aram$/.test(member);
  return Object.fromEntries(entriesOf(value).filter((entry) => !isParamMethod(entry)));
};

export const toJson = (body: unknown, label: string, rename: Rename): string =>
  JSON.stringify(toPlainData(body, { name: label, read: readForJson, rename }), (_key, value: unknown) =>
    typeof value == 'bigint' ? `${value}` : value,
  );

/** Throws if a field has no name, which happens when the body is a list or a single value and not an object. */
export function assertNamed(fields: Field[], label: string): Field[] {
  if (fields.some(([name]) => !name || name[0] == '[')) refuse(label, 'the body', 'a value with no name');
  return fields;
}
