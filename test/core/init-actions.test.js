import { run } from '../support/compile';
import { oldApp, shown } from '../support/old-apps';
import { LARAVEL, RAILS } from '../support/project';

const TSCONFIG = {
  compilerOptions: { strict: true, noEmit: true, skipLibCheck: true, types: [], target: 'es2022', module: 'preserve' },
  include: ['resources', 'app'],
};

/**
 * Moves a file that exports a list of these expressions, checks its types, and runs it on a page with a query.
 * Each case has what the old tool's function gives, and may have the new source.
 */
function describeCalls(tool, file, head, options, cases) {
  describe(`${tool}’s calls`, () => {
    let project, report, results;
    beforeAll(() => {
      const list = cases.map(([call]) => `  ${call},`).join('\n');
      const source = `${head}\nexport default (flag = Date.now() > 0) => [\n${list}\n];\n`;
      project = oldApp(tool, { 'tsconfig.json': TSCONFIG, [file]: source });
      report = project.init();
      if (project.read(file) === source) throw new Error(shown(report.steps).join('\n'));
      const { transpile } = require('typescript');
      const moved = run(transpile(project.read(file), { module: 'esnext', target: 'es2022' }), options);
      moved.configure({ location: '/?page=2&sort=a' });
      results = moved.default();
    });

    test.each(cases.map(([call, want, source], index) => [call, want, source, index]))(
      '%s',
      (_call, want, source, index) => {
        expect(results[index]).toEqual(want);
        if (source) expect(project.read(file)).toContain(`\n  ${source},\n`);
      },
    );

    test('all build, and a second run changes nothing', () =>
      expect([report.errors, project.init().files]).toEqual([[], []]));

    test('all pass tsc', () => expect(project.output([require.resolve('typescript/bin/tsc')])).toBe(''));
  });
}

const get = (url) => ({ url, method: 'get' });

describeCalls(
  'Wayfinder',
  'resources/js/a.ts',
  `import { home, archive, contact, docs, exportMethod } from '@/routes';
import articles, { show, edit, update as save } from '@/routes/articles';
import notes from './routes/articles/notes';
import { show as blog } from '@/routes/blog';
import { recoveryCodes } from '@/routes/two-factor';
import { show as invoice } from '@/routes/namespaced/billing/invoices';
import shop from '@/routes/shop';
import OpenResource from '@/actions/OpenResource';
import type { RouteDefinition, RouteFormDefinition as Form } from '@/wayfinder';
const id = 7, post = JSON.parse('{ "id": 1, "slug": "hello" }'), query = { q: 1 }, year = { id: 2024 };
const currentPath = String('intro'), options = { query }, maybe = id ? { query } : undefined, merged = { mergeQuery: query };
const parts = { article: 1, note: 2, title: 'a' }, pair = [1, 2] as const;
const either = id > 9 ? show : edit, link: RouteDefinition<'get'> = show(1), form: Form<'post'> = save.form(1);`,
  LARAVEL,
  [
    ['home()', get('/'), 'Actions.home()'],
    ['home.url({ query })', '/?q=1', 'Actions.home.url({ _query: query })'],
    ['home.url({query:{a:true}})', '/?a=1'],
    ['home.url({ mergeQuery: { page: 3, sort: null } })', '/?page=3'],
    ['home.url({ mergeQuery: query })', '/?page=2&sort=a&q=1'],
    ['home.url(merged)', '/?page=2&sort=a&q=1'],
    ['home.url(options)', '/?q=1', 'Actions.home.url({ _query: options.query })'],
    ['home.url(maybe)', '/?q=1'],
    ['home.url(flag ? { query } : undefined)', '/?q=1', 'Actions.home.url(flag ? { _query: query } : undefined)'],
    ['home.url(!flag ? { query } : undefined)', '/'],
    ['home.head()', { url: '/', method: 'head' }],
    ['home.form()', { action: '/', method: 'get' }],
    ['show(id)', get('/articles/7')],
    ['show(id, undefined)', get('/articles/7')],
    ['show.url({ id }, { query })', '/articles/7?q=1', 'Actions.articles.show.url({ article: id, _query: query })'],
    ['show.url({ article: 1, }, { query: { back: home.url() } })', '/articles/1?back=%2F'],
    ['show.url({ article: 1 }, flag ? { query } : undefined)', '/articles/1?q=1'],
    ['show.url({ article: 1 }, options)', '/articles/1?q=1'],
    ['show.url(flag ? { article: 1 } : { id: 2 }, { query })', '/articles/1?q=1'],
    ['show.url(post.id, flag ? { query } : {})', '/articles/1?q=1'],
    ["show.url(encodeURIComponent('a b/c'))", '/articles/a%20b%2Fc', "Actions.articles.show.url('a b/c')"],
    ['(flag ? show : edit)(id).url', '/articles/7', '(flag ? Actions.articles.show : Actions.articles.edit)(id).url'],
    ['(flag ? edit : show).url({ article: 1 }, { query })', '/articles/1/edit?q=1'],
    ['either(id, { query }).url', '/articles/7/edit?q=1', 'either(id, { _query: query }).url'],
    ['[1, 2].map(show.url)', ['/articles/1', '/articles/2']],
    ['[link.url, form.method]', ['/articles/1', 'post']],
    ['articles.destroy(1)', { url: '/articles/1', method: 'delete' }],
    ['articles.store.form.post()', { action: '/articles', method: 'post' }],
    ['contact.form.post()', { action: '/contact', method: 'post' }],
    ['save.patch(1)', { url: '/articles/1', method: 'patch' }, 'Actions.articles.update.patch(1)'],
    ['save.form(1)', { action: '/articles/1?_method=PUT', method: 'post' }, 'Actions.articles.update.form(1)'],
    ['save.form.patch({ article: 1 })', { action: '/articles/1?_method=PATCH', method: 'post' }],
    ['save.form(1, { query })', { action: '/articles/1?_method=PUT&q=1', method: 'post' }],
    ['save.form({ article: 1 }, {})', { action: '/articles/1?_method=PUT', method: 'post' }],
    ['notes.show.url([1, id])', '/articles/1/notes/7', 'Actions.articles.notes.show.url(1, id)'],
    ['notes.show.url([1, { id }], { query })', '/articles/1/notes/7?q=1'],
    ['notes.show.url(parts, { query })', '/articles/1/notes/2?q=1'],
    ['notes.show.url(pair)', '/articles/1/notes/2'],
    ['archive.url(undefined, { query })', '/archive?q=1', 'Actions.archive.url({ _query: query })'],
    ['archive.url({}, { query })', '/archive?q=1'],
    ['archive.url([year, 3])', '/archive/2024/3'],
    ['docs.url(currentPath)', '/docs/intro', 'Actions.docs.url({ path: currentPath })'],
    ["shop.home.url('fr')", '/fr'],
    ['shop.product.url({ product: 1 })', '/en/products/1'],
    ["exportMethod.url({ format: 'csv' })", '/export/csv'],
    ['blog.url(post, { query })', '/blog/hello?q=1', 'Actions.blog.show.url(post, { _query: query })'],
    ['recoveryCodes.url()', '/two-factor/recovery-codes', 'Actions.twoFactor.recoveryCodes.url()'],
    ['invoice.url(1)', '/billing/invoices/1'],
    ['OpenResource.destroy.url(1)', '/articles/1', 'Actions.OpenResource.destroy.url(1)'],
    ["OpenResource.show['/cards/{card}'].url(1)", '/cards/1', 'Actions.cards.show.url(1)'],
  ],
);

