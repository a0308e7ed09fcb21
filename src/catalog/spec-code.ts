import type { Route } from '../manifest/format';
import type { App } from './app';
import { array, type Code, hoist, json } from './code';
import type { Kind } from './helper-names';

/**
 * The code for a route's spec. The pattern is written at the call, next to the route's name, because the two share
 * words and so compress well. The details go in a top-level function, since many routes have the same ones.
 */
export function specCode(app: App, route: Route, kind: Kind): Code {
  const [pattern, { host, ...forPaths }] = app.spec(route);
  const details = kind === 'url' && host ? { host, ...forPaths } : forPaths;
  if (Object.keys(details).length === 0) return json(pattern);
  return array([...pattern.map(json), hoist(`details ${JSON.stringify(details)}`, 'details', json(details))]);
}
