import type { Words } from '../runtime/choice/by-models';
import { actionEntry, actionValue, memberEntry } from './action-entries';
import { ACTION_MEMBERS, actionMembers, usableNames } from './action-members';
import { type ActionNode, actionTree } from './action-tree';
import type { App } from './app';
import { type Code, json } from './code';
import { DynamicRoutes } from './dynamic-entries';
import { helperEntry, routeEntry } from './entries';
import { type Entry, namespace, refused } from './entry';
import { camelCase, HelperNames } from './helper-names';
import { MatchIndex } from './match-index';
import { modelKeys, polymorphicEntry } from './polymorphic';
import { UrlCheck } from './url-check';

const directEntry = (name: string): Entry => refused({ code: 'direct', name });

/** The entries of one app. */
export class AppCatalog {
  readonly names: HelperNames;
  /** Maps each spelling of a Rails `direct` helper (`home_path`, `homeUrl`, …) to its name. */
  readonly directSpellings: Map<string, string>;
  private tree?: ActionNode;
  private index?: MatchIndex;
  private keys?: Map<string, Words>;
  private chosenAtRunTime?: DynamicRoutes;
  private urlCheck?: UrlCheck;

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

  get check(): UrlCheck {
    return (this.urlCheck ??= new UrlCheck(this.app));
  }

  /** The keys of a polymorphic call. */
  get models(): Map<string, Words> {
    return (this.keys ??= modelKeys(this.app));
  }

  /** The routes that may be chosen at run time. Undefined unless the option `dynamic` is set. */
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

  private nameOf(chain: string[]): string {
    return [...(this.app.name ? [this.app.name] : []), ...chain].join('.');
  }

  action(chain: string[]): Entry | undefined {
    const node = this.actionNode(chain);
    if (!node) return this.actionMember(chain);
    const { app } = this;
    const name = this.nameOf(chain);
    if (node.routes.length === 0) {
      const option = node.filteredBy;
      const members = node.members.size > 0 ? {} : undefined;
      return option ? { ...refused({ code: 'filtered', what: 'action', name, option }), members } : namespace();
    }
    const entry = actionEntry(app, name, node);
    const members = { ofAction: usableNames(app, actionMembers(app, node)) };
    if (entry.kind === 'refused') return { ...entry, members };
    return {
      ...entry,
      members,
      withMembers: (hasBraces) => actionValue(app, name, node, hasBraces, this.winners(chain)),
    };
  }

  /**
   * The nested actions that are named like a member, such as `url` or `form`, and so replace that member. A namespace
   * has no run-time value, so it replaces the member with `null`.
   */
  private winners(chain: string[]): [string, Code][] {
    return ACTION_MEMBERS.filter((name) => this.actionNode([...chain, name])).map((name) => {
      const entry = this.action([...chain, name]);
      return [name, (entry?.kind === 'route' && entry.withMembers?.(json(0))) || json(null)];
    });
  }

  /** Looks up an action's member, such as `posts.update.url`, or one level deeper, `search.form.post`. */
  private actionMember(chain: string[]): Entry | undefined {
    const depth = this.actionNode(chain.slice(0, -1)) ? 1 : 2;
    const [owner, [name, verb]] = [chain.slice(0, -depth), chain.slice(-depth)];
    const node = this.actionNode(owner);
    const member = node && actionMembers(this.app, node).get(name);
    const meant = verb === undefined ? member : member?.members?.get(verb);
    return meant && memberEntry(this.app, this.nameOf(owner), meant);
  }
}
