import type { Route } from '../manifest/format';
import { methodOf } from './action-tree';
import { type App, isTranslated, type NamedRoute, type TranslatedRoute } from './app';
import { byTranslation, type Candidate, choiceEntry, translatedEntry } from './choices';
import { array, type Callee, calleeOf, type Code, fromRuntime, json } from './code';
import type { FullEntry } from './entry';
import { usuallyAbsolute } from './forms';
import type { Helper, Kind } from './helper-names';
import { specCode } from './spec-code';

const RECORD_KEYS = ['to_param', 'toParam'];

export const filtered = (what: string, option: string): FullEntry => ({
  error: `${what} is filtered out by the option "${option}". Change that option, or use another route.`,
});

const labelOf = (app: App, name: string, route: Route): string => `${name} (${app.summaryOf(route)})`;

function callable(app: App, route: Route, label: string, callee: Callee): FullEntry {
  return {
    callee,
    label: labelOf(app, label, route),
    needs: app.needs(route),
    recordKeys: RECORD_KEYS,
    routes: [route],
    foldsUnless: app.options.fold === false ? undefined : app.dialect.affectedBy(app.shape(route), app.runtimeDefaults),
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
  const entryOf = (one: Route): FullEntry =>
    callable(app, one, spelling, calleeOf(app.dialect.runtime[kind], json(one.name), specCode(app, one, kind)));
  const common = { kind, label: labelOf(app, spelling, route), describe: () => app.description(route) };
  if (!isTranslated(route)) return { ...entryOf(route), ...common };

  const { name, translations } = route;
  const whole = { id: `${kind} ${app.name} ${name}`, name, spec: specCode(app, route, kind) };
  return { ...translatedEntry(app, whole, translations, entryOf), ...common, routes: [route, ...translations] };
}

export function routeEntry(app: App, route: NamedRoute): FullEntry {
  const filter = app.filteredBy(route.name);
  if (filter) return filtered(`The route "${route.name}"`, filter);
  const spec = specCode(app, route, 'url');
  return {
    ...callable(
      app,
      route,
      route.name,
      calleeOf(app.dialect.runtime.route, json(route.name), spec, usuallyAbsolute(app)),
    ),
    recordKeys: [...RECORD_KEYS, 'id', ...Object.values(route.fields ?? {})],
  };
}

export const directEntry = (name: string): FullEntry => ({
  error: `"${name}" is a \`direct\` helper: Ruby code makes its URL, so it cannot be inlined. Use a named route, or pass the URL from the server.`,
});

export const translatedRouteEntry = ({ name, translations }: TranslatedRoute): FullEntry => ({
  error: `"${name}" is translated. Build its URL with Routes.${name}_url, which follows the locale, or name one of ${translations.map((route) => `"${route.name}"`).join(', ')}. To match them, write '${name}_*'.`,
});

export function actionEntry(app: App, name: string, routes: Route[]): FullEntry {
  if (routes.some((route) => lacksHost(app, route))) return noHost(app);
  const kindOf = (route: Route): Kind => (app.name !== undefined || app.dialect.hasOwnHost(route) ? 'url' : 'path');
  const specOf = (route: Route): Code => specCode(app, route, kindOf(route));
  const entryOf = (route: Route): FullEntry => {
    const getUrl = fromRuntime(app.dialect.runtime[kindOf(route)]);
    return callable(app, route, name, calleeOf('getAction', getUrl, json(name), specOf(route), json(methodOf(route))));
  };
  const candidates = byTranslation(app, routes).map((group, index): Candidate => {
    const [route] = group;
    const isAlone = group.length === 1;
    const selectors = Object.entries(route.defaults ?? {}).filter(
      ([key]) => route.selectors?.includes(key) && (isAlone || key !== 'locale'),
    );
    const spec = specOf(route);
    return [
      array([spec, json(app.summaryOf(route)), json(selectors), json(+app.dialect.isPreferred(route))]),
      isAlone ? entryOf(route) : translatedEntry(app, { id: `action ${name} ${index}`, name, spec }, group, entryOf),
    ];
  });
  if (candidates.length === 1) return candidates[0][1];
  const about = array([json(name), fromRuntime(app.dialect.runtime.prepare)]);
  return { ...choiceEntry(name, 'byArguments', about, candidates), label: name, recordKeys: RECORD_KEYS };
}