describeCalls(
  'Typelizer',
  'app/javascript/a.ts',
  `import { users, adminReports, editUser } from "@/routes"
import tasks from "@/routes/TasksController"
import type { RouteDefinition } from "@/routes/runtime"
const id = 7, query = { q: 1 }, options = { query, anchor: "top" }, user = JSON.parse('{ "id": 3 }')
const link: RouteDefinition<"get"> = users.new()`,
  RAILS,
  [
    ['link', get('/users/new')],
    ['users.update(id)', { url: '/users/7', method: 'patch' }, 'Actions.users.update(id)'],
    ['users.show({ id }, { query, anchor: "top" }).url', '/users/7?q=1#top'],
    ['users.show(user, options).url', '/users/3?q=1#top'],
    ['(flag ? users.edit : users.show)(id).url', '/users/7/edit'],
    ['adminReports.show(1)', get('/admin/reports/1')],
    ['editUser(1)', get('/users/1/edit')],
    ['tasks.show(1).url', '/tasks/1'],
  ],
);

test('Typelizer: a route that has no action to itself becomes its path helper', () => {
  const project = oldApp('Typelizer', {
    'routes.macro.config.json': { routes: [{ name: 'terms', pattern: '/users/:user_id/terms' }] },
    'app/javascript/a.js':
      "import { terms } from '@/routes';\nterms(1).url;\nexport default (userId) => terms({ userId });\n",
  });
  project.init();
  expect(project.read('app/javascript/a.js')).toBe(
    "import { Routes } from 'routes.macro';\nRoutes.terms_path(1);\nexport default (userId) => ({ url: Routes.terms_path({ user_id: userId }), method: 'get' });\n",
  );
});

