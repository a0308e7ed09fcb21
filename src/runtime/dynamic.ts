// Calls whose route is chosen at run time.
import type { HasBraces, HelperCall, RouteCall } from './arguments';
import { endsInIteration } from './callbacks';
import { fail } from './errors';
import { bindHelper, type Description } from './helper-value';
import { once, type Thunk } from './once';
import type { Params, Spec } from './spec';

/** A route that can be chosen at run time. */
type NamedRoute = [name: string, spec: Spec];

/** The same for `Routes[name]`, with the spellings of its path and URL helpers. */
type HelperRoute = [...NamedRoute, description: Description | null, spellings: [string[], string[]]];

type Routes = Thunk<NamedRoute[]> & { byName?: Map<unknown, Spec> };

const notBundled = (name: string): never =>
  fail(`no route named "${name}" is in this bundle. Check the name and the dynamic option.`);

const specOf = (routes: Routes, name: string): Spec =>
  (routes.byName ??= new Map(once(routes))).get(name) ?? notBundled(name);

/** `route(name, …)`, where the name is not a literal. */
export const getRouteByName = (
  getUrl: RouteCall,
  routes: Routes,
  usuallyAbsolute: unknown,
  name: string,
  params?: unknown,
  absolute?: unknown,
): string => getUrl(name, specOf(routes, name), usuallyAbsolute, params, absolute);

/** `route` as a value. */
export const bindRoute =
  (getUrl: RouteCall, routes: Routes, usuallyAbsolute: unknown, router: unknown) =>
  (...args: unknown[]): unknown => {
    const [name, params, absolute] = args.length > 2 && endsInIteration(args) ? args.slice(0, -2) : args;
    return name ? getRouteByName(getUrl, routes, usuallyAbsolute, String(name), params, absolute) : router;
  };

/** The object behind `Routes[name]`. `translated` are the helpers that choose among routes. */
export function bindHelpers(
  calls: [path: HelperCall, url: HelperCall],
  routes: Thunk<HelperRoute[]>,
  hasBraces: HasBraces,
  translated?: Params,
): Params {
  // Safe: an object with no prototype is an empty record.
  const helpers: Params = Object.assign(Object.create(null) as Params, translated);
  for (const [name, spec, description, spellings] of once(routes))
    calls.forEach((call, kind) => {
      const helper = bindHelper<[string, Spec], string>(call, [name, spec], hasBraces, description);
      for (const spelling of spellings[kind]) helpers[spelling] = helper;
    });
  return helpers;
}

const REFUSING: ProxyHandler<Params> = { get: (helpers, name: string) => helpers[name] ?? notBundled(String(name)) };

/** Wraps the helpers in `Routes[name](…)`, so that a missing one throws a clear error and not "not a function". */
export const refusingOthers = (helpers: Params): Params => new Proxy(helpers, REFUSING);

/** The router, for `route().has(name)` where the name is one of a few literals. */
export const createNameCheck = (names: string[]): { has(name: string): boolean } => ({
  has: (name) => names.includes(name),
});
