import { computed, reactive, ref } from 'vue';
import { compile, functionOf, IMPORTS, run, runCompiled, valueOf } from '../support/compile';
import { createProject, LARAVEL, RAILS } from '../support/project';

describe('compiled code', () => {
  test('holds the pattern of each call, and no other', () =>
    expect(
      compile(`${IMPORTS}export const f = (id) => [Routes.user_path(id), Routes.edit_user({ id })];`, RAILS),
    ).toContain('[_getPath("user", ["/users/", "id"], 0, id), _getPath("edit_user", ["/users/", "id", "/edit"], 1, {'));

  test('routes share their details, and a path call holds no host', () => {
    const detailsIn = (calls) => compile(`${IMPORTS}(id) => [${calls}];`, RAILS).match(/function _details/g)?.length;
    expect(['Routes.user_url(id), Routes.task_url(id)', 'Routes.user_path(id)'].map(detailsIn)).toEqual([1, undefined]);
  });

  test('a route that a hot update changed is prepared again', () => {
    const source = (pattern) =>
      compile(`${IMPORTS}results.push(Routes.page_path(+'1'));`, { routes: [{ name: 'page', pattern }] }).replace(
        /^import.*/,
        '',
      );
    const code = `import { railsPath as _getPath } from 'routes.macro/runtime'; export const results = [];
      ${['/a/:id', '/b/:id', '/a/:id(/x)', '/a/:id(/y)', '/a/:id'].map(source).join('')}`;
    expect(runCompiled(code).results).toEqual(['/a/1', '/b/1', '/a/1/x', '/a/1/y', '/a/1']);
  });

  test.each([RAILS, LARAVEL])('`spec` is the backend’s own pattern: %#', (options) => {
    const routes = require(options.preparsedRoutes).routes.filter(({ name }) => name);
    const specs = routes.map(({ name }) => `Routes['${name.replace(/\W+/g, '_')}_path'].spec`);
    expect(valueOf(`[${specs}]`, options)).toEqual(routes.map(({ path }) => path));
  });

  test('a literal path call is a string', () =>
    expect(compile(`${IMPORTS}export default Routes.user_path(-1, { a: [true, null, \`b\`] });`, RAILS)).toBe(
      'export default "/users/-1?a%5B%5D=true&a%5B%5D=&a%5B%5D=b";',
    ));

  test('`fold: false` keeps the call', () =>
    expect(compile(`${IMPORTS}Routes.users_path();`, { ...RAILS, fold: false })).toContain('getPath("users"'));

  test('a pattern inlines the routes that it selects, and only the paths of their rivals', () => {
    const code = compile(`${IMPORTS}route().current('articles.show');`, LARAVEL);
    expect(code.match(/name: ".*?"/g)).toEqual(['name: "articles.show"']);
    expect(code).toContain('/articles/create');
    expect(code).not.toMatch(/orders|notes/);
  });
});