describe('Wayfinder: a file stays whole, with the line and its remedy listed', () => {
  const cases = [
    ['use(show)', 'This function is passed to code that may call it with { query }'],
    ['use(notes)', 'This function is passed to code'],
    ['export const open = show', 'This function is passed to code'],
    ['show(1, options)', 'init cannot read these options'],
    ['const options = {}; options.query = { a: 1 }; show(1, options)', 'init cannot read these options'],
    ['show({ article: 1, extra: 2 })', 'init cannot tell which route parameters this holds'],
    ['show(given, { query })', 'init cannot tell which'],
    ['const both = { id: 1, article: 2 }; show(both)', 'init cannot tell which'],
    ['notes.show(pair)', 'init cannot tell which'],
    ['show(...args)', 'This call has a spread or an extra argument'],
    ['(flag ? show : index)(id, { query })', 'This call has a spread or an extra argument'],
    ["show('{id}').url.replace('{id}', id)", 'routes.macro escapes each route parameter'],
    ["show('').url + id", 'routes.macro escapes'],
    ['const id = encodeURIComponent(name); show(id)', 'routes.macro escapes'],
    ['show(`${encodeURIComponent(name)}.pdf`)', 'routes.macro escapes'],
    ['show()', 'This may rely on a URL default'],
    ['show.post(1)', 'Actions in routes.macro have no such property'],
    ['show.definition.url', 'Actions in routes.macro have no such property'],
    ['show.draft(1)', 'The backend has no such route now'],
    ['notes.archive(1)', 'The backend has no such route now. If a feature flag'],
    ["import Open from '@/actions/OpenResource'; Open.show(1)", 'This action has several routes'],
    ["import { queryParams } from '@/wayfinder'", "init cannot move this import of the old tool's runtime"],
    ["export { edit } from '@/routes/articles'", 'init only moves functions that are imported and then called'],
  ].map(([code, advice], index) => ({
    code,
    advice,
    file: `resources/js/a${index}.ts`,
    source: `import notes from '@/routes/articles/notes';\nimport { show, index } from '@/routes/articles'; show(1);\n${code};\n`,
  }));
  let project, steps;
  beforeAll(() => {
    project = oldApp('Wayfinder', Object.fromEntries(cases.map(({ file, source }) => [file, source])));
    steps = shown(project.init().steps);
  });

  test.each(cases)('$code', ({ advice, file, source }) => {
    expect(steps).toContainEqual(expect.stringContaining(`${file}:3 ${advice}`));
    expect(project.read(file)).toBe(source);
  });
});

describe('Wayfinder: a default that only it has', () => {
  const source = (call) => `import { docs } from '@/routes';\n${call};\n`;
  const files = {
    'resources/js/omits.js': source('docs()'),
    'resources/js/may.js': source('docs(page?.path)'),
    'resources/js/gives.js': source("docs('intro')"),
  };
  const moved = (project) => Object.keys(files).filter((file) => project.read(file) !== files[file]);
  const middleware = {
    'app/Http/Middleware/Docs.php':
      "<?php class Docs { public function handle($request, $next) { URL::defaults(['path' => 'home']); } }",
  };

  test.each([
    ['a middleware', middleware],
    ['setUrlDefaults', { 'resources/js/app.js': "import { setUrlDefaults } from '@/wayfinder';\nsetUrlDefaults(a);" }],
  ])('from %s keeps the calls that may rely on it', (_from, setUp) => {
    const project = oldApp('Wayfinder', { ...files, ...setUp });
    expect(shown(project.init().steps).join()).toContain('omits.js:2 This may rely on a URL default');
    expect(moved(project)).toEqual(['resources/js/gives.js']);
  });

  test('lets them move once it is in our options', () => {
    const config = { ...LARAVEL, defaults: { path: 'home' } };
    const project = oldApp('Wayfinder', { ...files, ...middleware, 'routes.macro.config.json': config });
    project.init();
    expect(moved(project)).toEqual(Object.keys(files));
    expect(run(`${project.read('resources/js/omits.js')}export default Actions.docs.url()`, config).default).toBe(
      '/docs/home',
    );
  });
});

test('Wayfinder: a value that may be an object of parameters is moved, and listed', () => {
  const project = oldApp('Wayfinder', {
    'resources/js/a.js': "import { show } from '@/routes/articles';\nshow(article);\nshow(row.id);\n\nshow(row);",
  });
  expect(shown(project.init().differences)).toEqual([
    expect.stringContaining('a.js:5 init cannot tell what is passed here'),
  ]);
});

test('Wayfinder: its own folders are those of its plugin, and one that it skips is the app’s', () => {
  const own = "import { save } from '@/api/actions';\nsave();\n";
  const project = oldApp('Wayfinder', {
    'vite.config.js': "export default { plugins: [wayfinder({ path: 'resources/js/api', actions: false })] };",
    'resources/js/api/actions/index.js': "import { home } from '../routes';\nexport const save = () => home();\n",
    'resources/js/a.js': own,
  });
  project.init();
  expect(project.read('resources/js/api/actions/index.js')).toContain('Actions.home()');
  expect(project.read('resources/js/a.js')).toBe(own);
});

test('Wayfinder: a name that the file uses already is not taken', () => {
  const project = oldApp('Wayfinder', {
    'resources/js/a.ts': "import { home } from '@/routes';\nconst Actions = [home.form()];\n",
  });
  project.init();
  expect(project.read('resources/js/a.ts')).toBe(
    "import { Actions as appActions } from 'routes.macro';\nconst Actions = [appActions.home.form()];\n",
  );
});
