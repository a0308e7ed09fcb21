// The syntax tree as we read it. Babel's tree and ESTree both fit, and `dialects.ts` says where the two differ.
import type * as Babel from '@babel/types';
import type * as Estree from 'oxc-parser' with { 'resolution-mode': 'import' };
import type { Span } from '../compile/reference';

type Each<Type extends string, Shape> = Record<Type, Shape>;

interface Keyed {
  key: Node;
  computed?: boolean;
}

interface Declared {
  /** Set by TypeScript's `declare`, which only says that something exists. */
  declare?: boolean;
}

/** The value of `importKind` or `exportKind`, which is `'type'` for a type-only import or export. */
type ModuleKind = string | null;

type Names = Each<'Identifier' | 'JSXIdentifier', { name: string }> & {
  TSQualifiedName: { left: Node; right: Node };
};

interface Literals {
  Literal: { value: string | number | bigint | boolean | RegExp | null; bigint?: string; regex?: object };
  StringLiteral: { value: string };
  NumericLiteral: { value: number };
  BooleanLiteral: { value: boolean };
  BigIntLiteral: { value: string | bigint };
  TemplateLiteral: { quasis: { value: { cooked?: string | null } }[]; expressions: Node[] };
}

type Expressions = Each<
  'CallExpression' | 'OptionalCallExpression',
  {
    callee: Node;
    arguments: Node[];
    optional?: boolean | null;
    typeArguments?: Node | null;
    typeParameters?: Node | null;
  }
> &
  Each<'MemberExpression' | 'OptionalMemberExpression', { object: Node; property: Node; computed: boolean }> &
  Each<'Property' | 'ObjectProperty', Keyed & { value: Node; shorthand: boolean }> &
  Each<
    'BinaryExpression' | 'LogicalExpression' | 'AssignmentExpression',
    { operator: string; left: Node; right: Node }
  > &
  Each<'ParenthesizedExpression' | 'ChainExpression' | 'TypeCastExpression', { expression: Node }> &
  Each<'TSAsExpression' | 'TSSatisfiesExpression' | 'TSNonNullExpression' | 'TSTypeAssertion', { expression: Node }> & {
    ArrayExpression: { elements: (Node | null)[] };
    ObjectExpression: { properties: Node[] };
    ConditionalExpression: { consequent: Node; alternate: Node };
    SequenceExpression: { expressions: Node[] };
    UnaryExpression: { operator: string; argument: Node };
    ImportExpression: { source: Node };
  };

interface Patterns {
  ArrayPattern: { elements: (Node | null)[] };
  ObjectPattern: { properties: Node[] };
  AssignmentPattern: { left: Node };
  RestElement: { argument: Node };
  TSParameterProperty: { parameter: Node };
}

interface Callable {
  params: Node[];
  body: Node;
}

type Declarations = Each<'FunctionDeclaration' | 'FunctionExpression', Callable & { id?: Node | null }> &
  Each<'ObjectMethod' | 'ClassMethod' | 'ClassPrivateMethod', Callable & Keyed> &
  Each<'ClassDeclaration' | 'ClassExpression', Declared & { id?: Node | null; decorators?: Node[] | null }> &
  Each<'TSModuleDeclaration' | 'TSImportEqualsDeclaration' | 'TSEnumMember', Declared & { id: Node }> & {
    ArrowFunctionExpression: Callable;
    VariableDeclaration: Declared & { kind: string; declarations: NodeOf<'VariableDeclarator'>[] };
    VariableDeclarator: { id: Node; init?: Node | null };
    TSEnumDeclaration: Declared & { id: Node; members?: Node[]; body?: { members: Node[] } };
  };

type Statements = Each<'Program' | 'BlockStatement' | 'StaticBlock' | 'TSModuleBlock', { body: Node[] }> & {
  ExpressionStatement: { expression: Node; directive?: string | null };
  ReturnStatement: { argument?: Node | null };
  SwitchStatement: { cases: { consequent: Node[] }[] };
  ForStatement: { init?: Node | null };
  ForInStatement: { left: Node };
  ForOfStatement: { left: Node };
  CatchClause: { param?: Node | null };
};

type Modules = Each<'ImportDefaultSpecifier' | 'ImportNamespaceSpecifier', { local: Identifier }> & {
  ImportDeclaration: { source: Node; specifiers: ImportSpecifier[]; importKind?: ModuleKind };
  ImportSpecifier: { local: Identifier; imported: Node; importKind?: ModuleKind };
  ExportNamedDeclaration: {
    declaration?: Node | null;
    source?: Node | null;
    specifiers: Node[];
    exportKind?: ModuleKind;
  };
  ExportAllDeclaration: { source: Node; exportKind?: ModuleKind };
  ExportDefaultDeclaration: { declaration: Node };
  ExportSpecifier: { exportKind?: ModuleKind };
};

type Types = Each<'TSPropertySignature' | 'TSMethodSignature', Keyed> & {
  TSTypeLiteral: { members: Node[] };
  TSTypeParameterInstantiation: { params: Node[] };
};

/** The fields that we read, by the type of the node that has them. To read another, add it above. */
type Fields = Names & Literals & Expressions & Patterns & Declarations & Statements & Modules & Types;

/** Every node type that the parsers declare. Ours must be among them, so a misspelled one fails to compile. */
type NodeType = Babel.Node['type'] | Estree.Node['type'];

export type NodeOf<Type extends keyof Fields & NodeType> = { [One in Type]: Span & { type: One } & Fields[One] }[Type];

/** A node that we only walk through, or know by its type alone. */
interface OtherNode extends Span {
  type: Exclude<NodeType, keyof Fields>;
}

export type Node = NodeOf<keyof Fields> | OtherNode;

export type Program = NodeOf<'Program'>;
export type Identifier = NodeOf<'Identifier'>;
export type ImportSpecifier = NodeOf<'ImportSpecifier' | 'ImportDefaultSpecifier' | 'ImportNamespaceSpecifier'>;
