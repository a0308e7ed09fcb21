// Small questions about one node.
import { literalOf } from './dialects';
import type { ImportSpecifier, Node, NodeOf } from './node';

/** The expression inside parentheses, a type assertion, or the `(0, f)` that compilers write. Otherwise undefined. */
export function wrapped(node: Node): Node | undefined {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TypeCastExpression':
      return node.expression;
    case 'SequenceExpression':
      return node.expressions.length === 2 && literalOf(node.expressions[0]) === 0 ? node.expressions[1] : undefined;
    default:
      return undefined;
  }
}

export function unwrap(node: Node): Node {
  const inner = wrapped(node);
  return inner ? unwrap(inner) : node;
}

export const isNamed = (node: Node, name: string): boolean => node.type === 'Identifier' && node.name === name;

export function stringOf(outer: Node): string | undefined {
  const node = unwrap(outer);
  const value =
    node.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0].value.cooked : literalOf(node);
  return typeof value === 'string' ? value : undefined;
}

function nameOfKey(key: Node, computed = false): string | undefined {
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  const value = literalOf(key);
  return typeof value === 'number' ? String(value) : stringOf(key);
}

/** The name of a member in an object, a destructuring pattern or a type. Undefined if it is known only at run time. */
export const keyName = (node: Node): string | undefined =>
  'key' in node ? nameOfKey(node.key, node.computed) : undefined;

/** The `b` of `a.b` or `a['b']`. */
export const memberName = (node: Node): string | undefined =>
  'property' in node ? nameOfKey(node.property, node.computed) : undefined;

/** The export that an import names in braces. */
export const importedName = (specifier: ImportSpecifier): string | undefined =>
  specifier.type === 'ImportSpecifier' ? nameOfKey(specifier.imported) : undefined;

export const isRequire = (node: Node): boolean => node.type === 'CallExpression' && isNamed(node.callee, 'require');

/** The module that an `import`, an `export … from` or a `require` names. */
export function requestOf(node: Node): Node | undefined {
  if (node.type === 'CallExpression') return isRequire(node) ? node.arguments[0] : undefined;
  return ('source' in node && node.source) || undefined;
}

/** Where a node's text begins. A class's decorators may stand before its `export`, and so before the node's own start. */
export function startOf(node: Node): number {
  const inner = ('declaration' in node && node.declaration) || node;
  const decorator = 'decorators' in inner ? inner.decorators?.[0] : undefined;
  return decorator ? Math.min(decorator.start, node.start) : node.start;
}

export const isTypeExport = (node: NodeOf<'ExportNamedDeclaration' | 'ExportAllDeclaration'>): boolean =>
  node.exportKind === 'type' ||
  (node.type === 'ExportNamedDeclaration' &&
    node.specifiers.length > 0 &&
    node.specifiers.every((specifier) => 'exportKind' in specifier && specifier.exportKind === 'type'));

/** The TypeScript nodes that hold code which runs. */
const TS_CODE = /^TS(?!EmptyBody)(\w+Expression|TypeAssertion|Module\w+|Enum\w+|ParameterProperty|ExportAssignment)$/;

/** Types and all that is marked `declare` vanish from the output, so nothing in them needs compiling. */
export function isType(node: Node): boolean {
  if ('declare' in node && node.declare) return true;
  return node.type.startsWith('TS') ? !TS_CODE.test(node.type) : /TypeAnnotation$|^TypeAlias$/.test(node.type);
}
