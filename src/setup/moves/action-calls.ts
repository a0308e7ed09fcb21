// Moves the calls of a tool that generates a function for each action, as Wayfinder and Typelizer do.
import { methodOf } from '../../catalog/action-tree';
import type { AppCatalog } from '../../catalog/app-catalog';
import { stemOf } from '../../catalog/helper-names';
import { nameOf } from '../../compile/arguments';
import { SourceError } from '../../compile/edit';
import type { Argument, Expression } from '../../compile/reference';
import type { Found } from '../../hosts/text/find';
import { loadAt } from '../../hosts/tree/loads';
import type { Node } from '../../hosts/tree/node';
import { findVariables } from '../../hosts/tree/variables';
import type { Route } from '../../manifest/format';
import { own, remember } from '../../support/data';
import { MACRO } from '../../support/package';
import { isIdentifier } from '../../support/print';
import { loadStatement, quoted, quoteMarkOf, removeWithLine } from '../code-style';
import { type Edits, moveArguments } from './action-arguments';
import type { Request, Script } from './move';

/** The route that some names lead to, and how many of them that took. */
export interface Target {
  route: Route;
  /** Below `Actions`, if a chain there has this route alone. */
  chain?: string[];
  length: number;
}

export interface ActionTool {
  /** The names that a request's module stands for, if it is the tool's. */
  namesOf(request: Request): string[] | undefined;
  /** `names` are the module's, the import's, and those of the members that follow. */
  resolve(names: string[]): Target | undefined;
  compare(parts: Argument | undefined, query: Argument | undefined): void;
}

/** The members after an expression, and the expression at their end. */
function membersOf(expression: Expression): [names: string[], last: Expression] {
  const name = expression.use === 'member' ? nameOf(expression.key) : undefined;
  if (expression.use !== 'member' || name === undefined) return [[], expression];
  const [names, last] = membersOf(expression.result);
  return [[name, ...names], last];
}

/** Where braces would be read as a block. */
const startsStatement = ({ ancestry, template }: Found, { start }: { start: number }): boolean =>
  ancestry.some(
    (node) =>
      (node.type === 'ArrowFunctionExpression' && (node.body as Node).start === start) ||
      (!template && node.type === 'ExpressionStatement' && node.start === start),
  );

class ActionMove {
  /** The exports of the macro that the edits use, with their local names. */
  readonly imports = new Map<string, string>();

  constructor(
    private readonly script: Script,
    private readonly app: AppCatalog,
    private readonly tool: ActionTool,
  ) {}

  private readonly nameOf = (exported: string): string =>
    remember(this.imports, exported, () => {
      const { document, code } = this.script;
      const isImported = new RegExp(`import {[^}]*\\b${exported}\\b(?! as)[^}]*} from ['"]${MACRO}['"]`).test(code);
      const isTaken =
        document.scripts.some((script) => findVariables(script, new Set([exported])).length > 0) ||
        document.template.some(({ locals }) => locals.includes(exported));
      return isTaken && !isImported ? `app${exported[0].toUpperCase()}${exported.slice(1)}` : exported;
    });

