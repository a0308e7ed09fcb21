import type { Route } from '../manifest/format';
import { remember } from '../support/data';
import type { App } from './app';
import { camelCase } from './helper-names';

export interface ActionNode {
  members: Map<string, ActionNode>;
  /** All of the action's routes that the filters keep. */
  drawn: Route[];
  /** Of those, the ones that a call with no verb can reach. */
  routes: Route[];
  /** The option, such as `exclude`, that filtered out routes of this action. */
  filteredBy?: string;
}

const emptyNode = (): ActionNode => ({ members: new Map(), drawn: [], routes: [] });

export const hasActions = ({ routes, members }: ActionNode): boolean =>
  routes.length > 0 || [...members.values()].some(hasActions);

const addressOf = ({ domain = '', path, conditions }: Route): string =>
  domain + path + (conditions ? JSON.stringify(conditions) : '');

/**
 * Returns a function that gives the name by which `include` and `exclude` know a route. An unnamed route takes the name
 * of the route at the same path (`user` for `users#update`), or else its controller and action (`admin_users_update`).
 */
export function filterNames(app: App): (route: Route) => string {
  const nameAt = new Map([...app.byName.values()].reverse().map((route) => [addressOf(route), route.name]));
  return (route) => route.name ?? nameAt.get(addressOf(route)) ?? app.dialect.actionChains(route)[0]?.join('_') ?? '';
}

/** Returns a function that names the option that filters a route out, if any does. */
export function routeFilter(app: App): (route: Route) => string | undefined {
  const nameOf = filterNames(app);
  return (route) => app.filteredBy(nameOf(route));
}

/** Keeps the first route at each address. For example, Rails' `update` has a PATCH and a PUT route at one path. */
export function distinctRoutes(app: App, routes: Route[]): Route[] {
  if (routes.length < 2) return routes;
  const first = new Map<string, Route>();
  for (const route of routes) remember(first, `${addressOf(route)} ${app.dialect.localeOf(route)}`, () => route);
  return [...first.values()];
}

/** The tree below `Actions`. */
export function actionTree(app: App): ActionNode {
  const root = emptyNode();
  const filteredBy = routeFilter(app);
  for (const route of app.manifest.routes) {
    const filter = filteredBy(route);
    for (const chain of app.dialect.actionChains(route)) {
      const node = chain.reduce((parent, name) => remember(parent.members, name, emptyNode), root);
      if (filter) node.filteredBy = filter;
      else node.drawn.push(route);
    }
  }
  const complete = (node: ActionNode): void => {
    node.routes = distinctRoutes(app, node.drawn);
    for (const [name, member] of [...node.members]) {
      complete(member);
      if (!node.members.has(camelCase(name))) node.members.set(camelCase(name), member);
    }
  };
  complete(root);
  return root;
}

export const methodOf = ({ verbs }: Route): string =>
  (verbs.find((verb) => verb !== 'HEAD') ?? verbs[0] ?? 'GET').toLowerCase();
