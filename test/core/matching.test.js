import { functionOf } from '../support/compile';
import { LARAVEL, RAILS } from '../support/project';

describe.each([
  ['Rails', RAILS, '/users'],
  ['Laravel', LARAVEL, '/articles'],
])('%s', (_backend, options, index) => {
  const match = functionOf("matchRoute(a, '*')", options);

  test.each([
    `${index}/%E0%A4%A`,
    'http://[',
    'javascript:alert(1)',
    undefined,
    `${index}/${'a'.repeat(20_000)}`,
    `${index}?${'a=1&'.repeat(5000)}`,
  ])('a malformed or overlong URL gives no match: %#', (url) => expect(match(url)).toBeNull());

  test.each([
    ['a=1&b=x+y%20z&c', { a: '1', b: 'x y z', c: '' }],
    ['a[]=1&a[]=2&b[0]=x&b[1]=y&c=1&c=2', { a: ['1', '2'], b: ['x', 'y'], c: ['1', '2'] }],
    ['f[price][min]=1&f[tags][]=x', { f: { price: { min: '1' }, tags: ['x'] } }],
    ['r[][a]=1&r[][b]=2&r[][a]=3', { r: [{ a: '1', b: '2' }, { a: '3' }] }],
    ['a[999999999]=1&b[length]=2&c[=3', { a: { 999999999: '1' }, b: { length: '2' }, 'c[': '3' }],
  ])('parses the query %s', (search, query) => expect(match(`${index}?${search}`).query).toEqual(query));

  test('a query that nests past the limit gives no match', () => {
    const nested = (levels) => match(`${index}?a${'[b]'.repeat(levels - 1)}=1`);
    expect([JSON.stringify(nested(32).query).match(/{/g).length, nested(33)]).toEqual([32, null]);
  });

  test('a query cannot touch a prototype', () => {
    const { query } = match(`${index}?__proto__[x]=1&a[__proto__][x]=1&constructor[prototype][x]=1&toString[x]=1`);
    expect([{}.x, query.x, {}.toString.x]).toEqual([undefined, undefined, undefined]);
    expect(Object.keys(query)).toEqual(['constructor', 'toString']);
  });
});

test('a path that could be split in too many ways gives no match', () => {
  const match = functionOf("matchRoute(a, 'tile')", RAILS);
  expect(match('/tiles/1-2-3').params).toEqual({ z: '1', x: '2', y: '3' });
  expect(match(`/tiles/${'-'.repeat(8000)}`)).toBeNull();
});

test('a route’s host and scheme must fit, and other routes ignore the host', () => {
  const rails = functionOf("matchRoute(a, '*')?.name", RAILS);
  expect(
    ['http://status.a.test/incidents/1', 'http://www.a.test/incidents/1', 'https://b.test:1/users'].map((url) =>
      rails(url),
    ),
  ).toEqual(['incident', undefined, 'users']);
  const laravel = functionOf("matchRoute(a, 'checkout')?.name", LARAVEL);
  expect(['https://app.test/checkout/1', 'http://app.test/checkout/1'].map((url) => laravel(url))).toEqual([
    'checkout',
    undefined,
  ]);
});

describe('current()', () => {
  const current = functionOf("route().current('*', a)", LARAVEL);

  test.each([
    ['/users/1/posts/hi', [1, { slug: 'hi' }], true],
    ['/users/1/posts/hi', { post: { id: 9, slug: 'hi' } }, true],
    ['/users/1/posts/hi', [1, 'other'], false],
    ['/fr/products/5', 5, true],
    ['/fr/products/5', { locale: 'en' }, false],
    ['/search?a[]=1&a[]=2&on=1', { a: [2], on: true }, true],
    ['/search?on=1', { _query: { on: 2 } }, false],
    ['/search', { page: null }, true],
    [{ host: 'x.app.test', pathname: '/projects/1', search: '' }, { tenant: 'x' }, true],
  ])('at %j with %j is %s', (location, params, want) => {
    current.configure({ location });
    expect(current(params)).toBe(want);
  });

  test('is false where there is no location', () => expect(functionOf("route().current('*')", LARAVEL)()).toBe(false));
});
