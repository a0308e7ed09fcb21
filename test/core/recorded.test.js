import { attempts, recordedLaravel, recordedRails } from '../cases/recorded';
import { compile, functionOf, IMPORTS, valueOf } from '../support/compile';
import { createProject, LARAVEL, RAILS, readLines } from '../support/project';

// The shared table runs the held lines through every host. These are the rest of what was recorded.
const BACKENDS = [
  ['rails', RAILS, recordedRails()],
  ['laravel', LARAVEL, recordedLaravel()],
];

describe.each(BACKENDS)('%s', (backend, options, lines) => {
  test('a literal call that the framework refuses fails the build', () => {
    const refused = lines.filter(({ free, want }) => !free && want === null);
    expect(refused.length).toBeGreaterThan(20);
    for (const { folded } of refused)
      expect(() => compile(IMPORTS + folded, options)).toThrow(/is missing|always fails/);
  });

  test('every literal path call folds, and imports nothing', () => {
    const paths = lines.filter(({ free, want }) => !free && want?.startsWith('/'));
    expect(compile(`${IMPORTS}export default [${paths.map(({ folded }) => folded)}];`, options)).not.toMatch(
      /import|function|_get/,
    );
  });

  test('where we depart, the URL is well formed or the call throws', () => {
    const free = lines.filter((line) => line.free);
    const urls = valueOf(attempts(free.map(({ unfolded }) => unfolded)), options).filter(Boolean);
    expect(urls.length).toBeGreaterThan(5);
    for (const url of urls) {
      const { host, pathname } = new URL(url, options.host);
      expect(host).toMatch(/(example\.(com|org|test)|(app|other)\.test)(:\d+)?$/);
      if (!/^\/(docs|help|assets)\b/.test(pathname)) expect(pathname).not.toMatch(/\/\/|\.$/);
    }
  });

  test('every recorded URL matches its route, by all routes and by that one alone', () => {
    const matches = readLines(backend, 'matches.jsonl');
    const names = [...new Set(matches.flatMap(({ want }) => want?.name ?? []))];
    const all = functionOf("matchRoute(a, '*')", options);
    const each = functionOf(`[${names.map((name) => `matchRoute(a, ${JSON.stringify(name)})`)}]`, options);
    for (const { url, want } of matches) {
      const found = all(url);
      expect({ url, got: found && { name: found.name, params: found.params } }).toEqual({ url, got: want });
      expect(each(url).filter(Boolean)).toEqual(found ? [found] : []);
    }
  });
});

test('a Rails 8.1 app gets the answers of 8.1', () => {
  const project = createProject({ 'routes.json': { ...require(RAILS.preparsedRoutes), framework: '8.1' } });
  const lines = recordedRails('8.1').filter(({ free }) => !free);
  const got = valueOf(attempts(lines.map(({ unfolded }) => unfolded)), {
    ...RAILS,
    preparsedRoutes: project.path('routes.json'),
  });
  expect(got).toEqual(lines.map(({ want }) => want));
});

describe('departures', () => {
  test.each([
    ['blank', RAILS, "Routes.archive_path(2024, '', { format: '' })", '/archive/2024'],
    ['blank', RAILS, "Routes.edit_user_path(...[''])", null],
    ['blank', LARAVEL, "route('feed', 'news', false)", '/feed/news'],
    ['blank', LARAVEL, "route('reports.summary', { period: false }, false)", '/reports/summary'],
    ['blank', LARAVEL, "route('articles.edit', ...[''])", null],
    ['optional-first', RAILS, "Routes.guide_path(7, { q: 'x' })", '/guides/7?q=x'],
    ['optional-first', RAILS, "Routes.inbox_path('new', { q: 'x' })", '/inbox/new?q=x'],
    ['unsafe', LARAVEL, "route('articles.show', 'a/b@c d?#%', false)", '/articles/a%2Fb@c%20d%3F%23%25'],
    ['unsafe', LARAVEL, "route('docs', 'a/b#c', false)", '/docs/a/b%23c'],
    ['unsafe', LARAVEL, "route('tenant.dashboard', ...['evil.test/x'])", null],
    ['unsafe', LARAVEL, "route('shop.home', '/evil.test', false)", '/%2Fevil.test'],
    ['ziggy', LARAVEL, "route('articles.show', { id: 1, title: 'x' }, false)", '/articles/1'],
    [
      'ziggy',
      LARAVEL,
      "route('articles.show', { article: 1, _query: { article: 2 } }, false)",
      '/articles/1?article=2',
    ],
    ['surplus', LARAVEL, "route('articles.show', [1, 'a&b=c', { d: 1 }], false)", '/articles/1?d=1&a%26b%3Dc'],
    ['float', LARAVEL, "route('articles.show', 0.1 + 0.2, false)", '/articles/0.30000000000000004'],
    ['no //', { routes: [{ name: 'page', pattern: '*path' }] }, "Routes.page_path('//evil.test')", '/evil.test'],
  ])('%s: %#', (_rule, options, code, want) => expect(valueOf(attempts([code]), options)).toEqual([want]));
});
