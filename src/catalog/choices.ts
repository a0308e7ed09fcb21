// Builds the code for a name that stands for several routes, one of which is picked at run time by a rule in
// `runtime/choice`.
import type { Route } from '../manifest/format';
import type { App } from './app';
import { array, type Code, hoist, json } from './code';
import type { RouteCall, RouteEntry } from './entry';
import { chooser, type RuleName } from './forms';

export type Candidate<Call = RouteCall> = [mark: Code, call: Call];

const union = <Item>(lists: (Item[] | undefined)[]): Item[] => [...new Set(lists.flatMap((list) => list ?? []))];

/** The call that picks among `candidates` by `rule`. A file declares the list once for each `id`. */
export function choiceAmong(id: string, rule: RuleName, about: Code, candidates: Candidate[]): RouteCall {
  const calls = candidates.map(([, call]) => call);
  const rows = candidates.map(([mark, { callee }]) => array([mark, callee.run, ...callee.leadingArguments]));
  return {
    callee: chooser(rule, about, hoist(`${rule} ${id}`, 'candidates', array(rows))),
    routes: union(calls.map(({ routes }) => routes)),
    foldsUnless: calls[0].foldsUnless && union(calls.map(({ foldsUnless }) => foldsUnless)),
    locales: union(calls.map(({ locales }) => locales)),
  };
}

/** The entry of a route that exists in several locales. `spec` may be that of any one translation. */
export function choiceByLocale(
  app: App,
  { id, name, spec }: { id: string; name: string; spec: Code },
  translations: Route[],
  entryOf: (route: Route) => RouteEntry,
): RouteEntry {
  const { localeOf } = app.dialect;
  const candidates = translations.map((route): Candidate<RouteEntry> => [json(localeOf(route)), entryOf(route)]);
  const about = array([json(name), spec, json(app.defaultLocale(translations))]);
  const locales = translations.flatMap((route) => localeOf(route) ?? []);
  return { ...candidates[0][1], ...choiceAmong(id, 'byLocale', about, candidates), locales };
}

/** Groups the routes of an action that are translations of each other. Any other route is a group of its own. */
export function byTranslation(app: App, routes: Route[]): Route[][] {
  const { localeOf } = app.dialect;
  const groups: Route[][] = [];
  const translates = (route: Route, other: Route): boolean =>
    ![undefined, localeOf(route)].includes(localeOf(other)) &&
    `${route.verbs} ${app.shape(route).parts}` === `${other.verbs} ${app.shape(other).parts}`;
  for (const route of routes) {
    const mayJoin = app.translated.size > 0 && localeOf(route);
    const group = mayJoin && groups.find((others) => others.every((other) => translates(route, other)));
    if (group) group.push(route);
    else groups.push([route]);
  }
  return groups;
}
