import type { Route } from '../manifest/format';
import type { Row, Table } from '../runtime/match/match';
import { compact, mapValues } from '../support/data';
import type { App } from './app';
import { Overlaps } from './overlaps';

const answersGet = ({ verbs }: Route): boolean => verbs.length === 0 || verbs.includes('GET');

/**
 * Builds the tables that the runtime matches URLs against. A route's place is its index among the GET routes, in the
 * order that the router tries them.
 */
export class MatchIndex {
  readonly routes: Route[];
  private readonly places: Map<Route, number>;
  private overlaps?: Overlaps;

  constructor(private readonly app: App) {
    this.routes = app.dialect.dispatchOrder(app.manifest.routes.filter(answersGet));
    this.places = new Map(this.routes.map((route, place) => [route, place]));
  }

  placeOf(route: Route): number | undefined {
    return this.places.get(route);
  }

  /**
   * The places of the earlier routes that could match this one's URLs first. A route with a constraint in Ruby code is
   * left out, since it may reject the URL.
   */
  rivalsOf(place: number): number[] {
    this.overlaps ??= new Overlaps(
      this.routes.map((route) => ({ shape: this.app.shape(route), open: route.mount === 'app' })),
    );
    return this.overlaps.before(place).filter((rival) => !this.routes[rival].guarded);
  }

  /** The full row of a selected route. A route that is in the table only as a rival keeps just the `tests`. */
  row(place: number): Row {
    const route = this.routes[place];
    const shape = this.app.shape(route);
    const { parts } = shape;
    return compact({
      tests: this.app.dialect.tests(route, shape),
      name: route.name,
      parts,
      fields: parts.flatMap((part) =>
        this.app
          .fieldsOf(route, part)
          .slice(-1)
          .map((field): [string, string] => [part, field]),
      ),
      fallbacks: mapValues(route.defaults, (value, key) =>
        parts.includes(key) && value !== null ? String(value) : undefined,
      ),
      unsure: route.guarded && 1,
    });
  }

  header(): Omit<Table, 'rows'> {
    const { app } = this;
    const { base, tldLength } = app.manifest;
    // Matching asks only whether a part has a default, so no value is shipped.
    const defaults = Object.entries({ ...app.manifest.defaults, ...app.options.defaults })
      .filter(([, value]) => value != null)
      .map(([key]): [string, 1] => [key, 1]);
    return { ...app.site(), ...compact({ base, defaults, tldLength }) };
  }

  table(selected: Route[]): Table {
    const chosen = new Set(selected.flatMap((route) => this.placeOf(route) ?? []));
    const places = [...new Set([...chosen].flatMap((place) => [place, ...this.rivalsOf(place)]))].sort((a, b) => a - b);
    return {
      ...this.header(),
      rows: places.map((place) => (chosen.has(place) ? this.row(place) : { tests: this.row(place).tests })),
    };
  }
}
