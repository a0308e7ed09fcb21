// Follows values through a file: from an argument back to what it holds, and from a function on to its calls.
import { nameOf } from '../../../compile/arguments';
import type { Argument, Expression } from '../../../compile/reference';
import { findUses, type Found } from '../../../syntax/find';
import { describeArgument, describeExpression } from '../../../syntax/describe';
import { findPaths, type Path, withWrappers } from '../../../syntax/path';
import { isNamed } from '../../../syntax/questions';
import { isIdentifier } from '../../../support/print';
import type { Script } from '../../edit/script';

/** Whether a use really refers to the script's variable. An isolated template cannot see what the script declares. */
export const isSeen = ({ document }: Script, use: Found): boolean => !(use.template && document.isolated);

/** The uses of a constant, if this declares one that no other file can reach. */
function usesOfConstant(script: Script, path: Path): Found[] | undefined {
  const { node, parent } = path;
  const isConstant = parent?.node.type === 'VariableDeclaration' && parent.node.kind === 'const';
  if (!isConstant || parent.parent?.node.type === 'ExportNamedDeclaration') return undefined;
  if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier') return undefined;
  const load = { path, bindings: [{ local: node.id, imported: node.id.name }] };
  return findUses(script.code, script.document, [load]).filter((use) => isSeen(script, use));
}

/** The arms of `a ? b : c` and the right of `a && b`, or else the argument itself. */
export function armsOf(argument: Argument): Argument[] {
  if (argument.kind === 'logical' && argument.operator === '&&') return armsOf(argument.right);
  return argument.kind === 'choice' ? argument.options.flatMap(armsOf) : [argument];
}

/**
 * The initial value of the constant that an argument names. An object or array could be changed later, so it counts
 * only if every use of it reads a property or is an argument of a call that is being moved (`isOurs`).
 */
export function heldBy(script: Script, { node }: Argument, isOurs: (start: number) => boolean): Argument | undefined {
  const name = script.textOf(node);
  if (!isIdentifier(name)) return undefined;
  const declarators = script.document.scripts.flatMap((program) =>
    findPaths(program, (one) => one.type === 'VariableDeclarator' && isNamed(one.id, name)),
  );
  for (const path of declarators) {
    const uses = usesOfConstant(script, path)?.map(({ expression }) => expression) ?? [];
    if (!('init' in path.node && path.node.init) || !uses.some((use) => use.node.start === node.start)) continue;
    const held = describeArgument(path.node.init);
    const isRead = (use: Expression): boolean => use.use === 'member' && !['write', 'call'].includes(use.result.use);
    const canChange = armsOf(held).some(({ kind }) => kind === 'braces' || kind === 'list');
    return !canChange || uses.every((use) => isRead(use) || isOurs(use.node.start)) ? held : undefined;
  }
  return undefined;
}

/** The end of a chain of member reads. For `show.form.patch`, `members` is `['form', 'patch']`. */
export interface Reached {
  members: string[];
  expression: Expression;
  path: Path;
}

export function pastMembers(path: Path, members: string[] = []): Reached {
  const expression = describeExpression(path);
  const name = expression.use === 'member' ? nameOf(expression.key) : undefined;
  const { parent } = withWrappers(path);
  return name !== undefined && parent ? pastMembers(parent, [...members, name]) : { members, expression, path };
}

/** Where a value ends up, through `a ? b : c` and constants. Each end has the members that were read on the way. */
export function endsOf(script: Script, reached: Reached, passed: Path[] = []): Reached[] {
  const { key, parent } = withWrappers(reached.path);
  if (reached.expression.use !== 'value' || !parent || passed.some(({ node }) => node === parent.node))
    return [reached];
  const isArm = parent.node.type === 'ConditionalExpression' && key !== 'test';
  const next = isArm ? [parent] : (usesOfConstant(script, parent)?.map(({ path }) => path) ?? []);
  return next.length > 0
    ? next.flatMap((path) => endsOf(script, pastMembers(path, reached.members), [...passed, parent]))
    : [reached];
}
