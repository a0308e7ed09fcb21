import { queryIn } from '../arguments';
import { has, override, valueAt } from '../entries';
import { refuse } from '../errors';
import { partNamed, type Route } from '../route';
import type { Entries, Params } from '../spec';
import { toText } from '../values';

/** The keys that shape a URL, and so are not for its query. */
export const OPTION =
  /^(_options|_query|_fragment|action|anchor|controller|domain|subdomain|host|only_path|params|port|protocol|script_name|tld_length|trailing_slash)$/;

/** Returns the named values that belong in the query, and copies URL options such as `host` into `options`. */
export function separateQuery(route: Route, named: Entries, options: Params): Entries {
  let query: Entries = [];
  for (const entry of named) {
    const key = entry[0];
    if (partNamed(route, key)) continue;
    // Rails reads `user` and `password` as the URL's login only when both are given.
    const isCredential = (key == 'user' || key == 'password') && valueAt(named, 'user') && valueAt(named, 'password');
    if (isCredential || OPTION.test(key)) options[key] = entry[1];
    else if (!has(route.ownDefaults, key)) query.push(entry);
  }
  if (options.params != null) query = override(query, queryIn(route, 'params', options.params));
  if (options._query != null) query = override(query, queryIn(route, '_query', options._query));
  return query;
}

/**
 * An option's value as text, which must match `form`. Rails checks nothing, so there a bad value could spill into the
 * next piece of the URL.
 */
export function optionText({ name }: Route, key: string, value: unknown, form: RegExp): string {
  const text = toText(value || '', name, key);
  return form.test(text) ? text : refuse(name, key, text);
}
