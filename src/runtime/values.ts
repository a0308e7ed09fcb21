// What a JavaScript value means in a URL. It is one rule for both backends, which docs/urls.md has as a table.
import { deeper, refuse } from './errors';
import type { Entries, Params } from './spec';

export const isObject = (value: unknown): value is Params => !!value && typeof value == 'object';

export const isKeyed = (value: unknown): value is Params => isObject(value) && !Array.isArray(value);

/** A Vue ref stands for its value. */
export const unref = (value: unknown): unknown => (isObject(value) && value.__v_isRef ? value.value : value);

/** Unlike `instanceof`, this also knows the objects of another frame. */
export const tagOf = (value: unknown): string => ({}).toString.call(value);

export const ORDINARY = '[object Object]';

const ID = ['id'];

export const SET = '[object Set]';

const holdsEntries = (tag: string): boolean => / (Map|URLSearchParams|FormData)]/.test(tag);

/** The value or method that gives an object's text in a URL: its `to_param` or `toParam`, or a date's `toISOString`. */
export const ownParam = (value: Params): unknown => value.to_param ?? value.toParam ?? value.toISOString;

export function boundValue(record: Params, fields: string[]): unknown {
  for (const field of fields) if (record[field] != null) return record[field];
}

/** Recognises a date by its `toISOString`, as `Date` and most libraries have it, or by Luxon's `toISO`. */
export const isInvalidDate = (value: Params): boolean =>
  !!(value.toISOString ?? value.toISO) && Number.isNaN(value.valueOf());

/**
 * What a value stands for: a scalar, a list, or something with entries. `name` and `key` are for errors.
 * For a part, pass the `fields` that it binds: a record then stands for one of those.
 */
export function resolve(given: unknown, name: string, key: string, fields?: string[], depth = 0): unknown {
  const value = unref(given);
  if (typeof value == 'function' || typeof value == 'symbol') refuse(name, key, 'a ' + typeof value);
  if (!isKeyed(value)) return value;
  if (isInvalidDate(value)) refuse(name, key, 'an invalid date');

  // Collections come first, since Bun's and MobX's have a `toJSON`.
  const tag = tagOf(value);
  if (tag == SET)
    // Safe: the tag says what it is.
    return [...(value as Params & Set<unknown>)];
  const isOrdinary = tag == ORDINARY;
  if (!isOrdinary && holdsEntries(tag)) return fields ? refuse(name, key, tag) : value;

  const standIn = ownParam(value) ?? (fields && isOrdinary ? boundValue(value, fields) : null) ?? value.toJSON;
  if (standIn == null) return isOrdinary ? value : refuse(name, key, tag);
  return resolve(
    typeof standIn == 'function' ? standIn.call(value) : standIn,
    name,
    key,
    fields,
    deeper(depth, name, key),
  );
}

/** The members of a list or of an object, without those that are `undefined` or inherited methods. */
export function entriesOf(holder: Params | unknown[]): Entries {
  const entries: Entries = [];
  const add = (member: unknown, key: string): void => {
    const value = unref(member);
    if (value !== undefined) entries.push([key, value]);
  };
  if (Array.isArray(holder) || (holder.forEach && holdsEntries(tagOf(holder))))
    // Safe: a list, a map and a form each pass a member and its key to `forEach`. A list's keys are numbers, which print alike.
    (holder as Params & Map<string, unknown>).forEach(add);
  else
    for (const key in holder) {
      const member = holder[key];
      if (typeof member != 'function') add(member, key);
      else if (Object.keys(holder).includes(key)) add(member.bind(holder), key);
    }
  return entries;
}

/**
 * A value as the text of a part, before escaping. A list is joined by slashes.
 * An absent value gives `''`, and an object that is no record gives nothing.
 */
export function partText(given: unknown, name: string, key: string, fields = ID, depth = 0): string | undefined {
  if (typeof given == 'string' || typeof given == 'number') return '' + given;
  const value = resolve(given, name, key, fields);
  if (Array.isArray(value)) {
    const itemText = (item: unknown): string =>
      partText(item, name, key, fields, deeper(depth, name, key)) ||
      (isKeyed(item) ? refuse(name, key, 'an object with no id') : '');
    return value.map(itemText).join('/');
  }
  // A record that is not saved yet is absent, as in Rails.
  if (isObject(value)) return value.id === null ? '' : undefined;
  return `${value ?? ''}`;
}

/** The same for any other place in a URL, where an object that is no record is an error. */
export const toText = (value: unknown, name: string, key: string): string =>
  partText(value, name, key) ?? refuse(name, key, 'an object with no id');
