import { fixture, readLines } from '../support/project';

const manifest = (name) => ({ preparsedRoutes: fixture(name, 'manifest.json'), host: 'http://www.example.com' });

const LOOKED_FOR = 'routes.macro: polymorphic_path looked for';

export const polymorphic = {
  options: {
    ...manifest('polymorphic'),
    exclude: 'secret',
    apps: {
      shop: {
        backend: 'laravel',
        host: 'https://shop.test',
        routes: [
          { resources: 'seasons' },
          { resources: 'seasons.episodes' },
          { resources: 'episodes', only: ['update', 'store'] },
          { resources: 'line-items', as: 'admin', prefix: 'admin' },
          { name: 'seasons.cover.show', pattern: '/seasons/{season}/cover' },
          { name: 'item.show', pattern: '/i/{code}' },
          { name: 'kine.show', pattern: '/kine/{cow}' },
          { name: 'seasons.force-delete', pattern: '/seasons/{season}/force' },
        ],
      },
      own: { backend: 'rails', routes: [{ name: 'polymorphic', pattern: '/real/:id' }] },
    },
  },
  cases: [
    {
      code: '[user, null, undefined].map((season) => Routes.polymorphic_path({ season, episode: id }))',
      want: ['/seasons/3/episodes/7', '/episodes/7', '/episodes/7'],
    },
    {
      code: "[{}, { id: null, to_param: 'draft' }, { toParam: () => 'a b' }, ref(user), null].map((episode) => Routes.polymorphic_path({ season: id, episode }))",
      want: [
        '/seasons/7/episodes',
        '/seasons/7/episodes',
        '/seasons/7/episodes/a%20b',
        '/seasons/7/episodes/3',
        '/seasons/7',
      ],
    },
    {
      code: "[Routes.polymorphic_url({ episode: user }, { q: 'a b' }), Routes.polymorphicPath({ episode: id }, {}), Routes.polymorphic_path({ episode: user }, new URLSearchParams('a=1&a=2'))]",
      want: ['http://www.example.com/episodes/3?q=a+b', '/episodes/7', '/episodes/3?a=1&a=2'],
    },
    {
      code: "[Routes.edit_polymorphic_path({ season: id, episode: user }), Routes.new_polymorphic_url({ season: id, episode: {} }), Routes.polymorphic_path({ episode: id }, { action: 'preview', a: id })]",
      want: ['/seasons/7/episodes/3/edit', 'http://www.example.com/seasons/7/episodes/new', '/episodes/7/preview?a=7'],
    },
    {
      code: '[true, false].map((admin) => Routes.polymorphic_path({ admin, season: user }))',
      want: ['/admin/seasons/3', '/seasons/3'],
    },
    {
      code: '[Routes.polymorphic_path({ cow: {} }), Routes.polymorphic_path({ sheep: {} }), Routes.polymorphic_path({ season: id, lineItem: {} }), Routes.polymorphic_path({ person: id, profile: true })]',
      want: ['/kine', '/sheep', '/seasons/7/line_items', '/people/7/profile'],
    },
    { code: 'Routes.own.polymorphic_path(id)', want: '/real/7' },
    {
      code: 'thrown(() => Routes.polymorphic_path({ person: user, episode: id }))',
      want: `${LOOKED_FOR} person_episode_path, and there is no such route`,
    },
    {
      code: 'thrown(() => Routes.polymorphic_path({ season: user, cow: Object() }))',
      want: `${LOOKED_FOR} season_kine_path, and there is no such route`,
    },
    {
      code: 'thrown(() => Routes.polymorphic_path({ season: user.none, episode: user.none }))',
      want: 'routes.macro: polymorphic_path needs one of season, episode',
    },
    {
      code: 'thrown(() => Routes.polymorphic_path({ season: Object(), episode: id }))',
      want: 'routes.macro: season_episode cannot take an object with no id as season_id',
    },
    {
      code: 'thrown(() => Routes.polymorphic_path({ episodes: user }))',
      want: "routes.macro: polymorphic_path takes episodes as true or false, since it is not a model's name",
    },
    {
      code: "thrown(() => Routes.polymorphic_path({ episode: id }, Object({ action: 'edit' })))",
      want: 'routes.macro: polymorphic_path cannot take the action "edit" here. Write it as a literal at the call.',
    },
    {
      code: 'Routes.polymorphic_path({ epsode: id })',
      error: 'No route has a model or a namespace "epsode". Did you mean episode?',
    },
    { code: 'Routes.polymorphic_path({ secret: true })', error: 'it looked for secret_path' },
    {
      code: 'Routes.polymorphic_path({ admin: true, cow: id })',
      error: 'reaches no route with these keys: it looked for admin_path, admin_cow_path, admin_kine_path.',
    },
    {
      code: 'Routes.polymorphic_path({ episodes: 1 })',
      error: "was given a model under a key that is not a model's name",
    },
    { code: 'Routes.polymorphic_path([user, id])', error: 'must be called with its models written as keys' },
    { code: 'Routes.polymorphic_path({ ...user })', error: 'must be called with its models written as keys' },
    { code: '[user].map(Routes.polymorphic_path)', error: 'must be called with its models written as keys' },
    { code: 'Routes.polymorphic_path({ episode: id }, { action: user.name })', error: 'must be a literal' },
    {
      code: 'Routes.polymorphic_path({ a: 1, b: 1, c: 1, d: 1, e: 1, f: 1, g: 1, h: 1, i: 1 })',
      error: 'takes 8 keys at most',
    },

    // Laravel's resource names
    {
      code: '[[user, id], [user, {}], [null, id], [null, {}]].map(([season, episode]) => Routes.shop.polymorphic_path({ season, episode }))',
      want: ['/seasons/3/episodes/7', '/seasons/3/episodes', '/episodes/7', '/episodes'],
    },
    {
      code: "[Routes.shop.edit_polymorphic_url({ season: user }, { a: 1 }), Routes.shop.new_polymorphic_path({ season: id, episode: user }), Routes.shop.polymorphic_path({ season: id }, { action: 'force-delete' })]",
      want: ['https://shop.test/seasons/3/edit?a=1', '/seasons/7/episodes/create', '/seasons/7/force'],
    },
    {
      code: '[Routes.shop.polymorphic_path({ admin: true, lineItem: id }), Routes.shop.polymorphic_path({ season: id, cover: true }), Routes.shop.polymorphic_path({ season: id, cover: user }), Routes.shop.polymorphic_path({ cow: user }), Routes.shop.polymorphic_path({ item: id })]',
      want: ['/admin/line-items/7', '/seasons/7/cover', '/seasons/7/cover', '/kine/3', '/i/7'],
    },
  ],
};

