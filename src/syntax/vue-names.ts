import { isCall, typeArgumentsOf } from './dialects';
import type { Node, Program } from './node';
import { forEachChild } from './path';
import { isNamed, keyName, stringOf, unwrap } from './questions';

export const defaultExportOf = ({ body }: Program): Node | undefined =>
  body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;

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
      return namesOf(node.value);
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return namesOf(node.body);
    case 'BlockStatement':
      return namesOf(node.body.find((statement) => statement.type === 'ReturnStatement')?.argument);
    default:
      return [];
  }
}

const OPTIONS = ['props', 'inject', 'data', 'computed', 'methods', 'setup'];

function propsDefinedIn(node: Node): (string | undefined)[] {
  if (node.type === 'CallExpression' && isNamed(node.callee, 'defineProps'))
    return namesOf(node.arguments[0] ?? typeArgumentsOf(node)[0]);
  const names: (string | undefined)[] = [];
  if (/^(Program|ExpressionStatement|VariableDecl|CallExpression)/.test(node.type))
    forEachChild(node, (child) => names.push(...propsDefinedIn(child)));
  return names;
}

/** The names that a component gives its template by its options or by `defineProps`. */
export function componentNames(script: Program): string[] {
  const exported = defaultExportOf(script);
  const component = exported && unwrap(exported);
  const options = component && isCall(component) ? component.arguments[0] : component;
  const chosen =
    options?.type === 'ObjectExpression'
      ? options.properties.filter((option) => OPTIONS.some((name) => name === keyName(option)))
      : [];
  return [...chosen.flatMap(namesOf), ...propsDefinedIn(script)].filter((name) => name !== undefined);
}
