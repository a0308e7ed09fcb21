import type * as t from '@babel/types';

export type Call = t.CallExpression | t.OptionalCallExpression;
export type Member = t.MemberExpression | t.OptionalMemberExpression;

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
]);

export const isCall = (node?: t.Node): node is Call =>
  node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression';

const isMember = (node?: t.Node): node is Member =>
  node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';

/** Looks through parentheses and type assertions. */
export const unwrap = (node: t.Node): t.Node =>
  WRAPPERS.has(node.type) ? unwrap((node as t.TSAsExpression).expression) : node;

/** A node and its ancestors, outermost first. */
export class Place {
  constructor(
    private readonly line: t.Node[],
    private readonly index = line.length - 1,
  ) {}

  get node(): t.Node {
    return this.line[this.index];
  }

  /** The nearest ancestor that is more than a wrapper. */
  get parent(): Place {
    let index = this.index - 1;
    while (index > 0 && WRAPPERS.has(this.line[index].type)) index--;
    return new Place(this.line, index);
  }

  /** The member expression that reads from this. */
  get member(): Member | undefined {
    const { node } = this.parent;
    return isMember(node) && unwrap(node.object) === this.node ? node : undefined;
  }

  /** The call of this. */
  get call(): Call | undefined {
    const { node } = this.parent;
    return isCall(node) && unwrap(node.callee) === this.node ? node : undefined;
  }

  /** The pattern that takes this apart. */
  get pattern(): t.ObjectPattern | undefined {
    const { node } = this.parent;
    const isAssignment = node?.type === 'AssignmentExpression' || node?.type === 'AssignmentPattern';
    const target = node?.type === 'VariableDeclarator' ? node.id : isAssignment ? node.left : undefined;
    return target?.type === 'ObjectPattern' ? target : undefined;
  }

  get isWritten(): boolean {
    const { node } = this.parent;
    switch (node?.type) {
      case 'AssignmentExpression':
      case 'AssignmentPattern':
      case 'ForInStatement':
      case 'ForOfStatement':
        return unwrap(node.left) === this.node;
      case 'NewExpression':
        return unwrap(node.callee) === this.node;
      case 'UnaryExpression':
        return node.operator === 'delete';
      case 'ObjectProperty':
        return this.parent.parent.node.type === 'ObjectPattern' && node.value === this.node;
      default:
        return (
          this.node.type === 'JSXIdentifier' || ['UpdateExpression', 'ArrayPattern', 'RestElement'].includes(node?.type)
        );
    }
  }
}

export function stringOf(wrapped: t.Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'StringLiteral') return node.value;
  return node.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0].value.cooked : undefined;
}

/** The strings that a literal, or a conditional of literals, can be, each with its node. */
export function choicesOf(wrapped?: t.Node): [text: string, node: t.Node][] | undefined {
  if (!wrapped) return undefined;
  const node = unwrap(wrapped);
  if (node.type === 'ConditionalExpression') {
    const [first, second] = [choicesOf(node.consequent), choicesOf(node.alternate)];
    return first && second && [...first, ...second];
  }
  const text = stringOf(node);
  return text === undefined ? undefined : [[text, node]];
}

const nameOf = (key: t.Node, computed: boolean): string | undefined =>
  key.type === 'NumericLiteral' ? String(key.value) : key.type === 'Identifier' && !computed ? key.name : stringOf(key);

export const memberName = ({ property, computed }: Member): string | undefined => nameOf(property, computed);

export const keyName = (property: t.Node): string | undefined =>
  property.type === 'ObjectProperty' || property.type === 'ObjectMethod'
    ? nameOf(property.key, property.computed)
    : undefined;

export const isUndefined = (node: t.Node): boolean => node.type === 'Identifier' && node.name === 'undefined';

const UNKNOWN = Symbol('unknown');

function valueOf(wrapped: t.Node | null): unknown {
  const node = wrapped && unwrap(wrapped);
  switch (node?.type) {
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'BigIntLiteral':
      return BigInt(node.value);
    case 'NullLiteral':
      return null;
    case 'UnaryExpression':
      return node.operator === '-' && node.argument.type === 'NumericLiteral' ? -node.argument.value : UNKNOWN;
    case 'ArrayExpression':
      return literalValues(node.elements) ?? UNKNOWN;
    case 'ObjectExpression': {
      const keys = node.properties.map(keyName);
      const values = literalValues(
        node.properties.map((property) => (property.type === 'ObjectProperty' ? property.value : null)),
      );
      // Written plainly, `__proto__` sets the prototype and is no key.
      if (!values || keys.some((key) => key === undefined || key === '__proto__')) return UNKNOWN;
      return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
    }
    default:
      return node && isUndefined(node) ? undefined : ((node && stringOf(node)) ?? UNKNOWN);
  }
}

/** The values of these expressions, if all are literals. */
export function literalValues(nodes: (t.Node | null)[]): unknown[] | undefined {
  const values = nodes.map(valueOf);
  return values.includes(UNKNOWN) ? undefined : values;
}