const recorded = readLines('translated', 'calls.jsonl');
const literal = (value) => JSON.stringify(value);

export const translated = {
  options: { ...manifest('translated'), dynamic: ['car', 'about'] },
  cases: [
    {
      name: 'what route_translator answered, with literal arguments',
      code: `[${recorded.map(({ current, helper, args, want }) => `inLocale(${literal(current)}, () => ${want ? `Routes.${helper}(${args.map(literal)})` : 'null'})`)}]`,
      want: recorded.map(({ want }) => want),
    },
    {
      code: "[undefined, 'es', 'pt_BR', 'fr'].map((locale) => inLocale(locale, () => Routes.carPath(user)))",
      want: ['/cars/3', '/es/coches/3', '/pt-br/carros/3', '/cars/3'],
    },
    { code: "Routes.car_path(Object({ id, locale: 'es' }))", want: '/cars/7' },
    {
      code: "inLocale('es', () => [Routes.about_path({ id }), Routes.car_en_path(id)])",
      want: ['/about?id=7', '/cars/7'],
    },
    {
      code: "((link) => [link(id, { locale: 'es' }), link.pattern])(Routes.car_path)",
      want: ['/es/coches/7', '/cars/:id'],
    },
    {
      code: "inLocale('es', () => ['car_url', 'car', 'about_path'].map((name) => Routes[name](...(name[0] == 'c' ? [id] : []))))",
      want: ['http://www.example.com/es/coches/7', '/es/coches/7', '/about'],
    },
    {
      code: "inLocale('es', () => Routes.polymorphic_path({ car: id, review: {} }))",
      want: '/es/coches/7/rese%C3%B1as',
    },
    {
      code: "[Actions.cars.update(1), inLocale('es', () => Actions.cars.update(1).url), Actions.cars.show(id, { locale: 'pt-BR' }).url]",
      want: [{ url: '/cars/1', method: 'patch' }, '/es/coches/1', '/pt-br/carros/7'],
    },
    {
      code: 'thrown(() => Routes.car_path(id, { locale: user.slug }))',
      want: 'routes.macro: car has no route for the locale "ann". It has es, pt-BR, en.',
    },
    { code: 'Routes.car_path()', error: 'car_path (GET /cars/:id) is missing id.' },
    { code: "route('car', id)", error: '"car" is translated. Build its URL with Routes.car_url' },
    { code: "route().current('car')", error: "To match them, write 'car_*'." },
  ],
};
