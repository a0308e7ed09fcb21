// Properties of every URL, over generated routes and generated JavaScript values.
import fc from 'fast-check';
import { ref } from 'vue';
import { anyText, query, sample, seed, textOf } from '../support/arbitraries';
import { compile, functionOf, IMPORTS, valueOf } from '../support/compile';
import { createProject } from '../support/project';

const PAGE = 'https://app.test';
const check = (property) => fc.assert(property, { seed, numRuns: 1500 });

function routesFrom(starts, segments, more) {
  const shapes = fc.tuple(fc.constantFrom(...starts), fc.array(fc.constantFrom(...segments), { maxLength: 2 }));
  return sample(shapes, 40).map(([start, rest], index) => {
    const parts = [];
    const path = `${start.replace('N', index)}${rest.map((segment, at) => segment.replace('#', at)).join('')}`.replace(
      /P/g,
      () => parts[parts.push(`p${parts.length}`) - 1],
    );
    return { parts, route: { name: `r${index}`, verbs: ['GET'], ...more(path, start, parts) } };
  });
}

const BACKENDS = {
  rails: routesFrom(
    ['/sN', '(/:P)/sN', '/(:P)/sN', '/:P/sN', '/*P/sN'],
    ['/a', '/:P', '/:P', '(/b#/:P)'],
    (path, start) => ({
      path: `${path}(.:format)`,
      // Only a mount has its slash outside the group.
      inEngine: start.startsWith('/(') || undefined,
    }),
  ),
  laravel: routesFrom(['/sN', '/{P}/sN', '/{P}/x/sN'], ['/a', '/{P}', '/{P}'], (path, start, parts) => ({
    path: path.replace(/\{(\w+)\}(?=(\/\{\w+\})*$)/g, parts.length % 2 ? '{$1?}' : '{$1}'),
    constraints: start.includes('/x/') ? { p0: '.+' } : undefined,
  })),
};

const awkward = fc.constantFrom(
  '.',
  '..',
  '../a',
  '//b.test',
  '/\\b.test',
  '\t/b.test',
  'b.test/',
  '@b.test',
  'a?b#c',
  '',
  '\ud83c',
);
const text = fc.oneof(textOf('abc019'), anyText, awkward);
const scalar = fc.oneof(text, fc.integer());

/** A value, with the text that it stands for. */
const standIn = scalar.chain((plain) =>
  fc
    .constantFrom(
      plain,
      plain,
      [plain],
      new Set([plain]),
      ref(plain),
      { id: plain },
      { toParam: () => plain },
      { toJSON: () => plain },
    )
    .map((value) => ({ value, text: `${plain}` })),
);

const anything = fc.oneof(
  standIn.map(({ value }) => value),
  fc.anything({
    maxDepth: 1,
    withMap: true,
    withSet: true,
    withDate: true,
    withBigInt: true,
    withBoxedValues: true,
    withTypedArray: true,
  }),
  fc.constantFrom(() => 1, Symbol('a'), new URL('https://b.test/x'), new URLSearchParams('a=1')),
);

/** The result, or nothing where the call throws an error of ours. */
function attempt(call) {
  try {
    return call();
  } catch (error) {
    if (!/^routes\.macro: r\d+ /.test(error.message)) throw error;
  }
}

