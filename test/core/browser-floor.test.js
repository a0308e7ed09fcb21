// The runtime's floor is ES2021 with no lookbehind, which is Safari 15.0.
import fs from 'node:fs';
import path from 'node:path';
import { Linter } from 'eslint';
import ts from 'typescript';
import { compile, functionOf, IMPORTS } from '../support/compile';
import { createProject, LARAVEL, RAILS, ROOT } from '../support/project';

const LOOKBEHIND = /\(\?<[=!]/;
const BUNDLES = ['runtime.mjs', 'request.mjs', 'qs.mjs', 'plain/rails.mjs', 'plain/laravel.mjs'];

test.each(BUNDLES)('%s has no later syntax', (file) => {
  const code = fs.readFileSync(path.join(ROOT, 'dist', file), 'utf8');
  expect(new Linter().verify(code, { languageOptions: { ecmaVersion: 2021 } })).toEqual([]);
  expect(code).not.toMatch(LOOKBEHIND);
});

test('the source calls no later method, such as findLast, at or Object.hasOwn', () => {
  const later = createProject({ 'later.ts': '[1].findLast(Boolean);' }).path('later.ts');
  const files = [...ts.sys.readDirectory(path.join(ROOT, 'src', 'runtime'), ['.ts']), later];
  const lib = ['lib.es2021.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'];
  const program = ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ES2021,
    module: ts.ModuleKind.Node16,
    lib,
    types: [],
    skipLibCheck: true,
  });
  expect(ts.getPreEmitDiagnostics(program).map(({ file }) => file.fileName)).toEqual([later]);
});

test.each([RAILS, LARAVEL])('no constraint becomes a lookbehind: %#', ({ preparsedRoutes }) => {
  const manifest = require(preparsedRoutes);
  const pattern = manifest.backend === 'rails' ? '/x/:a/:b' : '/x/{a}/{b}';
  const route = { name: 'x', verbs: [], path: pattern, constraints: { a: '\\w+(?<!git)', b: 'a|^b' } };
  if (manifest.backend === 'rails') route.conditions = { subdomain: '^(api|www)$' };
  const project = createProject({ 'routes.json': { ...manifest, routes: [route] } });
  const options = { preparsedRoutes: project.path('routes.json'), strict: true };
  const uses = "[Routes.x_path(a, b), matchRoute('http://api.a.test/x/c/a', 'x').name]";
  expect(compile(IMPORTS + uses, options)).not.toMatch(LOOKBEHIND);
  expect(functionOf(uses, options)('c', 'b')).toEqual(['/x/c/b', 'x']);
  expect(() => functionOf(uses, options)('c', 'c')).toThrow('needs a valid b');
});
