// `Routes` and `Actions`: their members, calls, properties and values.
import { ACTION_MEMBERS } from '../catalog/action-members';
import { type Chain, keyOf } from '../catalog/catalog';
import { array, type Code, json, object } from '../catalog/code';
import { type Callable, isCallable } from '../catalog/entry';
import { callback, constant, helperValue, refusingOthers } from '../catalog/forms';
import type { Description } from '../runtime/helper-value';
import { own } from '../support/data';
import { choicesOf, nameOf } from './arguments';
import { wayfinderWarnings } from './call-warnings';
import type { Context } from './context';
import { type Edit, SourceError } from './edit';
import { EXPORTS, FUNCTION_KEYS, METHODS, PROPERTIES } from './language';
import { compilePolymorphic } from './polymorphic-forms';
import type { Unseen } from './problem';
import type { Call, Expression, Member, PatternKey, Span } from './reference';
import { compileMatchRoute, compileRoute } from './route-forms';

/** The chain of a member. The module itself is the empty chain, and any name that it does not export is a helper. */
export function childOf(chain: Chain, name: string): Chain {
  if (chain.length > 0) return [...chain, name];
  return name === 'default' ? [] : EXPORTS.includes(name) ? [name] : ['Routes', name];
}

const shown = (chain: Chain): string => chain.join('.') || 'The module routes.macro';

/**
 * An object of all the helpers that the option `dynamic` lists for a scope, which must be `Routes` or an app below it.
 * Without that option, this throws `problem`.
 */
function wholeScope(context: Context, chain: Chain, node: Span, hasBraces: number, problem: Unseen): Code {
  const scope = chain.length > 0 ? chain : ['Routes'];
  const isPlaceholder = context.catalog.absent.includes(scope[1]);
  if (scope[0] !== 'Routes' || isPlaceholder) throw new SourceError({ code: 'wholeObject', shown: shown(chain) }, node);
  return context.dynamicValue(hasBraces ? 'helpersForBraces' : 'helpers', scope, node, problem);
}

/** A scope that is destructured becomes an object of just the members that the pattern takes. */
function destructured(context: Context, chain: Chain, pattern: PatternKey[]): Code {
  const unnamed = pattern.find(({ name }) => name === undefined);
  if (unnamed) return wholeScope(context, chain, unnamed.node, 0, { code: 'rest', shown: shown(chain) });
  return object(
    pattern.flatMap(({ name, node, pattern: inner }): [string, Code][] =>
      name === undefined ? [] : [[name, valueOf(context, childOf(chain, name), node, { pattern: inner })]],
    ),
  );
}

const descriptionOf = (entry: Callable): Description | undefined =>
  entry.kind === 'route' ? entry.helper?.describe() : undefined;

/** What the source shows of the use of a value. */
interface ValueUse {
  /** Set where it is destructured. */
  pattern?: PatternKey[];
  hasBraces?: number;
  /** It is only called, so an action needs none of its members. */
  isCalled?: boolean;
}

/** Compiles a name that is used as a value, as in `const userPath = Routes.user_path`. */
function valueOf(context: Context, chain: Chain, node: Span, { pattern, hasBraces = 0, isCalled }: ValueUse): Code {
  if (chain[0] === 'matchRoute') throw new SourceError({ code: 'matchRoute' }, node);
  if (chain[0] === 'route') return context.dynamicValue('routeValue', chain, node);

  const entry = chain.length > 0 ? context.use(chain, node) : undefined;
  if (entry?.kind === 'polymorphic') throw new SourceError({ code: 'hiddenModels', label: entry.label }, node);
  if (pattern && (!entry || entry.members)) return destructured(context, chain, pattern);
  if (!isCallable(entry)) return wholeScope(context, chain, node, 0, { code: 'wholeObject', shown: shown(chain) });
  const { run, leadingArguments } = entry.callee;
  const held = entry.kind === 'route' && !isCalled ? entry.withMembers?.(json(hasBraces)) : undefined;
  const bound = held ?? helperValue(run, array(leadingArguments), json(hasBraces), json(descriptionOf(entry) ?? null));
  return constant(`${held ? 'action' : 'value'} ${hasBraces} ${keyOf(chain)}`, chain[chain.length - 1], bound);
}

/** The call that an expression ends in, also through an action's members, as in `Actions.posts[name].url(…)`. */
function callAfter(expression: Expression): Call | undefined {
  if (expression.use === 'call') return expression;
  const isMember = expression.use === 'member' && ACTION_MEMBERS.includes(nameOf(expression.key) ?? '');
  return isMember ? callAfter(expression.result) : undefined;
}

