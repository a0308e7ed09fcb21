import { has, valueAt } from './entries';
import type { Thunk } from './once';
import { withSettings } from './settings';
import type { Details, Pattern, Spec } from './spec';

/** A part is a route parameter, such as `:id` or `{post}`. */
export interface Part extends PartRules {
  name: string;
  /** Its index in the route's `parts`. */
  index: number;
  isRequired: boolean;
  /** What its value must match. */
  check?: RegExp;
}

/** The rules for a part that differ between backends. */
export interface PartRules {
  /** The fields of a record (a model) that can fill the part. The first one that has a value is used. */
  fields: string[];
  /** The characters to escape. Only a glob may keep its slashes. */
  unsafe: RegExp;
}

/** Text, a part, or an optional group. */
export type Token = string | Part | Token[];

/** A spec (see `spec.ts`) after it has been parsed, which happens once however often the route is called. */
export interface Route extends Details {
  name: string;
  path: Token[];
  parts: Part[];
}

export const partNamed = (route: Route, name: string): Part | undefined =>
  route.parts.find((part) => part.name == name);

/** Turns a pattern into tokens, and adds the parts that it finds to `route.parts`. */
export function tokenize(
  route: Route,
  pattern: Pattern,
  rulesOf: (part: string, isGlob: boolean) => PartRules,
  isRequired = true,
): Token[] {
  return pattern.map((item, position) => {
    if (Array.isArray(item)) return tokenize(route, item, rulesOf, false);
    if (position % 2 == 0) return item;
    const name = item.replace('*', '');
    const check = valueAt(route.checks, name);
    const index = route.parts.length;
    // The same part may appear twice in a pattern, and both places then share one `Part`.
    return (
      partNamed(route, name) ??
      (route.parts[index] = {
        name,
        index,
        isRequired,
        check: check ? RegExp(check, 'u') : undefined,
        ...rulesOf(name, name != item),
      })
    );
  });
}

function isSame(left: Spec, right: Spec): boolean {
  for (let index = 0; index < left.length; index++) {
    const item = left[index];
    // Safe: if `right` has a string or a function here, its items differ from the group's, so the result is false.
    if (item !== right[index] && !(Array.isArray(item) && isSame(item, (right[index] ?? '') as Spec))) return false;
  }
  return left.length == right.length;
}

/** A backend's function that parses a pattern and fills in the route's `path` and `parts`. */
export interface Prepare extends Keeper {
  (route: Route, pattern: Pattern): void;
}

/** Prepared routes are cached by name on the route's details function. Routes with no details share their backend's cache. */
interface Keeper {
  routes?: Map<string, [Spec, Route][]>;
}

/**
 * Returns the prepared route for a spec, with the current `configure` settings applied.
 * The cache compares specs by content. Identity would not do, since each call passes a new array literal. Nor would the
 * name alone: an action can have several routes, and a hot update can change a route.
 */
export function loadRoute(prepare: Prepare, name: string, spec: Spec): Route {
  const last = spec[spec.length - 1];
  const details: (Thunk<Details> & Keeper) | undefined = typeof last == 'function' ? last : undefined;
  const routes = ((details ?? prepare).routes ??= new Map<string, [Spec, Route][]>());
  const namesakes = routes.get(name) ?? [];
  for (const known of namesakes) if (isSame(known[0], spec)) return withSettings(known[1]);

  const route: Route = { name, path: [], parts: [], ...details?.() };
  // Safe: the only function in a spec is its details, so what is left is the pattern.
  prepare(route, spec.filter((item) => item != details) as Pattern);
  routes.set(name, [...namesakes, [spec, route]]);
  return withSettings(route);
}

export const hasDefault = (route: Route, part: Part): boolean =>
  has(route.defaults, part.name) || has(route.ownDefaults, part.name);

/** The parts that a call must give. */
export const neededParts = (route: Route): Part[] =>
  route.parts.filter((part) => part.isRequired && !hasDefault(route, part));
