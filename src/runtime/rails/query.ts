import { valueAt } from '../entries';
import { deeper } from '../errors';
import { escape, UNSAFE_IN_QUERY } from '../escape';
import type { Route } from '../route';
import type { Entries } from '../spec';
import { entriesOf, isObject, resolve, toText } from '../values';

/** Ruby's `CGI.escape`. */
function escapeForm(value: unknown, name: string, key: string): string {
  const text = toText(value, name, key);
  const escaped = escape(text, UNSAFE_IN_QUERY, name, key);
  return escaped == text ? text : escaped.replace(/%20/g, '+');
}

/** Rails sorts a query's pairs, except where their order matters: inside a list, and where a key repeats. */
const keepsOrder = (entries: Entries, parent: string): boolean =>
  parent.includes('%5B%5D') || entries.some((entry) => !Object.is(valueAt(entries, entry[0]), entry[1]));

/** Avoids `sort` and `join` where it can: for the few pairs of a query, these loops are faster. */
function joinPairs(pairs: string[], sorts: boolean): string {
  if (sorts && pairs.some((pair, index) => index && pair < pairs[index - 1])) pairs.sort();
  return pairs.reduce((query, pair, index) => (index ? query + '&' + pair : pair), '');
}

/** Active Support's `to_query`. `parent` is the escaped key that holds these entries, and ends in `[]` for a list. */
export function toQuery(
  route: Pick<Route, 'name' | 'bareNull' | 'noEmptyItems'>,
  entries: Entries,
  parent = '',
  isList = false,
  depth = 1,
): string {
  const { name } = route;
  const noValue = route.bareNull ? '' : '=';
  const pairs: string[] = [];
  for (const entry of entries) {
    const own = isList ? '' : escapeForm(entry[0], name, parent);
    const key = isList ? parent : depth > 1 ? `${parent}%5B${own}%5D` : own;
    const value = resolve(entry[1], name, key);
    if (isObject(value)) {
      const members = entriesOf(value);
      const holdsList = Array.isArray(value);
      const inner = holdsList ? key + '%5B%5D' : key;
      // An empty array or object is left out of the query, unless it is an item of a list before Rails 8.2.
      if (members[0]) pairs.push(toQuery(route, members, inner, holdsList, deeper(depth, name, key)));
      else if (isList && !route.noEmptyItems) pairs.push(holdsList ? inner + noValue : '');
    } else if (value != null) pairs.push(key + '=' + escapeForm(value, name, key));
    else if (depth > 1) pairs.push(key + noValue);
  }
  return joinPairs(pairs, !isList && !keepsOrder(entries, parent));
}
