// A helper that is passed as a callback is given more than its value: `map` adds an index and the list.
import { fail } from './errors';
import type { Params } from './spec';
import { isObject, tagOf } from './values';

function holds(collection: Params, key: unknown, item: unknown): boolean {
  const { get, has } = collection;
  // A set passes each item as its own key.
  if (typeof has == 'function' && !get) return key === item && has.call(collection, key) === true;
  if (typeof key != 'number' && typeof key != 'string' && tagOf(collection) != '[object Map]') return false;
  return (typeof get == 'function' ? get.call(collection, key) : collection[String(key)]) === item;
}

/** Whether the last three arguments are an item, its key and its collection, as `map` and `forEach` pass them. */
export function endsInIteration(args: unknown[]): boolean {
  const [item, key, collection] = args.slice(-3);
  return isObject(collection) && item !== undefined && holds(collection, key, item);
}

/** Whether this collection could as well be params, as the object in `report(7, 'owner', { owner: 7 })` is. */
const mayBeParams = (key: unknown, collection: unknown): boolean =>
  isObject(collection) && collection.length == null && (typeof key == 'string' || collection.size == null);

/** Whether a further argument would fill no route parameter: it only becomes the format, or a bare key in the query. */
function hasNoPlaceAfter(args: unknown[], build: (args: unknown[]) => unknown): boolean {
  try {
    return JSON.stringify(build([...args, 0])).replace(/[.?&]0(?=[?#"])/, '') == JSON.stringify(build(args));
  } catch {
    // The route needs the further argument, or has a constraint on it.
    return false;
  }
}

/**
 * Calls a helper that may have been passed as a callback. `Array.from` and iterators add only an index, which looks
 * like any second argument. But the first index is 0, so a call that would give `/users/1.0` throws.
 */
export function callHeld<Result>(name: () => unknown, build: (args: unknown[]) => Result, args: unknown[]): Result {
  if (args.length > 2 && endsInIteration(args)) {
    const [own, [key, collection]] = [args.slice(0, -2), args.slice(-2)];
    if (!mayBeParams(key, collection) || hasNoPlaceAfter(own, build)) return build(own);
  }
  if (args.length == 2 && args[1] === 0 && hasNoPlaceAfter([args[0]], build))
    fail(
      `${name()} was given an index as its second argument. Call it from a function of your own: (id) => helper(id)`,
    );
  return build(args);
}

/** Wraps a helper that the source passes straight to `map` or `Array.from`, so that it gets only the item. */
export const asCallback =
  <Result>(helper: (item: unknown) => Result) =>
  (item: unknown): Result =>
    helper(item);
