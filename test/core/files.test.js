import fs from 'node:fs';
import { attempts, recordedLaravel } from '../cases/recorded';
import { valueOf } from '../support/compile';
import { createProject, fixture, LARAVEL, RAILS } from '../support/project';

const manifestText = fs.readFileSync(RAILS.preparsedRoutes, 'utf8');
const listed = (project, ...flags) => {
  const { stdout, stderr } = project.cli(['list', '--json', ...flags]);
  return stderr || JSON.parse(stdout);
};
const valueWith = (content, expression, options) =>
  valueOf(expression, { preparsedRoutes: createProject({ routes: content }).path('routes'), ...options });

describe('stored formats', () => {
  test.each(fs.readdirSync(fixture('formats')).filter((file) => file.startsWith('manifest-')))(
    '%s opens whole',
    (file) => {
      const { routes } = require(fixture('formats', file));
      expect(listed(createProject(), '--manifest', fixture('formats', file)).map(({ name }) => name)).toEqual(
        routes.map(({ name }) => name ?? null),
      );
    },
  );

  test('the version 1 pool opens whole', () =>
    expect(
      valueOf('[Routes.admin.forum_topic_url(1), Routes.shop.shop_product_url(2)]', {
        ...RAILS,
        pool: fixture('formats', 'pool-1'),
      }),
    ).toEqual(['https://admin.test/community/topics/1', 'https://shop.test/en/products/2']));

  test('rails.macro’s preparse_routes output', () => {
    const routes = {
      root: '/',
      about: '/a:b',
      thing: ['/things/', { name: 'id' }, ['/', { name: 'tab' }]],
      file: ['/f/', { name: 'path', blob: true }],
    };
    const calls =
      "[Routes.root_path(), Routes.about_path(), Routes.thing_path({ id: 1, format: 'json' }), Routes.thing_path(1, 'x'), Routes.file_path('a/b')]";
    expect(valueWith(routes, calls)).toEqual(['/', '/a:b', '/things/1.json', '/things/1/x', '/f/a/b']);
  });

  const ziggy = JSON.stringify(require(fixture('laravel', 'ziggy.json')));
  test.each([
    ['JSON', ziggy],
    ['ziggy.js, which is not run', `const Ziggy = ${ziggy};\nthrow new Error('{ran}');\nexport { Ziggy };\n`],
  ])('Ziggy’s %s', (_kind, content) => {
    // Ziggy's format has no schemes.
    const lines = recordedLaravel().filter(({ free, name }) => !free && name !== 'legacy.ping');
    expect(valueWith(content, attempts(lines.map(({ unfolded }) => unfolded)), { host: LARAVEL.host })).toEqual(
      lines.map(({ want }) => want),
    );
    expect(() => valueWith(content, "route('home')")).toThrow('needs a host');
  });
});

describe('files as people save them', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const encodings = [
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', utf16],
    ['big-endian UTF-16', (text) => utf16(text).swap16()],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ];

  test.each(encodings)('%s, in a folder with spaces and accents', (_name, encode) => {
    const config = JSON.stringify({ preparsedRoutes: 'données/my routes.json', include: 'about' }, null, 2);
    const project = createProject(
      { 'routes.macro.config.json': encode(config), 'données/my routes.json': encode(manifestText) },
      { name: 'my café ' },
    );
    expect(listed(project)).toMatchObject([{ helper: 'about_path' }]);
  });

  test.each([
    ['a missing file', undefined, /routes\.json: it does not exist\. Run `npx routes-macro preparse`/],
    ['a cut file', manifestText.slice(0, 900), /routes\.json is cut short or is not JSON.*preparse/],
    ['an empty file', '', /routes\.json is cut short/],
    [
      'a newer version',
      manifestText.replace('"version": 1', '"version": 4'),
      /version 4, newer than .* Upgrade routes\.macro/,
    ],
    ['another kind of JSON', '[1]', /is not a valid manifest of routes: it is not an object/],
    [
      'a wrong route',
      manifestText.replace('"verbs":["GET"]', '"verbs":"GET"'),
      /route 1 has an invalid or too long "verbs"/,
    ],
    [
      'a legacy code page',
      Buffer.from(manifestText.replace('about', 'caf\xe9'), 'latin1'),
      /routes\.json: it is not valid UTF-8/,
    ],
  ])('%s is refused by name and cause', (_name, content, message) => {
    const project = createProject(content === undefined ? {} : { 'routes.json': content });
    expect(listed(project, '--manifest', 'routes.json')).toMatch(message);
  });
});

