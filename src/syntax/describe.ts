// Turns syntax nodes into the parser-independent descriptions that `compile` works with.
import { CALLBACK_PLACES } from '../compile/language';
import type { Argument, Expression, PatternKey } from '../compile/reference';
import { own } from '../support/data';
import { isCall, isMember, isProperty, literalOf } from './dialects';
import type { Node, NodeOf } from './node';
import { type Path, withWrappers } from './path';
import { isNamed, keyName, memberName, stringOf, unwrap } from './questions';

/** The fixed texts of a template literal, or of strings joined by `+`. Undefined if the value may not be a string. */
function textsOf(outer: Node): string[] | undefined {
  const node = unwrap(outer);
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked ?? '');
  if (node.type !== 'BinaryExpression' || node.operator !== '+') {
    const text = stringOf(node);
    return text === undefined ? undefined : [text];
  }
  const sides = [textsOf(node.left), textsOf(node.right)];
  if (!sides[0] && !sides[1]) return undefined;
  const [left, right] = sides.map((texts) => texts ?? ['', '']);
  return [...left.slice(0, -1), left.at(-1) + right[0], ...right.slice(1)];
}

function describeLiteral(node: Node): Argument | undefined {
  if (isNamed(node, 'undefined')) return { kind: 'literal', value: undefined, node };
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    const number = literalOf(node.argument);
    return typeof number === 'number' ? { kind: 'literal', value: -number, node } : undefined;
  }
  const value = literalOf(node);
  return value === undefined ? undefined : { kind: 'literal', value, node };
}

export function describeArgument(outer: Node): Argument {
  const node = unwrap(outer);
  switch (node.type) {
    case 'SpreadElement':
      return { kind: 'spread', node };
    case 'ConditionalExpression':
      return { kind: 'choice', options: [node.consequent, node.alternate].map(describeArgument), node };
    case 'LogicalExpression': {
      const [left, right] = [node.left, node.right].map(describeArgument);
      return { kind: 'logical', operator: node.operator, left, right, node };
    }
    case 'ArrayExpression':
      // A hole, as in `[a, , b]`, is described as a spread, so that `compile` assumes nothing about it.
      return {
        kind: 'list',
        items: node.elements.map((item) => (item ? describeArgument(item) : { kind: 'spread', node })),
        node,
      };
    case 'ObjectExpression': {
      const valueOf = (member: Node): Argument =>
        isProperty(member) ? describeArgument(member.value) : { kind: 'unknown', node: member };
      return { kind: 'braces', members: node.properties.map((member) => [keyName(member), valueOf(member)]), node };
    }
    case 'TemplateLiteral':
    case 'BinaryExpression': {
      const texts = textsOf(node);
      if (!texts) return { kind: 'unknown', node };
      return texts.length === 1 ? { kind: 'literal', value: texts[0], node } : { kind: 'template', texts, node };
    }
    default:
      return describeLiteral(node) ?? { kind: 'unknown', node };
  }
}

const describeKey = (node: Node, computed: boolean): Argument =>
  node.type === 'Identifier' && !computed ? { kind: 'literal', value: node.name, node } : describeArgument(node);

const describePattern = ({ properties }: NodeOf<'ObjectPattern'>): PatternKey[] =>
  properties.map((property) => {
    const name = keyName(property);
    if (name === undefined || !isProperty(property)) return { node: property };
    const { key, value } = property;
    const target = value.type === 'AssignmentPattern' ? value.left : value;
    return { node: key, name, pattern: target.type === 'ObjectPattern' ? describePattern(target) : undefined };
  });

/** Whether the expression under this key of `parent` is assigned to, deleted or constructed. */
function isWritten(key: string | undefined, { node, parent }: Path): boolean {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return key === 'left';
    case 'NewExpression':
      return key === 'callee';
    case 'UnaryExpression':
      return node.operator === 'delete';
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true;
    default:
      return key === 'value' && parent?.node.type === 'ObjectPattern';
  }
}

/** The left of a declarator, an assignment or a default. */
function targetOf(node: Node): Node | undefined {
  if (node.type === 'VariableDeclarator') return node.id;
  return node.type === 'AssignmentExpression' || node.type === 'AssignmentPattern' ? node.left : undefined;
}

/** An expression, and what the code around it does with it. */
export function describeExpression(path: Path): Expression {
  const { node } = path;
  const { key, index, parent } = withWrappers(path);
  if (!parent) return { node, use: 'value' };
  if (node.type === 'JSXIdentifier' || isWritten(key, parent)) return { node, use: 'write' };
  const user = parent.node;
  if (user.type === 'ExportSpecifier') return { node, use: 'export' };

  if (isMember(user) && key === 'object')
    return { node, use: 'member', key: describeKey(user.property, user.computed), result: describeExpression(parent) };
  if (isCall(user) && key === 'callee') {
    const args = user.arguments.map(describeArgument);
    return { node, use: 'call', args, isOptional: !!user.optional, result: describeExpression(parent) };
  }
  if (isCall(user) && index === own(CALLBACK_PLACES, memberName(unwrap(user.callee)) ?? ''))
    return { node, use: 'callback' };
  const target = targetOf(user);
  return target?.type === 'ObjectPattern'
    ? { node, use: 'destructure', pattern: describePattern(target) }
    : { node, use: 'value' };
}
