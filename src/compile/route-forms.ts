import type * as t from '@babel/types';
import { keyOf } from './catalog';
import { call, type Code, constant, fromRuntime, hoist, json } from './code';
import { type Context, type Edit, SourceError } from './context';
import { fill, MESSAGES } from './entry';
import { type Call, choicesOf, memberName, type Place, stringOf, unwrap } from './syntax';

type Choices = NonNullable<ReturnType<typeof choicesOf>>;

/** The runtime arguments that match a URL against the routes that these patterns select. */
function matcherFor(context: Context, choices: Choices): Code[] {
  const { catalog } = context;
  for (const [pattern, node] of choices) {
    if (catalog.routesMatching(pattern).length > 0) continue;
    if (!pattern.includes('*')) context.use(['route', pattern], node);
    throw new SourceError(`${fill(MESSAGES.noMatch, pattern)} ${MESSAGES.noGuess}`, node);
  }
  const { routes, matcher } = catalog.select(choices.map(([pattern]) => pattern));
  context.routes = context.routes.concat(routes);
  return matcher;
}

/** `route()` with no name. */
function compileRouter(context: Context, place: Place): Edit {
  const { node, member } = place;
  const method = member && memberName(member);
  const methodCall = member && place.parent.call;
  const choices = choicesOf(methodCall?.arguments[0]);
  if (choices && method === 'current') {
    const id = `router ${keyOf(choices.map(([pattern]) => pattern))}`;
    return { node, code: constant(id, 'router', call('bindRouter', ...matcherFor(context, choices))) };
  }
  if (choices && method === 'has') {
    const known = choices.map(([name]) => name).filter((name) => context.catalog.lookup(['route', name])?.call);
    if (choices.length === 1) return { node: methodCall!, code: json(known.length > 0) };
    return { node, code: call('createNameCheck', json(known)) };
  }
  return { node, code: context.dynamic('router', node).value! };
}

/** The arguments that a `params` argument stands for. */
function listOf(params?: t.Node): (t.Node | null)[] {
  const node = params && unwrap(params);
  return node?.type === 'ArrayExpression' ? node.elements : node ? [node] : [];
}

export function compileRoute(context: Context, place: Place): Edit {
  const node = place.node as Call;
  const [name, params] = node.arguments;
  if (!name) return compileRouter(context, place);
  const choices = choicesOf(name);
  if (!choices) return { node, lead: context.dynamic('route', name).call!, drop: 0 };

  const entries = choices.map(([text, choice]) => context.use(['route', text], choice));
  for (const entry of entries) context.assertFilled(entry, listOf(params), node);
  if (stringOf(name) !== undefined) return context.compileCall(entries[0], node, 1, []);

  const [get, , , absolute] = entries[0].call!;
  const rows = entries.map(({ call: lead }): Code => ['array', [lead![1], lead![2]]]);
  const table = hoist(`choices ${keyOf(choices.map(([text]) => text))}`, 'routes', ['array', rows]);
  return { node, lead: [fromRuntime('getRouteByName'), get, table, absolute], drop: 0 };
}

export function compileMatchRoute(context: Context, place: Place): Edit {
  const node = place.node as Call;
  if (node.arguments.length === 0 || node.arguments.some(({ type }) => type === 'SpreadElement'))
    throw new SourceError(MESSAGES.matchRoute, node);
  const pattern = node.arguments[1];
  const choices = choicesOf(pattern);
  const lead = choices
    ? [fromRuntime('matchUrl'), ...matcherFor(context, choices)]
    : context.dynamic('matchRoute', pattern ?? node).call!;
  return { node, lead, drop: 0 };
}
