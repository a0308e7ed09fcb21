import type { Route } from '../manifest/format';
import { type App, isTranslated, type NamedRoute } from './app';
import { choiceByLocale } from './choices';
import { type Callee, json, urlBuilder } from './code';
import { type Refused, refused, type RouteEntry } from './entry';
import { usuallyAbsolute } from './forms';
import type { Helper } from './helper-names';
import { specCode } from './spec-code';

export const RECORD_KEYS = ['to_param', 'toParam'];

const labelOf = (app: App, name: string, route: Route): string => `${name} (${app.summaryOf(route)})`;

export function callable(app: App, route: Route, name: string, callee: Callee): RouteEntry {
  return {
    kind: 'route',
    callee,
    label: labelOf(app, name, route),
    needs: app.needs(route),
    aliases: route.aliases,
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

/** Refuses an absolute URL into another app that has no host name. It would wrongly get the current page's origin. */
export function refuseHostless(app: App, routes: Route[]): Refused | undefined {
  if (app.name === undefined || app.options.host || app.site().prefixOrigin) return undefined;
  const lacksHost = routes.some((route) => !route.domain && !route.defaults?.host);
  return lacksHost ? refused({ code: 'noHost', app: app.name }) : undefined;
}

function neededFields(app: App, route: Route): string[][] | undefined {
  const fields = app.needs(route).map((part) => app.fieldsOf(route, part));
  return fields.flat().length > 0 ? fields : undefined;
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
  const helper = { kind, describe: () => app.description(route), fields: () => neededFields(app, route) };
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
    recordKeys: [...RECORD_KEYS, 'id', ...app.shape(route).parts.flatMap((part) => app.fieldsOf(route, part))],
  };
