import { BACKENDS } from '../backends';
import type { Dialect } from '../backends/backend';
import type { Shape } from '../backends/tokens';
import type { Manifest, NamedRoute, Route, Scalar } from '../manifest/format';
import type { Note } from '../manifest/notes';
import { filterOf, type NameTest, selector } from '../options/patterns';
import type { AppOptions, Patterns } from '../options/types';
import * as runtime from '../runtime';
import { describeRoute } from '../runtime/describe';
import type { Description } from '../runtime/helper-value';
import { splitPrefix } from '../runtime/origin';
import { loadRoute } from '../runtime/route';
import type { Details, Pattern, Site } from '../runtime/spec';
import { compact, mapValues, remember } from '../support/data';

export type { NamedRoute };

/** What a helper such as `car_path` stands for where the app has `car_en` and `car_es`. It looks like the default locale's. */
export type TranslatedRoute = NamedRoute & { translations: Route[] };

const isNamed = (route: Route): route is NamedRoute => route.name !== undefined;

export const isTranslated = (route: Route): route is TranslatedRoute => 'translations' in route;

/** A route as compiled code holds it. */
export type RouteSpec = [pattern: Pattern, details: Details];

/** An app's folder, where it is on this machine, and as JSON the notes of its boot, where there was one. */
export interface Origin {
  dir: string;
  notes?: string;
}

/** One app's routes under its options. Everything is worked out on first use, so a start costs little. */
export class App {
  readonly dialect: Dialect;
  /** The option that filters this name out, if one does. */
  readonly filteredBy: (name: string) => string | undefined;
  private names?: Map<string, NamedRoute>;
  private notes?: Map<Route, Note>;
  private groups?: Map<string, Route[]>;
  private translatedRoutes?: Map<string, TranslatedRoute>;
  private readonly shapes = new Map<Route, Shape>();
  private readonly specs = new Map<Route, RouteSpec>();

  /** `name` is set for an app other than the project's own. */
  constructor(
    readonly manifest: Manifest,
    readonly options: AppOptions,
    readonly name?: string,
    readonly origin?: Origin,
  ) {
    this.dialect = BACKENDS[manifest.backend].dialect;
    this.filteredBy = filterOf(options);
  }

  /** Every named route, the filtered ones too. */
  get byName(): Map<string, NamedRoute> {
    if (!this.names) {
      this.names = new Map();
      for (const route of this.manifest.routes)
        if (isNamed(route) && !this.names.has(route.name)) this.names.set(route.name, route);
    }
    return this.names;
  }

  /** By name. Only `exclude` takes a translation away, since a list of wanted names need not spell out each locale. */
  get translated(): Map<string, TranslatedRoute> {
    if (!this.translatedRoutes) {
      this.translatedRoutes = new Map();
      for (const [name, routes] of this.translationGroups) {
        const translations = routes.filter(isNamed).filter((route) => this.filteredBy(route.name) !== 'exclude');
        const usual =
          translations.find((route) => this.dialect.localeOf(route) === this.defaultLocale(routes)) ?? translations[0];
        if (usual) this.translatedRoutes.set(name, { ...usual, name, translations });
      }
    }
    return this.translatedRoutes;
  }

  private get translationGroups(): Map<string, Route[]> {
    return (this.groups ??= this.dialect.translations(this.manifest.routes));
  }

  /** The locale of a call that has none, for the translations of one route. */
  defaultLocale(translations: Route[]): string {
    const { localeOf } = this.dialect;
    const chosen = translations.map(localeOf).find((locale) => locale === this.options.defaults?.locale);
    // The default locale's route is drawn last.
    const [drawn = translations] = this.translationGroups.values();
    // Safe: a route is a translation only if it has a locale.
    return chosen ?? this.manifest.defaultLocale ?? localeOf(drawn[drawn.length - 1])!;
  }

  allowed(): NamedRoute[] {
    return [...this.byName.values()].filter(({ name }) => !this.filteredBy(name));
  }

