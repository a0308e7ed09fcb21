// Builds a URL from a route and the arguments of a call, as Rails' `url_for` does.
import { override, valueAt } from '../entries';
import { fragmentOf, renderPath, rooted } from '../parts';
import { partNamed, type Route } from '../route';
import type { Entries, Params } from '../spec';
import { optionText, separateQuery } from './options';
import { dropTrailingDefaults, fillParts } from './parts';
import { toQuery } from './query';
import type { RailsRoute } from './route';

/**
 * The route's own defaults that apply to this call. Given exactly the required arguments, Rails takes a faster code
 * path (`OptimizedUrlHelper`) that ignores the defaults of parts, and we must give the same URL.
 */
// Safe: the build marks a route as optimized only if it has defaults of its own.
const ownDefaultsFor = (route: RailsRoute, args: unknown[], params?: Entries): Entries | undefined =>
  route.optimized && !params && args.length == route.requiredCount
    ? route.ownDefaults!.filter((entry) => !partNamed(route, entry[0]))
    : route.ownDefaults;

/** A valid `script_name`: a path with nothing that a browser would read as a host name, a query or `..`. */
const SCRIPT_NAME = /^(?!\w*:?\/\/|(.*\/)?\.\.?(\/|$))[^\p{Cc}\\?#]*$/u;

const prefixOf = (route: Route, { script_name }: Params): string =>
  script_name == null
    ? (route.prefix ?? '')
    : rooted(optionText(route, 'script_name', script_name, SCRIPT_NAME)).replace(/\/$/, '');

/**
 * Builds an absolute URL if `originOf` is given, and otherwise a path. It is passed in so that a bundle that uses only
 * path helpers leaves out the code for origins.
 */
export function buildUrl(
  route: RailsRoute,
  args: unknown[],
  params: Entries | undefined,
  originOf?: (route: Route, options: Params) => string,
): string {
  const ownDefaults = ownDefaultsFor(route, args, params);
  const named = override(route.defaults, override(ownDefaults, params)) ?? [];
  const texts = fillParts(route, args, params, named);
  const options: Params = {};
  const query = separateQuery(route, named, options);

  const endsInSlash = options.trailing_slash && !(route.format ? texts[route.format.index] : valueAt(named, 'format'));
  if (ownDefaults) dropTrailingDefaults(route, texts, ownDefaults);
  const path = renderPath(route, texts);
  const search = route.serializer ? route.serializer(query, route.name) : query[0] ? toQuery(route, query) : '';
  return (
    (originOf && !options.only_path ? originOf(route, options) : (route.prefixOrigin ?? '')) +
    prefixOf(route, options) +
    (endsInSlash ? path.replace(/\/?$/, '/') : path) +
    (search && '?' + search) +
    (fragmentOf(route, '_fragment', options._fragment) || fragmentOf(route, 'anchor', options.anchor))
  );
}
