import { createProject, RAILS } from '../support/project';

const init = (files, settings) => {
  const project = createProject({ 'routes.macro.config.json': RAILS, ...files }, settings);
  return { ...project, report: JSON.parse(project.output([project.bin, 'init', '--write', '--force', '--json'])) };
};

test.each([
  [
    'vite.config.ts',
    'import a from "a"\r\n\r\nexport default defineConfig(() => ({\r\n  plugins: [\r\n    a(),\r\n  ],\r\n}))\r\n',
    'import a from "a"\r\nimport routes from "routes.macro/vite"\r\n\r\nexport default defineConfig(() => ({\r\n  plugins: [\r\n    routes(),\r\n    a(),\r\n  ],\r\n}))\r\n',
  ],
  [
    'webpack.config.js',
    "const routes = require('a');\nconst config = { entry: routes };\nmodule.exports = config;",
    "const routes = require('a');\nconst routesMacro = require('routes.macro/webpack');\nconst config = { plugins: [routesMacro()], entry: routes };\nmodule.exports = config;",
  ],
  [
    'rspack.config.mjs',
    'export default { plugins: [] };',
    "import routes from 'routes.macro/rspack';\nexport default { plugins: [routes()] };",
  ],
  ['.babelrc', '{ "plugins": ["macros"] }', '{ "plugins": ["routes.macro/babel", "macros"] }'],
])('the plugin goes into %s, once', (file, before, after) => {
  const project = init({ [file]: before, 'node_modules/a/index.js': '' });
  expect([project.read(file), project.cli(['init']).stdout]).toEqual([
    after,
    expect.stringContaining('Nothing to change'),
  ]);
});

test.each(['export default { plugins: list };', 'export default { plugins: [], ...more };', 'export default make();'])(
  'the lines are printed for %s',
  (config) => {
    const { read, report } = init({ 'vite.config.js': config });
    expect([read('vite.config.js'), report.steps]).toEqual([
      config,
      [{ message: expect.stringContaining("import routes from 'routes.macro/vite'") }],
    ]);
  },
);

test('options join those of a script, or of package.json', () => {
  const script = createProject({
    'vite.config.js': '',
    'routes.macro.config.js': `module.exports = { fold: true, ...${JSON.stringify(RAILS)} };`,
  });
  const manifest = createProject({ 'vite.config.js': '', 'package.json': { routesMacro: RAILS } });
  for (const project of [script, manifest]) project.cli(['init', '--write', '--force']);
  expect(script.read('routes.macro.config.js')).toContain('{ types: "routes.macro.d.ts", fold: true');
  expect(JSON.parse(manifest.read('package.json')).routesMacro).toEqual({ ...RAILS, types: 'routes.macro.d.ts' });
  expect(manifest.read('routes.macro.d.ts')).toContain('user_path');
});

test('with no toolchain, no source is changed', () => {
  const source = "import { user_path } from './routes';";
  const { read, report } = init({ Gemfile: 'gem "js-routes"', 'app/javascript/a.js': source });
  expect([read('app/javascript/a.js'), report.steps[0].message]).toEqual([
    source,
    expect.stringContaining('routes-macro generate'),
  ]);
});
