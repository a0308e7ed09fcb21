// Which text each part gets, by the rules of Laravel's `RouteUrlGenerator`.
import { valueAt } from '../entries';
import { assertFilled, fillPart, namedValue, type Texts } from '../parts';
import type { Part } from '../route';
import type { Entries } from '../spec';
import { unref } from '../values';
import type { LaravelRoute } from './route';

/** The parts that a list of `count` values fills. It skips those that have defaults, as far as its length allows. */
export function positionalParts(route: LaravelRoute, count: number, params?: Entries): Part[] {
  const open = params ? route.parts.filter((part) => valueAt(params, part.name) == null) : route.parts;
  if (!route.defaults) return open;
  const wanting = open.filter((part) => valueAt(route.defaults, part.name) == null);
  if (count == wanting.length) return wanting;
  const first = wanting[0] ? open.indexOf(wanting[0]) : open.length;
  return open.slice(Math.max(0, Math.min(first, open.length - count)));
}

/** PHP writes `true` as 1, and `false` as nothing. */
const asInPhp = (value: unknown): unknown => (typeof value == 'boolean' ? +value || '' : value);

export function fillParts(route: LaravelRoute, args: unknown[], params: Entries | undefined, open: Part[]): Texts {
  const texts = route.parts.map((part) => {
    const position = open.indexOf(part);
    const value = asInPhp(position < 0 ? namedValue(params, part) : unref(args[position]));
    return fillPart(route, part, value == null || value === '' ? asInPhp(valueAt(route.defaults, part.name)) : value);
  });
  // After a gap, the router would read the second's value as the first's.
  // Safe: `prepareLaravel` gives every route its neighbours.
  for (const [first, second] of route.neighbours!)
    if (!texts[first.index] && texts[second.index]) texts[first.index] = undefined;
  assertFilled(route, texts);
  return texts;
}
