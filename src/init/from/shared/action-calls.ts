// Moves the calls of a tool that generates a function for each action, as Wayfinder and Typelizer do.
import type { Argument, Call, Span } from '../../../compile/reference';
import type { Found } from '../../../syntax/find';
import { isCall } from '../../../syntax/dialects';
import { loadAt } from '../../../syntax/loads';
import type { NodeOf } from '../../../syntax/node';
import { closest, nodesIn, withWrappers } from '../../../syntax/path';
import { importedName, isNamed } from '../../../syntax/questions';
import type { Route } from '../../../manifest/format';
import { own } from '../../../support/data';
import { isIdentifier } from '../../../support/print';
import { indentAt, quoted, quoteMarkOf } from '../../../inspect/code-style';
import { ArgumentsMove, type CallToMove, type TextEdit, MAY_NAME_PARTS, type Part } from './action-arguments';
import { armsOf, endsOf, heldBy, isSeen, pastMembers, type Reached } from './action-values';
import { CannotMove, type Request, type Script } from '../../edit/script';

/** What one of the old tool's functions becomes. */
export interface Target {
  route: Route;
  /** The names that lead to this route and no other, starting with our export, as in `Actions.posts.show`. */
  chain: string[];
  /** What follows an action, such as `form`. */
  members: string[];
  /** The HTTP method, if the chain is a path helper. That returns only a string, so the move adds the method itself. */
  method?: string;
}

export interface ActionTool extends Pick<CallToMove, 'options' | 'keepValue'> {
  /** The path of an imported module within the tool's generated folder. Undefined for any other module. */
  namesOf(request: Request): string[] | undefined;
  isRuntime(request: Request): boolean;
  /**
   * Finds what a function becomes. `names` holds the module's path, the imported name and the members after it. If
   * there is no target, it returns a message that says why.
   */
  resolve(names: string[]): Target | string;
  partsOf(route: Route): Part[];
  compare(call: Span, route: Route, query: Argument[]): void;
}

export const NO_ROUTE =
  'The backend has no such route now. If a feature flag or the option include, exclude or group hides it, undo that and run init again. Then list the route in the option optional.';
export const NO_MEMBER =
  'Actions in routes.macro have no such property. Use .url, .form or an HTTP method that the route accepts.';
const PASSED_ON =
  'This function is passed to code that may call it with { query }, which Actions in routes.macro do not take. Wrap it, as in (id) => show(id), and run init again.';

/** The old tool's types for a call's result, each with the key of its URL. Our results have the same shape. */
const RESULT_TYPES: Record<string, string> = { RouteDefinition: 'url', RouteFormDefinition: 'action' };

/** The quote mark for a new string. In a template, it must differ from the one around the attribute. */
function quoteMarkAt({ code }: Script, { template }: Found): string {
  if (!template) return quoteMarkOf(code);
  return code.slice(0, template.start).trimEnd().endsWith("'") ? '"' : "'";
}

/** Makes a path helper's call into `{ url, method }`, unless only its `url` is read. */
function withMethod(script: Script, use: Found, { node, result }: Call, method: string): TextEdit[] {
  const { start, end } = result.node;
  if (
    result.use === 'member' &&
    result.result.use !== 'write' &&
    /^\s*\.url$/.test(script.code.slice(end, result.result.node.end))
  )
    return [[end, result.result.node.end, '']];
  const wouldBeBlock = closest(
    use.path,
    ({ node: outer }) =>
      (outer.type === 'ArrowFunctionExpression' && outer.body.start === start) ||
      (!use.template && outer.type === 'ExpressionStatement' && outer.start === start),
  );
  const isTyped = /^[cm]?tsx?$/.test(script.document.language) && !use.template;
  const after = `, method: ${quoted(method, quoteMarkAt(script, use))}${isTyped ? ' as const' : ''} }`;
  return [
    [node.start, node.start, wouldBeBlock ? '({ url: ' : '{ url: '],
    [end, end, wouldBeBlock ? `${after})` : after],
  ];
}

class ActionMove {
  /** Each call's edits, by the offset of its end. `(flag ? show : edit)(id)` is reached twice, but is edited once. */
  private readonly calls = new Map<number, TextEdit[]>();
  /** The edits of each call and each name, with the place of the code that they belong to. */
  readonly edits: [start: number, edits: TextEdit[]][] = [];

  /** `argumentStarts` holds the offset of each argument of every call that is being moved. */
  constructor(
    private readonly script: Script,
    private readonly tool: ActionTool,
    private readonly argumentStarts: Set<number>,
  ) {}

  private moveCall({ expression, path }: Reached, { route }: Target, isIndirect: boolean): void {
    const { script, tool } = this;
    const parts = tool.partsOf(route);
    const node = withWrappers(path).parent?.node;
    // A callback of `map` gets an index where its options would be. Both the old tool and our actions ignore that.
    if (expression.use === 'callback' && parts.length === 1 && parts[0].isNeeded && !parts[0].oldDefault)
      return script.differs(expression.node, MAY_NAME_PARTS);
    if (expression.use !== 'call' || !node || !isCall(node)) throw new CannotMove(PASSED_ON, expression.node);

    const { args } = expression;
    const held = (argument: Argument): Argument | undefined =>
      heldBy(script, argument, (start) => this.argumentStarts.has(start));
    const { edits } = new ArgumentsMove({
      ...tool,
      script,
      node,
      args,
      written: node.arguments,
      parts,
      isIndirect,
      heldBy: held,
    });
    const earlier = this.calls.get(node.end);
    if (earlier && JSON.stringify(earlier) !== JSON.stringify(edits))
      throw new CannotMove(
        'These functions take different parameters. Call each on its own, and run init again.',
        node,
      );
    if (earlier) return;
    this.calls.set(node.end, edits);
    this.edits.push([node.start, edits]);
    script.rewrites(node);
    const options = args.slice(parts.length > 0 ? 1 : 0).flatMap((one) => armsOf(held(one) ?? one));
    const members = options.flatMap((one) => (one.kind === 'braces' ? one.members : []));
    tool.compare(
      node,
      route,
      members.flatMap(([key, value]) => (key === 'anchor' ? [] : armsOf(value))),
    );
  }

