import { transformSync } from 'esbuild';
import { functionOf, IMPORTS, run } from '../support/compile';
import { LARAVEL, RAILS } from '../support/project';

const OPTIONS = { ...RAILS, runtimeDefaults: ['locale'] };
const page = () => functionOf("[Routes.guide_url(a), route().current('user')]", OPTIONS);

const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));

test('each call keeps the settings that it does not name, in any order', () => {
  const calls = [
    () => ({ location: '/users/1' }),
    { defaults: { locale: 'de' } },
    () => ({ origin: 'https://a.test' }),
    {},
  ];
  for (const order of permutations(calls)) {
    const call = page();
    for (const settings of order) call.configure(settings);
    expect(call(1)).toEqual(['https://a.test/de/guides/1', true]);
  }
});

test('the later call wins a setting, unless it is a function that has no value for it now', () => {
  const call = page();
  let origin = 'https://asked.test';
  call.configure({ origin: 'https://first.test' });
  call.configure(() => ({ origin }));
  const seen = [call(1)[0]];
  origin = undefined;
  seen.push(call(1)[0]);
  call.configure({ origin: 'https://last.test' });
  origin = 'https://asked.test';
  expect([...seen, call(1)[0]]).toEqual(['asked', 'first', 'last'].map((name) => `https://${name}.test/guides/1`));
});

test('a function that is passed anew for each request replaces the last request’s', () => {
  const call = page();
  const asked = [];
  for (const locale of ['de', 'fr']) call.configure(() => (asked.push(locale), { defaults: { locale } }));
  expect(call(1)[0]).toBe('http://www.example.com/fr/guides/1');
  expect(asked).not.toContain('de');
});

test('a minifier that gives two functions one text changes no URL', () => {
  const source = `import { configure } from 'routes.macro/runtime';
    export const setOrigin = (mine) => configure(() => mine);
    export const setLocale = (theirs) => configure(() => theirs);`;
  const { code } = transformSync(`${IMPORTS}${source}\nexport default (id) => Routes.guide_url(id);`, { minify: true });
  expect(new Set(code.match(/\(\)=>\w+\)/g)).size).toBe(1);
  const { default: url, setOrigin, setLocale } = run(code, OPTIONS);
  setOrigin({ origin: 'https://a.test' });
  setLocale({ defaults: { locale: 'de' } });
  expect(url(1)).toBe('https://a.test/de/guides/1');
  setLocale({});
  expect(url(1)).toBe('https://a.test/guides/1');
});

test('a function that returns a variable with no letter in its name clears nothing', () => {
  const call = page();
  const $ = { origin: 'https://a.test' };
  call.configure({ defaults: { locale: 'de' } });
  call.configure(() => $);
  expect(call(1)[0]).toBe('https://a.test/de/guides/1');
});

test.each([
  ['Routes.user_project_path(a)', { ...RAILS, runtimeDefaults: ['user_id'] }, 'user_project needs a valid user_id'],
  [
    "route('teams.tasks.show', a)",
    { ...LARAVEL, defaults: { 'team:slug': null }, runtimeDefaults: ['team'], fold: false },
    'teams.tasks.show needs a valid team',
  ],
])('%s names the default that is not set, and not the parameter after it', (call, options, fault) =>
  expect(() => functionOf(call, options)(3)).toThrow(`${fault}. Set it with configure({ defaults })`),
);

test.each([() => ({}), () => undefined])('%s clears every setting', (nothing) => {
  const call = page();
  call.configure({ defaults: { locale: 'de' } });
  call.configure(() => ({ location: '/users/1' }));
  call.configure(nothing);
  expect(call(1)).toEqual(['http://www.example.com/guides/1', false]);
});

test('js-routes’ default_url_options is an error that names defaults, and other unknown keys are harmless', () => {
  const call = page();
  const message = 'configure() has no setting default_url_options. Pass those as defaults, and a host as origin.';
  expect(() => call.configure({ default_url_options: { locale: 'de' } })).toThrow(message);
  call.configure({ colour: 'red' });
  expect(call(1)[0]).toBe('http://www.example.com/guides/1');
  call.configure(() => ({ default_url_options: {} }));
  expect(() => call(1)).toThrow(message);
});

describe.each([
  ['Routes.user_path(a)', 'user', RAILS],
  ['Routes.articles_show_path(a)', 'articles.show', LARAVEL],
])('%s', (helper, name, options) => {
  test.each(['/über', '/日本/app', '/my app', '/%c3%bcber'])('matches its own URL under the prefix %s', (prefix) => {
    const match = functionOf(`[b ?? ${helper}].map((url) => matchRoute(url, '${name}')?.name)[0]`, {
      ...options,
      prefix,
    });
    expect(match(1)).toBe(name);
    expect(match(1, `${prefix}x/users/1`)).toBeUndefined();
  });
});
