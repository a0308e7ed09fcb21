import { LARAVEL } from '../support/project';
import { laravelActions } from './actions';
import { dynamicCalls, laravelCalls } from './calls';
import { recordedCase, recordedLaravel } from './recorded';
import { laravelValues } from './values';

const at = (location, expression) => `at(${JSON.stringify(location)}, () => ${expression})`;

export const laravel = {
  options: { ...LARAVEL, optional: ['squads.*', '!squads.old', 'api-tokens.index', 'search'] },
  cases: [
    recordedCase(recordedLaravel()),
    { code: "route('articles.show', id)", want: 'https://app.test/articles/7' },
    { code: "[route('home'), route('home', undefined, false)]", want: ['https://app.test', '/'] },
    {
      code: "[route('articles.show', user), route('blog.show', user), route('blog.show', { id: 1 })]",
      want: ['https://app.test/articles/3', 'https://app.test/blog/ann', 'https://app.test/blog/1'],
    },
    { code: "route('users.posts.show', [user, user, { page: 2 }], false)", want: '/users/3/posts/ann?page=2' },
    {
      code: "route('users.posts.show', { user, post: user, _query: { user: 'q' } }, false)",
      want: '/users/3/posts/ann?user=q',
    },
    {
      code: "route(id ? 'articles.edit' : id > 1 ? 'blog.show' : 'articles.show', id, false)",
      want: '/articles/7/edit',
    },
    {
      code: '[Routes.articles_show_path(user, { a: true }), Routes.twoFactorRecoveryCodesUrl(), Routes.billing_invoices_show(id)]',
      want: ['/articles/3?a=1', 'https://app.test/two-factor/recovery-codes', '/billing/invoices/7'],
    },
    {
      code: '[Routes.archive.pattern, Routes.archive.spec, Routes.feed.pattern]',
      want: ['/archive/:year?/:month?', '/archive/{year?}/{month?}', '/feed/:channel'],
    },

    ...laravelValues,
    ...laravelCalls,

    // The router
    {
      code: "[route().has('home'), route().has('nope'), route().has(id ? 'home' : 'nope'), route().has(id ? 'nope' : 'home')]",
      want: [true, false, true, false],
    },
    {
      code: at(
        '/articles/create',
        "[route().current('articles.show'), route().current('articles.*'), route().current('articles.create')]",
      ),
      want: [false, true, true],
    },
    {
      code: at(
        '/articles/7?a[b]=1',
        "[route().current('articles.show', id), route().current('articles.show', { article: 8 }), route().current('*.show', { a: { b: 1 } })]",
      ),
      want: [true, false, true],
    },
    {
      code: at('/blog/ann', "[route().current('blog.show', user), route().current(id ? 'home' : 'blog.*')]"),
      want: [true, false],
    },
    {
      code: "matchRoute('https://acme.app.test/projects/1', 'tenant.*')",
      want: { name: 'tenant.projects.show', params: { tenant: 'acme', project: '1' }, query: {} },
    },
    { code: "matchRoute('/articles/1', 'articles.update')", want: null },

    { code: at('/nowhere/at/all?page=2', 'route().queryParams'), want: { page: '2' } },

    // Names with a fixed part
    {
      code: "['show', 'edit'].map((action) => route(`articles.${action}`, id, false))",
      want: ['/articles/7', '/articles/7/edit'],
    },
    {
      code: at(
        '/articles/7',
        "['show', 'nope'].map((action) => [route().current(`articles.${action}`), route().has(`articles.${action}`)])",
      ),
      want: [
        [true, true],
        [false, false],
      ],
    },
    { code: 'route(`nope.${id}`)', error: 'No route matches the pattern "nope.*".' },

    // Optional routes
    {
      code: "[() => route('squads.create'), () => Routes.apiTokensIndexPath(), () => Actions.squads.members.store(1)].map(thrown)",
      want: ['squads.create', 'apiTokensIndexPath', 'squads.members.store'].map(
        (name) => `routes.macro: ${name} is optional, and the backend that this was built against has no such route`,
      ),
    },
    {
      code: at(
        '/search',
        "[route().current('squads.show'), route().current('squads.*'), matchRoute('/search', 'squads.*'), route().has('squads.show'), route(id ? 'search' : 'squads.show', {}, false)]",
      ),
      want: [false, false, null, false, '/search'],
    },
    { code: "route('squads.old')", error: 'merge this into routes.macro.config.json: "optional": ["squads.old"]' },

    // Actions
    {
      code: '[Actions.articles.update(id), Actions.OpenResource.destroy(id)]',
      want: [
        { url: '/articles/7', method: 'put' },
        { url: '/articles/7', method: 'delete' },
      ],
    },
    {
      code: "[Actions.twoFactor.recoveryCodes().url, Actions.tenant.dashboard('a').url]",
      want: ['/two-factor/recovery-codes', 'https://a.app.test'],
    },
    {
      code: '[Actions.OpenResource.store(id).url, Actions.OpenResource.store().url]',
      want: ['/boards/7/cards', '/articles'],
    },
    ...laravelActions,

    // Build errors
    { code: "route('hom')", error: 'No route named "hom". Did you mean home (GET /)?' },
    { code: "route(id ? 'home' : 'serch')", error: 'Did you mean search' },
    {
      code: "route('articles.notes.show', [1])",
      error: 'articles.notes.show (GET /articles/{article}/notes/{note}) is missing note.',
    },
    { code: "route('articles.show', { page: id })", error: 'is missing article.' },
    { code: "route().current('artcles.*')", error: 'No route matches the pattern "artcles.*".' },
    { code: "route().current('articles.shw')", error: 'Did you mean articles.show' },
    ...['route(user.name)', 'route().current()', 'route().params', '[route]', "matchRoute('/', user.name)"].map(
      (code) => ({ code, error: '"dynamic": ["*"]' }),
    ),
    {
      code: "[route('home'), ['search', 'blog.show'].map((name) => route(name))]",
      error: '"dynamic": ["search", "blog.show"]',
    },
    { code: '[matchRoute]', error: 'matchRoute must be called' },
  ],
};

