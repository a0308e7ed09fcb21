// Splits a call's arguments into positional values and params (named parameters, such as `{ tab: 'x' }`). The hard case
// is an object, which may be params or a record (a model, which stands for one value such as its `id`).
import { override, valueAt } from './entries';
import { hasDefault, neededParts, type Part, type Route } from './route';
import type { Entries, Params, Spec } from './spec';
import { boundValue, entriesOf, isKeyed, ownParam, resolve, SET, tagOf, unref } from './values';

/** 1 if the call's last argument was written as an object literal, which makes it params even if it has an `id`. */
export type HasBraces = 0 | 1;

/** What a call such as `Routes.user_path(…)` compiles to. */
export type HelperCall<Result = string> = (
  name: string,
  spec: Spec,
  hasBraces: HasBraces,
  ...args: unknown[]
) => Result;

/** What `route(name, params, absolute)` compiles to. */
export type RouteCall = (
  name: string,
  spec: Spec,
  usuallyAbsolute: unknown,
  params?: unknown,
  absolute?: unknown,
) => string;

/** The entries of `value` if it is params. Undefined if it stands for one value, as a record or a date does. */
function paramsIn(
  route: Route,
  value: unknown,
  isRecord: (value: Params) => unknown,
  part?: Part,
): Entries | undefined {
  if (!isKeyed(value) || ownParam(value) != null || isRecord(value)) return;
  const data = resolve(value, route.name, part?.name ?? 'params');
  if (isKeyed(data) && !isRecord(data)) return entriesOf(data);
}

/**
 * Whether an object with no `id` is still a record, because it has the field that the part binds, such as `slug`. If it
 * has a plain value under the part's own name, it is params instead.
 */
function hasOnlyBoundField(record: Params, { name, fields }: Part): boolean {
  const value = boundValue(record, fields);
  return typeof value == 'function' || (value != null && record[name] == null);
}

/** Takes a helper's last argument off `args`, if it is params. */
export function takeParams(route: Route, hasBraces: HasBraces, args: unknown[]): Entries | undefined {
  while (args.length && unref(args[args.length - 1]) === undefined) args.pop();
  const last = unref(args[args.length - 1]);
  if (!isKeyed(last)) return;

  const part = hasBraces ? undefined : neededParts(route)[args.length - 1];
  const isRecord = (value: Params): unknown => part && (value.id != null || hasOnlyBoundField(value, part));
  const isAlwaysParams = last._options || (route.noRecords && last.constructor?.name == 'Object');
  const params = isAlwaysParams ? entriesOf(last) : paramsIn(route, last, isRecord, part);
  if (params) args.pop();
  return params;
}

/**
 * Marks an object literal as params. The build wraps a literal in this where `hasBraces` cannot describe it, as in
 * `flag ? { id } : user`. Around `flag && { … }` it may receive the falsy flag, which means "no params".
 */
export function asParams(literal: unknown): Params | undefined {
  if (!isKeyed(literal)) return;
  const standsForValue = (ownParam(literal) ?? literal.toJSON) != null;
  return standsForValue || literal._options
    ? literal
    : Object.defineProperty(literal, '_options', { value: true, enumerable: false });
}

/** The parts that `route()` fills first: those that it needs, or else the optional ones. */
function partsToFill(route: Route): Part[] {
  const needed = neededParts(route);
  return needed[0] ? needed : route.parts.filter((part) => part.name != 'format' && !hasDefault(route, part));
}

const fills = (record: Params, part: Part): boolean => boundValue(record, part.fields) != null;

/** Splits the second argument of `route()` into positional values and params, by Ziggy's rules. */
export function splitParams(route: Route, given: unknown): [args: unknown[], params: Entries | undefined] {
  const value = unref(given);
  if (isKeyed(value) && tagOf(value) != SET) {
    const [part, another] = partsToFill(route);
    const isForPart = ([key]: Entries[0]): boolean => (valueAt(route.aliases, key) ?? key) == part.name;
    const isRecord = (record: Params): boolean =>
      part && !another && !entriesOf(record).some(isForPart) && fills(record, part);
    const params = paramsIn(route, value, isRecord, part);
    if (params) return [[], params];
    const beside = entriesOf({ _query: value._query, _fragment: value._fragment });
    return [[value], beside[0] && beside];
  }

  let params: Entries | undefined;
  // Safe: an object that gets this far is an array or a set.
  const list = typeof value == 'object' && value ? [...(value as unknown[])] : [value ?? undefined];
  const args = list.map(unref).filter((item, index) => {
    const found = paramsIn(route, item, (record) => route.parts.slice(index).some((part) => fills(record, part)));
    if (found) params = override(params, found);
    return item !== undefined && !found;
  });
  return [args, params];
}

/** The entries of `_query` or `params`, which go into the query whatever their names are. */
export function queryIn(route: Route, key: string, given: unknown): Entries {
  const value = resolve(given, route.name, key);
  return isKeyed(value) ? entriesOf(value) : [[key, value]];
}
