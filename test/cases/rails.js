import { RAILS } from '../support/project';
import { railsActions } from './actions';
import { railsCalls } from './calls';
import { recordedCase, recordedRails } from './recorded';
import { railsValues } from './values';

const FROM = "from 'routes.macro'";

export const rails = {
  options: { ...RAILS, exclude: ['metrics', 'admin_*'] },
  cases: [
    recordedCase(recordedRails().filter(({ helper }) => !/^(metrics|admin_)/.test(helper))),
    { code: 'Routes.users_path()', want: '/users' },
    { code: "Routes.user_path(id, { tab: 'x' })", want: '/users/7?tab=x' },
    { code: 'Routes.user_url(id)', want: 'http://www.example.com/users/7' },
    {
      code: '[Routes.userPath(id), Routes.user(id), Routes.editUser(id), Routes.edit_user(id)]',
      want: ['/users/7', '/users/7', '/users/7/edit', '/users/7/edit'],
    },
    { code: 'Routes.userUrl(id)', want: 'http://www.example.com/users/7' },
    { code: "[Routes['user_path'](id), Routes[`users_path`]()]", want: ['/users/7', '/users'] },
    { code: 'Routes?.user_path?.(id)', want: '/users/7' },
    {
      code: '[Routes?.user_path(id).length, Routes?.users_path().length, Routes.user_path?.pattern.length]',
      want: [8, 6, 10],
    },
    { code: '(() => Actions.users.create())().url', want: '/users' },
    { code: '(Routes).user_path((id), ({ id: 1 }))', want: '/users/1.7' },
    { code: 'Routes.user_project_path(...[id, 2])', want: '/users/7/projects/2' },
    { code: 'Routes.users_path({ back: Routes.user_path(id) })', want: '/users?back=%2Fusers%2F7' },
    { code: 'Routes.forum_topic_path(id)', want: '/community/topics/7' },
    { code: 'Routes.return(id, 2)', want: '/returns/7/2' },
    { code: "Routes[id ? 'user_path' : 'task_path']({ id, tab: 'x' })", want: '/users/7?tab=x' },

    // Records and params
    { code: 'Routes.user_path(user)', want: '/users/3' },
    { code: "Routes.user_path({ id, tab: 'x' })", want: '/users/7?tab=x' },
    { code: 'Routes.user_path({ ...user })', want: '/users/3?name=Ann&slug=ann' },
    { code: 'Routes.user_path(id, user)', want: '/users/3.7?name=Ann&slug=ann' },
    { code: 'Routes.user_project_path(user, user)', want: '/users/3/projects/3' },
    { code: 'Routes.article_path(user)', want: '/articles/ann' },
    { code: "Routes.user_path({ to_param: 'p', id })", want: '/users/p' },
    { code: 'Routes.user_path({ id, toParam() { return `u${this.id}`; } })', want: '/users/u7' },
    { code: 'Routes.user_path(Object.assign({ _options: true }, user))', want: '/users/3?name=Ann&slug=ann' },
    {
      code: 'Routes.user_path(0, { since: new Date(0), big: 10n ** 20n, no: undefined })',
      want: '/users/0?big=100000000000000000000&since=1970-01-01T00%3A00%3A00.000Z',
    },

    ...railsValues,
    ...railsCalls,

    // Values and properties
    { code: '[1, 2].map((n) => Routes.user_path).map((link) => link(user))', want: ['/users/3', '/users/3'] },
    { code: 'Routes.user_path === Routes.user_path', want: true },
    { code: 'Routes.user_path.call(null, id)', want: '/users/7' },
    {
      code: '[Routes.user_path.pattern, Routes.user_path.spec, Routes.user_path.toString()]',
      want: ['/users/:id', '/users/:id(.:format)', '/users/:id(.:format)'],
    },
    { code: '[Routes.user_path.requiredParams(), Routes.user_path.required_params]', want: [['id'], ['id']] },
    {
      code: '((h) => [h.pattern, h.spec, `${h}`, h.requiredParams(), h.required_params])(Routes.user)',
      want: ['/users/:id', '/users/:id(.:format)', '/users/:id(.:format)', ['id'], ['id']],
    },
    {
      code: '[Routes.guide.pattern, Routes.archive.pattern, Routes.file.pattern, Routes.about.pattern]',
      want: ['/:locale?/guides/:id', '/archive/:year?/:month?/:day?', '/files/*', '/über-uns'],
    },
    {
      name: 'destructuring',
      source: `import { Routes } ${FROM};\nconst { user_path, users_url: all = 0 } = Routes;\nlet task;\n({ task } = Routes);\nexport default [user_path(1), all(), task(2)];`,
      want: ['/users/1', 'http://www.example.com/users', '/tasks/2'],
    },

    // Ways to import
    {
      name: 'named helpers',
      source: `import { user_path, users_url as all } ${FROM};\nconst held = { user_path };\nexport default [user_path(+'1'), all(), held.user_path(2), user_path.pattern];`,
      want: ['/users/1', 'http://www.example.com/users', '/users/2', '/users/:id'],
    },
    {
      name: 'aliases and two imports',
      source: `import { Routes as R } ${FROM};\nimport { route as r } ${FROM};\nexport default [R.user_path(+'1'), r('user', +'2', false)];`,
      want: ['/users/1', '/users/2'],
    },
    {
      name: 'a default import',
      source: `import Routes ${FROM};\nexport default Routes.user_path(+'1');`,
      want: '/users/1',
    },
    {
      name: 'a namespace import',
      except: /macro/,
      source: `import * as all ${FROM};\nexport default [all.user_path(+'1'), all.Routes.users_path(), all.route('user', 2, false)];`,
      want: ['/users/1', '/users', '/users/2'],
    },
    { name: 'an unused import', source: `import { Routes } ${FROM};\nexport default 1;`, want: 1 },
    {
      name: 'require',
      extension: 'cjs',
      except: /vite|rollup/,
      source:
        "'use strict';\nconst one = 1, { Routes, user_path: user } = require('routes.macro');\nfunction inner() { const macro = require('routes.macro'); return macro.Routes.task_path(one); }\nmodule.exports = [Routes.user_path(one), user(2), inner()];",
      want: ['/users/1', '/users/2', '/tasks/1'],
    },
    {
      name: 'shadowing',
      source: `import { Routes } ${FROM};
        const own = { nope: () => 'own' };
        const parameter = (Routes) => Routes.nope();
        function hoisted() { if (own) { var Routes = own; } return Routes.nope(); }
        function block() { { const { Routes } = { Routes: own }; return Routes.nope(); } }
        function caught() { try { throw own; } catch (Routes) { return Routes.nope(); } }
        function loop() { for (const Routes of [own]) return Routes.nope(); }
        const keys = { Routes: own, text: 'Routes.nope()' }; // Routes.nope()
        export default [parameter(own), hoisted(), block(), caught(), loop(), keys.Routes.nope(), Routes.users_path()];`,
      want: ['own', 'own', 'own', 'own', 'own', 'own', '/users'],
    },
    {
      name: 'names that the output wants',
      source: `import { Routes } ${FROM};\nconst _getPath = 1, _user = 2, _user$ = 3;\nexport default Routes.user_path(_getPath + _user + _user$);`,
      want: '/users/6',
    },
    {
      name: 'no semicolons',
      source: `import { Routes } ${FROM}\nconst seen = []\nRoutes.user_path.requiredParams().forEach((part) => seen.push(part))\nRoutes[seen[0] ? 'users' : 'root']()\nexport default seen`,
      want: ['id'],
    },
    {
      name: 'text outside ASCII before a call',
      source: `import { Routes } ${FROM};\nconst é = '🎉日本';\nexport default Routes.user_path(é.length);`,
      want: '/users/4',
    },
    {
      name: 'an import cycle',
      source: `import { early } from './cycle.js';\nimport { Routes } ${FROM};\nexport function link(id) { return [Routes.user_path(id), Routes.task_path].map(String); }\nexport default early;`,
      files: { 'cycle.js': "import { link } from './SELF';\nexport const early = link(1);" },
      want: ['/users/1', '/tasks/:id(.:format)'],
    },
    {
      name: 'JSX',
      extension: 'jsx',
      source: `import { Routes } ${FROM};\nconst React = { createElement: (tag, props, child) => [tag, props.href, child] };\nexport default ((id) => <a href={Routes.user_path(id)}>{Routes.users_path()}</a>)(1);`,
      want: ['a', '/users/1', '/users'],
      except: /next/,
    },
    {
      name: 'TypeScript',
      extension: 'ts',
      source: `import { Routes, route, type RouteName } ${FROM};
        interface Props { route(): void; pick: (route: string, { Routes }: any) => [route: 1]; [route: number]: 1 }
        function overloaded(route: string): route is '';
        function overloaded(text: string) { return !text; }
        type Link = ReturnType<typeof Routes.user_path>;
        const name: RouteName = 'user';
        const link = (id?: number): Link => Routes.user_path!(id as number, { id: 9, name } satisfies object);
        export default [link(undefined), (Routes as any).user_path(<number>2)];`,
      want: ['/users/9?name=user', '/users/2'],
    },

    {
      name: 'exporting its types',
      // A macro never sees an export, and that host has no preset to remove this one.
      except: /babel-8-macro/,
      extension: 'ts',
      source: `export { type RouteName } ${FROM};\nexport default 1;`,
      want: 1,
    },
    {
      name: 'a name with an escape in it',
      source: `import { Routes } ${FROM};\nexport default R\\u006futes.user_path(+'1');`,
      want: '/users/1',
    },
    { code: "(0, route)('user', id, false)", want: '/users/7' },

    // Names with a fixed part
    {
      code: "['user', 'profile'].map((page) => Routes[`edit_${page}_path`]({ id }))",
      want: ['/users/7/edit', '/profile/edit?id=7'],
    },
    { code: "['user'].map((page) => Routes['new_' + page + '_path']())", want: ['/users/new'] },
    { code: 'Routes[`nope_${id}_path`]()', error: 'No route matches the pattern "nope_*_path".' },
    { code: 'Routes[`${id}_path`]()', error: 'This route is not known until run time.' },

    // Laravel's forms
    {
      code: "[route('user', id), route('user', [id, { a: 1 }], false), route('user', { id, a: 1 }, false)]",
      want: ['http://www.example.com/users/7', '/users/7?a=1', '/users/7?a=1'],
    },
    { code: "route('article', user, false)", want: '/articles/ann?id=3&name=Ann' },
    {
      code: "matchRoute('/users/1.json?a[]=2', 'user')",
      want: { name: 'user', params: { id: '1', format: 'json' }, query: { a: ['2'] } },
    },
    { code: "[matchRoute('/users/new', 'user'), matchRoute('/users/new', '*user').name]", want: [null, 'new_user'] },

    // Actions
    { code: 'Actions.users.update(id)', want: { url: '/users/7', method: 'patch' } },
    {
      code: '[Actions.users.create(), Actions.users.destroy(1)]',
      want: [
        { url: '/users', method: 'post' },
        { url: '/users/1', method: 'delete' },
      ],
    },
    { code: 'Actions.api.orders.update(user, { a: 1 })', want: { url: '/api/orders/3?a=1', method: 'patch' } },
    { code: 'Actions.sessions.new()', want: { url: 'http://sso.example.org/login', method: 'get' } },
    { code: '(({ users: { ban } } = Actions) => ban(id))()', want: { url: '/users/7/ban', method: 'post' } },
    ...railsActions,

    // Build errors
    { code: 'Routes.usr_path(id)', error: 'No route named "usr_path". Did you mean user_path (GET /users/:id)?' },
    {
      code: 'Routes.zzzzzzzzzzzz_path()',
      error: 'No route named "zzzzzzzzzzzz_path". Run `npx routes-macro list` to see every route.',
    },
    { code: 'Routes.constructor', error: 'No route named "constructor".' },
    {
      name: 'a wrong named import',
      source: `import { usr_path } ${FROM};\nexport default usr_path(1);`,
      error: 'Did you mean user_path',
    },
    { code: '(({ usr_url } = Routes) => usr_url)()', error: 'Did you mean user_url' },
    { code: 'Routes.metrics_path()', error: 'The route "metrics" is filtered out by the option "exclude".' },
    {
      code: 'Actions.admin.reports.show(1)',
      error: 'The action admin.reports.show is filtered out by the option "exclude".',
    },
    { code: 'Routes.user_path()', error: 'user_path (GET /users/:id) is missing id.' },
    {
      code: 'Routes.userProjectPath({ tab: id })',
      error: 'userProjectPath (GET /users/:user_id/projects/:id) is missing user_id, id.',
    },
    { code: 'Routes.user_project_path(id, { tab: id })', error: 'is missing id.' },
    { code: "Routes.ticket_path('abc')", error: 'This call always fails: ticket needs a valid id.', except: /wasm/ },
    { code: 'Routes[user.name]()', error: 'listing only the routes that this code may need: "dynamic": ["*"]' },
    { code: 'Object.keys(Routes)', error: 'Routes cannot be used as a value' },
    {
      code: "[Routes.users_path(), ['user_path', 'task_url'].map((name) => Routes[name])]",
      error: '"dynamic": ["user", "task"]',
    },
    { code: '(({ ...all } = Routes) => all)()', error: 'Routes cannot be destructured with a rest element' },
    { code: 'Routes.user_path.patern', error: 'A helper has no property "patern".' },
    { code: '(Routes.user_path = 1)', error: 'cannot be assigned to' },
    { code: 'new Routes.user_path(1)', error: 'cannot be assigned to, deleted, constructed' },
    { code: 'Actions.users.updat(1)', error: 'Actions.users has no "updat". Did you mean update (PATCH /users/:id)?' },
    { code: 'Actions.users', error: 'Actions.users cannot be used as a value' },
    {
      name: 'exporting a helper',
      source: `import { user_path } ${FROM};\nexport { user_path };\nexport default 1;`,
      error: 'cannot be re-exported',
    },
    {
      name: 're-exporting',
      except: /macro/,
      source: `export { Routes } ${FROM};\nexport default 1;`,
      error: 'cannot be re-exported',
    },
    {
      name: 'import()',
      except: /macro/,
      source: "export default import('routes.macro');",
      error: 'cannot be loaded like this',
    },
    {
      name: 'a mock of the macro',
      except: /macro|wasm/i,
      source: "vi.mock('routes.macro', () => ({}));\nexport default 1;",
      error: 'cannot be mocked',
    },
  ],
};