  /** Like `selector`, but a pattern may be written as a helper too: `settings_*_path`. */
  selectorOfHelpers(patterns: Patterns): NameTest {
    const withStems = [patterns].flat().flatMap((pattern) => {
      const stem = typeof pattern === 'string' && /^(.+)_(?:path|url)$/.exec(pattern)?.[1];
      return stem ? [pattern, stem, stem.replaceAll('_', '.')] : [pattern];
    });
    return selector(withStems);
  }

  /** Of these routes, those that may be chosen at run time, or nothing without the `dynamic` option. */
  dynamic<Kind extends NamedRoute>(routes: Map<string, Kind>): Kind[] | undefined {
    const selects = this.options.dynamic === undefined ? undefined : this.selectorOfHelpers(this.options.dynamic);
    return selects && [...routes.values()].filter(({ name }) => !this.filteredBy(name) && selects(name));
  }

  /** The app's default parameters, but for those that can reach none of these routes' URLs. */
  defaultsFor(routes: Route[]): Record<string, Scalar> {
    const all = { ...this.manifest.defaults, ...this.options.defaults };
    return mapValues(all, (value, key) => (this.dialect.usesDefault(key, routes) ? value : undefined));
  }

  /** Laravel may name one by its binding: `team:slug`. */
  get runtimeDefaults(): string[] {
    return (this.options.runtimeDefaults ?? []).map((name) => name.split(':')[0]);
  }

  noteOf(route: Route): Note | undefined {
    const noted = (notes: Note[]): Map<Route, Note> =>
      new Map(notes.map((note, index) => [this.manifest.routes[index], note]));
    // Safe: the boot wrote this text from its checked notes.
    this.notes ??= noted(JSON.parse(this.origin?.notes ?? '[]') as Note[]);
    return this.notes.get(isTranslated(route) ? route.translations[0] : route) ?? undefined;
  }

  /** `GET /users/:id`. */
  summaryOf(route: Route): string {
    const verbs = route.verbs.filter((verb) => verb !== 'HEAD' || route.verbs.length === 1);
    return `${verbs.join('|') || 'ANY'} ${route.domain ?? ''}${this.dialect.shownPath(route)}`;
  }

  shape(route: Route): Shape {
    return remember(this.shapes, route, () => this.dialect.shape(route));
  }

  /** The settings that every spec and match table of this app carries. */
  site(): Site {
    const { host, fold, prefix } = this.options;
    const otherApp = this.name !== undefined;
    const unfolded = !otherApp && fold === false;
    return compact({
      host,
      ...(prefix !== undefined && splitPrefix(prefix)),
      runtimeDefaults: !unfolded && this.runtimeDefaults,
      unfolded,
      otherApp,
      ignoresLocale: !unfolded && this.translationGroups.size > 0,
    });
  }

  spec(route: Route): RouteSpec {
    return remember(this.specs, route, () => {
      const { manifest, options, runtimeDefaults } = this;
      const site = this.site();
      const defaults = { ...manifest.defaults, ...options.defaults };
      const context = { manifest, defaults, runtimeDefaults, strict: !!options.strict, prefix: site.prefix };
      const [pattern, details] = this.dialect.spec(route, this.shape(route), context);
      // A route with a locale part of its own would lose the default in silence.
      const ignoresLocale =
        site.ignoresLocale && (!!this.dialect.localeOf(route) || !this.shape(route).parts.includes('locale'));
      return [pattern, compact<Details>({ ...site, ignoresLocale, ...details, noRecords: options.records === false })];
    });
  }

  /** The parts that a call must give. */
  needs(route: Route): string[] {
    const [, { defaults = [], ownDefaults = [] }] = this.spec(route);
    const known = new Map([...defaults, ...ownDefaults]);
    return this.shape(route).required.filter((part) => known.get(part) == null && !this.runtimeDefaults.includes(part));
  }

  /** The fields of a model that fill a part before its `id` does. */
  fieldsOf(route: Route, part: string): string[] {
    return this.dialect.fieldsOf(route, part, this.manifest);
  }

  description(route: Route): Description {
    const [pattern, details] = this.spec(route);
    const prepare = runtime[this.dialect.runtime.prepare];
    return describeRoute(loadRoute(prepare, '', [...pattern, () => details]), this.dialect.printPath);
  }
}
