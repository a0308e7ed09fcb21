import fs from 'node:fs';
import { describeWith } from '../support/needs';
import { createProject, eventually, RAILS, ROOT } from '../support/project';

const manifest = fs.readFileSync(RAILS.preparsedRoutes, 'utf8');
const project = (files) =>
  createProject({ 'routes.json': manifest, 'routes.macro.config.json': { preparsedRoutes: 'routes.json' }, ...files });
const json = ({ stdout }) => JSON.parse(stdout);

test('help, version and exit codes', () => {
  const { cli } = project();
  for (const command of ['preparse', 'types', 'generate', 'list', 'match', 'usage', 'pool'])
    expect(cli(['--help']).stdout).toContain(`  ${command}`);
  expect(cli(['--version']).stdout.trim()).toBe(require(`${ROOT}/package.json`).version);
  expect(
    [['list'], ['list', 'nothing'], ['match', '/nothing'], ['lst'], ['generate']].map((args) => cli(args).status),
  ).toEqual([0, 1, 1, 2, 2]);
});

test('list shows a table, with no colour in a pipe', () => {
  const { cli } = project();
  expect(cli(['list', 'profiles#'], { NO_COLOR: undefined }).stdout.split('\n').slice(0, 4)).toEqual([
    'HELPER             VERB   PATH           ACTION',
    'edit_profile_path  GET    /profile/edit  profiles#edit',
    'profile_path       GET    /profile       profiles#show',
    '                   PATCH  /profile       profiles#update',
  ]);
  expect(json(cli(['list', 'forum_*s', '--json', '--exclude', '*replies']))).toEqual([
    {
      name: 'forum_topics',
      helper: 'forum_topics_path',
      verb: 'GET',
      pattern: '/community/topics',
      action: 'forum/topics#index',
    },
  ]);
});

test('match gives the route, params and query', () =>
  expect(json(project().cli(['match', '/users/a%20b/edit?f[tags][]=x', '--json']))).toMatchObject({
    name: 'edit_user',
    action: 'users#edit',
    params: { id: 'a b' },
    query: { f: { tags: ['x'] } },
  }));

test('usage finds each use and the unused routes, and fails on each wrong reference', () => {
  const app = project({
    'src/a.tsx':
      "import { Routes, Actions, route } from 'routes.macro';\nRoutes.user_path(1);\nActions.users.update(1);\nroute().current('*_report');",
    'src/B.vue':
      '<script setup>import { user_url } from "routes.macro"</script>\n<template>{{ user_url(1) }}</template>',
    'public/built.js': "import { gone_path } from 'routes.macro'; gone_path();",
  });
  const report = json(app.cli(['usage', '--json']));
  expect(report.used).toEqual([
    {
      name: 'user',
      uses: [
        { file: 'src/B.vue', line: 2, column: 14 },
        { file: 'src/a.tsx', line: 2, column: 1 },
      ],
    },
    { name: 'PATCH /users/:id', uses: [{ file: 'src/a.tsx', line: 3, column: 1 }] },
    { name: 'admin_report', uses: [{ file: 'src/a.tsx', line: 4, column: 1 }] },
  ]);
  expect([report.unused.includes('users'), report.unused.includes('user'), app.cli(['usage']).status]).toEqual([
    true,
    false,
    0,
  ]);

  app.edit('routes.json', '"name":"user"', '"name":"member"');
  const { status, stderr } = app.cli(['usage', 'src']);
  expect([status, stderr.match(/src\/\S+ {2}No route named "user_(path|url)"/g).length]).toEqual([1, 2]);
});

describe.each([
  [['types'], 'routes.macro.d.ts'],
  [['generate', '--out', 'out/routes.js'], 'out/routes.js'],
])('%j', (args, file) => {
  test('writes only what changed, and --check writes nothing', () => {
    const app = project();
    expect([app.cli([...args, '--check']).status, app.exists(file)]).toEqual([1, false]);
    app.cli(args);
    const written = fs.statSync(app.path(file));
    expect(json(app.cli([...args, '--json'])).files[0]).toEqual({ file, status: 'unchanged' });
    expect(fs.statSync(app.path(file)).ino).toBe(written.ino);
    expect(app.cli([...args, '--check']).status).toBe(0);
    app.edit('routes.json', '/feed', '/atom');
    expect(app.cli([...args, '--check']).status).toBe(1);
  });

  test('--watch follows edits, and outlives a broken one', async () => {
    const app = project();
    const watcher = app.start(process.execPath, [app.bin, ...args, '--watch']);
    await eventually(() => expect(app.read(file)).toContain('/feed'));
    app.write({ 'routes.json': '{' });
    await eventually(() => expect(watcher.output).toContain('cut short'));
    app.write({ 'routes.json': manifest.replace('/feed', '/atom') });
    await eventually(() => expect(app.read(file)).toContain('/atom'));
    watcher.stop();
  });
});

test('preparse never replaces Ziggy’s file', () => {
  const ziggy = `const Ziggy = ${fs.readFileSync(`${ROOT}/fixtures/laravel/ziggy.json`, 'utf8')};`;
  const app = createProject(
    { 'ziggy.js': ziggy, 'routes.macro.config.json': { preparsedRoutes: 'ziggy.js' } },
    { app: 'laravel/app' },
  );
  expect([app.cli(['preparse']).status, app.read('ziggy.js')]).toEqual([0, ziggy]);
});

describeWith('Rails')('preparse', () => {
  test('writes preparsedRoutes, checks it, and keeps it fresh', async () => {
    const app = createProject({ 'routes.macro.config.json': { preparsedRoutes: 'routes.json' } }, { app: 'rails/app' });
    expect([app.cli(['preparse']).status, app.cli(['preparse', '--check']).status]).toEqual([0, 0]);
    app.edit('config/routes.rb', '"feed"', '"atom"');
    expect(app.cli(['preparse', '--check'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('routes.json is out of date'),
    });

    const watcher = app.start(process.execPath, [app.bin, 'preparse', '--watch']);
    await eventually(() => expect(app.read('routes.json')).toContain('/atom'));
    app.edit('config/routes.rb', '"atom"', '"rss"');
    await eventually(() => expect(app.read('routes.json')).toContain('/rss'));
    watcher.stop();
  });
});

test('preparse knows Ziggy’s JSON whatever the order of its keys', () => {
  const { routes, ...rest } = require(`${ROOT}/fixtures/laravel/ziggy.json`);
  const ziggy = JSON.stringify({ routes, ...rest });
  const app = createProject(
    { 'ziggy.json': ziggy, 'routes.macro.config.json': { preparsedRoutes: 'ziggy.json' } },
    { app: 'laravel/app' },
  );
  expect([app.cli(['preparse']).status, app.read('ziggy.json')]).toEqual([0, ziggy]);
});
