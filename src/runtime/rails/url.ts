// Rails' `url_for`, from a route and the arguments of a call.
import { override, valueAt } from '../entries';
import { fragmentOf, renderPath, rooted } from '../parts';
import { partNamed, type Route } from '../route';
import type { Entries, Params } from '../spec';
import { optionText, separateQuery } from './options';
import { dropTrailingDefaults, fillParts } from './parts';
import { toQuery } from './query';
import type { RailsRoute } from './route';

/** Rails' optimized helper serves a call with just the required arguments, and knows no defaults for parts. */
// Safe: the build marks a route as optimized only if it has defaults of its own.
const ownDefaultsFor = (route: RailsRoute, args: unknown[], params?: Entries): Entries | undefined =>
  route.optimized && !params && args.length == route.requiredCount
    ? route.ownDefaults!.filter((entry) => !partNamed(route, entry[0]))
    : route.ownDefaults;

/** A path, with nothing in it that a browser reads as a host, a query or a step up. */
const SCRIPT_NAME = /^(?!\w*:?\/\/|(.*\/)?\.\.?(\/|$))[^\p{Cc}\\?#]*$/u;

const prefixOf = (route: Route, { script_name }: Params): string =>
  script_name == null
    ? (route.prefix ?? '')
    : rooted(optionText(route, 'script_name', script_name, SCRIPT_NAME)).replace(/\/$/, '');

/** With `originOf` it gives a URL, and without it a path. A bundle of path helpers then has no code for origins. */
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
