import { queryIn, splitParams } from '../arguments';
import { valueAt } from '../entries';
import { deeper } from '../errors';
import { UNSAFE_IN_QUERY } from '../escape';
import { once, type Thunk } from '../once';
import { neededParts, type Part, type Route } from '../route';
import { withSettings } from '../settings';
import type { Entries, Params } from '../spec';
import { entriesOf, isObject, partText, resolve, toText } from '../values';
import { findMatch, type Match, type Reader, type Row, type Table } from './match';
import { parseQuery } from './parse-query';

/** Whether a parameter's `actual` value in the URL matches the `given` one. A list or an object may hold more. */
function includes(actual: unknown, given: unknown, name: string, key: string, depth = 0): boolean {
  const wanted = resolve(given, name, key);
  if (typeof wanted == 'boolean') return actual == `${+wanted}` || actual == `${wanted}`;
  if (!isObject(wanted)) return !isObject(actual) && (actual ?? '') == toText(wanted, name, key);

  const inner = deeper(depth, name, key);
  if (Array.isArray(wanted) && Array.isArray(actual))
    return wanted.every((item) => actual.some((candidate) => includes(candidate, item, name, key, inner)));
  const members = isObject(actual) ? entriesOf(actual) : undefined;
  return (
    !!members &&
    entriesOf(wanted).every(([member, value]) => includes(valueAt(members, `${member}`), value, name, key, inner))
  );
}

/** Builds just enough of a `Route` from a match for `splitParams`. Parts that are in the URL count as required. */
function routeOf(table: Table, { name, params }: Match, row: Row): Route {
  const parts = (row.parts ?? []).map((part, index): Part => ({
    name: part,
    index,
    isRequired: part in params,
    unsafe: UNSAFE_IN_QUERY,
    fields: [valueAt(row.fields, part) ?? 'id', 'id'],
  }));
  return { name, path: [], parts, defaults: table.defaults };
}

function hasParams(table: Table, [match, row]: [Match, Row], expected: unknown): boolean {
  const route = routeOf(table, match, row);
  const { name, parts } = route;
  const [args, named = []] = splitParams(route, expected);
  // Positional values skip the parts that have defaults, unless there are enough values for those too.
  const open = [neededParts(route), parts.filter((part) => part.isRequired), parts].find(
    (some) => some.length >= args.length,
  );
  const wanted: Entries = [
    ...named.filter(([key]) => key != '_query' && key != '_fragment'),
    ...queryIn(route, '_query', valueAt(named, '_query') ?? {}),
    ...args.map((value, index): [string, unknown] =>
      open ? [open[index].name, value] : [toText(value, name, 'params'), ''],
    ),
  ];
  const actual = entriesOf({ ...match.params, ...match.query });
  return wanted.every(([key, value]) => {
    const part = parts.find((candidate) => candidate.name == key);
    const shownKey = encodeURIComponent(key);
    return includes(valueAt(actual, key), part ? partText(value, name, key, part.fields) : value, name, shownKey);
  });
}

export interface Router {
  current(pattern?: string, params?: unknown): string | boolean | undefined;
  has(name: string): boolean;
  readonly params: Params;
  readonly routeParams: Params;
  readonly queryParams: Params;
}

const locationOf = (table: Table): string | undefined => table.location ?? globalThis.location?.href;

/**
 * What `route()` returns when called with no name. It reads the location on each use, so on a server one router can
 * serve every request.
 */
export function bindRouter(read: Reader, inlined: Thunk<Table>, names?: Thunk<string[]>): Router {
  const loadTable = (): Table => withSettings(once(inlined));
  const find = (table = loadTable(), pattern?: string): [Match, Row] | undefined =>
    findMatch(read, table, locationOf(table), pattern);
  // Safe: the build passes `names` wherever `has` can be reached.
  return {
    current(pattern, params) {
      const table = loadTable();
      const found = find(table, pattern || '*');
      return pattern ? !!found && (params == null || hasParams(table, found, params)) : found?.[0].name;
    },
    has: (name) => once(names!).includes(name),
    get params() {
      return { ...this.routeParams, ...this.queryParams };
    },
    get routeParams() {
      return find()?.[0].params ?? {};
    },
    get queryParams() {
      try {
        return parseQuery(new URLSearchParams(/^[^#?]*\?([^#]*)/.exec(locationOf(loadTable()) ?? '')?.[1]));
      } catch {
        // Anyone can link to a page with a query that is nested too deeply to parse, and that must not break the page.
        return {};
      }
    },
  };
}
