import type { Route } from '../manifest/format';
import { remember } from '../support/data';
import type { App } from './app';
import { camelCase } from './helper-names';

export interface ActionNode {
  members: Map<string, ActionNode>;
  /** The routes that a call can reach. */
  routes: Route[];
  /** The option that took all of its routes away. */
  filteredBy?: string;
}

const emptyNode = (): ActionNode => ({ members: new Map(), routes: [] });

const addressOf = ({ domain = '', path, conditions }: Route): string =>
  domain + path + (conditions ? JSON.stringify(conditions) : '');

/**
 * Gives the name that a filter knows a route by. An unnamed route goes by the name of the route at the same path,
 * as `users#update` does by `user`, or else by its controller and action: `admin_users_update`.
 */
export function filterNames(app: App): (route: Route) => string {
  const nameAt = new Map([...app.byName.values()].reverse().map((route) => [addressOf(route), route.name]));
  return (route) => route.name ?? nameAt.get(addressOf(route)) ?? app.dialect.actionChains(route)[0]?.join('_') ?? '';
}

/** Gives the option that filters a route out. */
export function routeFilter(app: App): (route: Route) => string | undefined {
  const nameOf = filterNames(app);
  return (route) => app.filteredBy(nameOf(route));
}

/** The tree below `Actions`. */
export function actionTree(app: App): ActionNode {
  const root = emptyNode();
  const filteredBy = routeFilter(app);
  const addresses = new Map<ActionNode, Set<string>>();
  for (const route of app.manifest.routes) {
    const filter = filteredBy(route);
    for (const chain of app.dialect.actionChains(route)) {
      const node = chain.reduce((parent, name) => remember(parent.members, name, emptyNode), root);
      // Rails' update has a PATCH and a PUT route at one path, and takes the first.
      const seen = remember(addresses, node, () => new Set());
      const address = `${addressOf(route)} ${app.dialect.localeOf(route)}`;
      if (filter) node.filteredBy = filter;
      else if (!seen.has(address)) node.routes.push(route);
      if (!filter) seen.add(address);
    }
  }
  const addCamelCase = ({ members }: ActionNode): void => {
    for (const [name, node] of [...members]) {
      addCamelCase(node);
      if (!members.has(camelCase(name))) members.set(camelCase(name), node);
    }
  };
  addCamelCase(root);
  return root;
}

export const methodOf = ({ verbs }: Route): string =>
  (verbs.find((verb) => verb !== 'HEAD') ?? verbs[0] ?? 'GET').toLowerCase();
