import { type ActionMember, actionMembers, isBeyondForms, type Target } from '../catalog/action-members';
import { type ActionNode, methodOf } from '../catalog/action-tree';
import type { App } from '../catalog/app';
import type { Route } from '../manifest/format';
import { remember } from '../support/data';
import { quote } from '../support/print';
import { Lookup, objectType } from './lookup';
import { docOf, type RouteTypes } from './route-types';
import { comment, propertyKey } from './type-text';

type Gives = ActionMember['gives'];

function resultOf(gives: Gives, method: string): string {
  if (gives === 'url') return 'string';
  return gives === 'form' ? `FormAttributes<${method === 'get' ? '"get"' : '"post"'}>` : `Action<${quote(method)}>`;
}

function memberDoc({ gives, verb }: ActionMember): string {
  if (gives === 'url') return 'Returns only the URL.';
  const sent = verb ? ` as a ${verb.toUpperCase()}` : '';
  return gives === 'form'
    ? `Returns the \`action\` and \`method\` of a form that sends it${sent}.`
    : `Returns the \`url\` and \`method\` that send it${sent}.`;
}

/** Writes the type of `Actions`. `linkOf` gives a Markdown link to a route's place in the backend's source. */
export class ActionTypes {
  /** The types of an action's call and members, generic in the route. Most actions share one of a few such types. */
  private readonly kinds = new Lookup('ActionKinds<Key extends Route>');
  private readonly namespaces = new Lookup('NamespacesByName');
  private readonly known = new Map<ActionNode, string>();

  constructor(
    private readonly types: RouteTypes,
    private readonly linkOf: (app: App, route: Route) => string | undefined = () => undefined,
  ) {}

  /** The type of one action with its members. */
  private action(app: App, node: ActionNode): string {
    const keyOf = (routes: Route[]): string => this.types.callsOf(app, routes, this.linkOf(app, routes[0]));
    const own = keyOf(node.routes);
    const calls = ({ routes, verb }: Target, gives: Gives): string[] => {
      const byResult = new Map<string, Route[]>();
      for (const route of routes) remember(byResult, resultOf(gives, verb ?? methodOf(route)), () => []).push(route);
      return [...byResult].map(([result, some]) => {
        const isOwn = some.length === node.routes.length && some.every((route, index) => route === node.routes[index]);
        return `CallsByRoute<${result}>[${isOwn ? 'Key' : keyOf(some)}]`;
      });
    };
    const memberLines = (members = new Map<string, ActionMember>()): string[] =>
      [...members].flatMap(([name, member]) => {
        const called = member.gives === 'form' && isBeyondForms(app, member) ? [] : calls(member, member.gives);
        const type = [...called, ...objectType(memberLines(member.members))].join(' & ');
        return type ? `${comment(memberDoc(member))} ${name}: ${type};` : [];
      });
    const members = actionMembers(app, node);
    const type = [...calls(node, 'action'), ...objectType(memberLines(members))].join(' & ');
    const verbs = [...members.keys()].filter((name) => name !== 'url' && name !== 'form');
    return `RouteAction<${own}, ${this.kinds.add(verbs.join(', '), type)}>`;
  }

  /**
   * The type of a node of `Actions`, or `''` if all its routes are filtered out. `extra` has the types of further
   * members.
   */
  of(app: App, node: ActionNode, name = 'Actions', extra = new Map<string, string>()): string {
    const lines = [...new Set([...node.members.keys(), ...extra.keys()])].flatMap((key) => {
      const inner = node.members.get(key);
      // An action has two spellings, which share one type.
      const type = inner && remember(this.known, inner, () => this.of(app, inner, `${name}.${key}`));
      const types = [type, extra.get(key)].filter(Boolean);
      const doc = inner?.routes[0] ? `${docOf(app, inner.routes, this.linkOf(app, inner.routes[0]))} ` : '';
      return types.length > 0 ? `${doc}${propertyKey(key)}: ${types.join(' & ')};` : [];
    });
    return [
      ...(node.routes.length > 0 ? [this.action(app, node)] : []),
      ...objectType(lines).map((type) => `Namespace<${this.namespaces.add(name, type)}>`),
    ].join(' & ');
  }

  /** The declarations that the types given so far refer to. */
  lines(): string[] {
    return [
      ...this.kinds.lines(),
      'type RouteAction<Key extends Route, Verbs extends keyof ActionKinds<Key>> = ActionKinds<Key>[Verbs] & Named;',
      ...this.namespaces.lines(),
      'type Namespace<Name extends keyof NamespacesByName> = NamespacesByName[Name] & Named;',
    ];
  }
}
