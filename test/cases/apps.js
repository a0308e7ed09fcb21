import { fixture, LARAVEL, RAILS } from '../support/project';

/** Text that would end a string, a comment or a script, or reach a prototype. */
export const HOSTILE = ['a"b', "a'b", 'a`${b}`', 'a*/b', '</script>', '__proto__', 'a\\', 'a\u2028b'];

export const apps = {
  options: {
    ...RAILS,
    placeholders: true,
    apps: {
      admin: { ...RAILS, host: 'https://admin.test', prefix: 'back', dynamic: 'user' },
      shop: { ...LARAVEL, host: 'http://shop.test:8000' },
      hostless: { preparsedRoutes: fixture('formats', 'manifest-1-rails.json') },
      api: { ...RAILS, prefix: 'https://api.test/v1/' },
      cdn: { ...LARAVEL, prefix: 'https://cdn.test' },
      billing: {},
      odd: { host: 'http://odd.test', routes: HOSTILE.map((name, index) => ({ name, pattern: `/${index}/{id}` })) },
    },
    routes: [
      { name: 'health', pattern: '/up' },
      { resources: 'teams.photos', only: ['index', 'show', 'update'] },
      { name: 'team_gallery', pattern: '/galleries/:team_id', controller: 'photos', action: 'index' },
      { name: 'own_photos', pattern: '/people/:person_id/photos', controller: 'photos', action: 'index' },
      ...HOSTILE.map((name, index) => ({ name, pattern: `/odd/${index}/:__proto__` })),
    ],
  },
  cases: [
    {
      code: '[Routes.user_url(id), Routes.admin.user_url(id), Routes.admin.user_path(1)]',
      want: ['http://www.example.com/users/7', 'https://admin.test/back/users/7', '/back/users/1'],
    },
    {
      code: "Routes.shop.articles_show_url('a b', { q: 'c d' })",
      want: 'http://shop.test:8000/articles/a%20b?q=c%20d',
    },
    {
      code: '[Routes.api.user_path(id), Routes.api.user_url(1, { port: 81 }), Routes.cdn.home_path(), Routes.cdn.articles_show_url(id)]',
      want: [
        'https://api.test/v1/users/7',
        'https://api.test:81/v1/users/1',
        'https://cdn.test',
        'https://cdn.test/articles/7',
      ],
    },
    { code: 'Routes.admin_report_path(id)', want: '/admin/reports/7' },
    { code: '(({ admin: { user } } = Routes) => user(id))()', want: '/back/users/7' },
    { code: "['user_url'].map((name) => Routes.admin[name](id))", want: ['https://admin.test/back/users/7'] },
    {
      code: '[Actions.admin.users.update(id).url, Actions.admin.reports.show(id).url, Actions.shop.articles.store().url]',
      want: ['https://admin.test/back/users/7', '/admin/reports/7', 'http://shop.test:8000/articles'],
    },
    {
      code: '[Routes.billing.invoice_url(user, { a: 1 }), Routes.billing.invoices_path()]',
      want: ['http://billing.test/invoice/3?a=1', '/invoices'],
    },
    { code: 'Routes.admin.usr_url(1)', error: 'The app "admin" has no route named "usr_url". Did you mean user_url' },
    { code: 'Routes.admn.user_url(1)', error: 'No route named "admn". Did you mean admin?' },
    { code: 'Routes.hostless.user_url(1)', error: 'The app "hostless" has no host name' },
    { code: 'Routes.shop', error: 'Routes.shop cannot be used as a value' },
    { code: 'Routes.shop[user.name]', error: '"apps": { "shop": { "dynamic": ["*"] } }' },

    // Declared routes
    {
      code: '[Routes.health_path(), Routes.team_photo_path(id, 2), Actions.photos.update(id, 2)]',
      want: ['/up', '/teams/7/photos/2', { url: '/teams/7/photos/2', method: 'patch' }],
    },
    {
      code: '[Actions.photos.index({ team_id: id }).url, Actions.photos.index({ person_id: id }).url]',
      want: ['/teams/7/photos', '/people/7/photos'],
    },
    {
      code: 'thrown(() => Actions.photos.index(id))',
      want: 'routes.macro: these arguments fit several of the routes of photos.index: GET /teams/:team_id/photos, GET /galleries/:team_id, GET /people/:person_id/photos. Pass the parameters by name.',
    },

    // Users' text stays text
    ...HOSTILE.map((name, index) => ({
      code: `[route(${JSON.stringify(name)}, { ['__proto__']: id }, false), matchRoute('/odd/${index}/1', ${JSON.stringify(name)}).name]`,
      want: [`/odd/${index}/7`, name],
    })),
    { code: 'Routes.odd.a_b_path(1)', error: 'a_b_path could be ' },
  ],
};
