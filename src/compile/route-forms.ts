// `route()` and `matchRoute()`.
import { keyOf } from '../catalog/catalog';
import { array, type Code, hoist, json } from '../catalog/code';
import { isCallable } from '../catalog/entry';
import { constant, matcher, nameCheck, routeByName, router } from '../catalog/forms';
import { type Choice, choicesOf, nameOf } from './arguments';
import type { Context } from './context';
import { type Edit, SourceError } from './edit';
import type { Argument, Call, Expression } from './reference';

const SCOPE = ['route'];

const idOf = (kind: string, choices: Choice[]): string => `${kind} ${keyOf(choices.map(({ text }) => text))}`;

/** The table that matches a URL against the routes that these patterns select. */
function tableFor(context: Context, choices: Choice[]): Code {
  const { catalog } = context;
  for (const choice of choices) {
    if (catalog.routesMatching(choice.text).length > 0) continue;
    if (choice.text.includes('*')) context.assertOptional(SCOPE, choice);
    else context.use([...SCOPE, choice.text], choice.node);
  }
  const { routes, table } = catalog.select(choices.map(({ text }) => text));
  context.reach(routes);
  return table;
}

const routerFor = (context: Context, choices: Choice[]): Code =>
  constant(idOf('router', choices), 'router', router(context.catalog.main.app, tableFor(context, choices)));

/** `route()` with no name. It holds only the routes that the method called on it asks about. */
function compileRouter(context: Context, expression: Expression): Edit {
  const { node } = expression;
  const member = expression.use === 'member' ? nameOf(expression.key) : undefined;
  const call = expression.use === 'member' && expression.result.use === 'call' ? expression.result : undefined;
  const choices = choicesOf(call?.args[0]);
  if (member === 'queryParams') return { node, code: routerFor(context, []) };
  if (choices && member === 'current') return { node, code: routerFor(context, choices) };
  if (!call || !choices || member !== 'has') return { node, code: context.dynamicValue('router', SCOPE, node) };

  const known = choices
    .flatMap((choice) => context.namesIn(SCOPE, choice))
    .filter((name) => context.catalog.lookup([...SCOPE, name])?.kind === 'route');
  const isLiteral = call.args[0].kind === 'literal';
  return isLiteral ? { node: call.result.node, code: json(known.length > 0) } : { node, code: nameCheck(json(known)) };
}

/** The arguments that a `params` argument stands for. */
const listOf = (params?: Argument): Argument[] => (params?.kind === 'list' ? params.items : params ? [params] : []);

export function compileRoute(context: Context, call: Call): Edit {
  const { node } = call.result;
  const [name, params] = call.args;
  if (!name) return compileRouter(context, call.result);
  const choices = choicesOf(name);
  if (!choices) return { node, callee: context.dynamicCallee('route', name.node), dropped: 0 };

  const entries = choices.flatMap((choice) => {
    const found = context
      .namesIn(SCOPE, choice)
      .map((text) => context.use([...SCOPE, text], choice.node))
      .filter(isCallable);
    if (found.length === 0) context.assertOptional(SCOPE, choice);
    // A template may also fit routes that the caller never means, so its arguments are not checked.
    if (!choice.isTemplate) context.checkCall(found[0], listOf(params), node);
    return found;
  });
  if (name.kind === 'literal') return context.compileCall(entries[0], call, 1, []);
  const rows = array(entries.map(({ callee }) => array(callee.leadingArguments)));
  return {
    node,
    callee: routeByName(context.catalog.main.app, hoist(idOf('choices', choices), 'routes', rows)),
    dropped: 0,
  };
}

export function compileMatchRoute(context: Context, { args, result: { node } }: Call): Edit {
  if (args.length === 0 || args.some(({ kind }) => kind === 'spread'))
    throw new SourceError({ code: 'matchRoute' }, node);
  const choices = choicesOf(args[1]);
  const callee = choices
    ? matcher(context.catalog.main.app, tableFor(context, choices))
    : context.dynamicCallee('matchRoute', args[1]?.node ?? node);
  return { node, callee, dropped: 0 };
}
