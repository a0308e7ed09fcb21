// Ordinary ways to call a helper, each of which must give the right URL or an error.

const BOTH = ['/users/1', '/users/2'];

export const railsCalls = [
  {
    code: '[{ user_id: 1, id: 2 }, user].map((a) => thrown(() => Routes.user_project_path(a)))',
    want: [
      'routes.macro: user_project needs a valid id. An object was read as a model. Try { ...a }',
      'routes.macro: user_project needs a valid id',
    ],
  },
  // Callbacks
  {
    name: 'a held helper whose params happen to hold its first argument under its second',
    code: "[Routes.user_project_path, Routes.archive_path].flatMap((held) => [held(7, 'a', { a: 7 }), held(7, 'a', new Map([['a', 7]]))])",
    want: ['/users/7/projects/a?a=7', '/users/7/projects/a?a=7', '/archive/7/a?a=7', '/archive/7/a?a=7'],
  },
  { code: '[[1, 2].map(Routes.user_path), [1, 2].flatMap(Routes.user_path)]', want: [BOTH, BOTH] },
  { code: 'Array.from(new Set([2020, 2021]), Routes.archive_path)', want: ['/archive/2020', '/archive/2021'] },
  {
    code: '[[1, 2].map(Actions.users.show.url), [1, 2].map(Actions.users.show).map(({ url }) => url)]',
    want: [BOTH, BOTH],
  },
  {
    code: '[Routes.user_path, Actions.users.show.url, [Actions.users.show][0].url].map((held) => [1, { id: 2 }].map(held))',
    want: [BOTH, BOTH, BOTH],
  },
  { code: '[1, 2].map(id ? Routes.archive_path : Routes.user_path)', want: ['/archive/1', '/archive/2'] },
  { code: '[1, 2].reduce(Routes.user_project_path)', want: '/users/1/projects/2' },
  {
    name: 'a helper that gets all the arguments of any collection’s forEach',
    code: "[new Set([1]), new Map([['a', 2]]), new Uint8Array([3]), new URLSearchParams('b=4')].map((all) => { let url; all.forEach((...args) => (url = [Routes.user_path][0](...args))); return url; })",
    want: [...BOTH, '/users/3', '/users/4'],
  },
  {
    code: '[Routes.user_path].map((held) => thrown(() => Array.from([1, 2], held)))[0]',
    want: 'routes.macro: user was given an index as its second argument. Call it from a function of your own: (id) => helper(id)',
  },
  {
    name: 'a held helper keeps the arguments that are its own',
    code: "[[Routes.user_project_path][0](1, 0), [Routes.archive_path][0](2020, 0, [1]), [Routes.user_path][0](1, 'json', { a: 1 })]",
    want: ['/users/1/projects/0', '/archive/2020/0/1', '/users/1.json?a=1'],
  },
  {
    code: "[Routes.users_path].map((handler) => thrown(() => handler(new Event('click'))))[0]",
    want: 'routes.macro: users cannot take [object Event] as params',
  },

  // An object literal that is one of several things that the argument can be
  {
    code: "[id, 0].map((flag) => Routes.user_path(flag ? { id: 1, tab: 'x' } : { id: 2 }))",
    want: ['/users/1?tab=x', '/users/2'],
  },
  {
    code: "[id, 0].map((flag) => Routes.user_path(flag ? { id: 1, tab: 'x' } : user))",
    want: ['/users/1?tab=x', '/users/3'],
  },
  {
    code: "[user, null].map((one) => Routes.user_path(one ?? ({ id: 1, tab: 'x' })))",
    want: ['/users/3', '/users/1?tab=x'],
  },
  {
    code: 'Routes.user_path(!id || !user ? user : (id > 9 && user) || { id, back: Routes.task_path(id) })',
    want: '/users/7?back=%2Ftasks%2F7',
  },
  {
    code: "[true, false].map((flag) => Routes.user_path(user, flag && { tab: 'x' }))",
    want: ['/users/3?tab=x', '/users/3'],
  },
  { code: "Routes.user_path(user, id ? undefined : { tab: 'x' })", want: '/users/3' },
  { code: "Routes.user_path(id ? { to_param: 'p', id } : user)", want: '/users/p' },
  { code: "Actions.users.update.url(id ? { id, tab: 'x' } : user)", want: '/users/7?tab=x' },
  { code: "Routes[id ? 'user_path' : 'task_path'](id ? { id, tab: 'x' } : user)", want: '/users/7?tab=x' },
  {
    name: 'an object literal behind a conditional and type assertions',
    extension: 'ts',
    source: `import { Routes } from 'routes.macro';
      export default [1, 0].map((id) => Routes.user_path((id ? ({ id, a: 1 } as const) : ({ id, b: 2 } satisfies object)) as any));`,
    want: ['/users/1?a=1', '/users/0?b=2'],
  },

  {
    code: "['nope'].map((page) => [thrown(() => Routes[`edit_${page}_path`](id)), Routes[`edit_${page}_path`]?.(id) ?? null])[0]",
    want: [
      'routes.macro: no route named "edit_nope_path" is in this bundle. Check the name and the dynamic option.',
      null,
    ],
  },
];

export const laravelCalls = [
  { code: '[1, 2].map(Routes.articles_show_path)', want: ['/articles/1', '/articles/2'] },
  { code: '[Routes.archive_path].map((held) => [2020, 2021].map(held))[0]', want: ['/archive/2020', '/archive/2021'] },
  { code: "Routes.blog_show_path(id ? { post: 'a', id } : user)", want: '/blog/a?id=7' },
];

export const dynamicCalls = [
  {
    code: "['search_path'].map((name) => [thrown(() => Routes[name]()), Routes[name]?.() ?? null])[0]",
    want: [
      'routes.macro: no route named "search_path" is in this bundle. Check the name and the dynamic option.',
      null,
    ],
  },
  {
    code: "[['home', 'articles.index'].map(route), [route].map((held) => ['home'].map(held))[0]]",
    want: [['/', '/articles'], ['/']],
  },
  { code: "['articles_show_path'].map((name) => [1, 2].map(Routes[name]))[0]", want: ['/articles/1', '/articles/2'] },
];
