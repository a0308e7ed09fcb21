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

/** Drops the last two arguments if they are the key and the collection that `map` or `forEach` passes after an item. */
export function withoutIteration(args: unknown[]): unknown[] {
  const [item, key, collection] = args.slice(-3);
  return isObject(collection) && item !== undefined && holds(collection, key, item) ? args.slice(0, -2) : args;
}

/** Whether a second argument of 0 did nothing but become the format, or a bare key in the query. */
function isStrayZero(result: unknown, withoutIt: () => unknown): boolean {
  try {
    return JSON.stringify(result).replace(/[.?&]0(?=[?#"])/, '') == JSON.stringify(withoutIt());
  } catch {
    // The route needs its second argument.
    return false;
  }
}

/**
 * Calls a helper that may have been passed as a callback. `Array.from` and iterators add only an index, which looks
 * like any second argument. But the first index is 0, so a call that would give `/users/1.0` throws.
 */
export function callHeld<Result>(name: () => unknown, build: (args: unknown[]) => Result, args: unknown[]): Result {
  const result = build(args.length > 2 ? withoutIteration(args) : args);
  if (args.length == 2 && args[1] === 0 && isStrayZero(result, () => build([args[0]])))
    fail(
      `${name()} was given an index as its second argument. Call it from a function of your own: (id) => helper(id)`,
    );
  return result;
}

/** Wraps a helper that the source passes straight to `map` or `Array.from`, so that it gets only the item. */
export const asCallback =
  <Result>(helper: (item: unknown) => Result) =>
  (item: unknown): Result =>
    helper(item);
