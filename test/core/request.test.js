import http from 'node:http';
import { ref } from 'vue';
import { form, request } from '../../dist/request';
import * as runtime from '../../dist/runtime';
import { compile, IMPORTS, valueOf } from '../support/compile';
import { LARAVEL, RAILS } from '../support/project';

// Chromium runs the same against the real backends, with CSRF protection, in test/hosts.
let server, origin, reply, seen;

beforeAll(async () => {
  server = http.createServer(async (incoming, response) => {
    const body = Buffer.concat(await incoming.toArray()).toString();
    seen = { method: incoming.method, url: incoming.url, headers: incoming.headers, body };
    const [status, type, text] = reply;
    response.writeHead(status, { 'Content-Type': type }).end(text);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
});
beforeEach(() => (reply = [200, 'application/json', '{"first_name":"Ann","_destroy":[{"a_b":1}]}']));
afterAll(() => server.close());

const to = (method, path = '/x') => ({ method, url: origin + path });

test('sends JSON, and parses the reply', async () => {
  expect(
    await request(to('patch'), { user: { at: new Date(0), big: 1n } }, { headers: { 'X-Own': '1' } }),
  ).toMatchObject({ first_name: 'Ann' });
  expect(seen).toMatchObject({
    method: 'PATCH',
    body: '{"user":{"at":"1970-01-01T00:00:00.000Z","big":"1"}}',
    headers: { 'x-own': '1', 'content-type': 'application/json' },
  });
});

test('a body on GET becomes the query', async () => {
  await request(to('get', '/x?a=1#top'), { f: { tags: ['x y'], on: true, none: null }, rows: [{ id: 1 }] });
  expect(decodeURIComponent(seen.url)).toBe('/x?a=1&f[tags][]=x+y&f[on]=1&rows[0][id]=1');
});

test.each([
  [{}, 'POST', ['user[files][]', 'user[name]', '_method']],
  [{ methodOverride: false }, 'PUT', ['user[files][]', 'user[name]']],
])('a file makes it multipart, with %j', async (options, method, names) => {
  await request(to('put'), { user: { files: [new Blob(['hi'])], name: 'Ann' } }, options);
  expect([seen.method, seen.body.match(/(?<= name=").*?(?=")/g)]).toEqual([method, names]);
});

describe('values mean what they do in a URL', () => {
  const price = { digits: [1, 5], toJSON: () => '1.5' };
  const body = { price, ids: new Set([ref(1)]), filter: new Map([['a', 2]]) };

  test('in JSON', async () => {
    await request(to('post'), ref({ ...body, user: { id: 1, toParam: () => 'a' } }));
    expect(seen.body).toBe('{"price":"1.5","ids":[1],"filter":{"a":2},"user":{"id":1}}');
  });

  test('in a form', async () => {
    await request(to('post'), { ...body, files: new Set([new Blob(['hi'])]) });
    expect([...seen.body.matchAll(/ name="(.*?)"[^]*?\r\n\r\n(.*)/g)].map((found) => found.slice(1).join('='))).toEqual(
      ['price=1.5', 'ids[]=1', 'filter[a]=2', 'files[]=hi'],
    );
  });

  test.each([
    ['get', { q: () => 1 }, 'cannot take a function as q'],
    ['post', { a: [new Date(NaN)] }, 'cannot take an invalid date as a[0]'],
    ['post', { a: new Promise(() => {}) }, 'cannot take [object Promise] as a'],
    ['post', [new Blob([])], 'cannot take a value with no name'],
    ['get', new Blob([]), 'cannot carry a file'],
  ])('%s refuses %p', (method, given, message) => expect(request(to(method), given)).rejects.toThrow(message));
});

describe('for an action of a Rails app', () => {
  const queryOf = async (action, body) => {
    let sent;
    await request(action, body, { transport: async (url) => ((sent = url), new Response()) });
    return decodeURIComponent(sent.split('?')[1]);
  };
  // The actions must come from the runtime that `request` imports.
  const actionOf = (expression, options = RAILS) => {
    const code = compile(`${IMPORTS}export default (id) => ${expression};`, options, [
      '@babel/plugin-transform-modules-commonjs',
    ]);
    const exports = {};
    new Function('exports', 'require', code)(exports, () => runtime);
    return exports.default(1);
  };
  const rows = [{ n: 1, m: 2 }, { m: 3 }];

  test.each(['Actions.users.index()', 'Actions.users.show(id)', '[Actions.users.show][0].get(id)'])(
    '%s spells lists for Rack',
    async (call) =>
      expect(await queryOf(actionOf(call), { rows, ids: [], none: null })).toBe(
        'rows[][n]=1&rows[][m]=2&rows[][m]=3&ids[]&none',
      ),
  );

  test('a list that Rack cannot express keeps its indexes', async () =>
    expect(await queryOf(actionOf('Actions.users.index()'), { a: [{ x: 1 }, { y: 2 }], b: [[1]] })).toBe(
      'a[0][x]=1&a[1][y]=2&b[0][]=1',
    ));

  test('and not for one of a Laravel app', async () =>
    expect(await queryOf(actionOf('Actions.search()', LARAVEL), { rows })).toBe(
      'rows[0][n]=1&rows[0][m]=2&rows[1][m]=3',
    ));
});

test('a file alone is the body', async () => {
  await request(to('put'), new Blob(['pixels'], { type: 'image/png' }));
  expect(seen).toMatchObject({ method: 'PUT', body: 'pixels', headers: { 'content-type': 'image/png' } });
});

test('with no page, a path goes to the origin that was configured', async () => {
  const action = valueOf('Actions.users.update(1)', RAILS);
  await expect(request(action)).rejects.toThrow('Call configure({ origin })');
  runtime.configure({ origin });
  await request(action);
  expect(seen).toMatchObject({ method: 'PATCH', url: '/users/1' });
});

test('a URL is no action', () => expect(request('/x')).rejects.toThrow('request() takes an action, such as'));

test('converts keys on request', async () => {
  expect(await request(to('post'), { userID: { firstName: 'keepMe' } }, { convertKeys: true })).toEqual({
    firstName: 'Ann',
    _destroy: [{ aB: 1 }],
  });
  expect(seen.body).toBe('{"user_id":{"first_name":"keepMe"}}');
});

test.each([
  [[204, 'application/json', ''], null],
  [[200, 'text/html', '<p>'], '<p>'],
  [[201, 'application/problem+json; charset=utf-8', '[1]'], [1]],
])('the reply %j gives %j', async (given, want) => {
  reply = given;
  expect(await request(to('post'))).toEqual(want);
});

test.each([
  [[422, 'application/json', '{"errors":1}'], { errors: 1 }],
  [[502, 'application/json', 'Bad gateway'], 'Bad gateway'],
])('the failure %j throws its status and body', (given, body) => {
  reply = given;
  return expect(request(to('delete'))).rejects.toMatchObject({ name: 'RequestError', status: given[0], body });
});

test('takes a signal and another transport', async () => {
  await expect(request(to('get'), null, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
  const transport = (url, init) => fetch(`${origin}/through${url}`, init);
  await request({ url: '/x', method: 'get' }, null, { transport });
  expect(seen.url).toBe('/through/x');
});

test.each(['/users/..', '/users/./edit', '/users/%2E%2e/edit?a', '/a\\..\\b'])('refuses %s', async (url) => {
  await expect(request({ url, method: 'delete' })).rejects.toThrow('would reach another route');
  expect(() => form({ url, method: 'delete' })).toThrow('would reach another route');
});

test('refuses a cyclic body', () => {
  const body = {};
  body.self = body;
  return expect(request(to('post'), body)).rejects.toThrow('cyclic');
});

test('form() puts the verb in a field, and a GET’s query too', () => {
  const hidden = (name, value) => ({ type: 'hidden', name, value });
  expect(
    valueOf("[Actions.users.update(1), Actions.users.create(), Actions.users.index({ q: 'a b' })]", RAILS).map(form),
  ).toEqual([
    { action: '/users/1', method: 'post', fields: [hidden('_method', 'PATCH')] },
    { action: '/users', method: 'post', fields: [] },
    { action: '/users?q=a+b', method: 'get', fields: [hidden('q', 'a b')] },
  ]);
});
