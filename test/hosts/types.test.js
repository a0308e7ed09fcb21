import path from 'node:path';
import ts from 'typescript';
import { HOSTILE } from '../cases/apps';
import { createProject, fixture, LARAVEL, RAILS, ROOT, tool } from '../support/project';

const COMPILERS = {
  'TypeScript 5': path.join(ROOT, 'node_modules/typescript/bin/tsc'),
  'TypeScript 7': tool('typescript-latest/bin/tsc'),
};
const MODES = { bundler: 'esnext', node16: 'node16' };
const SETUPS = Object.keys(COMPILERS).flatMap((compiler) =>
  Object.keys(MODES).map((resolution) => [compiler, resolution]),
);

/** What the compiler says of a project. A line that ends in `// wrong` must be an error. */
function check(project, compiler, moduleResolution, hasOpenNames = false) {
  project.write({
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        exactOptionalPropertyTypes: moduleResolution === 'bundler',
        // Under this flag, a name that only an index signature knows may be undefined.
        noUncheckedIndexedAccess: moduleResolution === 'bundler' && !hasOpenNames,
        noEmit: true,
        target: 'es2022',
        module: MODES[moduleResolution],
        moduleResolution,
        types: [],
      },
    },
  });
  const { status, stdout, stderr } = project.node([COMPILERS[compiler]]);
  return status === 0 ? '' : `${status}: ${stdout}${stderr}`;
}

const marked = (source) => source.replace(/^(.*) \/\/ wrong$/gm, '// @ts-expect-error\n$1');

const RAILS_USES = `import { Routes, Actions, route, matchRoute, user_path, type RouteName } from 'routes.macro';
import { request } from 'routes.macro/request';
interface User { id: number; name: string }
declare const user: User, maybe: number | undefined, count: { value: number };
const pattern: '/users/:id' = Routes.user_path.pattern;
const name: RouteName = 'user';
const { task_url } = Routes;
const urls: string[] = [
  Routes.users_path(), Routes.users_path({ page: 2, ids: [1] }), user_path(1), task_url(1n), Routes.userPath(user), Routes.user('a', { tab: 'x' }),
  Routes.user_path({ id: 1, tab: 'x' }), Routes.user_path(1, 'json'), Routes.user_path({ toParam: () => 'a' }), Routes.article_path({ slug: 'a' }),
  Routes.user_project_path(1, 2), Routes.user_project_path(user, { id: 2 }), Routes.user_project_path({ user_id: 1, id: 2, q: null }),
  Routes.guide_path(1), Routes.guide_path('en', 1), Routes.guide_path(1, { locale: 'en' }), Routes.archive_path(2024, 1, { q: 1 }),
  Routes.file_path(['a', 'b']), Routes.return(1, 2), Routes.forum_topic_path(1), Routes.shop.articles_show_url(1), Routes.billing.any_url!(1),
  Routes.users_path(new URLSearchParams()), Routes.user_path(new Map([['id', 1]])), Routes.user_path(1, new FormData()), route('user', new URLSearchParams()),
  Routes.file_path(new Set(['a'])), Routes.user_path(new URL('http://a.test')), Routes.user_path({ id: () => 1 }), Routes.user_path(count, { _fragment: 'a' }),
  Routes.items_path({ per_page: 20 }), Routes.localized_path(), route('user', 1), route('user', { id: 1, a: 2 }, false), pattern, name,
];
const method: 'patch' = Actions.users.update(1).method;
void [request(Actions.users.create(), { name: 'x' }), Actions.admin.reports.show(1), Actions.users.new(), Actions.shop.articles.update(1), urls, method];
interface Filter { q: string }
declare const options: { host: string } | undefined, filter: Filter;
const passOn = (...args: Parameters<typeof Routes.user_path>): string => Routes.user_path(...args);
void [Routes.users_url(options), Routes.items_path(filter), [1].map(Routes.user_path), passOn(1), passOn(user, { tab: 'x' }), Routes.user_path.call(null, 1)];
const put: { url: string; method: 'put' } = Actions.users.update.put(1), attributes: { action: string; method: 'post' } = Actions.shop.articles.update.form(1);
void [put, attributes, Actions.users.update.url(user).length, Actions.shop.contact.form.post()];
Actions.users.update.form(1); // wrong
Actions.users.update.get(1); // wrong
Actions.users.update.url(); // wrong
const found: RouteName | undefined = matchRoute('/users/1', 'user*')?.name;
void found;
Routes.usr_path(1); // wrong
Routes.metrics_path(); // wrong
Routes.user_path(); // wrong
Routes.user_path(undefined); // wrong
Routes.user_path(maybe); // wrong
Routes.user_path(() => 1); // wrong
Routes.user_path(/a/); // wrong
Routes.user_project_path(new Map(), 1); // wrong
Routes.file_path([1, { tab: 'x' }]); // wrong
Routes.user_path({ id: maybe }); // wrong
Routes.user_path({ tab: 'x' }); // wrong
Routes.user_project_path(1); // wrong
Routes.user_project_path(1, { tab: 'x' }); // wrong
Routes.items_path({ perPage: 20 }); // wrong
Routes.shop.user_url(1); // wrong
Actions.users.update(); // wrong
Actions.users.updat(1); // wrong
declare function wrap<Args extends unknown[]>(call: (...args: Args) => string): (...args: Args) => string;
declare const anything: unknown, anyList: unknown[], id: Parameters<typeof Routes.user_path>[0];
wrap(Routes.user_path)(); // wrong
wrap(Routes.user_path)(maybe); // wrong
wrap(Routes.user_path)({ tab: 'x' }); // wrong
wrap(Routes.user_project_path)(1); // wrong
wrap(Routes.user_project_path)(1, { tab: 'x' }); // wrong
wrap(Routes.items_path)({ perPage: 20 }); // wrong
Routes.user_project_path.call(null, { user_id: 1 }); // wrong
Routes.user_project_path(id); // wrong
Routes.user_path(anything); // wrong
Routes.user_path({}); // wrong
Routes.user_path({ id: anything }); // wrong
Routes.user_path(...anyList); // wrong
void (Routes.user_path satisfies () => string); // wrong
`;

