import { selector } from '../options/patterns';
import { fits } from '../runtime/match/match';
import { remember } from '../support/data';
import type { App, NamedRoute } from './app';
import { AppCatalog, NO_ROUTE, suggest, type Suggestion } from './app-catalog';
import { type Code, hoist, json } from './code';
import type { DynamicForm } from './dynamic-entries';
import type { FullEntry } from './entry';
import { actionHints, EXPORT_HINTS, routeHints } from './hints';
import { POLYMORPHIC_HELPERS } from './polymorphic';
import { optionalRoutes, placeholders } from './stand-ins';

/** The names from an export of the macro down to a member, such as `['Routes', 'admin', 'user_url']`. */
export type Chain = string[];

export const keyOf = (chain: Chain): string => chain.join('\x1f');

/** The routes that some patterns select, and the table that matches a URL against them. */
export interface Selection {
  routes: NamedRoute[];
  table: Code;
}

/** What every name that source code can write means, across the project's apps. */
export class Catalog {
  readonly main: AppCatalog;
  readonly others: Map<string, AppCatalog>;
  readonly absent: string[];
  private readonly entries = new Map<string, FullEntry | undefined>();
  private readonly members = new Map<string, Suggestion[]>();
  private readonly selected = new Map<string, NamedRoute[]>();
  private readonly selections = new Map<string, Selection>();

  constructor({ main, others, absent }: { main: App; others: Map<string, App>; absent: string[] }) {
    this.main = new AppCatalog(main);
    this.others = new Map([...others].map(([name, app]) => [name, new AppCatalog(app)]));
    this.absent = absent;
  }

  lookup(chain: Chain): FullEntry | undefined {
    return remember(this.entries, keyOf(chain), () => this.find(chain) ?? this.standIn(chain));
  }

  /** Like `lookup`, but it keeps nothing and knows no stand-ins. */
  find([root, ...rest]: Chain): FullEntry | undefined {
    if (root === 'Routes') return this.helper(rest);
    if (root === 'Actions')
      return rest.length > 0
        ? this.action(rest)
        : { ...this.action([]), standIns: optionalRoutes(this.main.app, root) };
    if (root === 'route')
      return rest.length > 0
        ? this.main.route(rest[0])
        : { unknown: NO_ROUTE, standIns: optionalRoutes(this.main.app, root) };
    if (root === 'models') return this.appNamed(rest[0])?.model(rest[1]);
    const [form, app] = rest;
    return this.appNamed(app)?.dynamic(form as DynamicForm);
  }

  private appNamed(name?: string): AppCatalog | undefined {
    return name ? this.others.get(name) : this.main;
  }

  /** The nearest scope that has stand-ins decides. */
  private standIn(chain: Chain): FullEntry | undefined {
    for (let length = chain.length - 1; length > 0 && chain[0] !== 'dynamic'; length--) {
      const { patterns, callee, unknown } = this.find(chain.slice(0, length))?.standIns ?? {};
      if (!patterns || !callee) continue;
      const name = chain.slice(length).join('.');
      if (!selector(patterns)(name)) return undefined;
      return {
        callee: { ...callee, leadingArguments: [...callee.leadingArguments, json(name)] },
        unknown,
        isStandIn: true,
      };
    }
    return undefined;
  }

  private helper([name, member, ...beyond]: Chain): FullEntry | undefined {
    if (name === undefined) return { unknown: NO_ROUTE, standIns: optionalRoutes(this.main.app, 'Routes') };
    const exact = this.main.exactHelper(name);
    const other = exact ? undefined : this.others.get(name);
    if (member !== undefined)
      return beyond.length > 0 ? undefined : (other?.exactHelper(member) ?? other?.looseHelper(member));
    if (other)
      return { unknown: `The app "${name}" has no route named "%s".`, standIns: optionalRoutes(other.app, 'Routes') };
    if (!exact && this.absent.includes(name)) return { unknown: NO_ROUTE, standIns: placeholders(name) };
    return exact ?? this.main.looseHelper(name);
  }

  /** An app and a namespace of one name share it, so only an action that both have is refused. */
  private action(chain: Chain): FullEntry | undefined {
    const own = this.main.action(chain);
    const other = this.others.get(chain[0])?.action(chain.slice(1));
    if (!own && this.absent.includes(chain[0]))
      return { error: `The app "${chain[0]}" is a placeholder, which has no actions.` };
    if (own?.callee && other?.callee)
      return {
        error: `Actions.${chain.join('.')} is an action of both this app and the app "${chain[0]}". Give that app another name.`,
      };
    return own && other
      ? { ...own, ...other, error: other.callee || own.callee ? undefined : (other.error ?? own.error) }
      : (other ?? own);
  }

  /** The members of a scope that are worth suggesting. */
  suggestions(scope: Chain): Suggestion[] {
    return remember(this.members, keyOf(scope), () => this.listMembers(scope));
  }

  listMembers([root, ...rest]: Chain): Suggestion[] {
    const { app } = this.main;
    const other = this.others.get(rest[0]);
    const owner = other?.app ?? app;
    const apps = rest.length === 0 ? [...this.others.keys()].map((name) => suggest(name)) : [];
    if (root === 'route') return [...app.allowed().map((route) => suggest(route.name, app, route)), ...routeHints(app)];
    if (root === 'models') return [...this.appNamed(rest[0])!.models.keys()].map((key) => suggest(key));
    if (root === 'Routes') {
      const helpers = (rest.length > 0 ? other : this.main)?.names.usable() ?? [];
      return [
        ...helpers.map(([name, , route]) => suggest(name, owner, route)),
        ...apps,
        ...(helpers.length > 0 ? [...POLYMORPHIC_HELPERS.keys()].map((name) => suggest(name)) : []),
        ...(rest.length > 0 ? [] : EXPORT_HINTS),
      ];
    }
    const members = new Map(
      [this.main.actionNode(rest), other?.actionNode(rest.slice(1))].flatMap((node) => [...(node?.members ?? [])]),
    );
    const usable = [...members].filter(([, node]) => !node.filteredBy || node.routes[0]);
    return [
      ...usable.map(([name, node]) => suggest(name, owner, node.routes[0])),
      ...apps,
      ...actionHints(owner, members),
    ];
  }

  routesMatching(pattern: string): NamedRoute[] {
    return remember(this.selected, pattern, () => this.main.app.allowed().filter(({ name }) => fits(pattern, name)));
  }

  select(patterns: string[]): Selection {
    return remember(this.selections, keyOf(patterns), () => {
      const routes = patterns.flatMap((pattern) => this.routesMatching(pattern));
      return { routes, table: hoist(`table ${keyOf(patterns)}`, 'table', json(this.main.matches.table(routes))) };
    });
  }
}