describe.each(
  Object.keys(BACKENDS).flatMap((backend) => [
    [backend, ''],
    [backend, '/app'],
  ]),
)('%s, with the prefix "%s"', (backend, prefix) => {
  const routes = BACKENDS[backend];
  const manifest = { format: 'routes.macro', version: 1, backend, routes: routes.map(({ route }) => route) };
  const preparsedRoutes = createProject({ 'routes.json': manifest }).path('routes.json');
  const options = { preparsedRoutes, prefix, host: PAGE, dynamic: '*' };
  const build = functionOf('Routes[a](...b)', options);
  const match = functionOf('matchRoute(a, b)', options);
  const anyRoute = fc.constantFrom(...routes);
  let built;
  beforeEach(() => (built = 0));
  // A property that only ever saw errors would prove nothing.
  afterEach(() => expect(built).toBeGreaterThan(100));

  test('a path stays on the page’s origin, and below the prefix', () =>
    check(
      fc.property(anyRoute, fc.array(anything, { maxLength: 4 }), ({ route }, args) => {
        const path = attempt(() => build(`${route.name}_path`, args));
        if (path === undefined) return;
        built++;
        const { origin, pathname } = new URL(path, `${PAGE}/page`);
        expect([origin, pathname.startsWith(`${prefix}/`)]).toEqual([PAGE, true]);
        expect(path).not.toMatch(/function|%5Bobject|=%3E/);
      }),
    ));

  test('no value or option leaves its own place in the URL', () => {
    const places = { _fragment: ['hash'], q: ['search'] };
    if (backend === 'rails')
      Object.assign(places, {
        anchor: ['hash'],
        subdomain: ['hostname'],
        domain: ['hostname'],
        port: ['port'],
        protocol: ['protocol', 'port'],
        script_name: ['pathname'],
        format: ['pathname'],
        user: ['username', 'password', 'search'],
      });
    const pieces = ['protocol', 'username', 'password', 'hostname', 'port', 'pathname', 'search', 'hash'];
    check(
      fc.property(anyRoute, fc.constantFrom(...Object.keys(places), 'p0'), text, ({ route, parts }, key, value) => {
        const params = {
          ...Object.fromEntries(parts.map((part) => [part, 1])),
          ...(key === 'user' && { password: 'x' }),
        };
        const urlWith = (given) => build(`${route.name}_url`, [{ ...params, [key]: given }]);
        const url = attempt(() => urlWith(value));
        // A host that no browser accepts leads nowhere.
        if (url === undefined || !URL.canParse(url, PAGE)) return;
        built++;
        const [usual, found] = [new URL(urlWith(key === 'p0' ? 1 : undefined)), new URL(url, PAGE)];
        const own = places[key] ?? [parts.length > 0 ? 'pathname' : 'search'];
        for (const piece of pieces.filter((name) => !own.includes(name))) expect(found[piece]).toBe(usual[piece]);
        if (key === 'subdomain') expect(found.hostname).toMatch(/(^|\.)app\.test$/);
        if (key === 'script_name') expect(found.pathname.endsWith(usual.pathname.slice(prefix.length))).toBe(true);
      }),
    );
  });

  test('a URL matches back to its route and values, or the call throws', () => {
    // The backends' own URLs do not match back where a value holds the dot of Rails' format, or a slash that Laravel
    // decodes, or where a glob's slashes meet.
    const isAmbiguous = ({ text: given }) => (backend === 'rails' ? /\.[^.]|[^.]\.|\.{3}|\// : /\//).test(given);
    const values = fc.array(
      standIn.filter((item) => !isAmbiguous(item)),
      { minLength: 4, maxLength: 4 },
    );
    check(
      fc.property(anyRoute, values, text, ({ route, parts }, given, q) => {
        const params = Object.fromEntries(parts.map((part, index) => [part, given[index].value]));
        const url = attempt(() => build(`${route.name}_url`, [{ ...params, q }]));
        if (url === undefined) return;
        built++;
        const present = parts.map((part, index) => [part, given[index].text]).filter(([, found]) => found);
        expect(match(url, route.name)).toEqual({ name: route.name, params: Object.fromEntries(present), query: { q } });
      }),
    );
  });

  test('a folded call gives what an unfolded one does, and fails the build where that throws', () => {
    const calls = sample(
      fc.tuple(anyRoute, fc.array(fc.oneof(scalar, fc.constant(null)), { minLength: 1, maxLength: 3 }), query),
      300,
    ).map(([{ route }, args, params]) => [`${route.name}_path`, [...args, { ...params, _options: true }]]);
    const unfolded = calls.map(([helper, args]) => attempt(() => build(helper, args)));
    const sources = calls.map(([helper, args]) => `Routes.${helper}(${JSON.stringify(args).slice(1, -1)})`);
    const good = `[${sources.filter((_, index) => unfolded[index] !== undefined)}]`;
    expect(compile(IMPORTS + good, options)).not.toContain('import');
    expect(valueOf(good, options)).toEqual(unfolded.filter((url) => url !== undefined));
    for (const source of sources.filter((_, index) => unfolded[index] === undefined))
      expect(() => compile(IMPORTS + source, options)).toThrow(/is missing|always fails/);
    built = unfolded.filter(Boolean).length;
  });
});
