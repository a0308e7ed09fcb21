// `.url`, `.form` and the verbs.

export const railsActions = [
  {
    code: "[Actions.users.update.url(id), Actions.users.show.url({ id, tab: 'x' })]",
    want: ['/users/7', '/users/7?tab=x'],
  },
  { code: 'Actions.users.index.url()', want: '/users' },
  {
    code: '[Actions.users.update.put(user), Actions.users.update.patch(1), Actions.users.show.head(id)]',
    want: [
      { url: '/users/3', method: 'put' },
      { url: '/users/1', method: 'patch' },
      { url: '/users/7', method: 'head' },
    ],
  },
  {
    code: '[Actions.users.create.form(), Actions.users.ban.form(id), Actions.users.search.form()]',
    want: [
      { action: '/users', method: 'post' },
      { action: '/users/7/ban', method: 'post' },
      { action: '/users/search', method: 'get' },
    ],
  },
  {
    code: 'Actions.users.update.form(id)',
    error:
      "Actions.users.update.form cannot send a PATCH, since Rails reads no _method from a query. For a <form>, use form() from 'routes.macro/request', which adds a hidden field. For Inertia's Form, write action={Actions.users.update(…)}.",
  },
  { code: 'Actions.users.destroy.form(id)', error: 'cannot send a DELETE' },
  { code: 'Actions.users.update.get(id)', error: 'Actions.users.update has no "get". It has url, put, patch.' },
  { code: 'Actions.users.update.url()', error: 'users.update (PATCH /users/:id) is missing id.' },
  {
    code: '[Actions.users.update].map((held) => [held(id), held.url(user), held.put(1), thrown(() => held.get(1)), thrown(() => held.form(1))])[0]',
    want: [
      { url: '/users/7', method: 'patch' },
      '/users/3',
      { url: '/users/1', method: 'put' },
      'routes.macro: users.update has no GET route',
      "routes.macro: users.update.form cannot send a PATCH, since Rails reads no _method from a query. Use form() from 'routes.macro/request', or give the action to Inertia's Form as action={…}.",
    ],
  },
  { code: '(({ url, put } = Actions.users.update) => [url(id), put(id).method])()', want: ['/users/7', 'put'] },
  { code: '(id ? Actions.users.edit : Actions.users.show).url(id)', want: '/users/7/edit' },
  { code: "Actions.users[id ? 'edit' : 'show'].url({ id, tab: 'x' })", want: '/users/7/edit?tab=x' },
];

const spoofed = (action) => ({ action, method: 'post' });

export const laravelActions = [
  {
    code: "[Actions.articles.update.form(id), Actions.articles.destroy.form(1, { a: 'b', _fragment: 'top' }), Actions.articles.update.form(id, { _fragment: '?' })]",
    want: ['/articles/7?_method=PUT', '/articles/1?_method=DELETE&a=b#top', '/articles/7?_method=PUT#?'].map(spoofed),
  },
  { code: 'Actions.articles.store.form.post()', want: { action: '/articles', method: 'post' } },
  { code: 'Actions.articles.store.form.put()', error: 'Actions.articles.store.form has no "put". It has post.' },
  { code: 'Actions.OpenResource.update.form.patch(id)', want: spoofed('/articles/7?_method=PATCH') },
  {
    code: '[Actions.contact(), Actions.contact.post(), Actions.contact.head(), Actions.contact.form(), Actions.contact.form.post()]',
    want: [
      { url: '/contact', method: 'get' },
      { url: '/contact', method: 'post' },
      { url: '/contact', method: 'head' },
      { action: '/contact', method: 'get' },
      { action: '/contact', method: 'post' },
    ],
  },
  { code: 'Actions.contact.delete()', error: 'Actions.contact has no "delete". It has url, form, get, post, head.' },
  {
    code: "[Actions.OpenResource.store.url(id), Actions.OpenResource.store.form().action, Actions.tenant.dashboard.url('a')]",
    want: ['/boards/7/cards', '/articles', 'https://a.app.test'],
  },
  { code: "Actions.contact[id ? 'post' : 'get']().method", want: 'post' },
  { code: "['put', 'delete'].map((verb) => Actions.hooks[verb](id).method)", want: ['put', 'delete'] },
  {
    code: "['update', 'store'].map((name) => Actions.articles[name === 'store' ? 'store' : 'update'].form(...(name === 'store' ? [] : [id])))",
    want: ['/articles/7?_method=PUT', '/articles'].map(spoofed),
  },
  {
    code: '[Actions.articles.update].map((held) => [held.form(id), held.form.patch(id), held.patch(id).method])[0]',
    want: [spoofed('/articles/7?_method=PUT'), spoofed('/articles/7?_method=PATCH'), 'patch'],
  },
  {
    name: 'the members of an optional action that is absent',
    code: "[() => Actions['api-tokens'].index.url(), () => Actions['api-tokens'].index.form.put()].map(thrown)",
    want: Array(2).fill(
      'routes.macro: api-tokens.index is optional, and the backend that this was built against has no such route',
    ),
  },
  {
    name: 'a verb that an optional action lacks',
    code: 'Actions.search.post()',
    error: 'Actions.search has no "post".',
  },
];

const route = (name, verb, pattern, action) => ({ name, verb, pattern, ...(action && { controller: 'Shop', action }) });

export const memberNames = {
  options: {
    backend: 'laravel',
    routes: [
      route('survey', 'PUT', '/survey'),
      route('survey.form', 'GET', '/survey/questions'),
      route('survey.url.short', 'GET', '/s'),
      route('cart.show', 'GET', '/cart', 'cart'),
      route('cart.fill', 'POST', '/cart/{item}', 'cart'),
    ],
  },
  cases: [
    {
      name: 'an action or a namespace with a member’s name wins',
      code: '[Actions.survey.form(), Actions.survey.url.short.url(), Actions.survey.put().url, [Actions.survey][0].form()]',
      want: [{ url: '/survey/questions', method: 'get' }, '/s', '/survey', { url: '/survey/questions', method: 'get' }],
    },
    {
      name: 'a verb takes the route that has it',
      code: '[Actions.Shop.cart, Actions.Shop.cart].map((held, index) => index ? [held.get().url, held.post(id).url] : [Actions.Shop.cart.get().url, Actions.Shop.cart.post(id).url])',
      want: Array(2).fill(['/cart', '/cart/7']),
    },
    { code: 'Actions.Shop.cart.post()', error: 'Shop.cart (POST /cart/{item}) is missing item.' },
  ],
};
