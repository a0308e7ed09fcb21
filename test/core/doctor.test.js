import { describeWith } from '../support/needs';
import { createProject, RAILS } from '../support/project';

const USE = { 'a.js': "import { Routes } from 'routes.macro'; Routes.users_path();" };
const BABEL = { '.babelrc': { plugins: ['routes.macro/babel'] } };

const doctor = (project) => {
  const { status, stdout } = project.cli(['doctor', '--json']);
  return { status, ...JSON.parse(stdout) };
};

test.each([
  [{ 'vite.config.js': 'export default {};' }, 'fails', 'routes.macro/vite'],
  [{ 'vite.config.js': "import routes from 'routes.macro/vite';\nexport default {};" }, 'fails', 'but never calls it'],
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

test('a config that may get the plugin from elsewhere is not said to fail', () => {
  const withConfig = (files) => doctor(createProject({ 'routes.macro.config.json': RAILS, ...USE, ...files }));
  const config = { 'vite.config.js': "import { shared } from './shared';\nexport default { plugins: [shared] };" };
  const shared = "import routes from 'routes.macro/vite';\nexport const shared = routes();";
  expect(withConfig({ ...config, 'shared.js': shared })).toMatchObject({ status: 0, traps: [] });
  expect(withConfig({ 'vite.config.js': "export { default } from 'preset';" })).toMatchObject({
    status: 0,
    traps: [{ effect: 'warning' }],
  });
});

test('doctor tells a plugin that has run from one that a config only names', () => {
  const project = createProject({ 'routes.macro.config.json': RAILS, ...USE, ...BABEL });
  const report = () => project.cli(['doctor']).stdout;
  report();
  expect(report()).toMatch(/\.babelrc: not seen yet: run your build[^]*Only a build can confirm/);
  project.output(['-e', "require('@babel/core').transformFileSync('a.js')"]);
  expect(report()).toMatch(/\.babelrc: last ran .*\nLast run +the Babel plugin, [^]*No problems were found\.\n$/);
  project.edit('.babelrc', '{', '{ ');
  expect(report()).toContain('before this config changed: run your build');
});

test('a note that cannot be written does not fail a build', () => {
  const project = createProject({ 'routes.macro.config.json': { ...RAILS, cache: 'a.js/cache' }, ...USE, ...BABEL });
  expect(project.output(['-p', "require('@babel/core').transformFileSync('a.js').code"])).toContain('/users');
});

describeWith('Rails')('in a live app', () => {
  test.each([
    ['config/vite.json', '{\n  "all": {\n    "sourceCodeDir": "src"\n  }\n}'],
    ['config/vite.json', '{ "all": { "watchAdditionalPaths": ["app/x/**/*"] } }'],
    [
      'config/shakapacker.yml',
      'default: &default\n  # additional_paths: [a]\n  additional_paths: []\nproduction:\n  <<: *default\n',
    ],
    ['config/shakapacker.yml', 'default: &default\n  additional_paths:\n    - app/x\nproduction:\n  <<: *default\n'],
    ['config/shakapacker.yml', 'default: &default\n  source_path: src\nproduction:\n  <<: *default\n'],
  ])('init fixes what doctor finds: %s %#', (file, text) => {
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
  test('shows the host names that are fixed at build time', () =>
    expect(createProject({}, { app: 'laravel/app' }).cli(['doctor']).stdout).toMatch(
      /^Host names .*app\.test \(fixed at build time in \d+ routes?\)/m,
    ));
});
