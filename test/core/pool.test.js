import fs from 'node:fs';
import http from 'node:http';
import { RouteSource } from '../../dist/src/project/source';
import { valueOf } from '../support/compile';
import { createProject, fixture, LARAVEL, RAILS } from '../support/project';

const register = (name, { preparsedRoutes }, ...flags) => [
  'pool',
  'register',
  name,
  '--pool',
  'pool',
  '--manifest',
  preparsedRoutes,
  '--host',
  `https://${name}.test:443/`,
  ...flags,
];

test('apps that register at once all land in the pool, and can leave it', async () => {
  const project = createProject();
  const names = ['a', 'b', 'c', 'd', 'e'];
  const results = await Promise.all(
    names.map((name, index) => project.cliAsync(register(name, index % 2 ? LARAVEL : RAILS))),
  );
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0, 0, 0]);
  expect(JSON.parse(project.read('pool/index.json')).apps).toEqual(names);

  const urls = () => valueOf('[Routes.a.user_url(1), Routes.b.search_url()]', { pool: project.path('pool') });
  expect(urls()).toEqual(['https://a.test/users/1', 'https://b.test/search']);
  project.cli(['pool', 'remove', 'b', '--pool', 'pool']);
  expect(urls).toThrow('No route named "b"');
  expect(project.cli(['pool', 'origins', '--pool', 'pool']).stdout).toBe(
    'https://a.test\nhttps://c.test\nhttps://d.test\nhttps://e.test\n',
  );
  expect(JSON.parse(project.cli(['pool', 'list', '--pool', 'pool', '--json']).stdout)[2]).toMatchObject({
    name: 'd',
    backend: 'laravel',
  });
});

test('an app publishes only the routes that its filters keep', () => {
  const project = createProject();
  project.cli(register('a', RAILS, '--include', 'user'));
  expect(JSON.parse(project.read('pool/a.json')).manifest.routes.map(({ action }) => action)).toEqual([
    'show',
    'update',
    'update',
    'destroy',
  ]);
});

