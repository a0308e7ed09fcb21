import type { Route } from '../manifest/format';
import { selector } from '../options/patterns';
import type { OptionsPlace } from '../options/place';
import { fits } from '../runtime/match/match';
import { remember } from '../support/data';
import { ACTION_MEMBERS } from './action-members';
import type { ActionNode } from './action-tree';
import type { App, NamedRoute } from './app';
import { AppCatalog } from './app-catalog';
import { type Code, hoist, json } from './code';
import { type Entry, isCallable, namespace, refused, type StandIn } from './entry';
import { POLYMORPHIC_HELPERS } from './polymorphic';
import { optionalRoutes, placeholders } from './stand-ins';
import { actionHints, EXPORT_HINTS, routeHints, type Suggestion, suggestName, suggestRoute } from './suggestions';

/** The names from an export of the macro down to a member, such as `['Routes', 'admin', 'user_url']`. */
export type Chain = string[];

export const keyOf = (chain: Chain): string => chain.join('\x1f');

/** The routes that some name patterns select, and the table for matching a URL against them. */
export interface Selection {
  routes: NamedRoute[];
  table: Code;
}

/** What every name that source code can write means, across the project's apps. */
export class Catalog {
  readonly main: AppCatalog;
  readonly others: Map<string, AppCatalog>;
  readonly absent: string[];
  private readonly entries = new Map<string, Entry | undefined>();
  private readonly members = new Map<string, Suggestion[]>();
  private readonly selected = new Map<string, NamedRoute[]>();
  private readonly selections = new Map<string, Selection>();

  /** `optionsPlace` tells where the project sets its options, so that error messages can point there. */
  constructor(
    { main, others, absent }: { main: App; others: Map<string, App>; absent: string[] },
    readonly optionsPlace: OptionsPlace,
  ) {
    this.main = new AppCatalog(main);
    this.others = new Map([...others].map(([name, app]) => [name, new AppCatalog(app)]));
    this.absent = absent;
  }

  lookup(chain: Chain): Entry | undefined {
    return remember(this.entries, keyOf(chain), () => this.find(chain) ?? this.standIn(chain));
  }

  /** Like `lookup`, but it caches nothing and never returns a stand-in. */
  find([root, ...rest]: Chain): Entry | undefined {
    if (root !== 'Routes' && root !== 'Actions' && root !== 'route') return undefined;
    if (rest.length === 0) return namespace(optionalRoutes(this.main.app, root));
    if (root === 'route') return this.main.route(rest[0]);
    return root === 'Routes' ? this.helper(rest) : this.action(rest);
  }

  get apps(): AppCatalog[] {
    return [this.main, ...this.others.values()];
  }

  /** The app that a route belongs to. A translated route stands for several, and belongs to none. */
  ownerOf(route: Route): AppCatalog | undefined {
    return this.apps.find(({ app }) => app.has(route));
  }

  /** The app with this name, or the project's own app if no name is given. */
  appNamed(name?: string): AppCatalog | undefined {
    return name ? this.others.get(name) : this.main;
  }

  /**
   * The stand-in for a name that has no route, if the nearest enclosing scope with stand-ins allows one. A member such
   * as `.url` is a stand-in only if its action is one.
   */
  private standIn(chain: Chain): StandIn | undefined {
    const isMember = chain[0] === 'Actions' && ACTION_MEMBERS.includes(chain[chain.length - 1]);
    const owner = isMember ? this.lookup(chain.slice(0, -1)) : undefined;
    if (isCallable(owner)) return owner.kind === 'standIn' ? owner : undefined;
    for (let length = chain.length - 1; length > 0; length--) {
      const standIns = this.find(chain.slice(0, length))?.members?.standIns;
      if (!standIns) continue;
      const { patterns, callee, haveMembers } = standIns;
      const name = chain.slice(length).join('.');
      if (!selector(patterns)(name)) return undefined;
      return {
        kind: 'standIn',
        callee: { ...callee, leadingArguments: [...callee.leadingArguments, json(name)] },
        members: haveMembers ? {} : undefined,
      };
    }
    return undefined;
  }

  private helper([name, member, ...beyond]: Chain): Entry | undefined {
    const exact = this.main.exactHelper(name);
    const other = exact ? undefined : this.others.get(name);
    if (member !== undefined)
      return beyond.length > 0 ? undefined : (other?.exactHelper(member) ?? other?.looseHelper(member));
    if (other) return namespace(optionalRoutes(other.app, 'Routes'));
    if (!exact && this.absent.includes(name)) return namespace(placeholders(name));
    return exact ?? this.main.looseHelper(name);
  }

  /**
   * Another app and a controller namespace may have the same name. `Actions.name` then holds the actions of both, and
   * only an action that both define is refused.
   */
  private action(chain: Chain): Entry | undefined {
    const [app] = chain;
    const own = this.main.action(chain);
    const other = this.others.get(app)?.action(chain.slice(1));
    if (!own && this.absent.includes(app)) return refused({ code: 'placeholder', app });
    if (!own || !other) return other ?? own;
    if (own.kind === 'route' && other.kind === 'route')
      return refused({ code: 'sharedAction', action: chain.join('.'), app });
    const meant = own.kind === 'route' || other.kind === 'namespace' ? own : other;
    return meant.kind === 'namespace' ? meant : { ...meant, members: meant.members ?? other.members ?? own.members };
  }

  /** The members of a scope that are worth suggesting. `['models', app]` is the scope of a polymorphic call's keys. */
  suggestions(scope: Chain): Suggestion[] {
    return remember(this.members, keyOf(scope), () => this.listMembers(scope));
  }

  listMembers([root, ...rest]: Chain): Suggestion[] {
    const { app } = this.main;
    const other = this.others.get(rest[0]);
    const apps = rest.length === 0 ? [...this.others.keys()].map(suggestName) : [];
    if (root === 'route')
      return [...app.allowed().map((route) => suggestRoute(app, route.name, route)), ...routeHints(app)];
    if (root === 'models') return [...(this.appNamed(rest[0])?.models.keys() ?? [])].map(suggestName);
    if (root === 'Routes') {
      const owner = rest.length > 0 ? other : this.main;
      const helpers = owner?.names.usable().map(([name, , route]) => suggestRoute(owner.app, name, route)) ?? [];
      return [
        ...helpers,
        ...apps,
        ...(helpers.length > 0 ? [...POLYMORPHIC_HELPERS.keys()].map(suggestName) : []),
        ...(rest.length > 0 ? [] : EXPORT_HINTS),
      ];
    }
    const actionsOf = (owner: App, node?: ActionNode): Suggestion[] =>
      [...(node?.members ?? [])].flatMap(([name, { routes, filteredBy }]) =>
        routes[0] ? suggestRoute(owner, name, routes[0]) : filteredBy ? [] : suggestName(name),
      );
    const owners = [{ app, node: this.main.actionNode(rest) }];
    if (other) owners.push({ app: other.app, node: other.actionNode(rest.slice(1)) });
    return [
      ...owners.flatMap((owner) => actionsOf(owner.app, owner.node)),
      ...apps,
      ...owners.flatMap((owner) => (owner.node ? actionHints(owner.app, owner.node.members) : [])),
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