/** `Routes[name]`: the scope becomes an object of just the helpers that the name can be. */
function compileComputed(context: Context, chain: Chain, { node, key, result }: Member): Edit {
  const { catalog } = context;
  const call = callAfter(result);
  const hasBraces = call ? context.bracesFlag(call) : 0;
  const isCalled = result.use === 'call';
  const choices = choicesOf(key);
  // A call throws a clear error for a helper that is missing at run time. That is not wanted for `Routes[name]?.()`,
  // and not needed for a literal name, which the build has checked.
  const mayLack = isCalled && !result.isOptional && (choices?.some(({ isTemplate }) => isTemplate) ?? true);
  const editFor = (helpers: Code): Edit => ({ node, code: mayLack ? refusingOthers(helpers) : helpers });
  if (!choices) {
    // `Actions.search[verb]`: the action's value has every member that the key can name.
    const isAction = isCallable(catalog.lookup(chain)) && catalog.suggestions(chain).length === 0;
    if (isAction) return { node, code: valueOf(context, chain, node, { hasBraces }) };
    return editFor(wholeScope(context, chain, key.node, hasBraces, { code: 'notKnown' }));
  }

  const scope = chain.length > 0 ? chain : ['Routes'];
  const members = choices.flatMap((choice) => {
    const names = context.namesIn(scope, choice);
    if (names.length === 0) context.assertOptional(scope, choice);
    return names.map((name): [string, Code] => [
      name,
      valueOf(context, childOf(chain, name), choice.node, { hasBraces, isCalled }),
    ]);
  });
  return editFor(object([...new Map(members)]));
}

/** Replaces a property such as `Routes.user_path.pattern` with its value, which is known at build time. */
function compileProperty(entry: Callable, name: string, { key, result }: Member): Edit | undefined {
  const [property, method] = [own(PROPERTIES, name), own(METHODS, name)];
  const description = descriptionOf(entry);
  if (description && property !== undefined) return { node: result.node, code: json(description[property]) };
  if (description && method !== undefined && result.use === 'call' && result.args.length === 0)
    return { node: result.result.node, code: json(description[method]) };
  if (FUNCTION_KEYS.includes(name) || entry.kind === 'standIn') return undefined;
  throw new SourceError({ code: 'noProperty', name }, key.node);
}

/**
 * Follows a reference down its members, and decides what the whole of it becomes. `named` is the node of the chain's
 * last name, where errors point.
 */
export function compileChain(context: Context, chain: Chain, expression: Expression, named = expression.node): Edit {
  const { catalog } = context;
  const { node } = expression;
  if (expression.use === 'write') throw new SourceError({ code: 'written' }, node);
  if (expression.use === 'export') throw new SourceError({ code: 'exported' }, node);
  const isFunction = chain[0] === 'route' || chain[0] === 'matchRoute';
  if (isFunction && expression.use === 'call')
    return (chain[0] === 'route' ? compileRoute : compileMatchRoute)(context, expression);

  const entry = isFunction || chain.length === 0 ? undefined : catalog.lookup(chain);
  if (expression.use === 'member') {
    const name = nameOf(expression.key);
    if (chain.length === 0 || entry?.members) {
      if (name === undefined) return compileComputed(context, chain, expression);
      const child = childOf(chain, name);
      const isProperty = isCallable(entry) && FUNCTION_KEYS.includes(name) && !catalog.lookup(child);
      if (!isProperty) return compileChain(context, child, expression.result, expression.key.node);
    }
    const edit = isCallable(entry) && name !== undefined && compileProperty(entry, name, expression);
    if (edit) {
      context.use(chain, named);
      return edit;
    }
  }
  if (entry?.kind === 'polymorphic' && expression.use === 'call')
    return compilePolymorphic(context, chain, entry, expression);
  if (isCallable(entry) && expression.use === 'call') {
    context.checkCall(entry, expression.args, expression.result.node);
    if (chain[0] === 'Actions' && entry.kind === 'route')
      context.warnings.push(...wayfinderWarnings(entry, expression.args));
    context.use(chain, named);
    return context.compileCall(entry, expression, 0, [context.bracesFlag(expression)]);
  }
  if (expression.use === 'callback' && (chain[0] === 'route' || isCallable(entry)))
    return { node, code: callback(valueOf(context, chain, named, { isCalled: true })) };
  const pattern = expression.use === 'destructure' ? expression.pattern : undefined;
  return { node, code: valueOf(context, chain, named, { pattern }) };
}
