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
  const project = createProject({ 'routes.macro.config.json': RAILS });
  const transform = (code, file = 'a.tsx') => {
    project.write({
      'run.js': `require('routes.macro/loader').call({ resourcePath: require('path').resolve(${JSON.stringify(file)}), getOptions: () => ({}), addDependency() {},
        callback: (error, code, map) => console.log(JSON.stringify({ error: error?.message, code, map })) }, ${JSON.stringify(code)});`,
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

  test('reads decorators and Flow', () => {
    const use = "import { Routes } from 'routes.macro';\n";
    expect(
      transform(`${use}@tag(Routes.users_path()) class A { constructor(@inject() private a: B) {} }`, 'a.ts').code,
    ).toContain('@tag("/users")');
    expect(transform(`${use}const a: ?string = Routes.users_path();`, 'a.js').code).toContain('?string = "/users"');
  });
});
