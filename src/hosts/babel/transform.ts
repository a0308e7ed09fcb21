import type { NodePath, PluginPass, types as BabelTypes } from '@babel/core';
import type * as t from '@babel/types';
import { compileReference } from '../../compile';
import { configureWarnings } from '../../compile/configure-warnings';
import { type Edit, SourceError } from '../../compile/edit';
import { GLOBALS, MAY_USE_GLOBALS } from '../../compile/reference';
import type { RouteSource } from '../../project/source';
import { remember } from '../../support/data';
import { RoutesError } from '../../support/errors';
import { isInstalled } from '../../support/files';
import { MACRO } from '../../support/package';
import { findSettings, mayConfigure } from '../../syntax/configure-calls';
import { programOf } from '../../syntax/dialects';
import { findLoads } from '../../syntax/loads';
import { isCommonJs } from '../../syntax/module-kind';
import type { Program } from '../../syntax/node';
import { type Path, pathOfEdit } from '../../syntax/path';
import { inSourceOrder, UseFinder } from '../../syntax/uses';
import { warningsAbout, warnOf } from '../warnings';
import { Builder } from './builder';

/**
 * Stands in for Babel's type of `get`, which doubles the time that TypeScript takes to build this package, and so slows
 * an install from git.
 */
interface Steps {
  get(key: string): NodePath;
}

/** Gives a function that finds Babel's `NodePath` for one of our paths. Call it before any edit has moved the node. */
function babelPathsIn(program: NodePath): (path: Path) => NodePath {
  const known = new Map<Path, NodePath>();
  return function babelPathOf(path): NodePath {
    const { parent, key, index } = path;
    if (!parent) return program;
    // Safe: the key names one node, so `get` gives one path.
    const steps = (): Steps => babelPathOf(parent) as unknown as Steps;
    return remember(known, path, () => steps().get(index === undefined ? `${key}` : `${key}.${index}`));
  };
}

function apply(builder: Builder, edit: Edit, path: NodePath): void {
  if ('code' in edit) {
    if (path.parent.type === 'ObjectProperty') path.parent.shorthand = false;
    path.replaceWith(builder.build(edit.code));
    return;
  }
  if ('wrapper' in edit) {
    if (!path.isExpression()) throw new Error('Only an expression can be an argument.');
    path.replaceWith({ type: 'CallExpression', callee: builder.build(edit.wrapper), arguments: [path.node] });
    return;
  }
  const call = path.node;
  if (call.type !== 'CallExpression' && call.type !== 'OptionalCallExpression')
    throw new Error('Only a call can get a new callee.');
  call.callee = builder.build(edit.callee.run);
  call.arguments.splice(0, edit.dropped, ...edit.callee.leadingArguments.map((code) => builder.build(code)));
}

function warnOfSettings(program: Program, code: string, file: string, source: RouteSource): void {
  try {
    warnOf(configureWarnings(source.load().catalog, findSettings(program)), code, file);
  } catch (error) {
    // Such a file needs no routes to compile, so a failure to load them is left to the files that do.
    if (!(error instanceof RoutesError)) throw error;
  }
}

function transform(types: typeof BabelTypes, { file, filename = '' }: PluginPass, source: RouteSource): void {
  const { code } = file;
  const program = programOf(file.path.node);
  const loads = !code || code.includes(MACRO) ? findLoads(program, code) : [];
  const withGlobals = (!code || MAY_USE_GLOBALS.test(code)) && !isInstalled(filename) && source.usesGlobals();
  // Babel's own list of a binding's uses would miss what another plugin has added, and misreads some scopes.
  const uses = new UseFinder(loads, withGlobals ? GLOBALS : []).usesIn(program).sort(inSourceOrder);
  if (code && mayConfigure(code) && !isInstalled(filename)) warnOfSettings(program, code, filename, source);
  const babelPathOf = babelPathsIn(file.path);
  const loadPaths = loads.map(({ path }) => babelPathOf(path));
  const builder = new Builder(types, file.path);

  const plainFiles = file.path.node.sourceType === 'script' ? 'script' : 'detected';
  const mustRequire = uses.length > 0 && isCommonJs(program, filename, undefined, plainFiles);
  if (uses.length > 0) {
    const { catalog } = source.load();
    const edits = uses.flatMap((use) => {
      const compiled = compileReference(catalog, use, code ?? '');
      warnOf(warningsAbout(catalog, compiled, use.path.node), code ?? '', filename);
      return compiled.edits.map((edit) => ({ edit, path: babelPathOf(pathOfEdit(use.path, edit.node)) }));
    });
    // Edits are applied in reverse, so that a call's arguments are compiled before the call's own edit moves them.
    for (const { edit, path } of edits.reverse()) apply(builder, edit, path);
  }
  for (const path of loadPaths) path.remove();
  const preamble = builder.preamble(mustRequire);
  if (preamble.length > 0) file.path.unshiftContainer('body', preamble);
}

/** Compiles every reference in a file. Both the Babel macro and the Babel plugin call this. */
export function transformFile(types: typeof BabelTypes, pass: PluginPass, source: RouteSource): void {
  try {
    transform(types, pass, source);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    // Safe: every node that this host hands on is one of Babel's.
    const node = error.node as t.Node;
    const start = node.loc?.start;
    // The position goes where Babel's own errors have it.
    const message = start ? `${error.message} (${start.line}:${start.column + 1})` : error.message;
    throw Object.assign(pass.file.hub.buildError(node, message, Error), { loc: start });
  }
}
