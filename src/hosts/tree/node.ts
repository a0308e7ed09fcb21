import type { Span } from '../../compile/reference';

/**
 * A node of Babel's tree or of ESTree. The two differ in a few names only, so one reader serves both.
 * Each field is there only for the types that have it.
 */
export interface Node extends Span {
  type: string;
  name: string;
  operator: string;
  kind: string;
  exportKind?: string;
  importKind?: string;
  sourceType?: string;
  directive?: string;
  bigint?: string;
  computed?: boolean;
  shorthand?: boolean;
  declare?: boolean;
  /** A literal's value, or a property's node. */
  value: unknown;

  alternate: Node;
  argument: Node;
  callee: Node;
  consequent: Node | Node[];
  declaration?: Node | null;
  discriminant?: Node;
  expression: Node;
  id?: Node | null;
  imported?: Node;
  init?: Node | null;
  key: Node;
  left: Node;
  local: Node;
  object: Node;
  param?: Node | null;
  parameter: Node;
  property: Node;
  right: Node;
  source?: Node | null;
  typeArguments?: Node;
  typeParameters?: Node;

  arguments: Node[];
  body: Node | Node[];
  cases: Node[];
  declarations: Node[];
  decorators?: Node[];
  elements: (Node | null)[];
  expressions: Node[];
  members: Node[];
  params: Node[];
  properties: Node[];
  quasis: { value: { cooked?: string | null } }[];
  specifiers: Node[];
}

/** The nodes from a tree's root down to one of them, which is the last. */
export type Ancestry = Node[];

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'ChainExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
]);

/** What a node only wraps: in parentheses, in a type assertion, or in the `(0, f)` that compilers write. */
export function wrapped(node: Node): Node | undefined {
  if (WRAPPERS.has(node.type)) return node.expression;
  const isComma = node.type === 'SequenceExpression' && node.expressions.length === 2;
  return isComma && node.expressions[0].value === 0 ? node.expressions[1] : undefined;
}

export function unwrap(node: Node): Node {
  const inner = wrapped(node);
  return inner ? unwrap(inner) : node;
}

export const isCall = ({ type }: Node): boolean => type === 'CallExpression' || type === 'OptionalCallExpression';

export const isMember = ({ type }: Node): boolean => type === 'MemberExpression' || type === 'OptionalMemberExpression';

export const isProperty = ({ type }: Node): boolean => type === 'Property' || type === 'ObjectProperty';

export function stringOf(outer: Node): string | undefined {
  const node = unwrap(outer);
  if (node.type === 'TemplateLiteral')
    return node.expressions.length === 0 ? (node.quasis[0].value.cooked ?? undefined) : undefined;
  return /Literal$/.test(node.type) && node.type !== 'BigIntLiteral' && typeof node.value === 'string'
    ? node.value
    : undefined;
}

/** The name of an object's member, if it can be seen. */
export function keyName({ key, computed }: Node): string | undefined {
  if (!key) return undefined;
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  return typeof key.value === 'number' ? String(key.value) : stringOf(key);
}

/** The TypeScript nodes that hold code which runs. */
const TS_CODE = /^TS(?!EmptyBody)(\w+Expression|TypeAssertion|Module\w+|Enum\w+|ParameterProperty|ExportAssignment)$/;

/** Types vanish from the output, so nothing in them needs compiling. */
export const isType = ({ type }: Node): boolean =>
  type.startsWith('TS') ? !TS_CODE.test(type) : /TypeAnnotation$|^TypeAlias$/.test(type);

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === 'string';

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key in node) {
    const value = node[key as keyof Node];
    if (typeof value !== 'object' || value === null) continue;
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) children.push(item);
    } else if (isNode(value)) children.push(value);
  }
  return children;
}

/** Each node that passes `test`, with its ancestors, in all of a tree but its types. `mayHold` can spare it a branch. */
export function findNodes(root: Node, test: (node: Node) => boolean, mayHold?: (node: Node) => boolean): Ancestry[] {
  const found: Ancestry[] = [];
  const ancestry: Ancestry = [];
  const visit = (node: Node): void => {
    ancestry.push(node);
    if (test(node) && !ancestry.some(isType)) found.push([...ancestry]);
    for (const child of childrenOf(node)) if (!mayHold || mayHold(child)) visit(child);
    ancestry.pop();
  };
  visit(root);
  return found;
}
