// A setting is used, or refused with its file and line.
import { valueOf } from '../support/compile';
import { createProject, RAILS } from '../support/project';

const MANIFEST = `preparsedRoutes: ${JSON.stringify(RAILS.preparsedRoutes)}`;
const list = (files) => createProject(files).cli(['list']);

test.each([
  [
    'routes.macro.config.ts',
    `import type { Options } from 'routes.macro/config';\nconst only: string = 'about';\nexport default { ${MANIFEST}, include: only } satisfies Options;`,
  ],
  ['routes.macro.config.mts', `enum Name { About = 'about' }\nexport default { ${MANIFEST}, include: Name.About };`],
  ['package.json', `\uFEFF${JSON.stringify({ routesMacro: { ...RAILS, include: 'about' } })}`],
])('%s is read', (file, text) => {
  const { status, stdout } = list({ [file]: text });
  expect([status, stdout.match(/\w+_path/g)]).toEqual([0, ['about_path']]);
});

test.each([
  ['routes.macro.config.js', '\nmodule.exports = Promise.resolve({});', /config\.js:2 exports a promise or a function/],
  ['routes.macro.config.mjs', '\n\nexport default () => ({});', /config\.mjs:3 exports a promise or a function/],
  ['routes.macro.config.ts', "export default {\n  exclued: 'a',\n};", /"exclued" in \S+config\.ts:2\. .*exclude/],
  ['routes.macro.config.json', '{\n  // why\n  "fold": true\n}', /config\.json:2/],
  ['routes.macro.config.yml', 'exclude: admin*', /config\.yml would be ignored/],
  ['package.json', '{\n  "routes.macro": {}\n}', /package\.json:2 would be ignored\. Name it "routesMacro"/],
  ['package.json', '{\n  "routesMacro": "a.js"\n}', /package\.json:2 must give an object of options, not "a\.js"/],
  ['package.json', '{\n  "railsMacro": "a.js"\n}', /"railsMacro" in \S+ must give an object of options/],
  ['routes.macro.config.js', 'throw null;', /Cannot load \S+config\.js: null\./],
  ['routes.macro.config.json', '{ "routes": [{ "name": "a" }] }', /"routes\[0]" in \S+ needs "pattern" or "resources"/],
  ['routes.macro.config.json', '{ "routes": [\n{ "name": "", "pattern": "/a" }] }', /config\.json:2 must be a name/],
  ...['GET,POST', 'GTE'].map((verb) => [
    'routes.macro.config.js',
    `module.exports = { routes: [\n{ name: 'a', pattern: '/a', verb: '${verb}' }] };`,
    /"routes\[0]\.verb" in \S+config\.js:2 must be an HTTP method/,
  ]),
])('%s is refused: %j', (file, text, message) =>
  expect(list({ [file]: text })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }),
);

test.each([
  [{}, 'create routes.macro.config.json with this: { "appDir": "../backend" }'],
  [{ 'routes.macro.config.ts': 'export default {};' }, "add this line to routes.macro.config.ts: appDir: '../backend'"],
  [{ 'package.json': { routesMacro: {} } }, 'add this line to "routesMacro" in package.json: "appDir": "../backend"'],
  [
    { 'routes.macro.config.json': { apps: { shop: { appDir: '.', backend: 'rails', command: ['no-such-program'] } } } },
    'merge this into routes.macro.config.json: "apps": { "shop": { "command": "docker compose exec -T web …" } }',
  ],
])('advice names the config that %j has, in its syntax', (files, advice) =>
  expect(list(files).stderr).toContain(advice),
);

test('a declared route may have any verb', () =>
  expect(
    list({ 'routes.macro.config.json': { routes: [{ name: 'a', pattern: '/a', verb: ['BAN', 'version-control'] }] } })
      .stdout,
  ).toMatch(/BAN.*VERSION-CONTROL/s));

test('a config that is compiled from the TypeScript beside it is read', () => {
  const { stdout, stderr } = list({
    'routes.macro.config.ts': 'export default {};',
    'routes.macro.config.js': `module.exports = { ${MANIFEST}, include: 'about' };`,
  });
  expect([stdout.match(/\w+_path/g), stderr]).toEqual([
    ['about_path'],
    expect.stringContaining('config.ts is ignored'),
  ]);
});

test('a file with nearly the config’s name may be passed to a plugin, even as a module', () => {
  const project = createProject({
    'routes-macro.config.mjs': `export const preparsedRoutes = ${JSON.stringify(RAILS.preparsedRoutes)};`,
    'build.mjs': `import * as options from './routes-macro.config.mjs';
      import { swcPlugin } from 'routes.macro/swc';
      console.log(swcPlugin(options)[0]);`,
  });
  expect(project.node(['build.mjs'])).toMatchObject({ stdout: 'routes.macro/swc-plugin\n', stderr: '' });
});

test('a pattern that selects nothing is warned of, and no other', () => {
  const { stderr } = list({ 'routes.macro.config.json': { ...RAILS, exclude: ['admin/*', 'admin_*'] } });
  expect(stderr.match(/The pattern .*? selects no route/g)).toEqual([
    'The pattern "admin/*" in the option "exclude" selects no route',
  ]);
});

test.each([
  ['Routes.serialize({})', 'routes.macro/qs'],
  ["route('user_path', 1)", 'Did you mean user (GET'],
  ["route('users.show', 1)", 'Did you mean user (GET'],
  ['Actions.users.delete(1)', 'destroy'],
])('%s gets a suggestion', (expression, advice) => expect(() => valueOf(expression, RAILS)).toThrow(advice));

test('match takes a host with no scheme', () =>
  expect(createProject({ 'routes.macro.config.json': RAILS }).cli(['match', 'localhost:3000/users/1'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('users#show'),
  }));

describe('a write', () => {
  test.each([
    [['types', '--out'], 'out.d.ts'],
    [['generate', '--out'], 'out.js'],
  ])('that a size limit cuts fails, and leaves the old file: %j', (args, file) => {
    const project = createProject({ 'routes.macro.config.json': RAILS, [file]: 'earlier' });
    const run = project.run('sh', ['-c', 'ulimit -f 4; exec "$@"', 'sh', process.execPath, project.bin, ...args, file]);
    expect([run.status, run.stderr, project.read(file)]).toEqual([
      2,
      expect.stringContaining('Cannot write'),
      'earlier',
    ]);
  });

  test('of code to a declaration file is refused', () => {
    const project = createProject({ 'routes.macro.config.json': RAILS });
    const { status, stderr } = project.cli(['generate', '--out', 'routes.d.ts']);
    expect([status, stderr, project.exists('routes.d.ts')]).toEqual([
      2,
      expect.stringContaining('Name a .js or .ts file'),
      false,
    ]);
  });
});
