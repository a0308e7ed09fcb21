import vm from 'node:vm';
import { buildSync } from 'esbuild';
import { HOSTILE } from '../cases/apps';
import { recordedLaravel, recordedRails } from '../cases/recorded';
import { createProject, fixture, LARAVEL, RAILS } from '../support/project';

function generate(options, ...flags) {
  const project = createProject({ 'routes.macro.config.json': options });
  project.output([project.bin, 'generate', '--out', 'routes.js', ...flags]);
  return project;
}

const load = (options, ...flags) => require(generate(options, '--format', 'cjs', ...flags).path('routes.js'));

test.each([
  ['routes.ts', './routes', 'bundler', 'esnext'],
  ['routes.mts', './routes.mjs', 'node16', 'node16'],
])('%s is TypeScript that runs, and has exact types', (file, request, moduleResolution, module) => {
  const project = createProject({
    'routes.macro.config.json': RAILS,
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        noEmit: true,
        noUnusedLocals: true,
        types: [],
        target: 'es2022',
        module,
        moduleResolution,
      },
      files: ['use.mts'],
    },
    'use.mts': `import { user_path } from '${request}';
      export const [path, pattern]: [string, '/users/:id'] = [user_path(1, { tab: 'x' }), user_path.pattern];
      // @ts-expect-error
      export const lacking = () => user_path();
      console.log(path);`,
  });
  project.output([project.bin, 'generate', '--out', file]);
  expect(project.node([require.resolve('typescript/bin/tsc')])).toMatchObject({ status: 0, stdout: '' });
  buildSync({ entryPoints: [project.path('use.mts')], bundle: true, outfile: project.path('use.js') });
  expect(project.output(['use.js'])).toBe('/users/1?tab=x\n');
});

test('gives the recorded Rails bytes', () => {
  const routes = load({ ...RAILS, records: false });
  const lines = recordedRails().filter(({ free, want }) => !free && want);
  expect(lines.map(({ helper, args }) => routes[helper](...args))).toEqual(lines.map(({ want }) => want));
});

test('offers what js-routes’ users rely on', () => {
  const { user_path, user_url, user_project_path, configure, config, serialize, ParametersMissing } = load({
    ...RAILS,
    host: undefined,
  });
  expect([user_path({ id: 1, name: 'x' }), user_path({ id: 1, name: 'x', _options: true })]).toEqual([
    '/users/1',
    '/users/1?name=x',
  ]);
  expect([`${user_path}`, user_path.requiredParams(), serialize({ b: [1], a: 'x y' })]).toEqual([
    '/users/:id(.:format)',
    ['id'],
    'a=x+y&b%5B%5D=1',
  ]);
  expect(() => user_project_path()).toThrow(ParametersMissing);
  expect(() => user_project_path()).toThrow(
    expect.objectContaining({ name: 'ParametersMissing', keys: ['user_id', 'id'] }),
  );

  expect(config().serializer({ a: new Set([1]) })).toBe('a%5B%5D=1');
  expect(user_path(1, new URLSearchParams('a=1&_fragment=b'))).toBe('/users/1?a=1#b');
  expect(() => user_path(1, { q: () => 1 })).toThrow('/users/:id(.:format) cannot take a function as q');

  configure({ default_url_options: { host: 'a.test', protocol: 'https', format: 'json' }, prefix: '/app' });
  configure({ special_options_key: '__params', serializer: (query) => Object.keys(query).join(';') });
  expect(user_url({ id: 1, a: 1, b: 2, __params: true })).toBe('https://a.test/app/users/1.json?a;b');
  expect([config().prefix, config().special_options_key, serialize({ c: 1 })]).toEqual(['/app', '__params', 'c']);
});

test.each([
  [[], ['edit_user_path', 'edit_user_url']],
  [['--camel-case'], ['editUserPath', 'editUserUrl']],
  [['--compact'], ['edit_user', 'edit_user_url']],
  [['--compact', '--camel-case', '--no-url'], ['editUser']],
])('%j names the helpers of its group %j', (flags, names) =>
  expect(Object.keys(load({ ...RAILS, groups: { one: 'edit_user' } }, '--group', 'one', ...flags)).slice(4)).toEqual(
    names,
  ),
);

