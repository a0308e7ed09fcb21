// Which names are ours, and what kind of module a file is.
import { RAILS } from '../support/project';

const IMPORT = "import { Routes } from 'routes.macro';\n";
const CALL = "Routes.user_path(+'1')";
const OWN = "{ user_path: () => 'own' }";

/** The same code with the import, and with `Routes` as a global. */
const scoped = (name, code, want, extension) => [
  { name, source: IMPORT + code, want, extension },
  { name: `${name}, as a global`, source: code, want, extension, except: /macro/ },
];

/** A file with no import or export, which hands its result to the case through a global. */
const plain = (name, head, index) => ({
  name: `a file with no import, and ${name}`,
  except: /macro/,
  source: `import './plain-${index}.js';\nexport default globalThis.plain${index};`,
  files: { [`plain-${index}.js`]: `${head}\nglobalThis.plain${index} = ${CALL};` },
  want: '/users/1',
});

export const reading = {
  options: { ...RAILS, globals: true },
  cases: [
    ...scoped(
      'a default does not see a var of the body',
      `function f(a = ${CALL}) { var Routes = ${OWN}; return [a, ${CALL}]; }\nexport default f();`,
      ['/users/1', 'own'],
    ),
    ...scoped(
      'nor a function of the body, or a var deep in it',
      `const f = (a = ${CALL}) => { function Routes() {} return a; }, g = (a = ${CALL}) => { if (a) { var Routes; } return a; };\nexport default [f(), g()];`,
      ['/users/1', '/users/1'],
    ),
    ...scoped(
      'nor does a pattern, a closure or a method among the parameters',
      `const o = { m({ a = ${CALL}, [${CALL}]: b }, c = () => ${CALL}) { var Routes; return [a, b, c()]; } };\nexport default o.m({ '/users/1': 2 });`,
      ['/users/1', 2, '/users/1'],
    ),
    ...scoped(
      'a default sees another parameter, and the name of its function',
      `const f = (Routes, a = ${CALL}) => a, g = function Routes(a = typeof Routes.call) { return a; };\nexport default [f(${OWN}), g()];`,
      ['own', 'function'],
    ),
    ...scoped(
      'the parameter of a catch does not see its block',
      `let a;\ntry { throw {}; } catch ({ b = ${CALL} }) { const Routes = ${OWN}; a = [b, ${CALL}]; }\nexport default a;`,
      ['/users/1', 'own'],
    ),
    ...scoped(
      'a var stays in its namespace',
      `namespace Inner { if (Date) { var Routes = ${OWN}; } export const a = ${CALL}; }\nexport default [Inner.a, ${CALL}];`,
      ['own', '/users/1'],
      'ts',
    ),
    ...[
      ['nothing else', ''],
      ['`require` in a comment', "// require('x'), module.exports"],
      ['`require` in a string', `globalThis.text = "require('x')";`],
      ['a `require` of its own', '((require, module) => require(module.exports))(String, {});'],
    ].map(([name, head], index) => plain(name, head, index)),
    {
      name: 'a global in a file that sets `exports`',
      except: /macro|vite|rollup/,
      source: "export { url as default } from './sets-exports.js';",
      files: { 'sets-exports.js': `exports.url = ${CALL};` },
      want: '/users/1',
    },
  ],
};
