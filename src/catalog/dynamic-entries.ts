// The code for uses whose route is known only at run time, such as `route(name)` or `Routes[name]`.
import type { Route } from '../manifest/format';
import { remember } from '../support/data';
import type { App, NamedRoute, TranslatedRoute } from './app';
import { array, call, type Callee, type Code, hoist, json, object, urlBuilder } from './code';
import { helperEntry } from './entries';
import { constant, helperValue, matcher, routeByName, router } from './forms';
import type { HelperNames } from './helper-names';
import type { MatchIndex } from './match-index';
import { specCode } from './spec-code';

export const DYNAMIC_CALLS = ['route', 'matchRoute'] as const;
export const DYNAMIC_VALUES = ['routeValue', 'router', 'helpers', 'helpersForBraces'] as const;

export type DynamicCall = (typeof DYNAMIC_CALLS)[number];
export type DynamicValue = (typeof DYNAMIC_VALUES)[number];

/** The routes of one app that the option `dynamic` selects, and the code that ships them for each kind of use. */
export class DynamicRoutes {
  private readonly routes: NamedRoute[];
  private readonly translated: TranslatedRoute[];
  private readonly callees = new Map<DynamicCall, Callee>();
  private readonly values = new Map<DynamicValue, Code>();

  constructor(
    private readonly app: App,
    private readonly names: HelperNames,
    private readonly matches: () => MatchIndex,
  ) {
    this.routes = app.dynamic(app.byName) ?? [];
    this.translated = app.dynamic(app.translated) ?? [];
  }

  /** The routes that a kind of use can reach. Only helpers pick by locale, so only they reach translated routes. */
  reachedBy(form: DynamicCall | DynamicValue): Route[] {
    const translated = form === 'helpers' || form === 'helpersForBraces' ? this.translated : [];
    return [...this.routes, ...translated.flatMap((route) => [route, ...route.translations])];
  }

  callee(form: DynamicCall): Callee {
    return remember(this.callees, form, () =>
      form === 'route' ? routeByName(this.app, this.rows()) : matcher(this.app, this.table()),
    );
  }

  value(form: DynamicValue): Code {
    return remember(this.values, form, () => {
      if (form === 'helpers' || form === 'helpersForBraces') return this.helpers(+(form === 'helpersForBraces'));
      if (form === 'router') return this.router();
      const bound = call('bindRoute', ...this.callee('route').leadingArguments, this.value('router'));
      return constant('dynamic route', 'route', bound);
    });
  }

  private rows(): Code {
    const rows = this.routes.map((route) => array([json(route.name), specCode(this.app, route, 'url')]));
    return hoist('dynamic routes', 'routes', array(rows));
  }

  private table(): Code {
    return hoist('dynamic table', 'table', json(this.matches().table(this.routes)));
  }

  private router(): Code {
    const names = hoist('dynamic names', 'names', json(this.routes.map(({ name }) => name)));
    return constant('dynamic router', 'router', router(this.app, this.table(), names));
  }

  private helpers(hasBraces: number): Code {
    const { app } = this;
    const spellings = new Map<NamedRoute, [string[], string[]]>();
    for (const [spelling, kind, route] of this.names.usable())
      remember(spellings, route, (): [string[], string[]] => [[], []])[+(kind === 'url')].push(spelling);
    const rows = this.routes.map((route) =>
      array([
        json(route.name),
        specCode(app, route, 'url'),
        json(app.description(route)),
        json(spellings.get(route) ?? [[], []]),
      ]),
    );
    const calls = array([urlBuilder(app.dialect, 'path'), urlBuilder(app.dialect, 'url')]);
    const table = hoist(`helper rows ${app.name}`, 'helperRows', array(rows));
    const translated = this.translatedHelpers(hasBraces);
    const helpers = call('bindHelpers', calls, table, json(hasBraces), ...(translated[0] ? [object(translated)] : []));
    return constant(`helpers ${app.name} ${hasBraces}`, 'helpers', helpers);
  }

  /** Each spelling of the translated helpers, as a value. */
  private translatedHelpers(hasBraces: number): [string, Code][] {
    const chosen = new Set<NamedRoute>(this.translated);
    return this.names.usable().flatMap(([spelling, kind, route]): [string, Code][] => {
      const entry = chosen.has(route) ? helperEntry(this.app, spelling, { kind, routes: [route] }) : undefined;
      if (entry?.kind !== 'route') return [];
      const { run, leadingArguments } = entry.callee;
      const description = json(this.app.description(route));
      return [[spelling, helperValue(run, array(leadingArguments), json(hasBraces), description)]];
    });
  }
}
