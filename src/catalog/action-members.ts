// The members that every action has, apart from the actions nested below it: `.url`, `.form` and the verbs.
import type { Route } from '../manifest/format';
import { VERBS } from '../runtime/actions';
import { type ActionNode, distinctRoutes, methodOf } from './action-tree';
import type { App } from './app';

export const ACTION_MEMBERS = ['url', 'form', ...VERBS];

/** The routes that a call chooses among. `verb`, if set, is sent in place of the route's first verb. */
export interface Target {
  routes: Route[];
  verb?: string;
}

export interface ActionMember extends Target {
  gives: 'url' | 'form' | 'action';
  /** The verbs below `.form`. */
  members?: Map<string, ActionMember>;
}

/** Both frameworks answer a HEAD from a GET route. */
const takes = ({ verbs }: Route, verb: string): boolean =>
  verbs.length === 0 || verbs.includes(verb.toUpperCase()) || (verb === 'head' && verbs.includes('GET'));

/** Each verb that one of the action's routes takes, with those routes. */
export const verbTargets = (app: App, { drawn }: ActionNode): Required<Target>[] =>
  VERBS.flatMap((verb) => {
    const routes = drawn.filter((route) => takes(route, verb));
    return routes.length > 0 ? { verb, routes: distinctRoutes(app, routes) } : [];
  });

/** Whether a form's `action` and `method` attributes alone can send none of these routes' verbs. */
export const isBeyondForms = (app: App, { routes, verb }: Target): boolean =>
  !routes.some((route) => app.dialect.formCanSend(verb ?? methodOf(route)));

/** An action's members by name. A name is left out if a nested action or namespace already has it. */
export function actionMembers(app: App, node: ActionNode): Map<string, ActionMember> {
  const { routes } = node;
  if (routes.length === 0) return new Map();
  const targets = verbTargets(app, node);
  const byVerb = (gives: ActionMember['gives'], some: Required<Target>[]): [string, ActionMember][] =>
    some.map((target) => [target.verb, { ...target, gives }]);
  const forForms = targets.filter(({ verb }) => verb !== 'head');
  const all: [string, ActionMember][] = [
    ['url', { gives: 'url', routes }],
    ['form', { gives: 'form', routes, members: forForms.length > 0 ? new Map(byVerb('form', forForms)) : undefined }],
    ...byVerb('action', targets),
  ];
  return new Map(all.filter(([name]) => !node.members.has(name)));
}

/** The names of the members that compile. */
export const usableNames = (app: App, members: Map<string, ActionMember>): string[] =>
  [...members].flatMap(([name, member]) => (member.gives === 'form' && isBeyondForms(app, member) ? [] : name));
