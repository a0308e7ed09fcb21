import type { Route } from '../manifest/format';
import { methodOf } from './action-tree';
import { type App, isTranslated, type NamedRoute } from './app';
import { byTranslation, type Candidate, choiceAmong, choiceByLocale } from './choices';
import { array, type Callee, calleeOf, type Code, fromRuntime, json, urlBuilder } from './code';
import { type Refused, refused, type RouteEntry } from './entry';
import { usuallyAbsolute } from './forms';
import type { Helper, Kind } from './helper-names';
import { specCode } from './spec-code';

const RECORD_KEYS = ['to_param', 'toParam'];

const labelOf = (app: App, name: string, route: Route): string => `${name} (${app.summaryOf(route)})`;

function callable(app: App, route: Route, name: string, callee: Callee): RouteEntry {
  return {
    kind: 'route',
    callee,
    label: labelOf(app, name, route),
    needs: app.needs(route),
    recordKeys: RECORD_KEYS,
    routes: [route],
    foldsUnless: app.options.fold === false ? undefined : app.dialect.affectedBy(app.shape(route), app.runtimeDefaults),
    locales: [],
  };
}

function refuseFiltered(app: App, { name }: NamedRoute): Refused | undefined {
  const option = app.filteredBy(name);
  return option === undefined ? undefined : refused({ code: 'filtered', what: 'route', name, option });
}

/** Another app must not borrow this page's origin. */
function refuseHostless(app: App, routes: Route[]): Refused | undefined {
  if (app.name === undefined || app.options.host || app.site().prefixOrigin) return undefined;
  const lacksHost = routes.some((route) => !route.domain && !route.defaults?.host);
  return lacksHost ? refused({ code: 'noHost', app: app.name }) : undefined;
}

export function helperEntry(app: App, spelling: string, { kind, routes }: Helper): RouteEntry | Refused {
  const [route] = routes;
  if (routes.length > 1) return refused({ code: 'ambiguous', spelling, routes: routes.map(({ name }) => name) });
  const refusal = refuseFiltered(app, route) ?? (kind === 'url' && refuseHostless(app, routes));
  if (refusal) return refusal;

  const entryOf = (one: Route): RouteEntry =>
    callable(app, one, spelling, {
      run: urlBuilder(app.dialect, kind),
      leadingArguments: [json(one.name), specCode(app, one, kind)],
    });
  const helper = { kind, describe: () => app.description(route) };
  if (!isTranslated(route)) return { ...entryOf(route), helper };

  const { name, translations } = route;
  const whole = { id: `${kind} ${app.name} ${name}`, name, spec: specCode(app, route, kind) };
  const choice = choiceByLocale(app, whole, translations, entryOf);
  return { ...choice, helper, label: labelOf(app, spelling, route), routes: [route, ...translations] };
}

export const routeEntry = (app: App, route: NamedRoute): RouteEntry | Refused =>
  refuseFiltered(app, route) ?? {
    ...callable(app, route, route.name, {
      run: urlBuilder(app.dialect, 'route'),
      leadingArguments: [json(route.name), specCode(app, route, 'url'), usuallyAbsolute(app)],
    }),
    recordKeys: [...RECORD_KEYS, 'id', ...Object.values(route.fields ?? {})],
  };

export function actionEntry(app: App, name: string, routes: Route[]): RouteEntry | Refused {
  const refusal = refuseHostless(app, routes);
  if (refusal) return refusal;
  const kindOf = (route: Route): Kind => (app.name !== undefined || app.dialect.hasOwnHost(route) ? 'url' : 'path');
  const specOf = (route: Route): Code => specCode(app, route, kindOf(route));
  const entryOf = (route: Route): RouteEntry => {
    const getUrl = urlBuilder(app.dialect, kindOf(route));
    return callable(app, route, name, calleeOf('getAction', getUrl, json(name), specOf(route), json(methodOf(route))));
  };
  const candidates = byTranslation(app, routes).map((group, index): Candidate<RouteEntry> => {
    const [route] = group;
    const isAlone = group.length === 1;
    const selectors = Object.entries(route.defaults ?? {}).filter(
      ([key]) => route.selectors?.includes(key) && (isAlone || key !== 'locale'),
    );
    const spec = specOf(route);
    return [
      array([spec, json(app.summaryOf(route)), json(selectors), json(+app.dialect.isPreferred(route))]),
      isAlone ? entryOf(route) : choiceByLocale(app, { id: `action ${name} ${index}`, name, spec }, group, entryOf),
    ];
  });
  if (candidates.length === 1) return candidates[0][1];
  const about = array([json(name), fromRuntime(app.dialect.runtime.prepare)]);
  const choice = choiceAmong(name, 'byArguments', about, candidates);
  return { ...choice, kind: 'route', label: name, needs: [], recordKeys: RECORD_KEYS };
}
