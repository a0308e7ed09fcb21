import type * as t from '@babel/types';
import { own } from '../support/data';
import { type Chain, keyOf } from './catalog';
import { call, type Code, constant, json } from './code';
import { type Context, type Edit, SourceError } from './context';
import { type Entry, fill, MESSAGES } from './entry';
import { compileMatchRoute, compileRoute } from './route-forms';
import { type Call, choicesOf, keyName, memberName, type Place, unwrap } from './syntax';

const EXPORTS = ['Routes', 'Actions', 'route', 'matchRoute'];

/** Properties that every function has. */
const FUNCTION_KEYS = ['call', 'apply', 'bind', 'name', 'length', 'toString', 'requiredParams'];

/** The module itself is the empty chain. Any name that it does not export is a helper. */
export const childOf = (chain: Chain, name: string): Chain =>
  chain.length > 0 ? [...chain, name] : name === 'default' ? [] : EXPORTS.includes(name) ? [name] : ['Routes', name];

const isFunction = ([root]: Chain): boolean => root === 'route' || root === 'matchRoute';

const shown = (chain: Chain): string => chain.join('.') || 'The module routes.macro';

const endsInBraces = (node?: Call): number =>
  +(!!node?.arguments.length && unwrap(node.arguments.at(-1)!).type === 'ObjectExpression');

/** A member of an app that has every member. */
function openMember(context: Context, chain: Chain): Code | undefined {
  const open = chain.length > 1 && context.catalog.lookup(chain.slice(0, -1))?.open;
  return open ? ['call', open[0], [open[1], json(chain.at(-1))]] : undefined;
}

/** A chain as a value. A scope can only be one where a pattern says which of its members are wanted. */
function valueOf(context: Context, chain: Chain, node: t.Node, pattern?: t.Node, literal = 0): Code {
  if (chain[0] === 'matchRoute') throw new SourceError(MESSAGES.matchRoute, node);
  if (chain[0] === 'route') return context.dynamic('routeValue', node).value!;
  const open = openMember(context, chain);
  if (open) return open;

  const entry: Entry = chain.length > 0 ? context.use(chain, node) : {};
  if (pattern?.type === 'ObjectPattern' && (entry.unknown || !entry.call)) {
    const members = pattern.properties.map((property): [string, Code] => {
      const name = keyName(property);
      if (name === undefined) throw new SourceError(fill(MESSAGES.rest, shown(chain)), property);
      const { key, value } = property as t.ObjectProperty;
      return [
        name,
        valueOf(context, childOf(chain, name), key, value.type === 'AssignmentPattern' ? value.left : value),
      ];
    });
    return ['object', members];
  }
  if (!entry.call) throw new SourceError(fill(MESSAGES.wholeObject, shown(chain)), node);
  const [get, ...lead] = entry.call;
  const bound = call(
    'bindHelper',
    get,
    ['array', lead],
    json(literal),
    ...(entry.description ? [json(entry.description)] : []),
  );
  return constant(`value ${literal} ${keyOf(chain)}`, chain.at(-1)!, bound);
}

/** `Routes[name]`: the scope becomes an object of just the helpers that the name can be. */
function compileComputed(context: Context, chain: Chain, place: Place): Edit {
  const { property } = place.member!;
  const literal = endsInBraces(place.parent.call);
  const choices = choicesOf(property);
  if (choices) {
    const members = choices.map(([name, node]): [string, Code] => [
      name,
      valueOf(context, childOf(chain, name), node, undefined, literal),
    ]);
    return { node: place.node, code: ['object', members] };
  }
  if (chain[0] === 'Actions' || context.catalog.absent.includes(chain[1]))
    throw new SourceError(fill(MESSAGES.wholeObject, shown(chain)), place.node);
  return {
    node: place.node,
    code: context.dynamic(literal ? 'literalHelpers' : 'helpers', property, chain.slice(1)).value!,
  };
}

/** `Routes.user_path.pattern` and its kin are known at build time. */
function compileProperty({ description }: Entry, name: string, place: Place): Edit | undefined {
  const [pattern, spec, required] = description ?? [];
  const property = own({ pattern, spec, required_params: required }, name);
  if (property !== undefined) return { node: place.node, code: json(property) };
  const result = own({ toString: spec, requiredParams: required } as Record<string, unknown>, name);
  if (result !== undefined && place.call?.arguments.length === 0) return { node: place.call, code: json(result) };
  if (FUNCTION_KEYS.includes(name)) return undefined;
  throw new SourceError(fill(MESSAGES.noProperty, name), (place.node as t.MemberExpression).property);
}

/** Follows a reference down its members, and decides what the whole of it becomes. `named` is the node that gave its last name. */
export function compileChain(context: Context, chain: Chain, place: Place, named: t.Node = place.node): Edit {
  if (place.isWritten) throw new SourceError(MESSAGES.written, place.node);
  if (place.parent.node?.type === 'ExportSpecifier') throw new SourceError(MESSAGES.exported, place.node);
  if (isFunction(chain) && place.call)
    return (chain[0] === 'route' ? compileRoute : compileMatchRoute)(context, place.parent);

  const { member } = place;
  const name = member && memberName(member);
  const entry: Entry | undefined =
    chain.length === 0 ? {} : isFunction(chain) ? undefined : context.catalog.lookup(chain);
  const isScope = entry && (entry.unknown || entry.open || chain.length === 0);
  if (member && isScope) {
    if (name === undefined) return compileComputed(context, chain, place);
    const child = childOf(chain, name);
    const isOwnProperty = entry.call && FUNCTION_KEYS.includes(name) && !context.catalog.lookup(child);
    if (!isOwnProperty) return compileChain(context, child, place.parent, member.property);
  }
  if (entry?.call && name !== undefined) {
    const edit = compileProperty(context.use(chain, named), name, place.parent);
    if (edit) return edit;
  }
  if (entry?.call && place.call) {
    context.assertFilled(entry, place.call.arguments, place.call);
    return context.compileCall(context.use(chain, named), place.call, 0, [endsInBraces(place.call)]);
  }
  return { node: place.node, code: valueOf(context, chain, named, place.pattern) };
}
