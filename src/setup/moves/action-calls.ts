// Moves the calls of a tool that generates a function for each action, as Wayfinder and Typelizer do.
import type { AppCatalog } from '../../catalog/app-catalog';
import { stemOf } from '../../catalog/helper-names';
import { nameOf } from '../../compile/arguments';
import type { Argument, Call, Expression } from '../../compile/reference';
import type { Found } from '../../hosts/text/find';
import { loadAt } from '../../hosts/tree/loads';
import type { Node } from '../../hosts/tree/node';
import { findVariables } from '../../hosts/tree/variables';
import type { Route } from '../../manifest/format';
import { own, remember } from '../../support/data';
import { MACRO } from '../../support/package';
import { isIdentifier } from '../../support/print';
import { loadStatement, quoted } from '../code-style';
import { type Edits, moveArguments } from './action-arguments';
import { quoteMarkAt, type Target, variantOf, wrappingOf } from './action-variants';
import { CannotMove, type Request, type Script } from './move';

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

/** Whether a file imports this name from the macro already. */
const importsFromMacro = ({ code }: Script, name: string): boolean =>
  new RegExp(`import {[^}]*\\b${name}\\b(?! as)[^}]*} from ['"]${MACRO}['"]`).test(code);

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
      const { scripts, template } = this.script.document;
      const isTaken =
        scripts.some((script) => findVariables(script, new Set([exported])).length > 0) ||
        template.some(({ locals }) => locals.includes(exported));
      return isTaken && !importsFromMacro(this.script, exported)
        ? `app${exported[0].toUpperCase()}${exported.slice(1)}`
        : exported;
    });

  private calleeOf({ route, chain }: Target, mark: string): string {
    const member = (name: string): string => (isIdentifier(name) ? `.${name}` : `[${quoted(name, mark)}]`);
    if (chain) return this.nameOf('Actions') + chain.map(member).join('');
    // Safe: a target has no chain only where its route has a name.
    return this.nameOf('Routes') + member(`${stemOf(route.name!)}_path`);
  }

  private noteDifferences(route: Route, parts: string[], { args }: Call): void {
    const [given, options] = parts.length > 0 ? args : [undefined, ...args];
    const query = options?.kind === 'braces' ? options.members.find(([key]) => key !== 'anchor')?.[1] : undefined;
    this.tool.compare(given, query);
    if (given?.kind === 'unknown' && this.app.app.needs(route).length === 0)
      this.script.differs(
        given.node,
        `If this is a record, pass its key: ${parts[0]} is optional, so an object would be params.`,
      );
  }

  editsFor(use: Found, moduleNames: string[]): Edits {
    const { script } = this;
    const [members, call] = membersOf(use.expression);
    const names = [...moduleNames, ...(use.imported === 'default' ? [] : [use.imported]), ...members];
    const target = this.tool.resolve(names);
    const variant = target && variantOf(target.route, names.slice(target.length));
    if (!target || !variant || call.use !== 'call') {
      const problem = target
        ? 'This is not a call that the route has. Write it with Actions, which has no .url, .form or .definition.'
        : `No single route of the backend answers to ${names.join('.')}. Mend the name, or write this with Actions and list it in the option optional.`;
      throw new CannotMove(problem, use.expression.node);
    }

    const { route } = target;
    const mark = quoteMarkAt(script, use);
    const parts = this.app.app.shape(route).parts.filter((part) => part !== 'format');
    const field = own(route.fields, parts[0]) ?? 'id';
    const addedPair = variant.spoofed && `_method: ${quoted(variant.spoofed, mark)}`;
    const moveCallee = (): void => {
      const [before, after] = wrappingOf(script, use, call, target, variant);
      script.replace(call.node, before + this.calleeOf(target, mark));
      script.text.appendLeft(call.result.node.end, after);
      this.noteDifferences(route, parts, call);
    };
    return [...moveArguments({ script, call, parts, field, addedPair, nameOf: this.nameOf }), moveCallee];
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
    const isInTypes = (name: string): boolean =>
      new RegExp(`\\btypeof\\s+${name.replaceAll('$', '\\$')}\\b`).test(script.code);
    if (
      node.type !== 'ImportDeclaration' ||
      node.importKind === 'type' ||
      node.specifiers.some(
        (one) => (one.type === 'ImportSpecifier' && one.importKind === 'type') || isInTypes(one.local.name),
      )
    ) {
      script.leave(node, `Only plain imports of functions are moved. Write this with Actions from '${MACRO}'.`);
      continue;
    }
    const uses = script.usesOf(loadAt(request));
    const movable = uses.flatMap((use): typeof edits => {
      try {
        return [[use.expression.node.start, move.editsFor(use, moduleNames)]];
      } catch (error) {
        if (!(error instanceof CannotMove)) throw error;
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
  const names = [...move.imports]
    .sort()
    .filter(([, local]) => !importsFromMacro(script, local))
    .map(([exported, local]) => (local === exported ? local : `${exported} as ${local}`));
  for (const [index, node] of moved.entries()) {
    if (index > 0 || names.length === 0) script.remove(node);
    else script.replace(node, loadStatement(script.textOf(node), `{ ${names.join(', ')} }`, MACRO, false));
  }
}
