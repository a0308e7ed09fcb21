import { childrenOf, isCall, keyName, type Node, stringOf, unwrap } from '../tree/node';

export const defaultExportOf = ({ body }: Node): Node | undefined =>
  (body as Node[]).find((node) => node.type === 'ExportDefaultDeclaration')?.declaration ?? undefined;

/** The names in a list, an object or a type literal, or in the object that a function returns. */
function namesOf(wrapped: Node | null | undefined): (string | undefined)[] {
  const node = wrapped && unwrap(wrapped);
  switch (node?.type) {
    case 'ArrayExpression':
      return node.elements.map((element) => (element ? stringOf(element) : undefined));
    case 'ObjectExpression':
      return node.properties.map(keyName);
    case 'TSTypeLiteral':
      return node.members.map(keyName);
    case 'Property':
      return namesOf(node.value as Node);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return namesOf(node.body as Node);
    case 'BlockStatement':
      return namesOf((node.body as Node[]).find((statement) => statement.type === 'ReturnStatement')?.argument);
    default:
      return [];
  }
}

const OPTIONS = ['props', 'inject', 'data', 'computed', 'methods', 'setup'];

function propsDefinedIn(node: Node): (string | undefined)[] {
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'defineProps')
    return namesOf(node.arguments[0] ?? (node.typeArguments ?? node.typeParameters)?.params[0]);
  return /^(Program|ExpressionStatement|VariableDecl|CallExpression)/.test(node.type)
    ? childrenOf(node).flatMap(propsDefinedIn)
    : [];
}

/** The names that a component gives its template by its options or by `defineProps`. */
export function componentNames(script: Node): string[] {
  const exported = defaultExportOf(script);
  const component = exported && unwrap(exported);
  const options = component && isCall(component) ? component.arguments[0] : component;
  const chosen =
    options?.type === 'ObjectExpression'
      ? options.properties.filter((option) => OPTIONS.includes(keyName(option)!))
      : [];
  return [...chosen.flatMap(namesOf), ...propsDefinedIn(script)].filter((name) => name !== undefined);
}
