// The imports and `require`s of the macro.
import { SourceError } from '../../compile/edit';
import { MACRO } from '../../support/package';
import { dynamicImportOf, isProperty } from './dialects';
import type { Identifier, Node, Program } from './node';
import { findPaths, type Path } from './path';
import { importedName, isNamed, isRequire, isTypeExport, keyName, memberName, requestOf, stringOf } from './syntax';

/** A local name, and the export behind it. `default` is the module itself. */
interface Binding {
  local: Identifier;
  imported: string;
}

/** A statement or declarator that loads the macro, and so is removed. */
export interface Load {
  path: Path;
  bindings: Binding[];
}

/** The module in `jest.mock(…)` or `vi.mock(…)`. */
function mockedBy(node: Node): Node | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object } = node.callee;
  const isRunner = isNamed(object, 'jest') || isNamed(object, 'vi');
  return isRunner && /^(mock|doMock|unstable_mockModule)$/.test(memberName(node.callee) ?? '')
    ? node.arguments[0]
    : undefined;
}

function namesTheMacro(node: Node): boolean {
  const module = requestOf(node) ?? dynamicImportOf(node) ?? mockedBy(node);
  return !!module && stringOf(module) === MACRO;
}

function requiredAs(target: Node, call: Node): Binding[] {
  if (target.type === 'Identifier') return [{ local: target, imported: 'default' }];
  return (target.type === 'ObjectPattern' ? target.properties : [target]).map((property) => {
    const imported = keyName(property);
    if (imported === undefined || !isProperty(property) || property.value.type !== 'Identifier')
      throw new SourceError({ code: 'loaded' }, call);
    return { local: property.value, imported };
  });
}

/** Throws for a way of loading that binds no name. */
export function loadAt(path: Path): Load {
  const { node, parent } = path;
  if (node.type === 'ImportDeclaration') {
    const bindings = node.specifiers.map((one) => ({ local: one.local, imported: importedName(one) ?? 'default' }));
    return { path, bindings };
  }
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportAllDeclaration') {
    if (!isTypeExport(node)) throw new SourceError({ code: 'exported' }, node);
    return { path, bindings: [] };
  }
  if (mockedBy(node)) throw new SourceError({ code: 'mocked' }, node);
  if (!isRequire(node) || parent?.node.type !== 'VariableDeclarator') throw new SourceError({ code: 'loaded' }, node);
  return { path: parent, bindings: requiredAs(parent.node.id, node) };
}

/** Only a file that names the macro in more places than its imports is walked. Without its text, every file is. */
export function findLoads(program: Program, code: string): Load[] {
  const statements = program.body.flatMap((node, index): Path[] =>
    namesTheMacro(node) ? [{ node, parent: { node: program }, key: 'body', index }] : [],
  );
  const isAll = code && code.split(new RegExp(`${MACRO}['"\`]`)).length - 1 <= statements.length;
  return (isAll ? statements : findPaths(program, namesTheMacro)).map(loadAt);
}