  editsFor(use: Found, moduleNames: string[]): Edits {
    const { script } = this;
    const [members, call] = membersOf(use.expression);
    const names = [...moduleNames, ...(use.imported === 'default' ? [] : [use.imported]), ...members];
    const target = this.tool.resolve(names);
    const fail = (message: string): never => {
      throw new SourceError(message, use.expression.node);
    };
    if (!target)
      return fail(
        `No single route of the backend answers to ${names.join('.')}. Mend the name, or write this with Actions and list it in the option optional.`,
      );
    if (call.use !== 'call')
      return fail('This is not called here. Write it with Actions, which has no .url, .form or .definition.');

    const { route, chain } = target;
    const [variant, formVerb, ...beyond] = names.slice(target.length);
    const verb = (variant === 'form' ? formVerb : variant === 'url' ? undefined : variant) ?? methodOf(route);
    const hasVerb =
      route.verbs.length === 0 ||
      [...route.verbs, ...(route.verbs.includes('GET') ? ['HEAD'] : [])].includes(verb.toUpperCase());
    if (!hasVerb || beyond.length > 0 || (formVerb && variant !== 'form'))
      return fail(`The backend has no ${names.join('.')}. Mend the name.`);

    const mark = use.template
      ? script.code.slice(0, use.template.start).trimEnd().endsWith("'")
        ? '"'
        : "'"
      : quoteMarkOf(script.code);
    const methodCode = (method: string): string =>
      quoted(method, mark) + (/^[cm]?tsx?$/.test(script.document.language) && !use.template ? ' as const' : '');
    const formMethod = ['get', 'head', 'options'].includes(verb) ? 'get' : 'post';
    const isSpoofed = variant === 'form' && verb !== formMethod;
    const { parts } = this.app.app.shape(route);
    const ownParts = parts.filter((part) => part !== 'format');
    const argumentEdits = moveArguments({
      script,
      call,
      parts: ownParts,
      field: own(route.fields, parts[0]) ?? 'id',
      addedPair: isSpoofed ? `_method: ${quoted(verb.toUpperCase(), mark)}` : undefined,
      nameOf: this.nameOf,
    });

    const edit = (): void => {
      const member = (name: string): string => (isIdentifier(name) ? `.${name}` : `[${quoted(name, mark)}]`);
      const callee = chain
        ? this.nameOf('Actions') + chain.map(member).join('')
        : this.nameOf('Routes') + member(`${stemOf(route.name!)}_path`);
      const toUrl = chain ? '.url' : '';
      let [before, after] = [`{ url: `, `${toUrl}, method: ${methodCode(verb)} }`];
      if (variant === 'form') [before, after] = ['{ action: ', `${toUrl}, method: ${methodCode(formMethod)} }`];
      else if (variant === 'url') [before, after] = ['', toUrl];
      else if (chain && verb === methodOf(route)) before = after = '';
      if (before && startsStatement(use, call.node)) [before, after] = [`(${before}`, `${after})`];
      script.replace(call.node, before + callee);
      script.text.appendLeft(call.result.node.end, after);

      const [given, options] = ownParts.length > 0 ? call.args : [undefined, ...call.args];
      this.tool.compare(
        given,
        options?.kind === 'braces' ? options.members.find(([key]) => key !== 'anchor')?.[1] : undefined,
      );
    };
    return [...argumentEdits, edit];
  }
}

/** Moves each import whose every use can be moved. The others stay, and their uses are left for a person. */
export function moveActionCalls(script: Script, app: AppCatalog, tool: ActionTool): void {
  const move = new ActionMove(script, app, tool);
  const moved: Node[] = [];
  const edits: [start: number, edits: Edits][] = [];
  for (const request of script.requests()) {
    const moduleNames = tool.namesOf(request);
    if (!moduleNames) continue;
    const { node } = request;
    const load = node.type === 'ImportDeclaration' ? loadAt(request.ancestry) : undefined;
    const isInTypes = (name: string): boolean =>
      new RegExp(`\\btypeof\\s+${name.replaceAll('$', '\\$')}\\b`).test(script.code);
    if (
      !load ||
      node.importKind === 'type' ||
      node.specifiers.some(({ importKind, local }) => importKind === 'type' || isInTypes(local.name))
    ) {
      script.leave(node, `Only plain imports of functions are moved. Write this with Actions from '${MACRO}'.`);
      continue;
    }
    const uses = script.usesOf(load);
    const movable = uses.flatMap((use): typeof edits => {
      try {
        return [[use.expression.node.start, move.editsFor(use, moduleNames)]];
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        script.leave(error.node, error.message);
        return [];
      }
    });
    if (movable.length < uses.length) continue;
    edits.push(...movable);
    moved.push(node);
  }

  // A call in another's arguments goes first, so that what closes it comes first too.
  for (const [, callEdits] of edits.sort(([a], [b]) => b - a)) for (const edit of callEdits) edit();
  const isImported = (local: string): boolean =>
    new RegExp(`import {[^}]*\\b${local}\\b[^}]*} from ['"]${MACRO}['"]`).test(script.code);
  const names = [...move.imports]
    .sort()
    .filter(([, local]) => !isImported(local))
    .map(([exported, local]) => (local === exported ? local : `${exported} as ${local}`));
  for (const [index, node] of moved.entries()) {
    if (index > 0 || names.length === 0) removeWithLine(script.text, node);
    else script.replace(node, loadStatement(script.textOf(node), `{ ${names.join(', ')} }`, MACRO, false));
  }
}
