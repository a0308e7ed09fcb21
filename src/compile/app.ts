import { BACKENDS } from '../backends';
import type { Dialect, Shape } from '../backends/backend';
import { withoutFixedGroups } from '../backends/tokens';
import type { Manifest, Route } from '../manifest/format';
import { filterOf, selector } from '../options/patterns';
import type { AppOptions } from '../options/types';
import type { Description } from '../runtime/helper-value';
import type { Site, Spec } from '../runtime/spec';
import { compact, remember } from '../support/data';
import { clientPattern } from './client-pattern';

export type NamedRoute = Route & { name: string };

const normalisePrefix = (prefix?: string): string | undefined => prefix?.replace(/^\/*/, '/').replace(/\/+$/, '');

/** `GET /users/:id`. */
export const summaryOf = ({ verbs, domain = '', path }: Route): string =>
  `${verbs.filter((verb) => verb !== 'HEAD' || verbs.length === 1).join('|') || 'ANY'} ${domain}${path.replace(/\(\.:format\)$/, '')}`;

/** `users#show`, or `PostController@show`. */
export const endpointOf = ({ controller, action }: Route, { backend }: Manifest): string =>
  controller && action
    ? `${controller.replace(/^App\\Http\\Controllers\\/, '')}${backend === 'rails' ? '#' : '@'}${action}`
    : '';

/** One app's routes under its options. Everything is worked out on first use, so a start costs little. */
export class App {
  readonly dialect: Dialect;
  /** The option that filters this name out, if one does. */
  readonly filteredBy: (name: string) => string | undefined;
  private names?: Map<string, NamedRoute>;
  private readonly shapes = new Map<Route, Shape>();
  private readonly specs = new Map<Route, Spec>();

  /** `name` is set for an app other than the project's own. */
  constructor(
    readonly manifest: Manifest,
    readonly options: AppOptions,
    readonly name?: string,
  ) {
    this.dialect = BACKENDS[manifest.backend].dialect;
    this.filteredBy = filterOf(options);
  }

  /** Every named route, the filtered ones too. */
  get byName(): Map<string, NamedRoute> {
    if (!this.names) {
      this.names = new Map();
      for (const route of this.manifest.routes)
        if (route.name !== undefined && !this.names.has(route.name)) this.names.set(route.name, route as NamedRoute);
    }
    return this.names;
  }

  allowed(): NamedRoute[] {
    return [...this.byName.values()].filter(({ name }) => !this.filteredBy(name));
  }

  /** The routes that may be chosen at run time, or nothing without the `dynamic` option. */
  dynamic(): NamedRoute[] | undefined {
    const selects = this.options.dynamic === undefined ? undefined : selector(this.options.dynamic);
    return selects && this.allowed().filter(({ name }) => selects(name));
  }

  /** Laravel may name one by its binding: `team:slug`. */
  get runtimeDefaults(): string[] {
    return (this.options.runtimeDefaults ?? []).map((name) => name.split(':')[0]);
  }

  shape(route: Route): Shape {
    return remember(this.shapes, route, () => this.dialect.shape(route));
  }

  /** The settings that every spec and match table of this app carries. */
  site(): Site {
    const { host, fold } = this.options;
    const isOwn = this.name === undefined;
    return compact({ host, late: isOwn && fold === false ? 1 : this.runtimeDefaults, foreign: !isOwn && 1 });
  }

  spec(route: Route): Spec {
    return remember(this.specs, route, () => {
      const { manifest, options, runtimeDefaults } = this;
      const shape = this.shape(route);
      const defaults = { ...manifest.defaults, ...options.defaults };
      const context = {
        manifest,
        defaults,
        runtimeDefaults,
        strict: !!options.strict,
        prefix: normalisePrefix(options.prefix),
      };
      const extras = {
        ...this.dialect.spec(route, shape, context),
        ...this.site(),
        plain: options.records === false && 1,
      };
      return {
        path: withoutFixedGroups(shape.path),
        parts: shape.parts,
        required: shape.required,
        ...compact(extras),
      } as Spec;
    });
  }

  /** The sub-path that the app is served under, for matching. */
  subPath(): Pick<Site, 'prefix' | 'base'> {
    return compact({ prefix: normalisePrefix(this.options.prefix), base: this.manifest.base });
  }

  /** The parts that a call must give. */
  needs(route: Route): string[] {
    const { required, defaults, own } = this.spec(route);
    const known = new Map(Object.entries({ ...defaults, ...own }));
    return required.filter((part) => known.get(part) == null && !this.runtimeDefaults.includes(part));
  }

  description(route: Route): Description {
    const shape = this.shape(route);
    return [clientPattern(shape), route.path, shape.required];
  }
}
