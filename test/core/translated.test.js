import { compile, functionOf, IMPORTS, valueOf } from '../support/compile';
import { railsRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, fixture, readLines } from '../support/project';

const OPTIONS = { preparsedRoutes: fixture('translated', 'manifest.json'), host: 'http://www.example.com' };
const recorded = readLines('translated', 'calls.jsonl');
const translatedCalls = recorded.filter(({ helper }) => helper !== 'about_path');

function attempt(call) {
  try {
    return call();
  } catch (error) {
    expect(error.message).toMatch(/has no route for the locale "fr"/);
    return null;
  }
}

test.each([
  ['as they are', {}, recorded],
  // With these two, a default also goes into the query of other routes, as Rails' default_url_options does.
  ['with runtimeDefaults', { runtimeDefaults: ['locale'] }, translatedCalls],
  ['unfolded', { fold: false }, translatedCalls],
])('route_translator’s recorded answers, %s', (_name, options, calls) => {
  const helpers = [...new Set(calls.map(({ helper }) => `${helper}: Routes.${helper}`))];
  const call = functionOf(`({ ${helpers} })[a](...b)`, { ...OPTIONS, ...options });
  const ours = calls.map(({ current, helper, args }) => {
    call.configure({ defaults: { locale: current } });
    return attempt(() => call(helper, args));
  });
  expect(ours).toEqual(calls.map(({ want }) => want));
});

test('the plain module gives them too', () => {
  const project = createProject({ 'routes.macro.config.json': OPTIONS });
  project.output([project.bin, 'generate', '--out', 'routes.cjs', '--format', 'cjs']);
  const routes = require(project.path('routes.cjs'));
  const ours = translatedCalls.map(({ current, helper, args }) => {
    routes.configure({ default_url_options: { locale: current } });
    return attempt(() => routes[helper](...args));
  });
  expect(ours).toEqual(translatedCalls.map(({ want }) => want));
  expect(routes.car_path.spec).toBe('/cars/:id(.:format)');
});

test.each([{}, { runtimeDefaults: ['locale'] }])('only a call with a literal locale folds, under %j', (options) => {
  const compiled = (args) => compile(`${IMPORTS}Routes.car_path(${args})`, { ...OPTIONS, ...options });
  expect(compiled("1, { locale: 'pt-BR' }")).toBe('"/pt-br/carros/1";');
  expect(compiled('1')).toContain('callChosen');
});

test('a literal locale that has no route fails the build', () =>
  expect(() => valueOf("Routes.car_path(1, { locale: 'fr' })", OPTIONS)).toThrow(
    'always fails: car has no route for the locale "fr"',
  ));

test('the options choose the default locale, and the translations that ship', () => {
  expect(valueOf('Routes.car_path(1)', { ...OPTIONS, defaults: { locale: 'es' } })).toBe('/es/coches/1');
  expect(valueOf("Routes.car_path(1, { locale: 'es' })", { ...OPTIONS, include: 'car' })).toBe('/es/coches/1');
  expect(compile(`${IMPORTS}Routes.car_path(id)`, { ...OPTIONS, exclude: '*_es' })).not.toContain('coches');
  expect(() => valueOf('Routes.car_path(1)', { ...OPTIONS, exclude: 'car' })).toThrow('filtered out');
});

test('a route with a locale part of its own still needs runtimeDefaults', () => {
  const call = functionOf('Routes.guide_path(a)', {
    ...OPTIONS,
    routes: [{ name: 'guide', pattern: '(:locale)/guides/:id' }],
  });
  call.configure({ defaults: { locale: 'es' } });
  expect(() => call(1)).toThrow("add 'locale' to runtimeDefaults");
});

test('a version 2 manifest names the default locale', () =>
  expect(valueOf('Routes.car_path(1)', { preparsedRoutes: fixture('formats', 'manifest-2-rails.json') })).toBe(
    '/cars/1',
  ));

describeWith('Rails')('translations that are drawn without the gem', () => {
  const LINES = [
    'get "cars/:id", to: "cars#show", as: :car_en, locale: "en"',
    'get "es/coches/:id", to: "cars#show", as: :car_es, locale: "es"',
  ];
  const dump = (lines) => {
    const project = createProject(railsRoutes(lines.join('\n')), { app: 'rails/app' });
    return JSON.parse(project.output([project.bin, 'preparse', '--stdout']));
  };

  test('need version 2 only where the default locale is not the last', () => {
    const { routes, version, defaultLocale } = require(fixture('formats', 'manifest-2-rails.json'));
    expect(dump(LINES)).toMatchObject({ routes, version, defaultLocale });
    expect(dump(LINES.toReversed()).version).toBe(1);
  });
});