const LARAVEL_USES = `import { route as imported, Actions } from 'routes.macro';
declare const post: { id: number; slug: string }, anyName: string;
const urls: string[] = [
  imported('home'), route('home', { q: 1 }, false), route('blog.show', post), route('blog.show', { slug: 'a', title: 'b' }), route('blog.show', { post: 'a', _query: { a: 1 } }),
  route('users.posts.show', [1, post]), route('users.posts.show', { user: 1, post }), route('shop.product', 1), route('shop.product', ['fr', 1]),
  route('archive'), route('archive', 2024), route('tenant.projects.show', 1), route(post ? 'home' : 'search'), route(anyName),
  Routes.twoFactorRecoveryCodesPath(), Routes['404_path'](1, 2), route('default.login'), route('main'), route('main.child'), Actions.main().url, Actions.main.child().url,
];
const flags: boolean[] = [route().current('articles.*'), route().current('blog.show', post), route().has(anyName), route().current(anyName)];
void [urls, flags, route().params.page, route().routeParams.post?.length, route().current()?.length];
route('hom'); // wrong
route('blog.show'); // wrong
route('blog.show', undefined); // wrong
route('blog.show', { page: 1 }); // wrong
route('users.posts.show', 1); // wrong
route('users.posts.show', [1]); // wrong
route().current('articles.shw'); // wrong
`;

