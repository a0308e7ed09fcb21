// Laravel's `RouteUrlGenerator::to`, from a route and the arguments of a call.
import { queryIn } from '../arguments';
import { override, valueAt } from '../entries';
import { noHost, originOf } from '../origin';
import { fragmentOf, render, renderPath, type Texts } from '../parts';
import { partNamed } from '../route';
import type { Entries } from '../spec';
import { fillParts, positionalParts } from './parts';
import { buildQuery, escapeQuery, joinPairs } from './query';
import type { LaravelRoute } from './route';

/** Gives what goes before a route's path. */
type Start = (route: LaravelRoute, texts: Texts) => string;

/** A relative `route()` leaves out the path of `APP_URL`. */
export const fromRoot: Start = (route) => (route.prefixOrigin ?? '') + (route.prefix ?? '');

/** A path helper keeps the path of `APP_URL`, since without it the link would leave the app. */
export const fromBase: Start = (route) => (route.prefixOrigin ?? '') + (route.prefix ?? route.base ?? '');

export const fromOrigin: Start = (route, texts) => {
  const { domainTokens, name } = route;
  const { scheme = 'http', host, port, base } = originOf(route, name);
  return (
    (route.scheme ?? scheme) +
    '://' +
    (domainTokens ? render(domainTokens, texts) : host || noHost(name)) +
    (port && port != (scheme == 'http' ? '80' : '443') ? ':' + port : '') +
    (route.prefix ?? (domainTokens ? '' : base || (route.base ?? '')))
  );
};

const RESERVED = ['_query', '_fragment', '_options'];

/** The query string: the params that fill no part, overridden by those in `_query`. */
function queryOf(route: LaravelRoute, params: Entries): string {
  const { name, serializer } = route;
  const explicit = valueAt(params, '_query');
  let query = params.filter((entry) => !partNamed(route, entry[0]) && !RESERVED.includes(entry[0]));
  if (explicit) query = override(query, queryIn(route, '_query', explicit));
  return serializer ? serializer(query, name) : buildQuery(name, query);
}

export function buildUrl(route: LaravelRoute, args: unknown[], given: Entries | undefined, start: Start): string {
  const params: Entries | undefined = route.aliases
    ? given?.map(([key, value]) => [valueAt(route.aliases, key) ?? key, value])
    : given;
  const open = positionalParts(route, args.length, params);
  const texts = fillParts(route, args, params, open);
  let path = renderPath(route, texts);
  while (path[path.length - 1] == '/') path = path.slice(0, -1);

  let query = params || route.serializer ? queryOf(route, params ?? []) : '';
  // Each value of the list that is left over becomes a bare key.
  for (let index = open.length; index < args.length; index++)
    query = joinPairs(query, escapeQuery(args[index], route.name, 'a surplus value'));
  return (
    (start(route, texts) + path || '/') +
    (query && '?' + query) +
    fragmentOf(route, '_fragment', valueAt(params, '_fragment'))
  );
}