describe('arguments', () => {
  test('are never mutated', () => {
    const params = Object.freeze({ id: 1, format: 'json', anchor: 'a', list: Object.freeze([2, 1]) });
    expect(functionOf('Routes.user_path({ ...a }) + Routes.users_path(a)', RAILS)(params)).toContain(
      '/users/1.json?list',
    );
    expect(functionOf("route('articles.show', a, false)", LARAVEL)(Object.freeze([1, params]))).toContain(
      '/articles/1?id=1',
    );
  });

  test('may be real Vue refs, reactive objects and a FormData', () => {
    const call = functionOf('Routes.user_path(a, b)', RAILS);
    const form = new FormData();
    form.append('a', 'x y');
    expect([
      call(
        computed(() => 1),
        reactive({ ids: new Set([2]), q: ref(3) }),
      ),
      call(ref({ id: 1 }), form),
    ]).toEqual(['/users/1?ids%5B%5D=2&q=3', '/users/1?a=x+y']);
    form.append('photo', new Blob([]));
    expect(() => call(1, form)).toThrow('user cannot take [object File] as photo');
  });

  test.each([
    ['Routes.users_path(a)', RAILS],
    ["route('search', a)", LARAVEL],
  ])('may be 32 deep, and no more: %s', (code, options) => {
    const nested = (depth) => (depth ? { a: nested(depth - 1) } : 1);
    expect(functionOf(code, options)(nested(32))).toContain(`a${'%5Ba%5D'.repeat(31)}=1`);
    expect(() => functionOf(code, options)(nested(33))).toThrow('too deep');
  });

  test('an error names the route and every missing part', () => {
    const call = functionOf('Routes.user_project_path(a, b)', RAILS);
    expect(() => call()).toThrow('user_project needs a valid user_id, id');
    expect(() => call(false, 1)).toThrow(expect.objectContaining({ keys: ['user_id'] }));
  });

  test('a `*_id` part never reads the field of its name', () =>
    expect(functionOf('Routes.user_projects_path(a)', RAILS)({ id: 1, user_id: 2 })).toBe('/users/1/projects'));

  test('`records: false` makes a plain object params, and leaves a model a record', () => {
    const call = functionOf('Routes.user_path(a)', { ...RAILS, records: false });
    expect(call({ id: 1, tab: 'x', to_param: 2 })).toBe('/users/1?tab=x&to_param=2');
    expect(
      call(
        new (class User {
          id = 4;
          name = 'x';
        })(),
      ),
    ).toBe('/users/4');
  });

  test.each([
    ['Routes.users_path(a)', RAILS],
    ['Routes.file_path(a.list)', RAILS],
    ["route('search', a)", LARAVEL],
  ])('cyclic params are refused: %s', (code, options) => {
    const params = { list: [] };
    params.self = params.again = params;
    params.list.push(params.list, params.list);
    expect(() => functionOf(code, options)(params)).toThrow('cyclic or too deep');
  });
});

describe('the host', () => {
  afterEach(() => delete globalThis.location);

  test('comes from the call, the route, configure, the option and the page, in that order', () => {
    const urls = "[Routes.sso_login_url({ host: 'call.test' }), Routes.sso_login_url(), Routes.users_url()]";
    globalThis.location = { origin: 'https://page.test:8443' };
    expect(valueOf(urls, { ...RAILS, host: undefined })).toEqual([
      'https://call.test/login',
      'https://sso.example.org/login',
      'https://page.test:8443/users',
    ]);
    const call = functionOf('Routes.users_url()', RAILS);
    expect(call()).toBe('http://www.example.com/users');
    call.configure({ origin: 'https://configured.test' });
    expect(call()).toBe('https://configured.test/users');
  });

  test.each([
    ['Routes.users_url()', RAILS],
    ["route('home')", LARAVEL],
  ])('is never the build machine’s: %s', (code, options) =>
    expect(functionOf(code, { ...options, host: undefined })).toThrow(
      /needs a host option, configure\({ origin }\).*location/,
    ),
  );

  test('a domain route keeps the port that the app is served on', () =>
    expect(
      valueOf("route('tenant.projects.show', { tenant: 'x', project: 1 })", {
        ...LARAVEL,
        host: 'http://app.test:8000',
      }),
    ).toBe('http://x.app.test:8000/projects/1'));
});

