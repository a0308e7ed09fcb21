import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from '@babel/core';
import plugin from '../../dist/src/hosts/babel/plugin';
import { ROOT } from './project';

export const IMPORTS = "import { Routes, Actions, route, matchRoute } from 'routes.macro';\n";

const settings = { filename: 'case.js', configFile: false, babelrc: false, highlightCode: false };

/** Compiles with the Babel plugin, in this process. */
export const compile = (source, options, plugins = [], cwd = ROOT) =>
  transformSync(source, { ...settings, cwd, plugins: [[plugin, options], ...plugins] }).code;

function evaluate(code, load) {
  const module = { exports: {} };
  new Function('module', 'exports', 'require', code)(module, module.exports, load);
  return module.exports;
}

const BUILT = fs.readFileSync(path.join(ROOT, 'dist', 'runtime.js'), 'utf8');

/** The Jest project `minified` runs the runtime's suites again, on the runtime as a production build has it. */
const RUNTIME = globalThis.MINIFIED
  ? require('esbuild').transformSync(BUILT, { minify: true, format: 'cjs' }).code
  : BUILT;

const TO_COMMONJS = '@babel/plugin-transform-modules-commonjs';

function runCommonJs(code) {
  const runtime = evaluate(RUNTIME);
  return {
    ...evaluate(code, (name) => (name === 'routes.macro/runtime' ? runtime : require(name))),
    configure: runtime.configure,
  };
}

/** Compiles and runs a module, on a runtime of its own. Gives its exports, and that runtime's `configure`. */
export const run = (source, options) => runCommonJs(compile(source, options, [TO_COMMONJS]));

/** The same for a module that is compiled already. */
export const runCompiled = (code) => runCommonJs(transformSync(code, { ...settings, plugins: [TO_COMMONJS] }).code);

export const valueOf = (expression, options) => run(`${IMPORTS}export default ${expression};`, options).default;

/** A function of `a`, `b` and `c` that returns this expression, with the `configure` that it obeys. */
export function functionOf(expression, options) {
  const { default: call, configure } = run(`${IMPORTS}export default (a, b, c) => ${expression};`, options);
  return Object.assign(call, { configure });
}
