// What each kind of JavaScript value means, in every form and on both backends. `ref` and `Decimal` come from values.js.
const refused = (code, message) => ({ code: `thrown(() => ${code})`, want: `routes.macro: ${message}` });

/** `list` and `item` are a backend's helpers for `/ROOT` and `/ROOT/:id`. `ids` is how it writes a list of two. */
function valueCases({ root, list, item, listName, itemName, part, ids, action }) {
  const query = (params) => `Routes.${list}(${params})`;
  const path = (args) => `Routes.${item}(${args})`;
  return [
    {
      code: `[${query("new URLSearchParams('a=1')")}, ${query("new Map([['a', 1]])")}, ${query('ref({ a: 1 })')}]`,
      want: Array(3).fill(`${root}?a=1`),
    },
    { code: query("new URLSearchParams('b=2&a=0&a=1')"), want: `${root}?b=2&a=0&a=1` },
    { code: path(`new Map([['${part}', id], ['a', 1]])`), want: `${root}/7?a=1` },
    { code: `route('${itemName}', [id, new URLSearchParams('a=1')], false)`, want: `${root}/7?a=1` },
    { code: query("{ f: new Map([['a', 1]]) }"), want: `${root}?f%5Ba%5D=1` },
    {
      code: query("{ back: new URL('https://b.test/x'), price: new Decimal('1.5'), q: ref(5), r: ref() }"),
      want: `${root}?back=https%3A%2F%2Fb.test%2Fx&price=1.5&q=5`,
    },
    { code: query('{ ids: new Set([1, id]) }'), want: `${root}?${ids}` },
    { code: query('Object.assign(Object.create({ b: 2, method() {} }), { a: 1 })'), want: `${root}?a=1&b=2` },
    {
      code: `[${["new Decimal('7')", 'ref(id)', 'ref({ id })', 'new Set([id])'].map(path)}]`,
      want: Array(4).fill(`${root}/7`),
    },
    { code: `[{ id() { return this.n; }, n: id }].map((record) => ${path('record')})`, want: [`${root}/7`] },
    {
      code: `[new Set([id]), ref([id]), new Decimal('7')].map((params) => route('${itemName}', params, false))`,
      want: Array(3).fill(`${root}/7`),
    },
    {
      code: `[${path("id, { _query: { id: 1 }, _fragment: 'a b#' }")}, route('${itemName}', { ${part}: id, _fragment: 0 }, false)]`,
      want: [`${root}/7?id=1#a%20b%23`, `${root}/7#0`],
    },

    refused(query('{ q: () => 5 }'), `${listName} cannot take a function as q`),
    refused(query("{ f: { q: Symbol('q') } }"), `${listName} cannot take a symbol as f[q]`),
    refused(query('{ on: new Date(NaN) }'), `${listName} cannot take an invalid date as on`),
    refused(query('{ q: /a/ }'), `${listName} cannot take [object RegExp] as q`),
    refused(query("{ q: '🎉'.slice(id - 6) }"), `${listName} cannot take broken UTF-16 as q`),
    refused(path('() => 1'), `${itemName} cannot take a function as ${part}`),
    refused(path('new Map(), {}'), `${itemName} cannot take [object Map] as ${part}`),
    refused(path("'.'.repeat(id - 5)"), `${itemName} needs a valid ${part}`),
    refused(`Actions.${action}([id, { tab: 'x' }])`, `${action} cannot take an object with no id as ${part}`),
  ];
}

export const railsValues = [
  ...valueCases({
    root: '/users',
    list: 'users_path',
    item: 'user_path',
    listName: 'users',
    itemName: 'user',
    part: 'id',
    ids: 'ids%5B%5D=1&ids%5B%5D=7',
    action: 'users.show',
  }),
  { code: "Routes.user_path({ id: () => 1, tab: 'x' })", want: '/users/1?tab=x' },
  { code: 'Routes.users_url({ only_path: ref(false), anchor: ref(id) })', want: 'http://www.example.com/users#7' },
  refused('Routes.archive_path({ year: { a: id } })', 'archive needs a valid year'),
  ...Object.entries({
    subdomain: 'b.test/',
    domain: 'a.test@b.test',
    host: 'b.test#',
    port: '1@b.test',
    protocol: 'https://b.test/',
    script_name: '/\\b.test',
  }).map(([key, text]) =>
    refused(`Routes.users_url({ ${key}: ${JSON.stringify(text)}, id })`, `users cannot take ${text} as ${key}`),
  ),
];

export const laravelValues = [
  ...valueCases({
    root: '/articles',
    list: 'articles_index_path',
    item: 'articles_show_path',
    listName: 'articles.index',
    itemName: 'articles.show',
    part: 'article',
    ids: 'ids%5B0%5D=1&ids%5B1%5D=7',
    action: 'articles.show',
  }),
  { code: "route('articles.show', { ...user, _fragment: 'top' }, false)", want: '/articles/3#top' },
  refused("route('archive', { month: id })", 'archive needs a valid year'),
];
