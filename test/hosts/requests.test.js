import http from 'node:http';
import { servedApp, startBackend, useBrowser } from '../support/browser';
import { describeWith } from '../support/needs';
import { createProject, RAILS } from '../support/project';

const pageFor = (create) => `import { Actions } from 'routes.macro';
  import { form, request } from 'routes.macro/request';
  import { router } from '@inertiajs/core';
  import axios from 'axios';
  const users = { create: Actions.users.${create}, show: Actions.users.show, update: Actions.users.update, destroy: Actions.users.destroy };
  window.app = { users, form, request, router, axios };`;

const BUILD = `require('esbuild').build({ entryPoints: ['page.js'], outfile: 'public/page.js', bundle: true, format: 'esm', plugins: [require('routes.macro/esbuild')()] })`;

describe.each([
  ['Rails', 'create', 422, 'PATCH'],
  ['Laravel', 'store', 419, 'PUT'],
])('%s', (label, create, csrfFailure, updateVerb) =>
  describeWith(label, 'Chromium')(`requests from Chromium to ${label}, with CSRF protection on`, () => {
    const open = useBrowser();
    let origin, page;
    beforeAll(async () => {
      const project = servedApp(label.toLowerCase(), { 'page.js': pageFor(create) });
      project.output(['-e', BUILD]);
      origin = await startBackend(label.toLowerCase(), project, '/page.js');
    });
    beforeEach(async () => (page = await open(`${origin}/users`)));
    const inPage = (code) => page.evaluate(`(async ({ users, form, request, router, axios }) => ${code})(window.app)`);

    test('a request with no token is refused', async () =>
      expect(
        await inPage(
          "(await fetch(users.create().url, { method: 'POST', headers: { Accept: 'application/json' } })).status",
        ),
      ).toBe(csrfFailure));

    test('create, show, update, upload and destroy', async () =>
      expect(
        await inPage(`[
          await request(users.create(), { item: { name: 'Ann' } }),
          await request(users.show(1), { item: { tags: ['a b'] } }),
          await request(users.update(2), { item: { age: 3 } }),
          await request(users.update(3), { item: { photo: new File(['pixels'], 'a.png'), tags: ['x', 'y'] } }),
          await request(users.destroy(4)),
        ]`),
      ).toEqual([
        { action: 'create', id: null, item: { name: 'Ann' } },
        { action: 'show', id: '1', item: { tags: ['a b'] } },
        { action: 'update', id: '2', item: { age: 3 } },
        { action: 'update', id: '3', item: { photo: 'pixels', tags: ['x', 'y'] } },
        null,
      ]));

    test('lists have the same shapes beside a file and in a query as in JSON', async () => {
      const item = {
        rows: [
          { n: '1', tags: ['a', 'b'] },
          { m: '2', n: '3', lines: [{ x: '4' }, { x: '5' }] },
        ],
      };
      const sent = await inPage(`{
        const item = ${JSON.stringify(item)};
        const file = new File(['pixels'], 'a.png');
        const replies = [request(users.create(), { item, file }), request({ ...users.show(1) }, { item })];
        return (await Promise.all(replies)).map((reply) => reply.item);
      }`);
      expect(sent).toEqual([item, item]);
    });

    if (label === 'Rails')
      test('an empty list is not lost', async () =>
        expect(
          await inPage(`[
            (await request(users.show(1), { item: { tag_ids: [] } })).item,
            (await request(users.create(), { item: { tag_ids: [] }, file: new Blob([]) })).item,
          ]`),
        ).toEqual([{ tag_ids: [] }, { tag_ids: [''] }]));

    test('a page with the referrer policy no-referrer still sends its origin', async () => {
      const sent = page.waitForRequest((request) => request.method() === 'POST');
      const reply = await inPage(`{
        document.head.append(Object.assign(document.createElement('meta'), { name: 'referrer', content: 'no-referrer' }));
        return request(users.create());
      }`);
      expect([reply.action, await (await sent).headerValue('origin')]).toEqual(['create', origin]);
    });

    test('an HTML form reaches update', async () => {
      const response = page.waitForResponse(`${origin}/users/5`);
      await inPage(`{
        const { fields, ...attributes } = form(users.update(5));
        const element = Object.assign(document.createElement('form'), attributes);
        element.append(...fields.map((field) => Object.assign(document.createElement('input'), field)));
        document.body.appendChild(element).submit();
      }`);
      expect(await (await response).json()).toMatchObject({ action: 'update', id: '5' });
    });

    test('an action goes straight into axios and Inertia’s router', async () => {
      const headers = "{ 'X-CSRF-Token': document.querySelector('[name=csrf-token]').content }";
      expect(await inPage(`(await axios({ ...users.update(6), headers: ${headers} })).data`)).toMatchObject({
        action: 'update',
        id: '6',
      });

      const response = page.waitForResponse(`${origin}/users/7`);
      await inPage(`{
        router.init({ initialPage: { component: 'Users', props: { errors: {} }, url: '/users', version: null }, resolveComponent: () => ({}), swapComponent: async () => {} });
        router.visit(users.update(7), { data: { item: { a: 1 } }, headers: ${headers} });
      }`);
      expect([(await response).request().method(), await (await response).json()]).toEqual([
        updateVerb,
        { action: 'update', id: '7', item: { a: 1 } },
      ]);
    });

    test('the token never goes to another origin, not even by a redirect', async () => {
      const seen = [];
      const other = http.createServer((request, response) => {
        seen.push(JSON.stringify(request.headers));
        response.writeHead(204, { 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': '*' }).end();
      });
      await new Promise((resolve) => other.listen(0, '127.0.0.1', resolve));
      const url = `http://127.0.0.1:${other.address().port}/x`;
      await page.route('**/away', (route) => route.fulfill({ status: 307, headers: { location: url } }));
      try {
        expect(
          await inPage(
            `[await request({ url: '${url}', method: 'post' }), form({ url: '${url}', method: 'post' }).fields]`,
          ),
        ).toEqual([null, []]);
        await expect(inPage("request({ url: '/away', method: 'post' })")).rejects.toThrow('Failed to fetch');
        expect(seen).toEqual([expect.not.stringMatching(/srf-token/)]);
      } finally {
        other.close();
        other.closeAllConnections();
      }
    });
  }),
);

describeWith('Chromium')('the plain module', () => {
  const open = useBrowser();

  test('loads through an import map', async () => {
    const project = createProject({ 'routes.macro.config.json': { ...RAILS, host: undefined } });
    project.output([project.bin, 'generate', '--out', 'routes.js']);
    const html = `<script type="importmap">{ "imports": { "routes": "/routes.js" } }</script>
      <script type="module">import { user_url } from 'routes'; document.title = user_url(1, { q: 'a b' });</script>`;
    const server = http.createServer(({ url }, response) =>
      url === '/'
        ? response.setHeader('Content-Type', 'text/html').end(html)
        : response.setHeader('Content-Type', 'text/javascript').end(project.read('routes.js')),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const origin = `http://127.0.0.1:${server.address().port}`;
    const title = await open(origin)
      .then((page) => page.title())
      .finally(() => server.close());
    expect(title).toBe(`${origin}/users/1?q=a+b`);
  });
});
