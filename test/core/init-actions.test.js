import { run } from '../support/compile';
import { oldApp, shown } from '../support/old-apps';
import { LARAVEL, RAILS } from '../support/project';

/** Moves a file that exports a list of these expressions, and runs it on a page with a query. */
function describeCalls(tool, file, imports, options, cases) {
  describe(`${tool}’s calls`, () => {
    let project, report, results;
    beforeAll(() => {
      const list = cases.map(([call]) => `  ${call},`).join('\n');
      project = oldApp(tool, {
        [file]: `${imports}\nconst id = 7, post = { slug: 'hello', title: 'Hi' }, query = { q: 1 };\nexport default () => [\n${list}\n];\n`,
      });
      report = project.init();
      const moved = run(project.read(file), options);
      moved.configure({ location: '/?page=2&sort=a' });
      results = moved.default();
    });

    test.each(cases.map((item, index) => [...item, index]))('%s', (_call, want, index) =>
      expect(results[index]).toEqual(want),
    );

    test('all build, and a second run changes nothing', () =>
      expect([report.errors, project.init().files]).toEqual([[], []]));
  });
}

const get = (url) => ({ url, method: 'get' });

describeCalls(
  'Wayfinder',
  'resources/js/a.js',
  `import { home } from '@/routes';
import articles, { show, update as save } from '@/routes/articles';
import notes from './routes/articles/notes';
import { show as blog } from '@/routes/blog';
import { recoveryCodes } from '@/routes/two-factor';`,
  LARAVEL,
  [
    ['home()', get('/')],
    ['home.url({ query })', '/?q=1'],
    ['home.url({ query: { a: true } })', '/?a=1'],
    ['home.url({ mergeQuery: { page: 3, sort: null } })', '/?page=3'],
    ['home.url({ mergeQuery: query })', '/?page=2&sort=a&q=1'],
    ['home.head()', { url: '/', method: 'head' }],
    ['(() => home.form())()', { action: '/', method: 'get' }],
    ['show(id)', get('/articles/7')],
    ['show({ id, title: "a" })', get('/articles/7')],
    ['show.url({ id }, { query })', '/articles/7?q=1'],
    ['show.url({ article: 1, }, { query: { back: home.url() } })', '/articles/1?back=%2F'],
    ['articles.destroy(1)', { url: '/articles/1', method: 'delete' }],
    ['articles.store.form()', { action: '/articles', method: 'post' }],
    ['save.patch(1)', { url: '/articles/1', method: 'patch' }],
    ['save.form(1)', { action: '/articles/1?_method=PUT', method: 'post' }],
    ['save.form.patch({ article: 1 })', { action: '/articles/1?_method=PATCH', method: 'post' }],
    ['save.form({ id })', { action: '/articles/7?_method=PUT', method: 'post' }],
    ['save.form(1, { query })', { action: '/articles/1?_method=PUT&q=1', method: 'post' }],
    ['save.form({ article: 1 }, {})', { action: '/articles/1?_method=PUT', method: 'post' }],
    ['notes.show.url([1, id])', '/articles/1/notes/7'],
    ['notes.show.url([1, 2], { query })', '/articles/1/notes/2?q=1'],
    ['notes.show.form.head([1, 2])', { action: '/articles/1/notes/2?_method=HEAD', method: 'get' }],
    ['blog.url(post)', '/blog/hello'],
    ['blog.url(post, { query })', '/blog/hello?q=1'],
    ['recoveryCodes.url()', expect.stringMatching(/recovery-codes$/)],
  ],
);

describeCalls(
  'Typelizer',
  'app/javascript/a.js',
  `import { users, adminReports, editUser } from "@/routes"
import tasks from "@/routes/TasksController"`,
  RAILS,
  [
    ['users.new()', get('/users/new')],
    ['users.update(id)', { url: '/users/7', method: 'patch' }],
    ['users.show({ id }, { query, anchor: "top" }).url', '/users/7?q=1#top'],
    ['adminReports.show(1)', get('/admin/reports/1')],
    ['editUser(1)', get('/users/1/edit')],
    ['tasks.show(1).url', '/tasks/1'],
  ],
);

test.each([
  ['use(show)', 'This is not a call that the route has'],
  ['show(1, options)', 'These options cannot be read'],
  ['show({ article: 1, extra: 2 })', 'This would go into the query'],
  ['notes.show(pair)', 'This may be a list or an object'],
  ['show.post(1)', 'This is not a call that the route has'],
  ['notes.shw(1)', 'No single route'],
])('Wayfinder: %s is left for a person, with its import', (call, advice) => {
  const source = `import { show, notes } from '@/routes/articles';\nshow(1);\n${call};\n`;
  const project = oldApp('Wayfinder', { 'resources/js/a.ts': source });
  expect(shown(project.init().steps)).toContainEqual(expect.stringContaining(`a.ts:3 ${advice}`));
  expect(project.read('resources/js/a.ts')).toBe(source);
});

test('Wayfinder: a value for an optional part may be a record, so it is listed', () => {
  const project = oldApp('Wayfinder', {
    'routes.macro.config.json': { routes: [{ name: 'archive', pattern: '/archive/{year?}' }] },
    'resources/js/a.js': "import { archive } from '@/routes';\narchive(2024);\narchive(latest);",
  });
  expect(shown(project.init().differences)).toEqual([expect.stringContaining('a.js:3 If this is a record')]);
});

test('Wayfinder: a name that the file uses already is not taken', () => {
  const project = oldApp('Wayfinder', {
    'resources/js/a.ts': "import { home } from '@/routes';\nconst Actions = [home.form()];\n",
  });
  project.init();
  expect(project.read('resources/js/a.ts')).toBe(
    "import { Actions as appActions } from 'routes.macro';\nconst Actions = [{ action: appActions.home().url, method: 'get' as const }];\n",
  );
});