describe('limits, under a cap on memory', () => {
  const withRoutes = (routes) => JSON.stringify({ ...JSON.parse(manifestText), routes });
  const route = (path) => [{ name: 'a', verbs: [], path }];

  test.each([
    ['a huge file', () => Buffer.alloc(65 * 2 ** 20, ' '), 'over the limit of 64 MB'],
    ['too many routes', () => withRoutes(Array(200_001).fill({ verbs: [], path: '/' })), 'over the limit of 200000'],
    ['a long pattern', () => withRoutes(route('/a'.repeat(33_000))), 'too long "path"'],
    [
      'a deep pattern',
      () => withRoutes(route('('.repeat(99) + ')'.repeat(99))),
      'nests parentheses deeper than the limit of 32',
    ],
    ['deep JSON', () => `{"a":${'['.repeat(1e5)}${']'.repeat(1e5)}}`, 'is not a route'],
  ])('%s', (_name, content, message) => {
    const project = createProject({ 'routes.json': content() });
    const { status, stderr } = project.cli(['types', '--manifest', 'routes.json'], {
      NODE_OPTIONS: '--max-old-space-size=128',
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

describe('options', () => {
  const options = { ...RAILS, include: 'about' };
  const json = JSON.stringify(options);

  test.each([
    ['routes.macro.config.js', `module.exports = ${json};`],
    ['routes.macro.config.cjs', `\ufeffmodule.exports = ${json};`],
    ['routes.macro.config.mjs', `export default { ...${json}, include: /^about$/ };`],
    ['package.json', { routesMacro: options }],
    ['package.json', { babelMacros: { railsMacro: options } }],
    ['.babelrc', { plugins: [['macros', { routesMacro: options }]] }],
    ['babel.config.json', { plugins: [['routes.macro/babel', options]] }],
  ])('come from %s', (file, content) =>
    expect(listed(createProject({ [file]: content }))).toMatchObject([{ name: 'about' }]),
  );

  test.each([
    [{ preparsedRoute: 'x' }, 'Unknown option "preparsedRoute" in', 'Did you mean "preparsedRoutes"?'],
    [{ prefix: '/a?b' }, "must be a path such as '/app'"],
    [{ timeout: '5s' }, 'must be a number of milliseconds, not "5s"'],
    [{ apps: { admin: { hots: 'x' } } }, '"apps.admin.hots"', 'Did you mean "host"?'],
    [{ routes: [{ name: 'x' }] }, 'needs "pattern" or "resources"'],
    [{}, 'No Rails or Laravel app was found', '"appDir"'],
  ])('%j is refused', (config, ...messages) => {
    const error = listed(createProject({ 'routes.macro.config.json': config }));
    for (const message of messages) expect(error).toContain(message);
  });

  test.each([
    { host: 'https://undefined' },
    { prefix: '/undefined' },
    { apps: { a: { ...RAILS, host: 'null.a.test' } } },
  ])('%j gets a warning', (config) =>
    expect(listed(createProject({ 'routes.macro.config.json': { ...RAILS, ...config } }))).toMatch(
      /warning: The option .* It may be built from an environment variable that is not set\./,
    ),
  );

  const script = (plugin, between = '') => `
    const compile = () => console.log(require('@babel/core').transformSync(
      "import { Routes } from 'routes.macro'; (id) => [Routes.users_path(), Routes.user_path(id)]",
      { filename: 'a.js', compact: true, plugins: [${JSON.stringify(plugin)}] }).code);
    compile(); ${between}`;

  test('the `railsMacro` key overrides the file, and turns records off', () => {
    const project = createProject({ 'routes.macro.config.json': { ...RAILS, prefix: '/file' } });
    expect(project.output(['-e', script(['macros', { railsMacro: { prefix: '/key' } }])])).toMatch(
      /noRecords:true.*"\/key\/users"/,
    );
  });

  test('a long-lived process notices an edit to an ES module config', () => {
    const config = (prefix) => `export default ${JSON.stringify({ ...RAILS, prefix })};`;
    const project = createProject({ 'routes.macro.config.mjs': config('/one') });
    const edit = `require('fs').writeFileSync('routes.macro.config.mjs', ${JSON.stringify(config('/three'))}); compile();`;
    expect(project.output(['-e', script('macros', edit)])).toMatch(/"\/one\/users".*"\/three\/users"/s);
  });
});

test.each([
  ["import { Routes } from 'routes.macro'", '--input-type=module'],
  ["require('routes.macro').user_path(1)", '--input-type=commonjs'],
])('uncompiled, `%s` names the set-up', (code, type) =>
  expect(createProject().node([type, '-e', code]).stderr).toMatch(
    /was not compiled\. Add the plugin for your bundler.*"macros"/,
  ),
);
