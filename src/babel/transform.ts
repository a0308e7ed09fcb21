import type { NodePath, PluginPass, types as BabelTypes } from '@babel/core';
import type * as t from '@babel/types';
import { type Edit, SourceError } from '../compile/context';
import {
  compileReference,
  counts,
  GLOBALS,
  isCommonJs,
  macroBindings,
  MAY_USE_GLOBALS,
  type Reference,
  refuseLoading,
} from '../compile/reference';
import type { RouteSource } from '../project/source';
import { MACRO } from '../support/package';
import { Builder } from './builder';

interface Found extends Reference {
  path: NodePath;
}

function referenceAt(path: NodePath, imported: string, isGlobal = false): Found {
  const line: t.Node[] = [];
  for (let at: NodePath | null = path; at; at = at.parentPath) line.unshift(at.node);
  return { path, line, imported, isGlobal };
}

/** The imports and `require`s of the macro. Only a file that names it in more places than its imports is walked. */
function findLoads(program: NodePath<t.Program>, code: string): NodePath[] {
  const loads: NodePath[] = program.get('body').filter(({ node }) => macroBindings(node));
  if (code && code.split(new RegExp(`${MACRO}['"\`]`)).length - 1 <= loads.length) return loads;
  program.traverse({
    enter(path) {
      if (path.isImportDeclaration()) return;
      if (macroBindings(path.node)) loads.push(path);
      else if (!loads.includes(path.parentPath!)) refuseLoading(path.node);
    },
  });
  return loads;
}

/** `declare const route` only says that a global exists. */
function isFree({ scope }: NodePath, name: string): boolean {
  const declaration = scope.getBinding(name)?.path;
  return !declaration || [declaration.node, declaration.parent].some((node) => 'declare' in node && node.declare);
}

function findReferences(program: NodePath<t.Program>, loads: NodePath[], withGlobals: boolean): Found[] {
  const found = loads.flatMap((load) =>
    macroBindings(load.node)!.flatMap(([local, imported]) => {
      const binding = load.scope.getBinding(local);
      const targets = (binding?.constantViolations ?? []).flatMap((path) =>
        path.isAssignmentExpression() ? [path.get('left')] : [],
      );
      return [...(binding?.referencePaths ?? []), ...targets].map((path) => referenceAt(path, imported));
    }),
  );
  if (withGlobals)
    program.traverse({
      Identifier(path) {
        const { name } = path.node;
        if (GLOBALS.includes(name) && (path as NodePath).isReferencedIdentifier() && isFree(path, name))
          found.push(referenceAt(path, name, true));
      },
    });
  // A closing JSX tag, or an export statement, is listed beside the identifier that counts.
  return found.filter((reference) => /Identifier$/.test(reference.path.node.type) && counts(reference));
}

function apply(builder: Builder, edit: Edit, reference: NodePath): void {
  const path = reference.find(({ node }) => node === edit.node)!;
  if ('code' in edit) {
    if (path.parent.type === 'ObjectProperty') path.parent.shorthand = false;
    path.replaceWith(builder.build(edit.code));
    return;
  }
  const [callee, ...lead] = edit.lead.map((code) => builder.build(code));
  edit.node.callee = callee;
  edit.node.arguments.splice(0, edit.drop, ...lead);
}

function transform(types: typeof BabelTypes, { file, filename = '' }: PluginPass, source: RouteSource): void {
  const { path: program, code } = file;
  const loads = !code || code.includes(MACRO) ? findLoads(program, code) : [];
  const withGlobals =
    (!code || MAY_USE_GLOBALS.test(code)) &&
    !/[\\/]node_modules[\\/]/.test(filename) &&
    !!source.configuration().options.globals;
  const references = findReferences(program, loads, withGlobals);
  const builder = new Builder(types, program);

  if (references.length > 0) {
    const { catalog } = source.load();
    references.sort((a, b) => (a.path.node.start ?? 0) - (b.path.node.start ?? 0));
    const edits = references.map((reference) => compileReference(catalog, reference).edit);
    // Last first, so that a call's arguments are done before they move.
    for (let index = edits.length; index--;) apply(builder, edits[index], references[index].path);
  }
  const commonJs = isCommonJs(program.node, code, filename);
  for (const load of loads) load.remove();
  const preamble = builder.preamble(commonJs);
  if (preamble.length > 0) program.unshiftContainer('body', preamble);
}

/** Compiles every reference in a file. The macro and the plugin are both this. */
export function transformFile(types: typeof BabelTypes, pass: PluginPass, source: RouteSource): void {
  try {
    transform(types, pass, source);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const node = error.node as t.Node;
    const start = node.loc?.start;
    // The position goes where Babel's own errors have it.
    const message = start ? `${error.message} (${start.line}:${start.column + 1})` : error.message;
    throw Object.assign(pass.file.hub.buildError(node, message, Error), { loc: start });
  }
}
