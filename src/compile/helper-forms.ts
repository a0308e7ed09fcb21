// `Routes` and `Actions`: their members, calls, properties and values.
import { type Chain, keyOf } from '../catalog/catalog';
import { array, type Code, json, object } from '../catalog/code';
import type { Entry } from '../catalog/entry';
import { constant, helperValue } from '../catalog/forms';
import { own } from '../support/data';
import { choicesOf, endsInBraces, nameOf } from './arguments';
import type { Context } from './context';
import { type Edit, SourceError } from './edit';
import { EXPORTS, fill, FUNCTION_KEYS, MESSAGES, METHODS, PROPERTIES } from './language';
import { compilePolymorphic } from './polymorphic-forms';
import type { Expression, Member, PatternKey, Span } from './reference';
import { compileMatchRoute, compileRoute } from './route-forms';

/** The module itself is the empty chain. */
export function childOf(chain: Chain, name: string): Chain {
  if (chain.length > 0) return [...chain, name];
  return name === 'default' ? [] : EXPORTS.includes(name) ? [name] : ['Routes', name];
}

const shown = (chain: Chain): string => chain.join('.') || 'The module routes.macro';

/** An object of a scope's `dynamic` helpers. Only `Routes` has one. `problem` is the error where there is none. */
function wholeScope(context: Context, chain: Chain, node: Span, hasBraces: number, problem: string): Code {
  const scope = chain.length > 0 ? chain : ['Routes'];
  const isPlaceholder = context.catalog.absent.includes(scope[1]);
  if (scope[0] !== 'Routes' || isPlaceholder) throw new SourceError(fill(MESSAGES.wholeObject, shown(chain)), node);
  return context.dynamic(hasBraces ? 'helpersForBraces' : 'helpers', scope, node, problem).value!;
}

/** A scope that is destructured becomes an object of just the members that the pattern takes. */
function destructured(context: Context, chain: Chain, pattern: PatternKey[]): Code {
  const unnamed = pattern.find(({ name }) => name === undefined);
  if (unnamed) return wholeScope(context, chain, unnamed.node, 0, fill(MESSAGES.rest, shown(chain)));
  return object(pattern.map((key) => [key.name!, valueOf(context, childOf(chain, key.name!), key.node, key.pattern)]));
}

/** Compiles a name that is not called. `pattern` is set where it is destructured. */
function valueOf(context: Context, chain: Chain, node: Span, pattern?: PatternKey[], hasBraces = 0): Code {
  if (chain[0] === 'matchRoute') throw new SourceError(MESSAGES.matchRoute, node);
  if (chain[0] === 'route') return context.dynamic('routeValue', chain, node).value!;

  const { callee, unknown, describe }: Entry = chain.length > 0 ? context.use(chain, node) : {};
  if (pattern && (unknown || !callee)) return destructured(context, chain, pattern);
  if (!callee) return wholeScope(context, chain, node, 0, fill(MESSAGES.wholeObject, shown(chain)));
  const bound = helperValue(callee.run, array(callee.leadingArguments), json(hasBraces), json(describe?.() ?? null));
  return constant(`value ${hasBraces} ${keyOf(chain)}`, chain.at(-1)!, bound);
}

/** `Routes[name]`: the scope becomes an object of just the helpers that the name can be. */
function compileComputed(context: Context, chain: Chain, { node, key, result }: Member): Edit {
  const hasBraces = result.use === 'call' ? endsInBraces(result.args) : 0;
  const choices = choicesOf(key);
  if (!choices) return { node, code: wholeScope(context, chain, key.node, hasBraces, MESSAGES.notKnown) };

  const scope = chain.length > 0 ? chain : ['Routes'];
  const members = choices.flatMap((choice) => {
    const names = context.namesIn(scope, choice);
    if (names.length === 0) context.assertOptional(scope, choice);
    return names.map((name): [string, Code] => [
      name,
      valueOf(context, childOf(chain, name), choice.node, undefined, hasBraces),
    ]);
  });
  return { node, code: object([...new Map(members)]) };
}

/** `Routes.user_path.pattern` and its kin are known at build time. */
function compileProperty({ describe, isStandIn }: Entry, name: string, { key, result }: Member): Edit | undefined {
  const [property, method] = [own(PROPERTIES, name), own(METHODS, name)];
  if (describe && property !== undefined) return { node: result.node, code: json(describe()[property]) };
  if (describe && method !== undefined && result.use === 'call' && result.args.length === 0)
    return { node: result.result.node, code: json(describe()[method]) };
  if (FUNCTION_KEYS.includes(name) || isStandIn) return undefined;
  throw new SourceError(fill(MESSAGES.noProperty, name), key.node);
}

/** Follows a reference down its members, and decides what the whole of it becomes. `named` gave the chain its last name. */
export function compileChain(context: Context, chain: Chain, expression: Expression, named = expression.node): Edit {
  const { catalog } = context;
  const { node } = expression;
  if (expression.use === 'write') throw new SourceError(MESSAGES.written, node);
  if (expression.use === 'export') throw new SourceError(MESSAGES.exported, node);
  const isFunction = chain[0] === 'route' || chain[0] === 'matchRoute';
  if (isFunction && expression.use === 'call')
    return (chain[0] === 'route' ? compileRoute : compileMatchRoute)(context, expression);

  const entry = isFunction || chain.length === 0 ? undefined : catalog.lookup(chain);
  if (expression.use === 'member') {
    const name = nameOf(expression.key);
    if (chain.length === 0 || entry?.unknown) {
      if (name === undefined) return compileComputed(context, chain, expression);
      const child = childOf(chain, name);
      const isProperty = entry?.callee && FUNCTION_KEYS.includes(name) && !catalog.lookup(child);
      if (!isProperty) return compileChain(context, child, expression.result, expression.key.node);
    }
    const edit = entry?.callee && name !== undefined && compileProperty(context.use(chain, named), name, expression);
    if (edit) return edit;
  }
  if (entry?.polymorphic && expression.use === 'call') return compilePolymorphic(context, chain, entry, expression);
  if (entry?.callee && expression.use === 'call') {
    context.assertFilled(entry, expression.args, expression.result.node);
    return context.compileCall(context.use(chain, named), expression, 0, [endsInBraces(expression.args)]);
  }
  return {
    node,
    code: valueOf(context, chain, named, expression.use === 'destructure' ? expression.pattern : undefined),
  };
}