const OPEN_USES = `import { Actions, matchRoute, route, Routes, teams_create_path } from 'routes.macro';
declare const word: string, page: 'show' | 'edit';
const urls: string[] = [
  route('teams.create'), route('billing.portal', 1), Routes.teams_create_path(), Routes.billing_portal_url(1), teams_create_path(),
  Actions.teams.create().url, Actions.teams.create.url(), Actions.billing.portal.form(1).action, Actions.billing.portal(1).url, Actions.articles.index().url,
  route(\`users.\${word}\`, 1), route(\`articles.\${page}\`, 1), Routes[\`articles_\${page}_path\`](1), Routes[\`blog_\${word}_path\`](1),
];
void [urls, route().current('teams.create'), matchRoute('/', 'teams.create'), { Routes }];
route('teams.creat'); // wrong
route(\`usrs.\${word}\`); // wrong
route('articles.show'); // wrong
Routes.teams_creat_path(); // wrong
Routes.articles_show_path(); // wrong
Actions.teams.creat(); // wrong
Actions.articles.show(); // wrong
`;

const CHOICE_USES = `import { Routes, polymorphic_path } from 'routes.macro';
interface Episode { id?: number; title: string }
declare const season: { id: number } | null, episode: Episode, admin: boolean, locale: string;
const urls: string[] = [
  Routes.polymorphic_path({ season, episode }), polymorphic_path({ admin, season: 1 }, { q: 1 }), Routes.editPolymorphicUrl({ cow: 1 }),
  Routes.new_polymorphic_path({ season, lineItem: {} }), Routes.polymorphic_path({ episode }, { action: 'preview' }), Routes.polymorphic_path({ season, episodes: true }),
  Routes.cars.car_path(1), Routes.cars.carUrl(1, { locale }), Routes.cars.polymorphic_path({ car: 1 }),
];
void urls;
Routes.polymorphic_path({ season, epsode: episode }); // wrong
Routes.polymorphic_path({ episodes: episode }); // wrong
Routes.polymorphic_path({ car: 1 }); // wrong
Routes.polymorphic_path([season, episode]); // wrong
Routes.cars.car_path(); // wrong
`;

function typed(options, source) {
  const project = createProject({
    'routes.macro.config.json': options,
    'uses.mts': marked(source),
    'uses.cts': marked(source),
  });
  project.output([project.bin, 'types']);
  project.edit('routes.macro.d.ts', '// @ts-nocheck', '');
  return project;
}

const railsProject = () =>
  typed(
    {
      ...RAILS,
      exclude: 'metrics',
      runtimeDefaults: ['tenant'],
      placeholders: true,
      apps: { shop: LARAVEL, billing: {} },
      routes: [
        { name: 'items', pattern: 'items(/:per_page)' },
        { name: 'localized', pattern: ':tenant/x' },
      ],
    },
    RAILS_USES,
  );

const laravelProject = () => {
  const awkward = ['default.login', 'a-b', 'main', 'main.child', 'new', 'toString', 'constructor', ...HOSTILE];
  const routes = [
    { name: '404', pattern: '/x/{shift}/{class}' },
    ...awkward.map((name, index) => ({ name, pattern: `/odd/${index}/*/${name.replace(/[{}]/g, '')}` })),
  ];
  return typed({ ...LARAVEL, globals: true, dynamic: '*', runtimeDefaults: ['tenant'], routes }, LARAVEL_USES);
};