  move(use: Found, names: string[], named: Reached, ends: Reached[]): void {
    const { script, tool } = this;
    const { expression } = named;
    const resolve = (members: string[]): Target => {
      const target = tool.resolve([...names, ...members]);
      if (typeof target !== 'string') return target;
      throw new CannotMove(target === NO_ROUTE && expression.use !== 'call' ? PASSED_ON : target, use.expression.node);
    };
    const target = resolve(named.members);
    for (const end of ends) {
      const isIndirect = end !== named;
      const later = end.members.slice(named.members.length);
      // A member that is read later, as from a variable, is not renamed, so it must mean the same on our action.
      const meant = resolve(end.members);
      const isKept =
        [...meant.chain, ...meant.members].join() === [...target.chain, ...target.members, ...later].join();
      const isWhole = later.length === 0 || (target.members.length === 0 && meant.route === target.route);
      if (!isKept || !isWhole || (target.method && expression.use !== 'call'))
        throw new CannotMove(PASSED_ON, expression.node);
      this.moveCall(end, target, isIndirect);
    }
    const [exported, ...members] = [...target.chain, ...target.members];
    const member = (name: string): string =>
      isIdentifier(name) ? `.${name}` : `[${quoted(name, quoteMarkAt(script, use))}]`;
    const { start, end } = expression.node;
    const wrapping =
      target.method && expression.use === 'call' ? withMethod(script, use, expression, target.method) : [];
    script.rewrites(expression.node);
    this.edits.push([start, [[start, end, script.importName(exported) + members.map(member).join('')], ...wrapping]]);
  }
}

/** Replaces an import of result types with local aliases. Nothing else in the old tool's runtime can be moved. */
function moveRuntimeImport(script: Script, node: NodeOf<'ImportDeclaration'>): void {
  const end = script.textOf(node).endsWith(';') ? ';' : '';
  const aliases = node.specifiers.map((specifier) => {
    const { name } = specifier.local;
    const key = own(RESULT_TYPES, importedName(specifier) ?? '');
    // `RouteDefinition<['get', 'head']>`, with a list, is the type of Wayfinder's `.definition`, which we do not have.
    if (
      key &&
      !script.code
        .split(`${name}<`)
        .slice(1)
        .some((rest) => /^[^>[]*\[/.test(rest))
    )
      return `type ${name}<Method> = { ${key}: string; method: Method }${end}`;
    throw new CannotMove(
      "init cannot move this import of the old tool's runtime. For URL defaults, use the option runtimeDefaults and configure({ defaults }). For a base URL, use the option prefix. If it is a type, declare it yourself.",
      specifier,
    );
  });
  if (aliases.length === 0) return script.remove(node);
  script.replace(node, aliases.join(`\n${indentAt(script.code, node.start)}`));
  script.intent.added.push(...aliases.slice(1));
}

function importOf({ code, document }: Script, { node }: Request): NodeOf<'ImportDeclaration'> {
  const queries = (code.includes('typeof') ? document.scripts : [])
    .flatMap(nodesIn)
    .filter(({ type }) => type === 'TSTypeQuery');
  const isInTypes = (name: string): boolean => queries.flatMap(nodesIn).some((one) => isNamed(one, name));
  if (node.type === 'ImportDeclaration' && !node.specifiers.some(({ local }) => isInTypes(local.name))) return node;
  throw new CannotMove(
    "init only moves functions that are imported and then called. Rewrite this with Actions from 'routes.macro'.",
    node,
  );
}

/** Moves all of a file's calls or none. If any cannot be moved, each of those is listed for the user. */
export function moveActionCalls(script: Script, tool: ActionTool): void {
  const refusals: CannotMove[] = [];
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof CannotMove)) throw error;
      refusals.push(error);
    }
  };
  const uses: Parameters<ActionMove['move']>[] = [];
  for (const request of script.requests())
    attempt(() => {
      if (tool.isRuntime(request)) return moveRuntimeImport(script, importOf(script, request));
      const moduleNames = tool.namesOf(request);
      if (!moduleNames) return;
      script.remove(importOf(script, request));
      for (const use of script.usesOf(loadAt(request)).filter((one) => isSeen(script, one))) {
        const named = pastMembers(use.path);
        const names = use.imported === 'default' ? moduleNames : [...moduleNames, use.imported];
        uses.push([use, names, named, endsOf(script, named)]);
      }
    });

  const args = uses
    .flatMap(([, , , ends]) => ends)
    .flatMap(({ expression }) => ('args' in expression ? expression.args : []));
  const move = new ActionMove(script, tool, new Set(args.map(({ node }) => node.start)));
  for (const use of uses) attempt(() => move.move(...use));
  const last = refusals.pop();
  for (const { node, message } of refusals) script.refusals.push([node.start, message]);
  if (last) throw last;

  // Edit inner calls first, so that where two calls end at one offset, the inner one's closing text comes first.
  for (const [start, end, text] of move.edits.sort(([a], [b]) => b - a).flatMap(([, edits]) => edits))
    if (start < end) script.text.update(start, end, text);
    else script.text.appendLeft(start, text);
}
