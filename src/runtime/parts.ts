// The steps from values to a path that both backends share.
import { valueAt } from './entries';
import { fail } from './errors';
import { escape } from './escape';
import type { Part, Route, Token } from './route';
import type { Entries } from './spec';
import { isKeyed, partText, toText } from './values';

/** By part: its escaped text, `''` where it is absent, or nothing where it is missing or invalid. */
export type Texts = (string | undefined)[];

/**
 * A part's value among the params. If the part is named after its bound field, a function is called, as a record's
 * method would be.
 */
export function namedValue(params: Entries | undefined, { name, fields }: Part): unknown {
  const value = valueAt(params, name);
  // Safe: a record's method takes no arguments, and nothing is assumed of its result.
  return typeof value == 'function' && name == fields[0] ? (value as () => unknown)() : value;
}

/** A browser resolves `.` and `..` segments before it sends a request, so they would lead to another route. */
const hasDotSegment = (text: string): boolean => text.includes('.') && /(^|\/)\.\.?(\/|$)/.test(text);

/** The escaped text of one part, `''` if it is optional and absent, or `undefined` if it is missing or invalid. */
export function fillPart({ name }: Route, part: Part, value: unknown): string | undefined {
  const text = value == null ? '' : partText(value, name, part.name, part.fields);
  if (!text) return part.isRequired ? undefined : text;
  const escaped = escape(text, part.unsafe, name, part.name);
  if ((!part.check || part.check.test(text)) && !hasDotSegment(escaped)) return escaped;
}

/**
 * Throws for a call that left parts missing or invalid. The error names them, and has them as `keys`. `named` is the
 * defaults merged with the call's params.
 */
export function refuseUnfilled(route: Route, texts: Texts, args: unknown[], named: Entries | undefined): never {
  const namesOf = (test: (part: Part) => unknown): string[] => route.parts.filter(test).map((part) => part.name);
  const last = args[args.length - 1];
  // Where `configure` has not set a default, the arguments move up into its part, and a later one only seems missing.
  let keys = namesOf(
    (part) => part.isRequired && route.runtimeDefaults?.includes(part.name) && valueAt(named, part.name) == null,
  );
  let remedy = '. Set it with configure({ defaults })';
  if (!keys[0] || namesOf((part) => part.isRequired).length <= args.length) {
    keys = namesOf((part) => texts[part.index] == null);
    const hasParamsKey = namesOf((part) => part.name != 'id' && isKeyed(last) && last[part.name])[0];
    remedy = hasParamsKey ? '. An object was read as a model. Try { ...a }' : '';
  }
  return fail(`${route.name} needs a valid ${keys.join(', ')}${remedy}`, { keys });
}

/** Joins tokens. A group that lacks a value gives nothing. */
export function render(tokens: Token[], texts: Texts): string {
  let result = '';
  for (const token of tokens) {
    if (typeof token == 'string') result += token;
    else if (Array.isArray(token)) result += render(token, texts);
    else if (texts[token.index]) result += texts[token.index];
    else return '';
  }
  return result;
}

/** Gives a path exactly one leading slash: a browser reads `//` as another host. */
export const rooted = (path: string): string => path.replace(/^\/*/, '/');

/** Only a path that starts with a part or a group can lack its slash, or have two. */
export function renderPath({ path }: Route, texts: Texts): string {
  // Safe: this only spares work. A token that is no text fails the test below, or starts with the same slash.
  const start = (path[0] ?? '') as string;
  return start[0] == '/' && (start[1] ?? '/') != '/' ? render(path, texts) : rooted(render(path, texts));
}

export const fragmentOf = ({ name }: Route, key: string, value: unknown): string =>
  value == null || value === false
    ? ''
    : '#' + escape(toText(value, name, key), /[^\w.~!$&'()*+,;=:@/?-]+/g, name, key);
