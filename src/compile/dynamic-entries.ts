import { remember } from '../support/data';
import type { App, NamedRoute } from './app';
import { call, type Code, constant, fromRuntime, hoist, json } from './code';
import { absoluteCode } from './entries';
import type { FullEntry } from './entry';
import type { HelperNames } from './helper-names';
import type { MatchIndex } from './match-index';
import { specCode } from './spec-code';

/** The forms whose route only the running code knows. */
export const DYNAMIC_FORMS = ['route', 'routeValue', 'router', 'matchRoute', 'helpers', 'literalHelpers'] as const;

export type DynamicForm = (typeof DYNAMIC_FORMS)[number];

function helpersCode(app: App, names: HelperNames, routes: NamedRoute[], literal: number): Code {
  const spellings = new Map<NamedRoute, [string[], string[]]>();
  for (const [spelling, kind, route] of names.usable())
    remember(spellings, route, (): [string[], string[]] => [[], []])[+(kind === 'url')].push(spelling);
  const rows = routes.map((route): Code => [
    'array',
    [
      json(route.name),
      specCode(app, route, 'url'),
      json(app.description(route)),
      json(spellings.get(route) ?? [[], []]),
    ],
  ]);
  const gets: Code = ['array', [fromRuntime(app.dialect.runtime.path), fromRuntime(app.dialect.runtime.url)]];
  const table = hoist(`helper rows ${app.name}`, 'helperRows', ['array', rows]);
  return constant(`helpers ${app.name} ${literal}`, 'helpers', call('bindHelpers', gets, table, json(literal)));
}

export function dynamicEntry(app: App, names: HelperNames, matches: MatchIndex, form: DynamicForm): FullEntry {
  const routes = app.dynamic();
  if (!routes) {
    const line = app.name ? `apps: { ${app.name}: { dynamic: ['*'] } }` : "dynamic: ['*']";
    return {
      error: `This route is not known until run time. Name it with a literal, or add this line to routes.macro.config.js, narrowed to the names that it may be: ${line}`,
    };
  }
  const { runtime } = app.dialect;
  const byName = (): Code[] => {
    const table = routes.map((route): Code => ['array', [json(route.name), specCode(app, route, 'url')]]);
    return [fromRuntime(runtime.route), hoist('dynamic routes', 'routes', ['array', table]), absoluteCode(app)];
  };
  const matcher = (): Code[] => [
    fromRuntime(runtime.read),
    hoist('dynamic table', 'table', json(matches.table(routes))),
  ];
  const router = (): Code =>
    constant(
      'dynamic router',
      'router',
      call('bindRouter', ...matcher(), hoist('dynamic names', 'names', json(routes.map(({ name }) => name)))),
    );

  const forms: Record<DynamicForm, () => FullEntry> = {
    route: () => ({ call: [fromRuntime('getRouteByName'), ...byName()] }),
    routeValue: () => ({ value: constant('dynamic route', 'route', call('bindRoute', ...byName(), router())) }),
    router: () => ({ value: router() }),
    matchRoute: () => ({ call: [fromRuntime('matchUrl'), ...matcher()] }),
    helpers: () => ({ value: helpersCode(app, names, routes, 0) }),
    literalHelpers: () => ({ value: helpersCode(app, names, routes, 1) }),
  };
  return { ...forms[form](), routes };
}
