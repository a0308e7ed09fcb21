import { has, valueAt } from './entries';
import type { Thunk } from './once';
import { withSettings } from './settings';
import type { Details, Pattern, Spec } from './spec';

/** A dynamic segment, such as `:id` or `{post}`. */
export interface Part extends PartRules {
  name: string;
  /** Its place among the route's parts. */
  index: number;
  isRequired: boolean;
  /** What its value must match. */
  check?: RegExp;
}

/** What a backend decides for a part. */
export interface PartRules {
  /** The fields of a record that can fill it. The first that has a value does. */
  fields: string[];
  /** The characters to escape. Only a glob may keep its slashes. */
  unsafe: RegExp;
}

/** Text, a part, or an optional group. */
export type Token = string | Part | Token[];

/** A spec, prepared for many calls. */
export interface Route extends Details {
  name: string;
  path: Token[];
  parts: Part[];
}

export const partNamed = (route: Route, name: string): Part | undefined =>
  route.parts.find((part) => part.name == name);

/** Reads a pattern, and adds its parts to the route's. */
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
    // A pattern may have one part twice.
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
    // Safe: a text or a function in the place of a group has no items equal to the group's.
    if (item !== right[index] && !(Array.isArray(item) && isSame(item, (right[index] ?? '') as Spec))) return false;
  }
  return left.length == right.length;
}

/** A backend's way from a pattern to a route's tokens. */
export interface Prepare extends Keeper {
  (route: Route, pattern: Pattern): void;
}

/** Prepared routes are cached by name on the route's details function. Routes with no details share their backend's cache. */
interface Keeper {
  routes?: Map<string, [Spec, Route][]>;
}

/**
 * A spec's route, prepared on first use, under the settings that hold now. A call writes its spec in place, so it is a
 * new array each time. Nor does the name settle it: an action has several routes, and a hot update can change one.
 */
export function loadRoute(prepare: Prepare, name: string, spec: Spec): Route {
  const last = spec[spec.length - 1];
  const details: (Thunk<Details> & Keeper) | undefined = typeof last == 'function' ? last : undefined;
  const routes = ((details ?? prepare).routes ??= new Map<string, [Spec, Route][]>());
  const namesakes = routes.get(name) ?? [];
  for (const known of namesakes) if (isSame(known[0], spec)) return withSettings(known[1]);

  const route: Route = { name, path: [], parts: [], ...details?.() };
  // Safe: a spec's one function is its details.
  prepare(route, spec.filter((item) => item != details) as Pattern);
  routes.set(name, [...namesakes, [spec, route]]);
  return withSettings(route);
}

export const hasDefault = (route: Route, part: Part): boolean =>
  has(route.defaults, part.name) || has(route.ownDefaults, part.name);

/** The parts that a call must give. */
export const neededParts = (route: Route): Part[] =>
  route.parts.filter((part) => part.isRequired && !hasDefault(route, part));
