import { createProject, RAILS, tool } from '../support/project';

const PACKAGE = {
  'package.json': { type: 'module', dependencies: { links: '1' } },
  'node_modules/links/package.json': { type: 'module', main: 'index.js', peerDependencies: { 'routes.macro': '*' } },
  'node_modules/links/index.js': "import { Routes } from 'routes.macro';\nexport default Routes.user_path(1);",
  'src/main.js': "import link from 'links';\nconsole.log(link);",
  'routes.macro.config.json': RAILS,
};

const withConfig = (settings) =>
  createProject({
    ...PACKAGE,
    'vite.config.js': `import routes from 'routes.macro/vite';\nexport default { plugins: [routes()], ${settings} };`,
  });

const environment = (name) =>
  `${name}: { build: { outDir: 'dist/${name}', rollupOptions: { input: 'src/main.js', output: { entryFileNames: 'main.js' } } } }`;

test('a build has only the environments that its config names, and compiles packages in each', () => {
  const project = withConfig(`builder: {}, environments: { ${['client', 'edge'].map(environment)} }`);
  expect(project.output([tool('vite/bin/vite.js'), 'build'])).not.toContain('ssr environment');
  expect(['client', 'edge'].map((name) => project.output([`dist/${name}/main.js`]))).toEqual([
    '/users/1\n',
    '/users/1\n',
  ]);
});

test.each(['vite', 'vite-5'])('%s compiles packages in a build for a server', (vite) => {
  const project = withConfig("ssr: { noExternal: 'other' }").alias({ vite });
  project.output([tool(`${vite}/bin/vite.js`), 'build', '--ssr', 'src/main.js']);
  expect(project.output(['dist/main.js'])).toBe('/users/1\n');
});
