// Our scope analysis, on each tree that it reads: against Babel's on generated programs, and against the language.
import vm from 'node:vm';
import { traverse, types } from '@babel/core';
import { parse } from '@babel/parser';
import fc from 'fast-check';
import { declarationOf } from '../../dist/src/syntax/scope';
import { findVariables } from '../../dist/src/syntax/variables';
import { sample } from '../support/arbitraries';
import { compile } from '../support/compile';
import { createProject, RAILS } from '../support/project';

const parseWithBabel = (code, ...plugins) =>
  parse(code, { sourceType: 'module', plugins: [...plugins, 'typescript', 'decorators-legacy'] });

/** Oxc is an ES module, which Jest cannot load. */
function parseWithOxc(programs) {
  const project = createProject({ 'programs.json': programs });
  const script = `const { parseSync } = require('oxc-parser');
    console.log(JSON.stringify(require('./programs.json').map((code) => parseSync('a.ts', code).program)))`;
  return JSON.parse(project.output(['-e', script]));
}

const TREES = {
  'Babel’s tree': (programs) => programs.map((code) => parseWithBabel(code).program),
  'Babel’s ESTree': (programs) => programs.map((code) => parseWithBabel(code, 'estree').program),
  'Oxc’s ESTree': parseWithOxc,
};

/** For each `use(x)`, by its offset: the offset of the `x` that declares it, or null. */
const resolveUses = (program) =>
  Object.fromEntries(
    findVariables(program, new Set(['x']))
      .filter(({ key }) => key === 'arguments')
      .map((use) => [use.node.start, declarationOf(use)?.start ?? null]),
  );

/** A template whose holes are arbitraries. */
const code = (texts, ...holes) => fc.tuple(...holes).map((parts) => String.raw(texts, ...parts));

// Only `x` is looked up. Each `$` becomes a name of its own.
const name = fc.constantFrom('x', '$', '$');
const kind = fc.constantFrom('var', 'let', 'const');

const { program } = fc.letrec((tie) => {
  const [pattern, value, body, params] = ['pattern', 'value', 'body', 'params'].map((rule) => tie(rule));
  const choice = (...options) => fc.oneof({ maxDepth: 4, depthIdentifier: 'code', depthSize: 'medium' }, ...options);
  return {
    pattern: choice(
      name,
      code`{ ${name} = ${value} }`,
      code`{ x: ${pattern}, ...${name} }`,
      code`{ [${value}]: ${pattern} }`,
      code`[, ${pattern} = ${value}, ...${name}]`,
    ),
    params: choice(fc.constant(''), pattern, code`${pattern} = ${value}, ...${name}`),
    value: choice(
      fc.constant('use(x)'),
      code`(function ${name}(${params}) { ${body} })`,
      code`((${params}) => ${value})`,
      code`((${params}) => { ${body} })`,
      code`({ x: ${value}, [${value}](${params}) { ${body} } })`,
      code`(class ${name} extends (${value}) { x = ${value}; static { ${body} } #x(${params}) { ${body} } })`,
    ),
    body: fc.array(tie('statement'), { maxLength: 2 }).map((statements) => `use(x); ${statements.join(' ')}`),
    statement: choice(
      code`${kind} ${name} = use(x);`,
      code`${kind} ${pattern} = ${value};`,
      code`function ${name}(${params}) { ${body} }`,
      code`class ${name} { [${value}](${params}) { ${body} } }`,
      code`$: { ${body} }`,
      code`if (${value}) { ${body} } else var ${name};`,
      code`for (${kind} ${pattern} = ${value}; use(x); ) { ${body} }`,
      code`for (${kind} ${pattern} ${fc.constantFrom('in', 'of')} ${value}) { ${body} }`,
      code`do { ${body} } while (${value});`,
      code`switch (${value}) { case use(x): ${body} default: ${body} }`,
      code`try { ${body} } catch (${pattern}) { ${body} } finally { ${body} }`,
      code`type ${name} = typeof x; interface $ { x(x: 1): 1 }`,
    ),
    program: code`${fc.constantFrom('', '', "import x from 'a';", "import { x as $ } from 'a';", 'export var x;')} ${body} ${tie('statement')}`,
  };
});

/**
 * Babel can let a parameter see what its function's body declares, a `catch` what its block does, and a closure in a
 * switch's subject or a method's key what follows. The language allows none of these, so the table below has them.
 */
function isMisreadByBabel(use, { scope, kind }) {
  const step = use.find(({ parent }) => parent === scope.block);
  const isParameter = step?.listKey === 'params' || step?.key === 'param';
  return isParameter ? kind !== 'param' && kind !== 'local' : ['discriminant', 'key'].includes(step?.key);
}

