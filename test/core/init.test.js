import { describeWith } from '../support/needs';
import { oldApp } from '../support/old-apps';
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

test('it shows a diff, and writes only what git can bring back', () => {
  const project = oldApp('js-routes', { 'app/javascript/a.js': "import { user_path } from './routes';\n" });
  const config = project.read('vite.config.js');
  expect(project.cli(['init']).stdout).toContain(
    "-import { user_path } from './routes';\n+import { user_path } from 'routes.macro';",
  );

  project.run('git', ['init']);
  project.run('git', ['add', '.']);
  project.edit('app/javascript/a.js', ';', '; // unsaved');
  expect(project.cli(['init', '--write'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bring back app/javascript/a.js. '),
  });
  expect(project.read('vite.config.js')).toBe(config);

  project.run('git', ['add', '.']);
  expect([project.cli(['init', '--write']).status, project.read('vite.config.js')]).toEqual([
    0,
    expect.stringContaining('routes()'),
  ]);
});

test('usage reads the scripts of views, and warns where nothing serves them', () => {
  const project = createProject({
    'routes.macro.config.json': { ...RAILS, dynamic: 'user' },
    'main.js': "import { Routes } from 'routes.macro';\nwindow.Routes = Routes;",
    'a.html.erb': '<script>\nRoutes.user_path(<%= Routes.users_path %>)\n</script>',
    'b.html.haml': '- Routes.users_path\n:javascript\n  Routes.task_path(1)',
    'c.html.slim': 'javascript:\n  Routes.usr_path(1)',
  });
  const { status, stdout, stderr } = project.cli(['usage', '--json']);
  expect([
    status,
    JSON.parse(stdout)
      .used.map(({ name }) => name)
      .sort(),
  ]).toEqual([0, ['task', 'user']]);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringContaining('b.html.haml:3  Nothing gives this view Routes.task_path'),
    expect.stringContaining('c.html.slim:2  No route named "usr"'),
  ]);
});

const USE = { 'a.js': "import { Routes } from 'routes.macro'; Routes.users_path();" };
const BABEL = { '.babelrc': { plugins: ['routes.macro/babel'] } };

const doctor = (project) => {
  const { status, stdout } = project.cli(['doctor', '--json']);
  return { status, ...JSON.parse(stdout) };
};

test.each([
  [{ 'vite.config.js': 'export default {};' }, 'fails', 'routes.macro/vite'],
  [{ '.babelrc': { plugins: ['macros'] } }, 'stale', "put 'routes.macro/babel' first"],
  [
    { '.swcrc': '{ "jsc": { "experimental": { "plugins": [["routes.macro/swc-plugin", {}]] } } }' },
    'stale',
    'swcPlugin()',
  ],
  [{ ...BABEL, 'package.json': { devDependencies: { metro: '1' } } }, 'stale', 'cacheKey()'],
  [
    { ...BABEL, 'a.js': "import { Routes } from 'routes.macro'; Routes.usr_path(1);" },
    'fails',
    'Did you mean user_path',
  ],
  [{ 'routes.macro.config.json': { fould: true } }, 'fails', 'Unknown option "fould"'],
])('doctor names the trap of %j', (files, effect, remedy) =>
  expect(doctor(createProject({ 'routes.macro.config.json': RAILS, ...USE, ...files }))).toMatchObject({
    status: 1,
    traps: [{ effect, message: expect.stringContaining(remedy) }],
  }),
);

test('a missing plugin is only a warning while nothing uses the macro', () =>
  expect(doctor(createProject({ 'routes.macro.config.json': RAILS, 'vite.config.js': '' }))).toMatchObject({
    status: 0,
    traps: [{ effect: 'warning' }],
  }));

describeWith('Rails')('in a live app', () => {
  test.each([
    ['config/vite.json', '{\n  "all": {\n    "sourceCodeDir": "src"\n  }\n}'],
    ['config/vite.json', '{ "all": { "watchAdditionalPaths": ["app/x/**/*"] } }'],
    [
      'config/shakapacker.yml',
      'default: &default\n  # additional_paths: [a]\n  additional_paths: []\nproduction:\n  <<: *default\n',
    ],
  ])('init mends what doctor finds: %s %#', (file, text) => {
    const project = createProject(
      { ...USE, [file]: text, 'vite.config.js': 'export default {};' },
      { app: 'rails/app' },
    );
    expect(doctor(project).traps.map(({ effect }) => effect)).toEqual(['fails', 'stale']);
    project.output([project.bin, 'init', '--write', '--force']);
    expect(doctor(project)).toMatchObject({
      status: 0,
      traps: [],
      app: { backend: 'rails' },
      boot: { milliseconds: expect.any(Number) },
    });
  });

  test('doctor finds a manifest that is out of date, and shows no secret', () => {
    const options = { preparsedRoutes: 'routes.json', env: { TOKEN: 'hunter2' } };
    const project = createProject({ 'routes.macro.config.json': options }, { app: 'rails/app' });
    project.cli(['preparse']);
    project.edit('config/routes.rb', 'draw do', 'draw do\n  get "added", to: "a#b"');
    expect(project.cli(['doctor'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^(?![^]*hunter2)[^]*TOKEN[^]*is out of date/),
    });
  });
});

describeWith('Laravel')('doctor', () => {
  test('shows the hosts that are baked into routes', () =>
    expect(createProject({}, { app: 'laravel/app' }).cli(['doctor']).stdout).toMatch(
      /^Baked in .*app\.test \(\d+ routes?\)/m,
    ));
});

test('the old tool is found where the backend lies above the JavaScript', () => {
  const project = createProject({
    Gemfile: "gem 'js-routes'",
    'config/routes.rb': '',
    'config/initializers/js_routes.rb': 'JsRoutes.setup do |config|\n  config.exclude = [/^admin/]\nend',
    'frontend/package.json': { routesMacro: RAILS },
    'frontend/vite.config.js': 'export default { plugins: [] };',
    'frontend/src/routes.js': '// File generated by js-routes',
    'frontend/src/a.js': "import { user_path } from './routes';",
  });
  expect(
    project.run('sh', ['-c', 'cd frontend && "$0" "$1" init --write --force', process.execPath, project.bin]).status,
  ).toBe(0);
  expect(project.read('frontend/src/a.js')).toBe("import { user_path } from 'routes.macro';");
  expect(project.read('frontend/package.json')).toContain('admin');
});
