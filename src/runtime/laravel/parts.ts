// Assigns a call's arguments to a route's parts, by the rules of Laravel's `RouteUrlGenerator`.
import { override, valueAt } from '../entries';
import { fillPart, namedValue, refuseUnfilled, type Texts } from '../parts';
import type { Part } from '../route';
import type { Entries } from '../spec';
import { unref } from '../values';
import type { LaravelRoute } from './route';

/** The parts that `count` positional values fill. Parts with defaults are skipped unless there are values to spare. */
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
  // An empty optional part counts as missing if the next one has a value, which the router would read as the first's.
  // Safe: `prepareLaravel` sets `neighbours` on every route.
  for (const [first, second] of route.neighbours!)
    if (!texts[first.index] && texts[second.index]) texts[first.index] = undefined;
  return texts.includes(undefined) ? refuseUnfilled(route, texts, args, override(route.defaults, params)) : texts;
}
