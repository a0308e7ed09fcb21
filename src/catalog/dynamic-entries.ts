import { remember } from '../support/data';
import type { App, NamedRoute } from './app';
import { array, call, type Code, fromRuntime, hoist, json, object } from './code';
import { helperEntry } from './entries';
import type { FullEntry } from './entry';
import { constant, helperValue, matcher, routeByName, router } from './forms';
import type { HelperNames } from './helper-names';
import type { MatchIndex } from './match-index';
import { specCode } from './spec-code';

/** The forms whose route only the running code knows. */
export const DYNAMIC_FORMS = ['route', 'routeValue', 'router', 'matchRoute', 'helpers', 'helpersForBraces'] as const;

export type DynamicForm = (typeof DYNAMIC_FORMS)[number];

/** Each spelling of the translated helpers among the `dynamic` ones, as a value. */
function translatedHelpers(app: App, names: HelperNames, hasBraces: number): [string, Code][] {
  const chosen = new Set<NamedRoute>(app.dynamic(app.translated));
  return names.usable().flatMap(([spelling, kind, route]): [string, Code][] => {
    const callee = chosen.has(route) && helperEntry(app, spelling, { kind, routes: [route] }).callee;
    if (!callee) return [];
    return [
      [
        spelling,
        helperValue(callee.run, array(callee.leadingArguments), json(hasBraces), json(app.description(route))),
      ],
    ];
  });
}

function helpersCode(app: App, names: HelperNames, routes: NamedRoute[], hasBraces: number): Code {
  const spellings = new Map<NamedRoute, [string[], string[]]>();
  for (const [spelling, kind, route] of names.usable())
    remember(spellings, route, (): [string[], string[]] => [[], []])[+(kind === 'url')].push(spelling);
  const rows = routes.map((route) =>
    array([
      json(route.name),
      specCode(app, route, 'url'),
      json(app.description(route)),
      json(spellings.get(route) ?? [[], []]),
    ]),
  );
  const calls = array([fromRuntime(app.dialect.runtime.path), fromRuntime(app.dialect.runtime.url)]);
  const table = hoist(`helper rows ${app.name}`, 'helperRows', array(rows));
  const translated = translatedHelpers(app, names, hasBraces);
  const helpers = call('bindHelpers', calls, table, json(hasBraces), ...(translated[0] ? [object(translated)] : []));
  return constant(`helpers ${app.name} ${hasBraces}`, 'helpers', helpers);
}

/** Nothing, without the `dynamic` option. */
export function dynamicEntry(
  app: App,
  names: HelperNames,
  matches: MatchIndex,
  form: DynamicForm,
): FullEntry | undefined {
  const routes = app.dynamic(app.byName);
  if (!routes) return undefined;
  const rows = (): Code =>
    hoist(
      'dynamic routes',
      'routes',
      array(routes.map((route) => array([json(route.name), specCode(app, route, 'url')]))),
    );
  const table = (): Code => hoist('dynamic table', 'table', json(matches.table(routes)));
  const wholeRouter = (): Code =>
    constant(
      'dynamic router',
      'router',
      router(app, table(), hoist('dynamic names', 'names', json(routes.map(({ name }) => name)))),
    );

  const forms: Record<DynamicForm, () => FullEntry> = {
    route: () => ({ callee: routeByName(app, rows()) }),
    routeValue: () => ({
      value: constant(
        'dynamic route',
        'route',
        call('bindRoute', ...routeByName(app, rows()).leadingArguments, wholeRouter()),
      ),
    }),
    router: () => ({ value: wholeRouter() }),
    matchRoute: () => ({ callee: matcher(app, table()) }),
    helpers: () => ({ value: helpersCode(app, names, routes, 0) }),
    helpersForBraces: () => ({ value: helpersCode(app, names, routes, 1) }),
  };
  const translated = form.startsWith('helpers') ? app.dynamic(app.translated)! : [];
  return { ...forms[form](), routes: [...routes, ...translated.flatMap((route) => [route, ...route.translations])] };
}
