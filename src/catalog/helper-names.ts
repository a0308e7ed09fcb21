import { remember } from '../support/data';
import type { App, NamedRoute } from './app';

export type Kind = 'path' | 'url';

/** `posts.show` gives `posts_show`. */
export const stemOf = (name: string): string => (/\W/.test(name) ? name.replace(/[^\p{L}\p{M}\p{N}_$]+/gu, '_') : name);

export const camelCase = (name: string): string =>
  name.replace(/(?<=[^_-])[_-]+([^_-])/gu, (_, next: string) => next.toUpperCase());

/**
 * The helper that a spelling refers to. Several routes mean that it is ambiguous: their names differ only in
 * punctuation.
 */
export interface Helper {
  kind: Kind;
  routes: NamedRoute[];
}

/** The spellings of an app's helpers. In a clash, `user_path` wins over `userPath`, and that over `user`. */
export class HelperNames {
  private stems?: Map<string, NamedRoute[]>;
  private looseNames?: Map<string, Helper>;

  constructor(private readonly app: App) {}

  private get byStem(): Map<string, NamedRoute[]> {
    if (!this.stems) {
      this.stems = new Map();
      for (const route of [...this.app.byName.values(), ...this.app.translated.values()])
        remember(this.stems, stemOf(route.name), () => []).push(route);
    }
    return this.stems;
  }

  private routesOf(stem: string): NamedRoute[] {
    const exact = this.app.byName.get(stem);
    return exact && stemOf(stem) === stem ? [exact] : this.narrow(this.byStem.get(stem) ?? []);
  }

  /** Of routes with the same spelling, drops the filtered ones. If all are filtered, one is kept for the error. */
  private narrow(routes: NamedRoute[]): NamedRoute[] {
    const allowed = routes.length > 1 ? routes.filter(({ name }) => !this.app.filteredBy(name)) : routes;
    return allowed.length > 0 ? allowed : routes.slice(0, 1);
  }

  exact(spelling: string): Helper | undefined {
    const [, stem, kind] = /^(.+)_(path|url)$/s.exec(spelling) ?? [];
    const routes = kind ? this.routesOf(stem) : [];
    return routes.length > 0 ? { kind: kind === 'url' ? 'url' : 'path', routes } : undefined;
  }

  /** The camel-case spellings (`userPath`), and the compact ones that have no suffix (`user`). */
  get loose(): Map<string, Helper> {
    if (!this.looseNames) {
      const names = (this.looseNames = new Map<string, Helper>());
      const stems = [...this.byStem.keys()].map((stem) => ({
        stem,
        camel: camelCase(stem),
        routes: this.routesOf(stem),
      }));
      const addTier = (kind: Kind, spell: (names: { stem: string; camel: string }) => string): void => {
        const tier = new Map<string, NamedRoute[]>();
        for (const item of stems) remember(tier, spell(item), () => []).push(...item.routes);
        for (const [spelling, routes] of tier)
          if (!names.has(spelling) && !this.exact(spelling)) names.set(spelling, { kind, routes: this.narrow(routes) });
      };
      addTier('path', ({ camel }) => `${camel}Path`);
      addTier('url', ({ camel }) => `${camel}Url`);
      addTier('path', ({ stem }) => stem);
      addTier('path', ({ camel }) => camel);
    }
    return this.looseNames;
  }

  /** Every spelling, the exact ones first. */
  all(): [spelling: string, helper: Helper][] {
    const exact = (['path', 'url'] as const).flatMap((kind) =>
      [...this.byStem.keys()].map((stem): [string, Helper] => [
        `${stem}_${kind}`,
        { kind, routes: this.routesOf(stem) },
      ]),
    );
    return [...exact, ...this.loose];
  }

  /** The spellings that compile, each with its one route. */
  usable(): [spelling: string, kind: Kind, route: NamedRoute][] {
    return this.all()
      .filter(([, { routes }]) => routes.length === 1 && !this.app.filteredBy(routes[0].name))
      .map(([spelling, { kind, routes }]) => [spelling, kind, routes[0]]);
  }
}