describe('configure', () => {
  const locale = { ...RAILS, runtimeDefaults: ['locale'] };

  test('supplies the run-time defaults, and calls that leave one out are not folded', () => {
    const call = functionOf(
      "[Routes.guide_path(3, { format: 'json' }), Routes.users_path(), Routes.guide_path('de', 3)]",
      locale,
    );
    expect(call()).toEqual(['/guides/3.json', '/users', '/de/guides/3']);
    call.configure({ defaults: { locale: 'en' } });
    expect(call()).toEqual(['/en/guides/3.json', '/users?locale=en', '/de/guides/3']);
    expect(compile(`${IMPORTS}Routes.guide_path('de', 3);`, locale)).toContain('"/de/guides/3"');
  });

  test('on Laravel, a default fills its part and leaves other routes folded', () => {
    const options = { ...LARAVEL, runtimeDefaults: ['tenant', 'team:slug'] };
    const call = functionOf("[route('tenant.projects.show', 1), route('teams.tasks.show', { id: 2 }, false)]", options);
    call.configure(() => ({ defaults: { tenant: 'x', 'team:slug': 'ops' } }));
    expect(call()).toEqual(['https://x.app.test/projects/1', '/teams/ops/tasks/2']);
    expect(compile(`${IMPORTS}Routes.search_path();`, options)).toContain('"/search"');
  });

  test.each([[{ prefix: '/app' }], [{ serializer: String }], [{ defaults: { format: 'json' } }]])(
    'refuses %o while calls are folded',
    (settings) => {
      const call = functionOf('Routes.user_path(a)', locale);
      call.configure(settings);
      expect(() => call(1)).toThrow('fold: false');
    },
  );

  test('sets anything with `fold: false`, and its objects add up', () => {
    const { default: call, configure } = run(`${IMPORTS}export default () => Routes.users_url({ a: [1], b: 'x y' });`, {
      ...RAILS,
      fold: false,
    });
    configure({ prefix: 'app/', serializer: require('../../dist/qs').serializer });
    configure({ defaults: { format: 'json' } });
    expect(call()).toBe('http://www.example.com/app/users.json?a%5B%5D=1&b=x%20y');
  });

  test('gives a serializer plain data, and takes a URL as the prefix', () => {
    const call = functionOf('Routes.users_path(a)', { ...RAILS, fold: false });
    call.configure({ prefix: 'https://api.test', serializer: JSON.stringify });
    expect(call({ a: new Set([ref(1)]), b: new URLSearchParams('c=1&c=2') })).toBe(
      'https://api.test/users?{"a":[1],"b":{"c":["1","2"]}}',
    );
    call.configure({ prefix: '/\\b.test' });
    expect(call).toThrow('is neither a path nor an HTTP URL');
  });

  test('leaves another app alone', () => {
    const call = functionOf('Routes.admin.user_url(a)', {
      ...RAILS,
      fold: false,
      apps: { admin: { ...RAILS, host: 'https://admin.test' } },
    });
    call.configure({ origin: 'https://own.test', prefix: '/own', defaults: { locale: 'en' } });
    expect(call(1)).toBe('https://admin.test/users/1');
  });
});

describe('a sub-folder', () => {
  const urls =
    "[route('articles.show', a), route('articles.show', a, false), Routes.articles_show_path(a), Actions.articles.show(a).url]";

  test('in Laravel’s URL is in all but a relative route(), as in Laravel', () => {
    const project = createProject({ 'routes.json': { ...require(LARAVEL.preparsedRoutes), base: '/v2' } });
    const call = functionOf(urls, { ...LARAVEL, preparsedRoutes: project.path('routes.json') });
    expect(call(1)).toEqual(['https://app.test/v2/articles/1', '/articles/1', '/v2/articles/1', '/v2/articles/1']);
    call.configure({ origin: 'http://a.test/v3/' });
    expect(call(1)[0]).toBe('http://a.test/v3/articles/1');
  });

  test('in `prefix` is in every URL', () =>
    expect(functionOf(urls, { ...LARAVEL, prefix: '/v2' })(1)).toEqual([
      'https://app.test/v2/articles/1',
      ...Array(3).fill('/v2/articles/1'),
    ]));

  test('is stripped for matching, whatever the host and port', () => {
    const call = functionOf("matchRoute(a, 'articles.*')?.params", { ...LARAVEL, host: 'https://app.test/sub' });
    expect(
      ['http://localhost:3000/sub/articles/4', '/articles/4', '/subway/articles/4'].map((url) => call(url)),
    ).toEqual([{ article: '4' }, undefined, undefined]);
  });
});

describe('filters', () => {
  const has = (options) =>
    valueOf("['home', 'articles.show', 'articles.edit'].filter((name) => route().has(name))", {
      ...LARAVEL,
      dynamic: '*',
      ...options,
    });
  const groups = { reading: ['articles.*', '!*.edit'], start: 'home' };

  test.each([
    [{ include: 'articles.*' }, ['articles.show', 'articles.edit']],
    [{ include: ['!*.edit', 'articles.*'] }, ['articles.show']],
    [{ include: '!home' }, ['articles.show', 'articles.edit']],
    [{ include: [/^ho/, '/SHOW$/i'] }, ['home', 'articles.show']],
    [{ include: '*', exclude: /^articles/g }, ['home']],
    [{ groups, group: 'reading' }, ['articles.show']],
    [{ groups, group: ['reading', 'start'] }, ['home', 'articles.show']],
  ])('%p', (options, want) => expect(has(options)).toEqual(want));

  test('an unknown group is an error', () =>
    expect(() => has({ groups, group: 'reding' })).toThrow('Did you mean "reading"?'));
});
