// Which declaration a name refers to. test/core/scope.test.js checks this against Babel, and against the language.
import { enumMembersOf, isFunction, isProperty, namespaceNamesOf } from './dialects';
import type { Identifier, Node, Program } from './node';
import { forEachChild, type Path } from './path';
import { isType } from './questions';
import type { Variable } from './variables';

/** The identifiers that a parameter or the left of a declarator declares. */
export function boundBy(pattern: Node | null | undefined): Identifier[] {
  if (pattern && isProperty(pattern)) return boundBy(pattern.value);
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundBy);
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundBy);
    case 'AssignmentPattern':
      return boundBy(pattern.left);
    case 'RestElement':
      return boundBy(pattern.argument);
    case 'TSParameterProperty':
      return boundBy(pattern.parameter);
    default:
      return [];
  }
}

type Patterns = (Node | null | undefined)[];

/** What a statement declares in the block that it stands in. */
function declaredInBlock(node: Node | null | undefined): Patterns {
  switch (node?.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return declaredInBlock(node.declaration);
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local);
    case 'VariableDeclaration':
      return node.declare || node.kind === 'var' ? [] : node.declarations.map(({ id }) => id);
    case 'FunctionDeclaration':
    case 'TSImportEqualsDeclaration':
      return [node.id];
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
      return node.declare ? [] : [node.id];
    case 'TSModuleDeclaration':
      return node.declare ? [] : namespaceNamesOf(node.id).slice(0, 1);
    default:
      return [];
  }
}

const MAY_HOLD_VAR = /(?<!Expression|Return)Statement$|^(SwitchCase|CatchClause|ExportNamedDeclaration)$/;

/** The `var` declarations in a body. They belong to the whole function, however deeply they are nested in blocks. */
function varsIn(body: Node): Patterns {
  const found: Patterns = [];
  const visit = (node: Node): void => {
    if (node.type !== 'VariableDeclaration')
      return MAY_HOLD_VAR.test(node.type) ? forEachChild(node, visit) : undefined;
    if (node.kind === 'var' && !isType(node)) for (const { id } of node.declarations) found.push(id);
  };
  forEachChild(body, visit);
  return found;
}

/** The names that a node declares for the code inside it. Undefined if the node opens no scope. */
function declaredBy({ node, parent }: Path): Patterns | undefined {
  // The body is a scope of its own, so a parameter's default does not see what the body declares.
  if (isFunction(node)) return node.type === 'FunctionExpression' ? [node.id, ...node.params] : node.params;
  switch (node.type) {
    case 'Program':
    case 'StaticBlock':
    case 'TSModuleBlock':
    case 'BlockStatement': {
      const isBody = node.type !== 'BlockStatement' || (parent && isFunction(parent.node));
      return [...(isBody ? varsIn(node) : []), ...node.body.flatMap(declaredInBlock)];
    }
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent.flatMap(declaredInBlock));
    case 'ForStatement':
      return declaredInBlock(node.init);
    case 'ForInStatement':
    case 'ForOfStatement':
      return declaredInBlock(node.left);
    case 'CatchClause':
      return [node.param];
    case 'ClassExpression':
      return [node.id];
    case 'TSEnumDeclaration':
      return enumMembersOf(node).map((member) => (member.type === 'TSEnumMember' ? member.id : undefined));
    case 'TSModuleDeclaration':
      return namespaceNamesOf(node.id);
    default:
      return undefined;
  }
}

/** Each name that a scope declares, with the identifier that does. */
type Scope = Map<string, Identifier>;

const SCOPE = Symbol('scope');

function scopeAt(path: Path): Scope | undefined {
  // The scope is cached on the node. A WeakMap would keep trees alive until a major garbage collection, which doubles
  // the time.
  const node: Node & { [SCOPE]?: Scope } = path.node;
  if (node[SCOPE]) return node[SCOPE];
  const patterns = declaredBy(path);
  return patterns && (node[SCOPE] = new Map(patterns.flatMap(boundBy).map((id) => [id.name, id])));
}

export const declarationAtTop = (program: Program, name: string): Identifier | undefined =>
  scopeAt({ node: program })?.get(name);

/** A method's computed key, a switch's subject and a decorator run before the scope that they are written in begins. */
const OUTSIDE_THE_SCOPE = new Set<string | undefined>(['key', 'discriminant', 'decorators']);

/** The identifier that declares a variable, or undefined for a global. */
export function declarationOf(variable: Variable): Identifier | undefined {
  let isInDecorator = false;
  for (let path: Path = variable; path.parent; path = path.parent) {
    const { key, parent } = path;
    const isOutside =
      OUTSIDE_THE_SCOPE.has(key) ||
      (key === 'params' && isInDecorator) ||
      (key === 'id' && parent.node.type.endsWith('Declaration'));
    const declaration = isOutside ? undefined : scopeAt(parent)?.get(variable.node.name);
    if (declaration) return declaration;
    isInDecorator = key === 'decorators' || (isInDecorator && (key === 'left' || key === 'parameter'));
  }
  return undefined;
}
