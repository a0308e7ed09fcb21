import { isMember } from './dialects';
import type { Program } from './node';
import { closest, type Path, withWrappers } from './path';
import { declarationOf } from './scope';
import { isNamed, memberName } from './questions';
import { findVariables, type Variable } from './variables';

const COMMONJS_NAMES = new Set(['require', 'module', 'exports']);

/** In an AMD module `require` is a parameter, but calling it still shows that the file is not an ES module. */
const isAmdModule = ({ node }: Path): boolean => node.type === 'CallExpression' && isNamed(node.callee, 'define');

const isProbed = ({ parent }: Variable): boolean =>
  parent?.node.type === 'UnaryExpression' && parent.node.operator === 'typeof';

/** Whether a variable is CommonJS's own, in `require(…)`, `module.exports` or `exports.name`. */
function isCommonJsUse(variable: Variable, all: Variable[]): boolean {
  const { key, parent } = withWrappers(variable);
  const { name } = variable.node;
  if (name === 'require') return key === 'callee' && (!declarationOf(variable) || !!closest(parent, isAmdModule));
  if (key !== 'object' || !parent || !isMember(parent.node) || declarationOf(variable)) return false;
  if (name === 'module') return memberName(parent.node) === 'exports';
  // Code that checks `typeof exports` also runs without CommonJS, so its use of `exports` proves nothing.
  return !all.some((other) => other.node.name === name && isProbed(other));
}

/**
 * How a tool runs a file that has no `import` or `export`, and so how such a file must load the runtime.
 * - `module`: always as an ES module, with no `require`.
 * - `script`: as a script, which an `import` would put into strict mode.
 * - `detected`: as CommonJS where its code uses that, and else as an ES module.
 */
export type PlainFiles = 'module' | 'script' | 'detected';

/** Whether a file must load the runtime with `require`. Pass `code` only if the tree's offsets match it. */
export function isCommonJs(
  program: Program,
  file: string,
  code?: string,
  plainFiles: PlainFiles = 'detected',
): boolean {
  if (plainFiles === 'module' || /\.m[jt]s$/.test(file)) return false;
  if (program.body.some(({ type }) => /^(Import|Export)/.test(type))) return false;
  if (plainFiles === 'script' || file.endsWith('.cjs')) return true;
  const variables = findVariables(program, COMMONJS_NAMES, code);
  return variables.some((variable) => isCommonJsUse(variable, variables));
}
