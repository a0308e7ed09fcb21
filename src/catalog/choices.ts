// The names that stand for one of a few routes, which the running code picks: `runtime/choice` has the rules.
import type { Route } from '../manifest/format';
import type { App } from './app';
import { array, type Code, hoist, json } from './code';
import type { FullEntry } from './entry';
import { chooser, type RuleName } from './forms';

export type Candidate = [mark: Code, entry: FullEntry];

const union = <Item>(lists: (Item[] | undefined)[]): Item[] => [...new Set(lists.flatMap((list) => list ?? []))];

/** A file holds the candidates once for each `id`. */
export function choiceEntry(id: string, rule: RuleName, about: Code, candidates: Candidate[]): FullEntry {
  const entries = candidates.map(([, entry]) => entry);
  const rows = candidates.map(([mark, { callee }]) => array([mark, callee!.run, ...callee!.leadingArguments]));
  return {
    callee: chooser(rule, about, hoist(`${rule} ${id}`, 'candidates', array(rows))),
    routes: union(entries.map(({ routes }) => routes)),
    foldsUnless: entries[0].foldsUnless && union(entries.map(({ foldsUnless }) => foldsUnless)),
    locales: union(entries.map(({ locales }) => locales)),
  };
}

/** One route in several locales. `entryOf` gives each translation's entry, and `spec` is any one's. */
export function translatedEntry(
  app: App,
  { id, name, spec }: { id: string; name: string; spec: Code },
  translations: Route[],
  entryOf: (route: Route) => FullEntry,
): FullEntry {
  const locales = translations.map((route) => app.dialect.localeOf(route)!);
  const candidates = translations.map((route, index): Candidate => [json(locales[index]), entryOf(route)]);
  const about = array([json(name), spec, json(app.defaultLocale(translations))]);
  return { ...candidates[0][1], ...choiceEntry(id, 'byLocale', about, candidates), locales };
}

/** Gathers the routes of an action that are translations of each other. Any other route stays alone. */
export function byTranslation(app: App, routes: Route[]): Route[][] {
  const groups: Route[][] = [];
  const translates = (route: Route, other: Route): boolean =>
    ![undefined, app.dialect.localeOf(route)].includes(app.dialect.localeOf(other)) &&
    `${route.verbs} ${app.shape(route).parts}` === `${other.verbs} ${app.shape(other).parts}`;
  for (const route of routes) {
    const mayJoin = app.translated.size > 0 && app.dialect.localeOf(route);
    const group = mayJoin && groups.find((others) => others.every((other) => translates(route, other)));
    if (group) group.push(route);
    else groups.push([route]);
  }
  return groups;
}
