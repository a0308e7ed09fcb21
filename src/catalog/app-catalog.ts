import type { Route } from '../manifest/format';
import type { Words } from '../runtime/choice/by-models';
import { type ActionNode, actionTree } from './action-tree';
import type { App } from './app';
import { dynamicEntry, type DynamicForm } from './dynamic-entries';
import { actionEntry, directEntry, filtered, helperEntry, routeEntry, translatedRouteEntry } from './entries';
import type { FullEntry } from './entry';
import { camelCase, HelperNames } from './helper-names';
import { MatchIndex } from './match-index';
import { modelKeys, polymorphicEntry } from './polymorphic';

/** A member that could be meant: its name, how to show it, and the name of its route. */
export interface Suggestion {
  name: string;
  shown: string;
  route?: string;
}

export const NO_ROUTE = 'No route named "%s".';

export const suggest = (name: string, app?: App, route?: Route): Suggestion => ({
  name,
  shown: app && route ? `${name} (${app.summaryOf(route)})` : name,
  route: route?.name,
});

/** The entries of one app. */
export class AppCatalog {
  readonly names: HelperNames;
  /** Each spelling of each `direct` helper, with its name. */
  readonly directSpellings: Map<string, string>;
  private tree?: ActionNode;
  private index?: MatchIndex;
  private keys?: Map<string, Words>;

  constructor(readonly app: App) {
    this.names = new HelperNames(app);
    this.directSpellings = new Map(
      (app.manifest.direct ?? []).flatMap((name) =>
        [`${name}_path`, `${name}_url`]
          .flatMap((spelling) => [spelling, camelCase(spelling)])
          .map((spelling) => [spelling, name]),
      ),
    );
  }

  get actions(): ActionNode {
    return (this.tree ??= actionTree(this.app));
  }

  get matches(): MatchIndex {
    return (this.index ??= new MatchIndex(this.app));
  }

  get models(): Map<string, Words> {
    return (this.keys ??= modelKeys(this.app));
  }

  exactHelper(spelling: string): FullEntry | undefined {
    const direct = this.directSpellings.get(spelling);
    const helper = this.names.exact(spelling);
    return direct ? directEntry(direct) : helper && helperEntry(this.app, spelling, helper);
  }

  looseHelper(spelling: string): FullEntry | undefined {
    if (this.app.manifest.direct?.includes(spelling)) return directEntry(spelling);
    const helper = this.names.loose.get(spelling);
    return helper ? helperEntry(this.app, spelling, helper) : polymorphicEntry(this.app, spelling);
  }

  route(name: string): FullEntry | undefined {
    if (this.app.manifest.direct?.includes(name)) return directEntry(name);
    const route = this.app.byName.get(name);
    const translated = this.app.translated.get(name);
    return route ? routeEntry(this.app, route) : translated && translatedRouteEntry(translated);
  }

  /** A key of a polymorphic call, or without one the scope of them all. */
  model(key?: string): FullEntry | undefined {
    if (key === undefined) return { unknown: 'No route has a model or a namespace "%s".' };
    const words = this.models.get(key);
    return words && { words };
  }

  actionNode(chain: string[]): ActionNode | undefined {
    return chain.reduce<ActionNode | undefined>((node, name) => node?.members.get(name), this.actions);
  }

  action(chain: string[]): FullEntry | undefined {
    const node = this.actionNode(chain);
    if (!node) return undefined;
    const name = [...(this.app.name ? [this.app.name] : []), ...chain].join('.');
    const scope =
      node.members.size > 0 || chain.length === 0 ? { unknown: `Actions${name && `.${name}`} has no "%s".` } : {};
    if (node.routes.length > 0) return { ...scope, ...actionEntry(this.app, name, node.routes) };
    return node.filteredBy ? { ...scope, ...filtered(`The action ${name}`, node.filteredBy) } : scope;
  }

  dynamic(form: DynamicForm): FullEntry | undefined {
    return dynamicEntry(this.app, this.names, this.matches, form);
  }
}
