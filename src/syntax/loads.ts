// The imports and `require`s of the macro.
import { SourceError } from '../compile/edit';
import { MACRO } from '../support/package';
import { dynamicImportOf, isProperty } from './dialects';
import type { Identifier, Node, Program } from './node';
import { findPaths, type Path } from './path';
import { importedName, isNamed, isRequire, isTypeExport, keyName, memberName, requestOf, stringOf } from './questions';

/** A local name and the export that it refers to. `default` also stands for the whole module. */
interface Binding {
  local: Identifier;
  imported: string;
}

/** An `import` or a `require` of the macro, which compiling removes. */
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

/** Describes the load at this path. Throws for one that we cannot compile: a re-export, a mock or `import()`. */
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

/**
 * Finds where a file loads the macro. To save time, the whole tree is searched only if `code` is empty or mentions the
 * macro more often than its top-level statements do.
 */
export function findLoads(program: Program, code: string): Load[] {
  const statements = program.body.flatMap((node, index): Path[] =>
    namesTheMacro(node) ? [{ node, parent: { node: program }, key: 'body', index }] : [],
  );
  const isAll = code && code.split(new RegExp(`${MACRO}['"\`]`)).length - 1 <= statements.length;
  return (isAll ? statements : findPaths(program, namesTheMacro)).map(loadAt);
}
