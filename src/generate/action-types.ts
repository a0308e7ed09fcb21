import { type ActionMember, actionMembers, isBeyondForms, type Target } from '../catalog/action-members';
import { type ActionNode, methodOf } from '../catalog/action-tree';
import type { App } from '../catalog/app';
import type { Route } from '../manifest/format';
import { quote } from '../support/print';
import { docOf, indent, propertyKey, type RouteTypes } from './route-types';

const objectType = (lines: string[]): string[] => (lines.length > 0 ? [['{', ...indent(lines), '}'].join('\n')] : []);

/** Writes the type of `Actions`. `linkOf` gives a Markdown link to a route's place in the backend's source. */
export class ActionTypes {
  constructor(
    private readonly types: RouteTypes,
    private readonly linkOf: (app: App, route: Route) => string | undefined = () => undefined,
  ) {}

  private calls(app: App, { routes, verb }: Target, gives: ActionMember['gives']): string[] {
    const resultOf = (method: string): string =>
      ({
        url: 'string',
        form: `FormAttributes<${quote(method === 'get' ? 'get' : 'post')}>`,
        action: `Action<${quote(method)}>`,
      })[gives];
    const calls = routes.map((route) => `Call<${this.types.shape(app, route)}, ${resultOf(verb ?? methodOf(route))}>`);
    return [...new Set(calls)];
  }

  private memberLines(app: App, members = new Map<string, ActionMember>()): string[] {
    return [...members].flatMap(([name, member]) => {
      const calls = member.gives === 'form' && isBeyondForms(app, member) ? [] : this.calls(app, member, member.gives);
      const type = [...calls, ...objectType(this.memberLines(app, member.members))].join(' & ');
      return type ? `${name}: ${this.types.alias(type)};` : [];
    });
  }

  /** Empty for a node whose routes are all filtered out. `extra` are the types of further members. */
  of(app: App, node: ActionNode, extra = new Map<string, string>()): string {
    const lines = [...new Set([...node.members.keys(), ...extra.keys()])].flatMap((name) => {
      const inner = node.members.get(name);
      const types = [inner && this.of(app, inner), extra.get(name)].filter(Boolean);
      const doc = inner?.routes[0] ? `${docOf(app, inner.routes, this.linkOf(app, inner.routes[0]))} ` : '';
      return types.length > 0 ? `${doc}${propertyKey(name)}: ${types.join(' & ')};` : [];
    });
    const members = [...this.memberLines(app, actionMembers(app, node)), ...lines];
    const type = [...this.calls(app, node, 'action'), ...objectType(members)].join(' & ');
    return type && this.types.alias(type);
  }
}