describe.each(SETUPS)('%s with %s resolution', (compiler, resolution) => {
  test('exact types for Rails and other apps', () => expect(check(railsProject(), compiler, resolution)).toBe(''));

  test('exact types for Laravel, globals and awkward names', () =>
    expect(check(laravelProject(), compiler, resolution)).toBe(''));

  test('optional routes, names in templates, and Routes as a value', () => {
    const options = { ...LARAVEL, optional: ['teams.create', 'billing.*', 'articles.*'], dynamic: 'blog_*_path' };
    expect(check(typed(options, OPEN_USES), compiler, resolution, true)).toBe('');
  });

  test('polymorphic and translated helpers', () => {
    const app = (name) => ({ preparsedRoutes: fixture(name, 'manifest.json') });
    const project = typed({ ...app('polymorphic'), apps: { cars: app('translated') } }, CHOICE_USES);
    expect(check(project, compiler, resolution)).toBe('');
  });

  test('a helper that is called like an export', () => {
    const source = `import { route, Routes } from 'routes.macro';
      void [route('route', 1), Routes.route(1)];
      route(1); // wrong`;
    const project = typed({ routes: [{ resources: 'routes' }] }, source);
    project.output([project.bin, 'types']);
    expect(check(project, compiler, resolution)).toBe('');
  });

  test('the package’s own types, with nothing generated', () => {
    const source = marked(`import { Routes, Actions, route, matchRoute } from 'routes.macro';
      import { configure } from 'routes.macro/runtime';
      import { form, request } from 'routes.macro/request';
      import { swcPlugin } from 'routes.macro/swc';
      import vite from 'routes.macro/vite';
      const urls: string[] = [Routes.any_path(1, {}), Routes.app.any_url(), Routes.any.pattern, route('a.b', [1]), form(Actions.a.b(1)).action, Actions.a.b.url(1), Actions.a.b.form.put(1).action];
      configure(() => ({ origin: urls[0], location: new URL(String(urls[1])) }));
      void [route().current('a.*'), matchRoute('/', '*')?.params.id, request<number>(Actions.a.b()), swcPlugin(), vite({ dynamic: [/a/] }).name];
      vite({ dynamc: [] }); // wrong`);
    expect(check(createProject({ 'uses.mts': source, 'uses.cts': source }), compiler, resolution, true)).toBe('');
  });

  test('the declarations of a plain module', () => {
    const project = createProject({
      'package.json': { type: 'module' },
      'routes.macro.config.json': RAILS,
      'uses.ts': marked(`import { user_path, configure, ParametersMissing } from './routes.js';
        import { return as back, editUser } from './compact.cjs';
        void [user_path(1), configure({ prefix: '/a' }).prefix, new ParametersMissing().keys, back(1, 2), editUser(1), App.routes.user_url(1)];
        user_path(); // wrong
        App.routes.usr_path(1); // wrong`),
    });
    project.output([project.bin, 'generate', '--out', 'routes.js']);
    project.output([project.bin, 'generate', '--out', 'compact.cjs', '--format', 'cjs', '--compact', '--camel-case']);
    project.output([project.bin, 'generate', '--out', 'global.js', '--format', 'global', '--namespace', 'App.routes']);
    expect(check(project, compiler, resolution)).toBe('');
  });
});

test('an editor completes names, and its hover shows the verb, pattern and action', () => {
  const project = railsProject();
  const file = project.path('uses.mts');
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file, project.path('routes.macro.d.ts')],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
    getCompilationSettings: () => ({ module: ts.ModuleKind.Node16, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const after = (text) => project.read('uses.mts').indexOf(text) + text.length;
  const hover = (text) => ts.displayPartsToString(service.getQuickInfoAtPosition(file, after(text) - 1).documentation);
  expect(['Routes.user_path', 'Routes.userPath', ', user_path', 'Actions.users.update'].map(hover)).toEqual([
    ...Array(3).fill('GET /users/:id users#show'),
    'PATCH /users/:id users#update',
  ]);
  const completions = (text) => service.getCompletionsAtPosition(file, after(text)).entries.map(({ name }) => name);
  expect(completions('= Routes.')).toEqual(expect.arrayContaining(['edit_user_path', 'editUserUrl', 'shop']));
  expect(completions("route('")).toContain('forum_topic');
});

test('with globals, vue-tsc checks a route in a template', () => {
  const project = createProject({
    'routes.macro.config.json': { ...LARAVEL, globals: true },
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        noEmit: true,
        moduleResolution: 'bundler',
        module: 'esnext',
        skipLibCheck: true,
        types: [],
      },
    },
    'Link.vue': `<script setup lang="ts"></script>\n<template><a :href="route('home')" :title="route('hom')" /></template>`,
  });
  project.output([project.bin, 'types']);
  const { stdout } = project.node([tool('vue-tsc/bin/vue-tsc.js')]);
  expect(stdout.match(/^Link\.vue\(\d+,\d+\): error TS\d+/gm)).toEqual(['Link.vue(2,50): error TS2345']);
});
