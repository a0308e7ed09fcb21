import { queryIn } from '../arguments';
import { has, override, valueAt } from '../entries';
import { refuse } from '../errors';
import { partNamed, type Route } from '../route';
import type { Entries, Params } from '../spec';
import { toText } from '../values';

/** The keys that shape a URL, and so are not for its query. */
export const OPTION =
  /^(_options|_query|_fragment|action|anchor|controller|domain|subdomain|host|only_path|params|port|protocol|script_name|tld_length|trailing_slash)$/;

/** Of the named values that fill no part, moves the options into `options`, and gives the query. */
export function separateQuery(route: Route, named: Entries, options: Params): Entries {
  let query: Entries = [];
  for (const entry of named) {
    const key = entry[0];
    if (partNamed(route, key)) continue;
    // Together, these two are credentials.
    const isCredential = (key == 'user' || key == 'password') && valueAt(named, 'user') && valueAt(named, 'password');
    if (isCredential || OPTION.test(key)) options[key] = entry[1];
    else if (!has(route.ownDefaults, key)) query.push(entry);
  }
  if (options.params != null) query = override(query, queryIn(route, 'params', options.params));
  if (options._query != null) query = override(query, queryIn(route, '_query', options._query));
  return query;
}

/** An option's text. Rails would let it run on into the next piece of the URL, so here it must fit `form`. */
export function optionText({ name }: Route, key: string, value: unknown, form: RegExp): string {
  const text = toText(value || '', name, key);
  return form.test(text) ? text : refuse(name, key, text);
}
