// The command takes options from Babel's config, or says why it cannot.
import { createProject, RAILS } from '../support/project';

const OPTIONS = "{ exclude: 'admin_*' }";
const PLUGINS = `plugins: [['routes.macro/babel', ${OPTIONS}]]`;
const MACROS = { plugins: [['macros', { routesMacro: { exclude: 'admin_*' } }]] };

/** Lists the routes in `web`, where loading Babel throws. */
function list(files) {
  const project = createProject({
    'node_modules/@babel/core/index.js': "throw new Error('Babel is out of reach');",
    'web/package.json': {},
    'web/routes.macro.config.json': RAILS,
    ...files,
  });
  const { status, stdout, stderr } = project.run('sh', [
    '-c',
    'cd web && "$@" list',
    'sh',
    process.execPath,
    project.bin,
  ]);
  return { status, stderr, listed: ['about_path', 'admin_report_path'].filter((name) => stdout.includes(name)) };
}

test.each([
  ['JSON5', { 'web/.babelrc': `// Admin routes stay private.\n{ ${PLUGINS}, }` }],
  ['package.json', { 'web/package.json': { babel: MACROS } }],
  ['a config with a preset that is not installed', { 'web/babel.config.json': { presets: ['absent'], ...MACROS } }],
  ['an ES module', { 'web/babel.config.mjs': `export default { ${PLUGINS} };` }],
  ['TypeScript', { 'web/babel.config.ts': `export default { ${PLUGINS} } as object;` }],
  [
    'a function',
    {
      'web/babel.config.js': `module.exports = (api) => {
        api.cache.using(() => api.caller((caller) => caller.target));
        return api.env('development') ? { ${PLUGINS} } : {};
      };`,
    },
  ],
  ...['require', 'require.resolve'].map((load) => [
    `a plugin given by ${load}`,
    { 'web/.babelrc.js': `module.exports = { plugins: [[${load}('routes.macro/babel'), ${OPTIONS}]] };` },
  ]),
  ['env', { 'web/.babelrc': `{ plugins: ['routes.macro/babel'], env: { development: { ${PLUGINS} } } }` }],
  ['overrides', { 'web/.babelrc': `{ overrides: [{ test: './**/*.js', exclude: './vendor', ${PLUGINS} }] }` }],
  ['extends', { 'web/.babelrc': { extends: '../shared.json' }, 'shared.json': MACROS }],
])('options are read from %s', (_place, files) =>
  expect(list(files)).toEqual({ status: 0, stderr: '', listed: ['about_path'] }),
);

test.each([
  ['throws', { 'web/babel.config.js': `require('absent'); module.exports = { ${PLUGINS} };` }, /module 'absent'/],
  ['is asynchronous', { 'web/babel.config.js': `module.exports = async () => ({ ${PLUGINS} });` }, /asynchronous/],
  [
    'loads a file that throws',
    {
      'web/babel.config.js': "module.exports = require('./shared');",
      'web/shared.js': `throw new Error('No key'); module.exports = { ${PLUGINS} };`,
    },
    /No key/,
  ],
])('a config with options that %s is an error', (_fault, files, cause) => {
  const { status, stderr } = list(files);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/Cannot load \S+babel\.config\.js: .* Move routes\.macro's/),
  ]);
  expect(stderr).toMatch(cause);
});

test.each([
  [
    'a config that throws, and has no options',
    {
      'web/babel.config.js':
        "throw new Error('No key'); module.exports = { plugins: ['routes.macro/babel', 'macros'] };",
    },
    'No key. It does not seem to hold options',
  ],
  [
    'options for some files',
    { 'web/.babelrc': `{ overrides: [{ test: './src', ${PLUGINS} }] }` },
    'does not use those',
  ],
  [
    'options for another environment',
    { 'web/.babelrc': `{ env: { production: { ${PLUGINS} } } }` },
    'does not use those',
  ],
  [
    'options in a preset',
    { 'web/.babelrc': { presets: ['./preset'] }, 'web/preset.js': `module.exports = () => ({ ${PLUGINS} });` },
    'does not use those',
  ],
])('it warns of %s', (_case, files, words) =>
  expect(list(files)).toEqual({
    status: 0,
    stderr: expect.stringContaining(words),
    listed: ['about_path', 'admin_report_path'],
  }),
);

describe('a workspace’s config', () => {
  const workspace = {
    'package.json': { workspaces: ['web'] },
    'babel.config.json': { plugins: [['routes.macro/babel', { exclude: 'admin_*', preparsedRoutes: 'other.json' }]] },
  };

  test('gives the options that a package does not set, and says so', () =>
    expect(list(workspace)).toEqual({
      status: 0,
      stderr: expect.stringMatching(/Using "exclude" from \S+babel\.config\.json/),
      listed: ['about_path'],
    }));

  test('is not read for a package that has its own', () =>
    expect(list({ ...workspace, 'web/babel.config.json': {} })).toEqual({
      status: 0,
      stderr: '',
      listed: ['about_path', 'admin_report_path'],
    }));
});
