import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { compile, IMPORTS } from '../support/compile';
import { createProject, LARAVEL, RAILS } from '../support/project';

const { dir } = createProject();
const withoutHost = (options) => ({ ...options, host: undefined });

function bundle(expression, options) {
  const contents = compile(`${IMPORTS}globalThis.link = (id, options) => ${expression};`, options);
  return buildSync({ stdin: { contents, resolveDir: dir }, bundle: true, minify: true, format: 'esm', write: false })
    .outputFiles[0].text;
}

const gzipped = (expression, options) => gzipSync(bundle(expression, withoutHost(options)), { level: 9 }).length;

// Each ceiling is just above what the call takes, so that growth is a decision. docs/performance.md has the target.
test.each([
  ['Routes.user_path(id, options)', 3255, RAILS],
  ['Routes.user_url(id, options)', 3815, RAILS],
  ["route('user', options, id)", 3925, RAILS],
  ['Routes.articles_show_path(id, options)', 2890, LARAVEL],
  ['Routes.articles_show_url(id, options)', 3185, LARAVEL],
  ["route('articles.show', options, id)", 3305, LARAVEL],
])('%s adds at most %d bytes', (call, ceiling, options) =>
  expect(gzipped(call, options) - gzipped('[id, options]', options)).toBeLessThanOrEqual(ceiling),
);

test('a further route adds at most 25 bytes', () => {
  const names = require(RAILS.preparsedRoutes).routes.flatMap(({ name }) => name ?? []);
  const calls = (some) => `[${some.map((name) => `Routes.${name}_path(id, options)`)}]`;
  expect(
    (gzipped(calls(names), RAILS) - gzipped(calls(names.slice(0, 1)), RAILS)) / (names.length - 1),
  ).toBeLessThanOrEqual(25);
});

test('a bundle holds nothing of the other backend, the matcher or the features that it does not use', () => {
  const [rails, laravel] = [bundle('Routes.user_url(id)', RAILS), bundle("route('articles.show', id)", LARAVEL)];
  const marks = {
    rails: 'trailing_slash',
    laravel: 'surplus',
    firstRelease: 'foreign',
    matcher: '.searchParams',
    actions: 'method',
    choices: 'these arguments fit',
    translations: 'for the locale',
    models: 'looked for',
    configure: 'fold: false',
    members: '_method',
    values: 'given an index',
  };
  const found = (code) => Object.keys(marks).filter((name) => code.includes(marks[name]));
  expect([found(rails), found(laravel)]).toEqual([['rails'], ['laravel']]);
  expect(found(bundle("[matchRoute(id, 'user'), Actions.users.update(id)]", RAILS))).toEqual([
    'rails',
    'matcher',
    'actions',
  ]);
  expect(rails + laravel).not.toMatch(/\bwindow\b|\beval\b|Function\(/);
});

test('other apps and declared routes add nothing until they are used', () => {
  const more = { ...RAILS, apps: { shop: LARAVEL }, routes: [{ resources: 'photos' }] };
  expect(bundle('Routes.user_url(id)', more)).toBe(bundle('Routes.user_url(id)', RAILS));
});

test('a spec goes with the last function that uses it', () => {
  const source = `${IMPORTS}const unused = (id) => Routes.task_path(id), held = Routes.task_url;`;
  expect(bundle(`Routes.user_path(id); ${source.replace(IMPORTS, '')}`, RAILS)).not.toContain('/tasks/');
});
