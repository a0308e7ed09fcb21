import { fail } from './errors';
import type { Get, Literal } from './helper-call';
import { bindHelper, type Description } from './helper-value';
import { once, type Thunk } from './once';
import type { GetRoute } from './route-call';
import type { Params, Spec } from './spec';
import { merge } from './values';

/** A route that can be chosen at run time, with the spellings of its path and URL helpers. */
export type NamedRoute = [name: string, spec: Spec, description?: Description, spellings?: [string[], string[]]];

type Routes = Thunk<NamedRoute[]> & { byName?: Map<unknown, Spec> };

const specOf = (routes: Routes, name: unknown): Spec | undefined =>
  (routes.byName ??= new Map(once(routes) as [string, Spec][])).get(name);

/** `route(name, …)`, where the name is not a literal. */
export const getRouteByName = (
  get: GetRoute,
  routes: Routes,
  usuallyAbsolute: unknown,
  name: string,
  params?: unknown,
  absolute?: unknown,
): string =>
  get(
    name,
    () =>
      specOf(routes, name) ??
      fail(`no route named "${name}" is in this bundle. Check the name and the dynamic option.`),
    usuallyAbsolute,
    params,
    absolute,
  );

/** `route` as a value. */
export const bindRoute =
  (get: GetRoute, routes: Routes, usuallyAbsolute: unknown, router: unknown) =>
  (name?: string, params?: unknown, absolute?: unknown): unknown =>
    name ? getRouteByName(get, routes, usuallyAbsolute, name, params, absolute) : router;

/** The object behind `Routes[name]`. */
export const bindHelpers = (gets: [path: Get, url: Get], routes: Routes, literal: Literal): Params => {
  const helpers = merge();
  for (const [name, spec, description, spellings] of once(routes))
    gets.forEach((get, kind) => {
      const helper = bindHelper<[string, Thunk<Spec>], string>(get, [name, () => spec], literal, description);
      for (const spelling of spellings![kind]) helpers[spelling] = helper;
    });
  return helpers;
};

/** The router, for `route().has(name)` where the name is one of a few literals. */
export const createNameCheck = (names: string[]): { has(name: string): boolean } => ({
  has: (name) => names.includes(name),
});