test('the ES module is self-contained, and shakes down to the helpers used', () => {
  const project = generate(LARAVEL);
  expect(project.read('routes.js')).not.toMatch(/\bimport\b|require\(|trailing_slash/);
  const contents = "import { blog_show_url } from './routes.js'; result = blog_show_url({ id: 1, slug: 'a b' });";
  const { text } = buildSync({ stdin: { contents, resolveDir: project.dir }, bundle: true, minify: true, write: false })
    .outputFiles[0];
  expect(text).not.toContain('articles');
  expect(vm.runInNewContext(`var result; ${text}; result`)).toBe('https://app.test/blog/a%20b');
});

test('a global takes a nested namespace, and users’ text stays text', () => {
  const routes = ['config', '404', ...HOSTILE].map((name, index) => ({
    name: index > 1 ? `${name}${index}` : name,
    pattern: `/${index}/${name.replace(/[{}]/g, '')}/{id}`,
  }));
  const code = generate({ routes }, '--format', 'global', '--namespace', 'App.routes', '--compact', '--no-url').read(
    'routes.js',
  );
  const helpers = Object.entries(vm.runInNewContext(`var App = { kept: 1 }; ${code}; App.kept && App.routes`)).slice(4);
  expect(helpers.slice(0, 2).map(([name]) => name)).toEqual(['config_path', '_404']);
  expect(helpers.map(([, helper]) => decodeURIComponent(helper(1)))).toEqual(
    routes.map(({ pattern }) => pattern.replace('{id}', 1)),
  );
  expect(code).not.toContain('</script');
});

describe('--format ziggy is read by ziggy-js', () => {
  const ask = (options, calls) => {
    const project = generate(options, '--format', 'ziggy');
    project.write({
      'calls.json': calls,
      'ask.mjs': `import fs from 'fs'; import { route } from 'ziggy-js';
        const [config, calls] = ['routes.js', 'calls.json'].map((file) => JSON.parse(fs.readFileSync(file)));
        console.log(JSON.stringify(calls.map((call) => route(...call, config))));`,
    });
    return JSON.parse(project.output(['ask.mjs']));
  };

  test('for Laravel', () => {
    const lines = recordedLaravel().filter(
      ({ name, kind, free, want }) =>
        kind === 'everyday' &&
        !free &&
        want &&
        /^(articles|tenant|users|archive|shop\.product)/.test(name) &&
        !want.includes('%'),
    );
    // Ziggy itself departs from Laravel for a list beside a default, and for a relative URL on a domain.
    const plain = lines.filter(({ name, params, absolute }) =>
      name === 'shop.product' ? !Array.isArray(params) : absolute || !name.startsWith('tenant'),
    );
    expect(plain.length).toBeGreaterThan(100);
    expect(
      ask(LARAVEL, [
        ...plain.map(({ name, params, absolute }) => [name, params, absolute]),
        ['blog.show', { id: 1, slug: 'a' }, false],
      ]),
    ).toEqual([...plain.map(({ want }) => want), '/blog/a']);
  });

  test('for Rails', () =>
    expect(
      ask(RAILS, [
        ['user_project', [1, 2], true],
        ['archive', { year: 2024 }, false],
        ['guide', { locale: 'de', id: 1 }, false],
      ]),
    ).toEqual(['http://www.example.com/users/1/projects/2', '/archive/2024', '/de/guides/1']));
});

describe('Actions', () => {
  test('has the members, and follows configure', () => {
    const { Actions, configure } = load(LARAVEL);
    configure({ prefix: '/app' });
    expect([
      Actions.articles.update(1),
      Actions.OpenResource.update.form(1),
      Actions.contact.post(),
      [1, 2].map(Actions.articles.show.url),
      Actions.OpenResource.store.url(7),
      Actions.twoFactor.recoveryCodes.url(),
    ]).toEqual([
      { url: '/app/articles/1', method: 'put' },
      { action: '/app/articles/1?_method=PUT', method: 'post' },
      { url: '/app/contact', method: 'post' },
      ['/app/articles/1', '/app/articles/2'],
      '/app/boards/7/cards',
      '/app/two-factor/recovery-codes',
    ]);
  });

  test('follows the locale and the filters, and refuses a form that Rails could not read', () => {
    const { Actions, configure } = load({ preparsedRoutes: fixture('translated', 'manifest.json'), include: 'car*' });
    configure({ default_url_options: { locale: 'es' } });
    expect([Object.keys(Actions), Actions.cars.update.put(1)]).toEqual([
      ['reviews', 'cars'],
      { url: '/es/coches/1', method: 'put' },
    ]);
    expect(() => Actions.cars.update.form(1)).toThrow('cars.update.form cannot send a PATCH');
  });

  test('adds nothing to a bundle that does not import it', () => {
    const [withActions, without] = [[], ['--no-actions']].map((flags) => {
      const stdin = { contents: "export { user_path } from './routes.js'", resolveDir: generate(RAILS, ...flags).dir };
      return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].text;
    });
    expect(withActions).toHaveLength(without.length);
    expect(load(RAILS, '--no-actions').Actions).toBeUndefined();
  });
});

test('a helper can be a callback', () => {
  const { user_path } = load(RAILS);
  expect([1, 2].map(user_path)).toEqual(['/users/1', '/users/2']);
  expect(() => Array.from([1], user_path)).toThrow('/users/:id(.:format) was given an index as its second argument');
});

test('configure keeps a function beside the settings of other calls', () => {
  const { configure, guide_url } = load(RAILS);
  configure(() => ({ defaults: { locale: 'de' } }));
  configure({ origin: 'https://a.test' });
  expect(guide_url(1)).toBe('https://a.test/de/guides/1');
});