test.each([
  [register('../up', RAILS), "cannot be an app's name"],
  [['pool', 'remove', 'ghost', '--pool', 'pool'], 'is not a pool'],
  [['pool', 'origins', '--pool', './typo'], 'is not a pool'],
  [['pool', 'register', 'a', '--pool', 'pool'], 'Pass --host'],
  [['pool', 'list'], 'No pool is set'],
])('%j is refused', (args, message) =>
  expect(createProject().cli(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
);

test('a named app that is not in the pool is an error without `placeholders`', () =>
  expect(() =>
    valueOf('Routes.billing.a_url()', { pool: fixture('formats', 'pool-1'), apps: { billing: {} } }),
  ).toThrow(/"billing" has no routes: it is not in the pool.*"placeholders" to true.*apps: \{ billing: \{ appDir: '/));

describe('a pool at a URL', () => {
  let server, project, answer, log;
  const serveFiles = (request, response) => {
    const text = fs.readFileSync(fixture('formats', 'pool-1', request.url.replace('/pool/', '')));
    const etag = `"${text.length}"`;
    response.writeHead(request.headers['if-none-match'] === etag ? 304 : 200, { etag }).end(text);
  };
  const list = () => project.cliAsync(['list', 'about', '--app', 'admin']);

  beforeEach(async () => {
    [answer, log] = [serveFiles, []];
    server = http.createServer((request, response) => {
      response.on('finish', () => log.push(response.statusCode));
      answer(request, response);
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    project = createProject({
      'routes.macro.config.json': { pool: `http://me:secret@127.0.0.1:${server.address().port}/pool` },
    });
  });
  afterEach(() => {
    server.closeAllConnections();
    server.close();
  });

  test('is revalidated, and its last good copy serves while it is down', async () => {
    expect((await list()).output).toContain('about_path');
    await list();
    expect(log).toEqual([200, 200, 200, 304, 304, 304]);
    for (const broken of [
      (_request, response) => response.writeHead(500).end(),
      (_request, response) => response.end('<html>'),
    ]) {
      answer = broken;
      expect(await list()).toEqual({
        status: 0,
        output: expect.stringMatching(/warning: Cannot read the pool.*last good copy[^]*about_path/),
      });
    }
  });

  test.each([
    ['is a list', () => []],
    ['lacks an app', (copies) => ({ ...copies, 'admin.json': undefined })],
    ['has a cut entry', (copies) => ({ ...copies, 'admin.json': { ...copies['admin.json'], text: '{' } })],
  ])('is fetched anew when its copy %s', async (_name, damage) => {
    project.write({
      'routes.macro.config.json': { ...JSON.parse(project.read('routes.macro.config.json')), cache: 'cache' },
    });
    await list();
    const file = `cache/${fs.readdirSync(project.path('cache')).find((name) => name.startsWith('pool-'))}`;
    project.write({ [file]: damage(JSON.parse(project.read(file))) });
    answer = (_request, response) => response.writeHead(500).end();
    expect((await list()).output).toContain('There is no earlier copy');
    answer = serveFiles;
    expect(await list()).toEqual({ status: 0, output: expect.stringMatching(/^HELPER.*\nabout_path/) });
  });

  test.each([
    ['poolUnreachable', (_request, response) => response.destroy()],
    ['badPool', (_request, response) => response.end('{}')],
    ['newerFormat', (_request, response) => response.end('{ "version": 2 }')],
  ])('fails with the code %s, though a child process fetches it', async (code, handler) => {
    answer = handler;
    await expect(new RouteSource(project.dir, { cache: 'cache' }).loadInBackground()).rejects.toMatchObject({ code });
  });

  test('keeps its password out of the cache, and of the error for a missing app', async () => {
    const { pool } = JSON.parse(project.read('routes.macro.config.json'));
    project.write({
      'routes.macro.config.json': { pool, cache: 'cache' },
      'a.js': "import { Routes } from 'routes.macro';\nRoutes.ghost.about_path();",
    });
    const { status, output } = await project.cliAsync(['usage', 'a.js']);
    expect([status, output]).toEqual([1, expect.stringContaining('ghost')]);
    const files = fs
      .readdirSync(project.path('cache'), { recursive: true })
      .filter((file) => fs.statSync(project.path(`cache/${file}`)).isFile());
    expect(files).not.toEqual([]);
    expect(output + files.map((file) => file + project.read(`cache/${file}`))).not.toContain('secret');
  });

  const index = (apps) => JSON.stringify({ format: 'routes.macro/pool', version: 1, apps });
  const entry = JSON.parse(fs.readFileSync(fixture('formats', 'pool-1', 'admin.json')));
  const withEntry = (changes) => (request, response) =>
    response.end(request.url.endsWith('index.json') ? index(['admin']) : JSON.stringify({ ...entry, ...changes }));

  test.each([
    ['never answers', () => {}, 'timeout'],
    ['sends too much', (_request, response) => response.end(Buffer.alloc(65 * 2 ** 20)), 'over the limit of 64 MB'],
    ['redirects', (_request, response) => response.writeHead(302, { location: '/elsewhere' }).end(), 'answered 302'],
    ['names a path as an app', (_request, response) => response.end(index(['../x'])), "is not a pool's index"],
    ['gives a script as a host', withEntry({ host: 'javascript://%0aalert(1)' }), 'with a valid origin'],
    ['gives a wrong manifest', withEntry({ manifest: { ...entry.manifest, routes: [1] } }), 'route 1 is not an object'],
    ['gives a newer entry', withEntry({ version: 2 }), 'Upgrade routes.macro'],
  ])('that %s is refused', async (_name, handler, message) => {
    answer = handler;
    const { status, output } = await list();
    expect([status, output]).toEqual([2, expect.stringContaining(message)]);
    expect(output).not.toContain('secret');
  });
});
