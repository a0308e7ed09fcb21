import type * as t from '@babel/types';
import type { Route } from '../manifest/format';
import { MACRO } from '../support/package';
import type { Catalog } from './catalog';
import { Context, type Edit, SourceError } from './context';
import { MESSAGES } from './entry';
import { childOf, compileChain } from './helper-forms';
import { keyName, Place, stringOf } from './syntax';

/** The free names that the `globals` option compiles. */
export const GLOBALS = ['route', 'Routes'];

/** A cheap test for a source that may use one of them. */
export const MAY_USE_GLOBALS = /\b(?:route\s*(?:\(|\?\.)|Routes\b)/;

/** One use of a name that the macro gives. */
export interface Reference {
  /** The identifier and its ancestors, outermost first. */
  line: t.Node[];
  /** The export that it is bound to. `default` is the module itself. */
  imported: string;
  /** It has no import. */
  isGlobal?: boolean;
}

/** Each local name that a statement or declarator takes from the macro, with its export. Nothing for any other node. */
export function macroBindings(node: t.Node): [local: string, imported: string][] | undefined {
  if (node.type === 'ImportDeclaration' && node.source.value === MACRO)
    return node.specifiers.map((specifier) => {
      const imported = specifier.type === 'ImportSpecifier' && specifier.imported;
      return [
        specifier.local.name,
        !imported ? 'default' : imported.type === 'Identifier' ? imported.name : imported.value,
      ];
    });
  if (node.type !== 'VariableDeclarator' || !node.init || !loadsMacro(node.init, 'require')) return undefined;
  if (node.id.type === 'Identifier') return [[node.id.name, 'default']];
  return (node.id.type === 'ObjectPattern' ? node.id.properties : [node.id]).map((property) => {
    const name = keyName(property);
    const { value } = property as t.ObjectProperty;
    if (name === undefined || value.type !== 'Identifier') throw new SourceError(MESSAGES.loaded, node.init!);
    return [value.name, name];
  });
}

function loadsMacro(node: t.Node, by: 'require' | 'import'): boolean {
  if (node.type === 'ImportExpression') return by === 'import' && stringOf(node.source) === MACRO;
  if (node.type !== 'CallExpression' || node.arguments.length !== 1 || stringOf(node.arguments[0]) !== MACRO)
    return false;
  return by === 'import'
    ? node.callee.type === 'Import'
    : node.callee.type === 'Identifier' && node.callee.name === 'require';
}

/** Refuses the ways of loading the macro that bind no name. Call it on nodes for which `macroBindings` gave nothing. */
export function refuseLoading(node: t.Node): void {
  const isExport = node.type === 'ExportNamedDeclaration' || node.type === 'ExportAllDeclaration';
  if (isExport && node.source?.value === MACRO && node.exportKind !== 'type')
    throw new SourceError(MESSAGES.exported, node);
  if (loadsMacro(node, 'require') || loadsMacro(node, 'import')) throw new SourceError(MESSAGES.loaded, node);
}

/** The TypeScript nodes that hold code which runs. */
const TS_CODE = /^TS(\w+Expression|TypeAssertion|Module\w+|Enum\w+|ParameterProperty|ExportAssignment)$/;

const isType = ({ type }: t.Node): boolean =>
  type.startsWith('TS') ? !TS_CODE.test(type) : /TypeAnnotation$|^TypeAlias$/.test(type);

/** Whether a reference needs compiling. Types vanish anyway, and a global may be someone else's unless it is used like ours. */
export function counts({ line, imported, isGlobal }: Reference): boolean {
  const place = new Place(line);
  const { node: parent } = place.parent;
  if (line.some(isType)) return false;
  if (
    parent?.type === 'ExportSpecifier' &&
    [parent, line.at(-3) as t.ExportNamedDeclaration].some(({ exportKind }) => exportKind === 'type')
  )
    return false;
  return !isGlobal || !!(imported === 'route' ? place.call : (place.member ?? place.pattern));
}

/** Decides what one reference becomes. Throws a `SourceError` where it cannot compile. */
export function compileReference(catalog: Catalog, { line, imported }: Reference): { edit: Edit; routes: Route[] } {
  const context = new Context(catalog);
  return { edit: compileChain(context, childOf([], imported), new Place(line)), routes: context.routes };
}

/** Whether a file must `require` the runtime, since an `import` would change what kind of module it is. */
export const isCommonJs = ({ body, sourceType }: t.Program, code: string, file: string): boolean =>
  !body.some(({ type }) => /^(Import|Export)/.test(type)) &&
  (sourceType === 'script' || file.endsWith('.cjs') || /\brequire\(|\bmodule\.exports\b/.test(code));