/** For each `use(x)`: the offsets of all that declare it, by Babel. Nothing, for a program that declares a name twice. */
function resolveWithBabel(source) {
  const uses = {};
  try {
    traverse(parseWithBabel(source), {
      Identifier(use) {
        if (use.node.name !== 'x' || use.listKey !== 'arguments') return;
        const binding = use.scope.getBinding('x');
        if (binding && isMisreadByBabel(use, binding)) return;
        const again = binding?.constantViolations.flatMap(
          ({ node }) => types.getBindingIdentifiers(node.left ?? node, true).x ?? [],
        );
        uses[use.node.start] = binding ? [binding.identifier, ...again].map(({ start }) => start) : [null];
      },
    });
    return uses;
  } catch (error) {
    if (/already been declared|Duplicate declaration|Argument name clash/.test(error.message)) return undefined;
    throw error;
  }
}

const generated = sample(program, 400)
  .map((template) => template.replace(/\$/g, (_, offset) => `y${offset}`))
  .map((source) => ({ source, want: resolveWithBabel(source) }))
  .filter(({ want }) => want);

test.each(Object.entries(TREES))('on %s, each name resolves as it does in Babel', (_, parseAll) => {
  let compared = 0;
  const differences = parseAll(generated.map(({ source }) => source)).flatMap((tree, index) => {
    const { source, want } = generated[index];
    const got = resolveUses(tree);
    compared += Object.keys(want).length;
    return Object.keys(want)
      .filter((at) => !want[at].includes(got[at]))
      .map((at) => ({ source: `${source.slice(0, at)}»${source.slice(at)}`, got: got[at], want: want[at] }));
  });
  expect(differences.sort((a, b) => a.source.length - b.source.length).slice(0, 3)).toEqual([]);
  expect(compared).toBeGreaterThan(2000);
});

// Where Babel is wrong or silent, the language decides. `^x` marks the declaration that `use(x)` means. Without one, it is a global.
const JAVASCRIPT = [
  '(function (a = use(x)) { var x = 1; })();',
  '(function ({ [use(x)]: a }) { function x() {} })({});',
  '((a = () => use(x)) => { { var x = 1; } a(); })();',
  '(function ^x(a = use(x)) { var x; })();',
  '((^x = 1, a = use(x)) => { var x; })();',
  'try { throw {}; } catch ({ a = use(x) }) { let x = 1; }',
  'try { throw 1; } catch (^x) { var x; use(x); }',
  'switch (use(x)) { default: let x = 1; }',
  'switch ((() => use(x))()) { default: let x = 1; }',
  '({ [use(x)](x) {} });',
  '({ [(() => use(x))()](x) {} });',
  '(class { static { var x = 1; } static { use(x); } });',
];

const TYPESCRIPT = [
  ...['const x: 1', 'var x', 'class x {}', 'function x(): 1', 'enum x {}', 'namespace x {}'].map(
    (what) => `declare ${what}; use(x);`,
  ),
  'enum ^x {} use(x);',
  'enum E { ^x, a = use(x) }',
  'enum E { x } use(x);',
  'namespace ^x.a { export const b = 1; } use(x);',
  'namespace a.^x { use(x); }',
  'namespace a.x { export const b = 1; } use(x);',
  'namespace a { { var ^x; } use(x); }',
  'namespace a { var x; } use(x);',
  'import ^x = a.b; use(x);',
  'class A { constructor(private ^x = 1) { use(x); } }',
  'class A { @use(x) m(x) {} }',
  'class A { m(@use(x) x) {} }',
  'class A { constructor(@use(x) private x = 1) {} }',
];

test.each(Object.entries(TREES))('on %s, each name resolves as the language says', (_, parseAll) => {
  const marked = [...JAVASCRIPT, ...TYPESCRIPT];
  const trees = parseAll(marked.map((source) => source.replace('^', '')));
  expect(trees.map((tree, index) => [marked[index], ...Object.values(resolveUses(tree))])).toEqual(
    marked.map((source) => [source, source.includes('^') ? source.indexOf('^') : null]),
  );
});

test.each(JAVASCRIPT)('Node agrees on whether x is the global in %s', (source) => {
  const seen = [];
  vm.runInNewContext(source.replace('^', ''), { x: 'global', use: (value) => seen.push(value === 'global') });
  expect(seen).toEqual([!source.includes('^')]);
});

test.each([
  ["require('a');", true],
  ["require /* it */ ('a');", true],
  ["module['exports'] = 1;", true],
  ['exports.a = 1;', true],
  ["define((require) => require('a'));", true],
  ["/* require('a') */ `module.exports`;", false],
  ["a.require('a'); a.module.exports = 1;", false],
  ["function require() {} require('a');", false],
  ['const module = {}, exports = {}; module.exports = exports.a;', false],
  ["if (typeof exports === 'object') exports.a = 1;", false],
])('a file with `%s` is CommonJS: %s', (head, isCommonJs) =>
  expect(compile(`${head} Routes.user_path(a);`, { ...RAILS, globals: true })).toMatch(
    isCommonJs ? /= require\("routes\.macro\/runtime"\)/ : /^import /m,
  ),
);

test('a use that another Babel plugin has added is compiled', () => {
  const adds = ({ template }) => ({
    pre: ({ ast }) => void ast.program.body.push(template.statement.ast('alert(Routes.users_path());')),
  });
  expect(compile("import { Routes } from 'routes.macro';", RAILS, [adds])).toBe('alert("/users");');
});