export const dynamic = {
  options: {
    ...LARAVEL,
    dynamic: ['articles.*', '!articles.create', 'home'],
    globals: true,
    absolute: false,
    strict: true,
  },
  cases: [
    { code: "route(['articles', 'show'].join('.'), id)", want: '/articles/7' },
    { code: "[route('home'), route('home', {}, true)]", want: ['/', 'https://app.test'] },
    {
      code: 'thrown(() => route(user.name))',
      want: 'routes.macro: no route named "Ann" is in this bundle. Check the name and the dynamic option.',
    },
    { code: "thrown(() => route('orders.show', user.name))", want: 'routes.macro: orders.show needs a valid order' },
    {
      code: "[route].map((r) => [r('articles.edit', id), r().has('home'), r().has('search')])[0]",
      want: ['/articles/7/edit', true, false],
    },
    {
      code: "['articles_show_path', 'articlesShowUrl'].map((name) => Routes[name](id))",
      want: ['/articles/7', 'https://app.test/articles/7'],
    },
    { code: "['articles_show'].map((name) => Routes[name]({ article: 1, id }))", want: ['/articles/1?id=7'] },
    {
      code: '[Routes].map((all) => [all.articles_show_path(id), all.home_path(), typeof all.search_path])[0]',
      want: ['/articles/7', '/', 'undefined'],
    },
    { code: "['search_path', 'toString'].map((name) => typeof Routes[name])", want: ['undefined', 'undefined'] },
    {
      code: at('/articles/7?page=2', '[route().current(), route().params, route().routeParams, route().queryParams]'),
      want: ['articles.show', { article: '7', page: '2' }, { article: '7' }, { page: '2' }],
    },
    {
      code: at(
        '/articles/create',
        "[route().current() ?? null, route().current(['articles', '*'].join('.')), matchRoute('/').name]",
      ),
      want: [null, false, 'home'],
    },
    ...dynamicCalls,

    {
      name: 'globals',
      except: /macro/,
      source: "export default [route('articles.show', +'1'), Routes.search_path(), typeof route];",
      want: ['/articles/1', '/search', 'undefined'],
    },
    {
      name: 'globals that are declared',
      except: /macro/,
      extension: 'ts',
      source: "declare const route: (name: string) => string;\nexport default route('search');",
      want: '/search',
    },
    {
      name: 'locals named like globals',
      source:
        "const route = (name) => `own ${name}`;\nconst use = (Routes) => Routes.nope;\nexport default [route('nope'), use({ nope: 1 })];",
      want: ['own nope', 1],
    },
    { name: 'a wrong global', except: /macro/, source: "export default route('serch');", error: 'Did you mean search' },
  ],
};
