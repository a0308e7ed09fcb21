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

/** What `car_path` stands for when the app has `car_en` and `car_es`. Its fields are the default locale's route's. */
export type TranslatedRoute = NamedRoute & { translations: Route[] };

const isNamed = (route: Route): route is NamedRoute => route.name !== undefined;

export const isTranslated = (route: Route): route is TranslatedRoute => 'translations' in route;

/** A route as compiled code holds it. */
export type RouteSpec = [pattern: Pattern, details: Details];

/** Where an app's routes came from: its folder on this machine, and if it was booted, its notes and samples as JSON. */
export interface Provenance {
  dir: string;
  notes?: string;
  samples?: string;
}

/** One app's routes under its options. Everything is worked out on first use, so a start costs little. */
export class App {
  readonly dialect: Dialect;
  /** The option that filters this name out, if one does. */
  readonly filteredBy: (name: string) => string | undefined;
  private names?: Map<string, NamedRoute>;
  private notes?: Map<Route, Note>;
  private hasSignedRoutes?: boolean;
  private groups?: Map<string, Route[]>;
  private translatedRoutes?: Map<string, TranslatedRoute>;
  private readonly shapes = new Map<Route, Shape>();
  private readonly specs = new Map<Route, RouteSpec>();

  /** `name` is set for an app other than the project's own. */
  constructor(
    readonly manifest: Manifest,
    readonly options: AppOptions,
    readonly name?: string,
    readonly origin?: Provenance,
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

  /**
   * The translated routes by name. Only `exclude` removes a single translation, so that `include` need not list every
   * locale.
   */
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

  /** Which of a route's translations to use when a call gives no locale. */
  defaultLocale(translations: Route[]): string {
    const { localeOf } = this.dialect;
    const chosen = translations.map(localeOf).find((locale) => locale === this.options.defaults?.locale);
    // route_translator draws the default locale's route last, so the order shows it if nothing else does.
    const [drawn = translations] = this.translationGroups.values();
    // Safe: a route is a translation only if it has a locale.
    return chosen ?? this.manifest.defaultLocale ?? localeOf(drawn[drawn.length - 1])!;
  }

  has(route: Route): boolean {
    return route.name === undefined ? this.manifest.routes.includes(route) : this.byName.get(route.name) === route;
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

  /** Those of `routes` that the option `dynamic` selects. Undefined if that option is not set. */
  dynamic<Kind extends NamedRoute>(routes: Map<string, Kind>): Kind[] | undefined {
    const selects = this.options.dynamic === undefined ? undefined : this.selectorOfHelpers(this.options.dynamic);
    return selects && [...routes.values()].filter(({ name }) => !this.filteredBy(name) && selects(name));
  }

  /** The app's default parameters, without those that cannot appear in any of these routes' URLs. */
  defaultsFor(routes: Route[]): Record<string, Scalar> {
    const all = { ...this.manifest.defaults, ...this.options.defaults };
    return mapValues(all, (value, key) => (this.dialect.usesDefault(key, routes) ? value : undefined));
  }

  /** The names in the option `runtimeDefaults`, without Laravel's binding field: `team:slug` gives `team`. */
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

  isSigned(route: Route): boolean {
    // Every call asks this, and most apps have no signed route, so their notes need not be parsed.
    this.hasSignedRoutes ??= !!this.origin?.notes?.includes('"isSigned"');
    return this.hasSignedRoutes && !!this.noteOf(route)?.isSigned;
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
      runtimeDefaults: this.runtimeDefaults,
      unfolded,
      otherApp,
      ignoresLocale: !unfolded && this.translationGroups.size > 0,
    });
  }

  spec(route: Route): RouteSpec {
    return remember(this.specs, route, () => {
      const { manifest, options, runtimeDefaults } = this;
      const site = this.site();
      const defaults = { ...manifest.defaults, ...route.engineDefaults, ...options.defaults };
      const context = { manifest, defaults, runtimeDefaults, strict: !!options.strict, prefix: site.prefix };
      const [pattern, details] = this.dialect.spec(route, this.shape(route), context);
      // An untranslated route with its own `:locale` part must not ignore a default `locale` from `configure`, or its
      // URL would silently lack it.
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

  /** The fields of a model that are tried for a part before its `id`. */
  fieldsOf(route: Route, part: string): string[] {
    return this.dialect.fieldsOf(route, part, this.manifest);
  }

  description(route: Route): Description {
    const [pattern, details] = this.spec(route);
    const prepare = runtime[this.dialect.runtime.prepare];
    return describeRoute(loadRoute(prepare, '', [...pattern, () => details]), this.dialect.printPath);
  }
}
