// The imports and `require`s of the macro.
import { SourceError } from '../../compile/edit';
import { MACRO } from '../../support/package';
import { type Ancestry, findNodes, keyName, type Node, stringOf } from './node';

/** A statement or declarator that loads the macro, and so is removed. */
export interface Load {
  ancestry: Ancestry;
  /** Each local name that it declares, with the export behind it. */
  bindings: Map<string, string>;
}

export const isRequire = (node: Node): boolean => node.type === 'CallExpression' && node.callee.name === 'require';

/** `jest.mock(…)` or `vi.mock(…)`. */
const isMock = ({ type, callee }: Node): boolean =>
  type === 'CallExpression' &&
  /^(jest|vi)$/.test(callee.object?.name) &&
  /^(mock|doMock|unstable_mockModule)$/.test(callee.property.name);

function namesTheMacro(node: Node): boolean {
  if (isMock(node)) return node.arguments.length > 0 && stringOf(node.arguments[0]) === MACRO;
  const isLoader = isRequire(node) || (node.type === 'CallExpression' && node.callee.type === 'Import');
  const source = isLoader && node.arguments.length === 1 ? node.arguments[0] : node.source;
  return !!source && stringOf(source) === MACRO;
}

function requiredNames(call: Node, { id }: Node): [string, string][] {
  if (id!.type === 'Identifier') return [[id!.name, 'default']];
  return (id!.type === 'ObjectPattern' ? id!.properties : [id!]).map((property) => {
    const [name, local] = [keyName(property), property.value as Node];
    if (name === undefined || local.type !== 'Identifier') throw new SourceError({ code: 'loaded' }, call);
    return [local.name, name];
  });
}

/** Throws for a way of loading that binds no name. */
export function loadAt(ancestry: Ancestry): Load {
  const [node, parent] = [ancestry.at(-1)!, ancestry.at(-2)!];
  if (node.type === 'ImportDeclaration') {
    const names = node.specifiers.map(({ local, imported }): [string, string] => [
      local.name,
      imported ? (imported.name ?? imported.value) : 'default',
    ]);
    return { ancestry, bindings: new Map(names) };
  }
  if (isMock(node)) throw new SourceError({ code: 'mocked' }, node);
  if (node.type.startsWith('Export')) {
    const isTypes =
      node.exportKind === 'type' ||
      (node.specifiers?.[0] && node.specifiers.every(({ exportKind }) => exportKind === 'type'));
    if (!isTypes) throw new SourceError({ code: 'exported' }, node);
    return { ancestry, bindings: new Map() };
  }
  if (!isRequire(node) || parent.type !== 'VariableDeclarator') throw new SourceError({ code: 'loaded' }, node);
  return { ancestry: ancestry.slice(0, -1), bindings: new Map(requiredNames(node, parent)) };
}

/** Only a file that names the macro in more places than its imports is walked. Without its text, every file is. */
export function findLoads(program: Node, code: string): Load[] {
  const statements = (program.body as Node[]).filter(namesTheMacro).map((statement) => [program, statement]);
  const isAll = code && code.split(new RegExp(`${MACRO}['"\`]`)).length - 1 <= statements.length;
  return (isAll ? statements : findNodes(program, namesTheMacro)).map(loadAt);
}

/** Whether a file must `require` the runtime, since an `import` would change what kind of module it is. */
export const isCommonJs = ({ body, sourceType }: Node, code: string, file: string): boolean =>
  !(body as Node[]).some(({ type }) => /^(Import|Export)/.test(type)) &&
  (sourceType === 'script' || file.endsWith('.cjs') || /\brequire\(|\bmodule\.exports\b/.test(code));
