import type { NodePath, PluginPass, types as BabelTypes } from '@babel/core';
import type * as t from '@babel/types';
import { compileReference } from '../../compile';
import { type Edit, SourceError } from '../../compile/edit';
import { MAY_USE_GLOBALS } from '../../compile/reference';
import type { RouteSource } from '../../project/source';
import { MACRO } from '../../support/package';
import { findLoads, isCommonJs } from '../tree/loads';
import { Builder } from './builder';
import { assertNoneLeft, findReferences, nodeOf, pathOf } from './find';

function apply(builder: Builder, edit: Edit, reference: NodePath): void {
  const path = reference.find(({ node }) => node === edit.node)!;
  if ('code' in edit) {
    if (path.parent.type === 'ObjectProperty') path.parent.shorthand = false;
    path.replaceWith(builder.build(edit.code));
    return;
  }
  const call = path.node as t.CallExpression;
  call.callee = builder.build(edit.callee.run);
  call.arguments.splice(0, edit.dropped, ...edit.callee.leadingArguments.map((code) => builder.build(code)));
}

function transform(types: typeof BabelTypes, { file, filename = '' }: PluginPass, source: RouteSource): void {
  const { path: program, code } = file;
  const loads = !code || code.includes(MACRO) ? findLoads(nodeOf(program), code) : [];
  const withGlobals =
    (!code || MAY_USE_GLOBALS.test(code)) && !/[\\/]node_modules[\\/]/.test(filename) && source.usesGlobals();
  const references = findReferences(program, loads, withGlobals);
  const builder = new Builder(types, program);

  if (references.length > 0) {
    const { catalog } = source.load();
    const edits = references.map((reference) => compileReference(catalog, reference, code ?? '').edit);
    // Last first, so that a call's arguments are done before they move.
    for (let index = edits.length; index--;) apply(builder, edits[index], references[index].path);
  }
  assertNoneLeft(program, loads);
  const commonJs = isCommonJs(nodeOf(program), code, filename);
  for (const path of loads.map(({ ancestry }) => pathOf(program, ancestry))) path.remove();
  const preamble = builder.preamble(commonJs);
  if (preamble.length > 0) program.unshiftContainer('body', preamble);
}

/** Compiles every reference in a file. The macro and the plugin are both this. */
export function transformFile(types: typeof BabelTypes, pass: PluginPass, source: RouteSource): void {
  try {
    transform(types, pass, source);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const node = error.node as unknown as t.Node;
    const start = node.loc?.start;
    // The position goes where Babel's own errors have it.
    const message = start ? `${error.message} (${start.line}:${start.column + 1})` : error.message;
    throw Object.assign(pass.file.hub.buildError(node, message, Error), { loc: start });
  }
}
