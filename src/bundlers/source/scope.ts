import { getBindingIdentifiers, isFunction, isStatement, VISITOR_KEYS } from '@babel/types';
import type * as t from '@babel/types';

/** Each name that a scope declares, with the statement or declarator that does. */
export type Declarations = Map<string, t.Node>;

export function childrenOf(node: t.Node): t.Node[] {
  const children: t.Node[] = [];
  for (const key of VISITOR_KEYS[node.type] ?? []) {
    const value = node[key as keyof t.Node] as t.Node | (t.Node | null)[] | null | undefined;
    for (const child of Array.isArray(value) ? value : [value]) if (child) children.push(child);
  }
  return children;
}

function bind(into: Declarations, pattern: t.Node | null | undefined, owner: t.Node): void {
  const target = pattern?.type === 'TSParameterProperty' ? pattern.parameter : pattern;
  if (target?.type === 'Identifier') into.set(target.name, owner);
  else if (target) for (const name in getBindingIdentifiers(target)) into.set(name, owner);
}

function bindStatement(into: Declarations, node: t.Node | null | undefined): void {
  // `declare const route` only says that a global exists.
  if (!node || ('declare' in node && node.declare)) return;
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration')
    bindStatement(into, node.declaration);
  else if (node.type === 'VariableDeclaration')
    for (const declarator of node.declarations) bind(into, declarator.id, declarator);
  else if (node.type === 'ImportDeclaration') for (const { local } of node.specifiers) into.set(local.name, node);
  else if (/^(Function|Class|TSEnum|TSModule|TSImportEquals)Declaration$/.test(node.type))
    bind(into, (node as t.ClassDeclaration).id, node);
}

/** A `var` belongs to its function, however deep it stands. */
function bindVars(into: Declarations, node: t.Node): void {
  for (const child of childrenOf(node)) {
    if (child.type === 'VariableDeclaration') {
      if (child.kind === 'var') bindStatement(into, child);
    } else if (
      (isStatement(child) && !/Declaration$/.test(child.type)) ||
      child.type === 'SwitchCase' ||
      child.type === 'CatchClause'
    )
      bindVars(into, child);
  }
}

const SCOPES =
  /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchStatement|For(In|Of)?Statement|CatchClause|ClassExpression)$/;

/** What a node declares for the code inside it. Nothing, if it is no scope. */
export function declarationsOf(node: t.Node & { declared?: Declarations }): Declarations | undefined {
  if (node.declared || !(SCOPES.test(node.type) || isFunction(node))) return node.declared;
  const found: Declarations = new Map();
  if (node.type === 'FunctionExpression' || node.type === 'ClassExpression') bind(found, node.id, node);
  if (isFunction(node)) {
    for (const param of node.params) bind(found, param, node);
    bindVars(found, node.body);
  } else if (node.type === 'CatchClause') {
    bind(found, node.param, node);
  } else {
    if (node.type === 'Program' || node.type === 'StaticBlock') bindVars(found, node);
    const statements =
      node.type === 'SwitchStatement' ? node.cases.flatMap(({ consequent }) => consequent) : childrenOf(node);
    for (const statement of statements) bindStatement(found, statement);
  }
  // Kept on the node: a WeakMap would carry every tree into the old generation, and double the time.
  return (node.declared = found);
}

/** What declares a name for the last node of this line of ancestors. */
export function declarationOf(name: string, line: t.Node[]): t.Node | undefined {
  for (let index = line.length - 2; index >= 0; index--) {
    const node = line[index];
    // A method's computed key and a switch's subject stand outside the scope that follows them.
    const isOutside =
      ('key' in node && node.key === line[index + 1]) ||
      ('discriminant' in node && node.discriminant === line[index + 1]);
    const declaration = isOutside ? undefined : declarationsOf(node)?.get(name);
    if (declaration) return declaration;
  }
  return undefined;
}
