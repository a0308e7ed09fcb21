import type { Route } from '../manifest/format';
import { methodOf } from './action-tree';
import { type App, type NamedRoute, summaryOf } from './app';
import { array, type Callee, calleeOf, type Code, fromRuntime, json } from './code';
import type { FullEntry } from './entry';
import { usuallyAbsolute } from './forms';
import type { Helper, Kind } from './helper-names';
import { specCode } from './spec-code';

const RECORD_KEYS = ['to_param', 'toParam'];

export const filtered = (what: string, option: string): FullEntry => ({
  error: `${what} is filtered out by the option "${option}". Change that option, or use another route.`,
});

function callable(app: App, routes: Route[], label: string, callee: Callee): FullEntry {
  const defaultNames = routes.flatMap((route) => app.dialect.affectedBy(app.shape(route), app.runtimeDefaults));
  return {
    callee,
    label: routes.length > 1 ? label : `${label} (${summaryOf(routes[0])})`,
    needs: routes.length > 1 ? [] : app.needs(routes[0]),
    recordKeys: RECORD_KEYS,
    routes,
    foldsUnless: app.options.fold === false ? undefined : [...new Set(defaultNames)],
  };
}

/** Another app must not borrow this page's origin. */
const lacksHost = (app: App, route: Route): boolean =>
  app.name !== undefined && !app.options.host && !app.site().prefixOrigin && !route.domain && !route.defaults?.host;

const noHost = ({ name }: App): FullEntry => ({
  error: `The app "${name}" has no host. Set the option "apps.${name}.host".`,
});

export function helperEntry(app: App, spelling: string, { kind, routes }: Helper): FullEntry {
  const [route] = routes;
  if (routes.length > 1)
    return {
      error: `${spelling} could be ${routes.map(({ name }) => `"${name}"`).join(' or ')}. Name it exactly: route('${route.name}').`,
    };
  const filter = app.filteredBy(route.name);
  if (filter) return filtered(`The route "${route.name}"`, filter);
  if (kind === 'url' && lacksHost(app, route)) return noHost(app);
  const callee = calleeOf(app.dialect.runtime[kind], json(route.name), specCode(app, route, kind));
  return { ...callable(app, routes, spelling, callee), describe: () => app.description(route) };
}

export function routeEntry(app: App, route: NamedRoute): FullEntry {
  const filter = app.filteredBy(route.name);
  if (filter) return filtered(`The route "${route.name}"`, filter);
  const spec = specCode(app, route, 'url');
  return {
    ...callable(
      app,
      [route],
      route.name,
      calleeOf(app.dialect.runtime.route, json(route.name), spec, usuallyAbsolute(app)),
    ),
    recordKeys: [...RECORD_KEYS, 'id', ...Object.values(route.fields ?? {})],
  };
}

export const directEntry = (name: string): FullEntry => ({
  error: `"${name}" is a \`direct\` helper: Ruby code makes its URL, so it cannot be inlined. Use a named route, or pass the URL from the server.`,
});

export function actionEntry(app: App, name: string, routes: Route[]): FullEntry {
  if (routes.some((route) => lacksHost(app, route))) return noHost(app);
  const partsOf = (route: Route): [getUrl: Code, spec: Code, method: Code] => {
    const kind: Kind = app.name !== undefined || app.dialect.hasOwnHost(route) ? 'url' : 'path';
    return [fromRuntime(app.dialect.runtime[kind]), specCode(app, route, kind), json(methodOf(route))];
  };
  if (routes.length === 1) {
    const [getUrl, spec, method] = partsOf(routes[0]);
    return callable(app, routes, name, calleeOf('getAction', getUrl, json(name), spec, method));
  }
  const candidates = routes.map((route) => {
    const selectors = Object.entries(route.defaults ?? {}).filter(([key]) => route.selectors?.includes(key));
    return array([...partsOf(route), json(summaryOf(route)), json(selectors), json(+app.dialect.isPreferred(route))]);
  });
  const prepare = fromRuntime(app.dialect.runtime.prepare);
  return callable(app, routes, name, calleeOf('pickAction', prepare, json(name), array(candidates)));
}
