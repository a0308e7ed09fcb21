// Which declaration a name refers to.
import { type Ancestry, childrenOf, type Node } from './node';

/** Each name that a scope declares, with the statement or declarator that does. */
export type Declarations = Map<string, Node>;

/** The names that a parameter or the left of a declarator binds. */
export function boundNames(pattern: Node | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) => boundNames((property.value as Node | undefined) ?? property));
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    case 'TSParameterProperty':
      return boundNames(pattern.parameter);
    default:
      return [];
  }
}

function bind(into: Declarations, pattern: Node | null | undefined, owner: Node): void {
  for (const name of boundNames(pattern)) into.set(name, owner);
}

function bindStatement(into: Declarations, node: Node | null | undefined): void {
  // `declare const route` only says that a global exists.
  if (!node || node.declare) return;
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration')
    bindStatement(into, node.declaration);
  else if (node.type === 'VariableDeclaration')
    for (const declarator of node.declarations) bind(into, declarator.id, declarator);
  else if (node.type === 'ImportDeclaration') for (const { local } of node.specifiers) into.set(local.name, node);
  else if (/^(Function|Class|TSEnum|TSModule|TSImportEquals)Declaration$/.test(node.type)) bind(into, node.id, node);
}

/** A `var` belongs to its function, however deep it stands. */
function bindVars(into: Declarations, node: Node): void {
  for (const child of childrenOf(node)) {
    if (child.type === 'VariableDeclaration' && child.kind === 'var') bindStatement(into, child);
    else if (/(?<!Expression|Return)Statement$|^(SwitchCase|CatchClause)$/.test(child.type)) bindVars(into, child);
  }
}

const FUNCTIONS = /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/;
const BLOCKS =
  /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(In|Of)?Statement|CatchClause|ClassExpression)$/;

const DECLARED = Symbol('declared');

/** What a node declares for the code inside it. Nothing, if it is no scope. */
export function declarationsOf(node: Node & { [DECLARED]?: Declarations }): Declarations | undefined {
  const isFunction = FUNCTIONS.test(node.type);
  if (node[DECLARED] || !(isFunction || BLOCKS.test(node.type))) return node[DECLARED];
  const found: Declarations = new Map();
  if (node.type === 'FunctionExpression' || node.type === 'ClassExpression') bind(found, node.id, node);
  if (isFunction) {
    for (const param of node.params) bind(found, param, node);
    if (node.body) bindVars(found, node.body as Node);
  } else if (node.type === 'CatchClause') {
    bind(found, node.param, node);
  } else {
    if (node.type === 'Program' || node.type === 'StaticBlock') bindVars(found, node);
    const statements =
      node.type === 'SwitchStatement' ? node.cases.flatMap(({ consequent }) => consequent) : childrenOf(node);
    for (const statement of statements) bindStatement(found, statement);
  }
  // Kept on the node: a WeakMap would carry every tree into the old generation, and double the time.
  return (node[DECLARED] = found);
}

/** What declares the variable at the end of an ancestry. */
export function declarationOf(ancestry: Ancestry): Node | undefined {
  const { name } = ancestry.at(-1)!;
  for (let index = ancestry.length - 2; index >= 0; index--) {
    const node = ancestry[index];
    // A method's computed key and a switch's subject stand outside the scope that follows them.
    const isOutside = node.key === ancestry[index + 1] || node.discriminant === ancestry[index + 1];
    const declaration = isOutside ? undefined : declarationsOf(node)?.get(name);
    if (declaration) return declaration;
  }
  return undefined;
}
