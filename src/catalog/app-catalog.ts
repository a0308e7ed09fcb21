import type { Words } from '../runtime/choice/by-models';
import { type ActionNode, actionTree } from './action-tree';
import type { App } from './app';
import { DynamicRoutes } from './dynamic-entries';
import { actionEntry, helperEntry, routeEntry } from './entries';
import { type Entry, namespace, refused } from './entry';
import { camelCase, HelperNames } from './helper-names';
import { MatchIndex } from './match-index';
import { modelKeys, polymorphicEntry } from './polymorphic';

const directEntry = (name: string): Entry => refused({ code: 'direct', name });

/** The entries of one app. */
export class AppCatalog {
  readonly names: HelperNames;
  /** Each spelling of each `direct` helper, with its name. */
  readonly directSpellings: Map<string, string>;
  private tree?: ActionNode;
  private index?: MatchIndex;
  private keys?: Map<string, Words>;
  private chosenAtRunTime?: DynamicRoutes;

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

  /** The keys of a polymorphic call. */
  get models(): Map<string, Words> {
    return (this.keys ??= modelKeys(this.app));
  }

  /** Nothing, without the option `dynamic`. */
  get dynamic(): DynamicRoutes | undefined {
    if (this.app.options.dynamic === undefined) return undefined;
    return (this.chosenAtRunTime ??= new DynamicRoutes(this.app, this.names, () => this.matches));
  }

  exactHelper(spelling: string): Entry | undefined {
    const direct = this.directSpellings.get(spelling);
    const helper = this.names.exact(spelling);
    return direct ? directEntry(direct) : helper && helperEntry(this.app, spelling, helper);
  }

  looseHelper(spelling: string): Entry | undefined {
    if (this.app.manifest.direct?.includes(spelling)) return directEntry(spelling);
    const helper = this.names.loose.get(spelling);
    return helper ? helperEntry(this.app, spelling, helper) : polymorphicEntry(this.app, spelling);
  }

  route(name: string): Entry | undefined {
    if (this.app.manifest.direct?.includes(name)) return directEntry(name);
    const route = this.app.byName.get(name);
    if (route) return routeEntry(this.app, route);
    const translations = this.app.translated.get(name)?.translations.flatMap((one) => one.name ?? []);
    return translations && refused({ code: 'translated', name, translations });
  }

  actionNode(chain: string[]): ActionNode | undefined {
    return chain.reduce<ActionNode | undefined>((node, name) => node?.members.get(name), this.actions);
  }

  action(chain: string[]): Entry | undefined {
    const node = this.actionNode(chain);
    if (!node) return undefined;
    const name = [...(this.app.name ? [this.app.name] : []), ...chain].join('.');
    const members = node.members.size > 0 ? {} : undefined;
    if (node.routes.length > 0) return { ...actionEntry(this.app, name, node.routes), members };
    const option = node.filteredBy;
    return option ? { ...refused({ code: 'filtered', what: 'action', name, option }), members } : namespace();
  }
}
