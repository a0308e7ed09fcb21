// The differences between the two kinds of syntax tree that we read. Oxc gives ESTree, and so does Babel's parser when
// we call it. A Babel plugin is handed Babel's own kind.
import type { Node, NodeOf, Program } from './node';

/** Gives a parser's tree our `Node` type. Every tree enters through here, so that this is the only such cast. */
export function programOf(parsed: { type: 'Program' }): Program {
  // Safe: `Node` lists only fields that the parsers give. A node that another Babel plugin made lacks its offsets, but
  // the Babel host edits nodes and never text.
  return parsed as Program;
}

// Babel marks the links of an optional chain by their types. ESTree wraps the whole chain in a `ChainExpression`.

export const isCall = (node: Node): node is NodeOf<'CallExpression' | 'OptionalCallExpression'> =>
  node.type === 'CallExpression' || node.type === 'OptionalCallExpression';

export const isMember = (node: Node): node is NodeOf<'MemberExpression' | 'OptionalMemberExpression'> =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';

export const isProperty = (node: Node): node is NodeOf<'Property' | 'ObjectProperty'> =>
  node.type === 'Property' || node.type === 'ObjectProperty';

/** In Babel's tree a method is itself the function. In ESTree it holds a `FunctionExpression`. */
export function isFunction(node: Node): node is Extract<Node, { params: Node[]; body: Node }> {
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod':
      return true;
    default:
      return false;
  }
}

/** The value of any literal but a regular expression or a template. Babel has a type for each kind, and ESTree has one. */
export function literalOf(node: Node): string | number | bigint | boolean | null | undefined {
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'BigIntLiteral':
      return BigInt(node.value);
    case 'NullLiteral':
      return null;
    case 'Literal':
      if (node.bigint) return BigInt(node.bigint);
      return node.regex || node.value instanceof RegExp ? undefined : node.value;
    default:
      return undefined;
  }
}

/** The module in `import(…)`, which Babel 7 reads as a call. */
export function dynamicImportOf(node: Node): Node | undefined {
  if (node.type === 'ImportExpression') return node.source;
  return node.type === 'CallExpression' && node.callee.type === 'Import' ? node.arguments[0] : undefined;
}

/** ESTree lists `'use strict'` among the statements, and Babel keeps it apart. */
export const isDirective = (node: Node): boolean =>
  node.type === 'ExpressionStatement' && typeof node.directive === 'string';

/** The types in `call<A, B>()`. Babel 7 keeps them in `typeParameters`, and ESTree in `typeArguments`. */
export function typeArgumentsOf({ typeArguments, typeParameters }: NodeOf<'CallExpression'>): Node[] {
  const list = typeArguments ?? typeParameters;
  return list?.type === 'TSTypeParameterInstantiation' ? list.params : [];
}

/** Babel 7 puts an enum's members on the declaration itself, and ESTree puts them in a `body`. */
export const enumMembersOf = (node: NodeOf<'TSEnumDeclaration'>): Node[] => node.body?.members ?? node.members ?? [];

/** The `A` and `B` in the name of `namespace A.B`. Babel 7 nests one namespace in another instead, each with one name. */
export const namespaceNamesOf = (id: Node): Node[] =>
  id.type === 'TSQualifiedName' ? [...namespaceNamesOf(id.left), id.right] : [id];
