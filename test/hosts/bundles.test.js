import { SourceMap } from 'node:module';
import { buildWith } from '../support/shared-table';
import { createProject, RAILS } from '../support/project';

const user = (index) =>
  `import { Routes } from 'routes.macro';\nconst name = 'user_path';\nexport default Routes[name](${index});`;

test.each(['vite', 'webpack', 'loader', 'rspack', 'esbuild', 'rollup'])(
  '%s ships a table of routes once, and no unused route',
  (host) => {
    const project = createProject({
      'routes.macro.config.json': { ...RAILS, dynamic: 'user' },
      'src/a.js': user(1),
      'src/b.js': user(2),
      'src/entry.js': "import a from './a.js';\nimport b from './b.js';\nexport default [a, b];",
    });
    expect(buildWith(host, project).results).toEqual(['/users/1', '/users/2']);
    const bundle = project.read('out/entry.cjs');
    expect([bundle.match(/["'`]\/users\/["'`]/g).length, /tasks|babel\//.test(bundle.replace(/\/\/.*/g, ''))]).toEqual([
      1,
      false,
    ]);
  },
);

describe('the text transform', () => {
  const transform = (code, file = 'a.tsx', aliases = {}) => {
    const project = createProject({ 'routes.macro.config.json': { ...RAILS, globals: /vue|svelte/.test(file) } }).alias(
      aliases,
    );
    project.write({
      'run.js': `require('routes.macro/loader').call({ resourcePath: require('path').resolve(${JSON.stringify(file)}), getOptions: () => ({}), addDependency() {},
        async: () => (error, code, map) => console.log(JSON.stringify({ error: error?.message, code, map })) }, ${JSON.stringify(code)});`,
    });
    return JSON.parse(project.output(['run.js']));
  };

  test('edits only the references, and maps the rest back', () => {
    const tail = ";  // kept\r\nenum   E { a }\nconst b = <i>{  'x' as const}</i>";
    const { code, map } = transform(
      `'use client';\nimport { Routes } from 'routes.macro';\nconst a = Routes.user_path(  marker!)${tail}`,
    );
    expect([code.startsWith("'use client';\n"), code.endsWith(`marker!)${tail}`)]).toEqual([true, true]);
    const line = code.split('\n')[2];
    expect(new SourceMap(map).findEntry(2, line.indexOf('marker'))).toMatchObject({
      originalLine: 2,
      originalColumn: 29,
    });
  });

  test('never parses a file that does not mention the macro', () =>
    expect(transform('not { JavaScript route(')).toEqual({ code: 'not { JavaScript route(' }));

  test('keeps every line in its place', () => {
    const calls = "Routes.user_path(\n1,\n);\nroute(\n'user',\nid,\n);\nRoutes\n.user_path\n.pattern;";
    const source = `<script setup>\n${calls}\nmarker;\n</script>`;
    const lineOf = (text) => text.split('\n').indexOf('marker;');
    expect(lineOf(transform(source, 'A.vue').code)).toBe(lineOf(source));
  });

  test.each([
    [
      'A.vue',
      { vue: 'vue-2' },
      (markup) => `<template>${markup}</template>`,
      '<a :href="Routes.users_path()" />',
      'Vue 3.4',
    ],
    ['A.svelte', { svelte: 'svelte-4' }, String, '<a href={Routes.users_path()} />', 'Svelte 5'],
  ])('%s of an older version is left alone, unless it uses a route', (file, aliases, wrap, link, needed) => {
    const prose = wrap('<h1>Bus Routes. Take route(s) north</h1>');
    expect(transform(prose, file, aliases)).toEqual({ code: prose });
    expect(transform(`<script>let a = Routes.users_path();</script>${prose}`, file, aliases).code).toContain(
      'a = "/users"',
    );
    expect(transform(wrap(link), file, aliases).error).toContain(`before ${needed}`);
  });

  test('reads decorators and Flow', () => {
    const use = "import { Routes } from 'routes.macro';\n";
    expect(
      transform(`${use}@tag(Routes.users_path()) class A { constructor(@inject() private a: B) {} }`, 'a.ts').code,
    ).toContain('@tag("/users")');
    expect(transform(`${use}@tag(Routes.users_path()) export class A { a: ?string }`, 'a.js').code).toContain(
      '@tag("/users")',
    );
    expect(transform(`${use}const a: ?string = Routes.users_path();`, 'a.js').code).toContain('?string = "/users"');
  });
});
