// Finds the settings that a file passes to the runtime's `configure`.
import type { Argument } from '../compile/reference';
import { RUNTIME } from '../support/package';
import { describeArgument } from './describe';
import { isCall } from './dialects';
import { loadAt } from './loads';
import type { Node, Program } from './node';
import { withWrappers } from './path';
import { stringOf, unwrap } from './questions';
import { UseFinder } from './uses';

/** A cheap test for a source that may call it with a setting that needs an option. */
export const mayConfigure = (code: string): boolean =>
  code.includes(RUNTIME) && /\bconfigure\b/.test(code) && /\b(defaults|prefix|serializer)\b/.test(code);

/** The expression itself, or for a function, what it plainly returns. */
function resultsOf(outer: Node): Node[] {
  const node = unwrap(outer);
  if (node.type !== 'ArrowFunctionExpression' && node.type !== 'FunctionExpression') return [node];
  if (node.body.type !== 'BlockStatement') return [node.body];
  return node.body.body.flatMap((statement) => (statement.type === 'ReturnStatement' && statement.argument) || []);
}

export function findSettings(program: Program): Argument[] {
  const loads = program.body
    .filter((node) => node.type === 'ImportDeclaration' && stringOf(node.source) === RUNTIME)
    .map((node) => loadAt({ node }));
  return new UseFinder(loads, []).usesIn(program).flatMap(({ imported, path }) => {
    const { key, parent } = withWrappers(path);
    const isCalled = imported === 'configure' && key === 'callee';
    const [given] = isCalled && parent && isCall(parent.node) ? parent.node.arguments : [];
    return given ? resultsOf(given).map(describeArgument) : [];
  });
}
