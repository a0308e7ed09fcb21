import fc from 'fast-check';
import { parseManifest } from '../../dist/src/backends/read-manifest';
import { RouteSource } from '../../dist/src/project/source';
import { tableEntries } from '../../dist/src/hosts/swc/table-entries';
import { HOSTILE } from '../cases/apps';
import { sample, seed, textOf } from '../support/arbitraries';
import { IMPORTS, valueOf } from '../support/compile';
import { createProject, LARAVEL, RAILS } from '../support/project';
import { buildWith } from '../support/shared-table';

const check = (property, numRuns = 300) => fc.assert(property, { seed, numRuns });

test('all ways of compiling agree on generated names, patterns and values', () => {
  const words = sample(
    fc.array(fc.constantFrom(...HOSTILE, 'a', '.', '-', 'é', '$&', '%s'), { minLength: 1, maxLength: 3 }),
    40,
  );
  const names = [...new Set(words.map((parts) => parts.join('')))].filter((name) => !/\*|^\.\.?$/.test(name));
  const routes = names.map((name, index) => ({ name, pattern: `/${index}/${name.replace(/[{}]/g, '')}/{id}` }));
  const uses = names
    .map((name) => JSON.stringify(name))
    .map((name) => `[route(${name}, ${name}, false), route(${name}, ...[${name}]), route().has(${name})]`);
  const source = `${IMPORTS}export default [${uses}];`;
  const options = { routes, host: 'http://a.test' };
  const project = createProject({ 'routes.macro.config.json': options, 'src/entry.js': source });
  const want = valueOf(`[${uses}]`, options);
  expect(want.map(([path]) => decodeURIComponent(path))).toEqual(
    routes.map(({ name, pattern }) => pattern.replace('{id}', () => name)),
  );
  for (const host of ['babel-macro', 'swc-wasm', 'esbuild']) expect(buildWith(host, project).results).toEqual(want);
});

describe.each([RAILS, LARAVEL])('a mutated manifest gives our error or works: %#', ({ preparsedRoutes }) => {
  const project = createProject();
  const manifest = require(preparsedRoutes);
  const expectOursOrNone = (use) => {
    try {
      use();
    } catch (error) {
      if (error.name !== 'RoutesError') throw error;
    }
  };
  const compileAll = (mutated) => {
    project.write({ 'routes.json': mutated });
    const { catalog } = new RouteSource(project.dir, {
      preparsedRoutes: 'routes.json',
      dynamic: '*',
      strict: true,
    }).load();
    for (const [key, row] of tableEntries(catalog, {}))
      if (key.startsWith('row\x1f'))
        for (const source of Object.values(row.tests)) new RegExp(source, 'u').test('/a/1');
  };

  test('a change that keeps it valid is accepted, and shows in the URL', () => {
    const { path: pattern, ...route } = manifest.routes.find(({ name }) => /^(users|articles\.index)$/.test(name));
    const word = textOf('abz');
    check(
      fc.property(fc.shuffledSubarray(manifest.routes, { maxLength: 5 }), word, word, (others, name, segment) => {
        const added = { ...route, name: `new_${name}`, path: `/${segment}${pattern}` };
        compileAll({ ...manifest, routes: [...others, added] });
        const options = { preparsedRoutes: project.path('routes.json') };
        expect(valueOf(`Routes.new_${name}_path()`, options)).toBe(`/${segment}${pattern.replace('(.:format)', '')}`);
      }),
    );
  });

  test('its text', () => {
    const text = JSON.stringify(manifest);
    check(
      fc.property(fc.nat(text.length), fc.nat(20), textOf('{}[]",:\\0a', 0), (at, cut, added) =>
        expectOursOrNone(() => parseManifest(text.slice(0, at) + added + text.slice(at + cut), 'routes.json')),
      ),
    );
  });

  test('its values', () => {
    const key = fc.constantFrom(
      'name',
      'verbs',
      'path',
      'domain',
      'defaults',
      'constraints',
      'conditions',
      'fields',
      'controller',
      '__proto__',
    );
    check(
      fc.property(fc.constantFrom(...manifest.routes), key, fc.jsonValue({ maxDepth: 2 }), (route, name, json) =>
        expectOursOrNone(() => compileAll({ ...manifest, routes: [manifest.routes[1], { ...route, [name]: json }] })),
      ),
    );
  });

  test('its patterns and constraints', () => {
    const pattern = fc.string({
      unit: fc.constantFrom('/', '(', ')', ':a', '*a', '{a}', '{a?}', '{b?}', '{', '.', '-', '\\', '%', 'x'),
      maxLength: 10,
    });
    const rule = fc.string({
      unit: fc.constantFrom(...'()[]{}?*+|\\^$.-a1,', '(?i', '(?<', '\\p{', '[:'),
      maxLength: 10,
    });
    check(
      fc.property(pattern, rule, (path, a) =>
        expectOursOrNone(() =>
          compileAll({
            ...manifest,
            routes: ['one', 'two'].map((name) => ({ name, verbs: [], path, constraints: { a } })),
          }),
        ),
      ),
      600,
    );
  });
});
