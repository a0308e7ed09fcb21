// From a syntax tree to the description that `compile` reads.
import type { Argument, Expression, PatternKey } from '../../compile/reference';
import { type Ancestry, isCall, isMember, isProperty, keyName, type Node, stringOf, unwrap, wrapped } from './node';

/** The fixed texts of a template literal, or of strings joined by `+`. Nothing, for what may be no string. */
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
  const literal = (value: unknown): Argument => ({ kind: 'literal', value: value as string, node });
  if (node.type === 'BigIntLiteral' || node.bigint) return literal(BigInt(node.bigint ?? (node.value as string)));
  if (node.type === 'NullLiteral') return literal(null);
  if (node.type === 'Identifier' && node.name === 'undefined') return literal(undefined);
  if (node.type === 'UnaryExpression' && node.operator === '-' && typeof node.argument.value === 'number')
    return literal(-node.argument.value);
  const isScalar = /^(String|Numeric|Boolean)?Literal$/.test(node.type) && !('regex' in node);
  return isScalar ? literal(node.value) : undefined;
}

function describeArgument(outer: Node): Argument {
  const node = unwrap(outer);
  switch (node.type) {
    case 'SpreadElement':
      return { kind: 'spread', node };
    case 'ConditionalExpression':
      return { kind: 'choice', options: [node.consequent as Node, node.alternate].map(describeArgument), node };
    case 'ArrayExpression':
      // What a hole stands for is as unclear as a spread.
      return {
        kind: 'list',
        items: node.elements.map((item) => (item ? describeArgument(item) : { kind: 'spread', node })),
        node,
      };
    case 'ObjectExpression': {
      const valueOf = (member: Node): Argument =>
        isProperty(member) ? describeArgument(member.value as Node) : { kind: 'unknown', node: member };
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

const describePattern = ({ properties }: Node): PatternKey[] =>
  properties.map((property) => {
    const name = keyName(property);
    if (name === undefined) return { node: property };
    const value = property.value as Node;
    const target = value.type === 'AssignmentPattern' ? value.left : value;
    return { node: property.key, name, pattern: target.type === 'ObjectPattern' ? describePattern(target) : undefined };
  });

function isWritten(node: Node, parent: Node, grandparent?: Node): boolean {
  switch (parent.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return unwrap(parent.left) === node;
    case 'NewExpression':
      return unwrap(parent.callee) === node;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true;
    default:
      return node.type === 'JSXIdentifier' || (grandparent?.type === 'ObjectPattern' && parent.value === node);
  }
}

/** The node at `index` of an ancestry, and what its ancestors do with it. */
export function describeExpression(ancestry: Ancestry, index = ancestry.length - 1): Expression {
  const node = ancestry[index];
  let above = index - 1;
  while (above >= 0 && wrapped(ancestry[above])) above--;
  const parent: Node | undefined = ancestry[above];
  if (!parent) return { node, use: 'value' };
  if (isWritten(node, parent, ancestry[above - 1])) return { node, use: 'write' };
  if (parent.type === 'ExportSpecifier') return { node, use: 'export' };

  if (isMember(parent) && unwrap(parent.object) === node) {
    const { property, computed } = parent;
    const key: Argument = computed
      ? describeArgument(property)
      : { kind: 'literal', value: property.name, node: property };
    return { node, use: 'member', key, result: describeExpression(ancestry, above) };
  }
  if (isCall(parent) && unwrap(parent.callee) === node)
    return {
      node,
      use: 'call',
      args: parent.arguments.map(describeArgument),
      result: describeExpression(ancestry, above),
    };
  const target =
    parent.type === 'VariableDeclarator' ? parent.id : /^Assignment/.test(parent.type) ? parent.left : undefined;
  return target?.type === 'ObjectPattern'
    ? { node, use: 'destructure', pattern: describePattern(target) }
    : { node, use: 'value' };
}
