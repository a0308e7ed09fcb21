import type * as t from '@babel/types';
import { isCall, keyName, stringOf, unwrap } from '../../compile/syntax';
import { childrenOf } from './scope';

export const defaultExportOf = ({ body }: t.Program): t.Node | undefined =>
  body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration;

/** The names in a list, an object or a type literal, or in the object that a function returns. */
function namesOf(wrapped: t.Node | null | undefined): (string | undefined)[] {
  const node = wrapped && unwrap(wrapped);
  switch (node?.type) {
    case 'ArrayExpression':
      return node.elements.map((element) => (element ? stringOf(element) : undefined));
    case 'ObjectExpression':
      return node.properties.map(keyName);
    case 'TSTypeLiteral':
      return node.members.map((member) =>
        'key' in member && member.key.type === 'Identifier' ? member.key.name : undefined,
      );
    case 'ObjectProperty':
      return namesOf(node.value);
    case 'ObjectMethod':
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

function propsDefinedIn(node: t.Node): (string | undefined)[] {
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'defineProps')
    return namesOf(node.arguments[0] ?? node.typeParameters?.params[0]);
  return /^(Program|ExpressionStatement|VariableDecl|CallExpression)/.test(node.type)
    ? childrenOf(node).flatMap(propsDefinedIn)
    : [];
}

/** The names that a component gives its template by its options or by `defineProps`. */
export function componentNames(script: t.Program): string[] {
  const exported = defaultExportOf(script);
  const component = exported && unwrap(exported);
  const options = isCall(component) ? component.arguments[0] : component;
  const chosen =
    options?.type === 'ObjectExpression'
      ? options.properties.filter((option) => OPTIONS.includes(keyName(option)!))
      : [];
  return [...chosen.flatMap(namesOf), ...propsDefinedIn(script)].filter((name) => name !== undefined);
}
