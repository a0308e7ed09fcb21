// Every value that must stay on the server is marked, and no output may hold a mark.
import fs from 'node:fs';
import { compile, functionOf, IMPORTS } from '../support/compile';
import { askRails, laravelRoutes, railsRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, RAILS } from '../support/project';

const WARNING = 'a password for URLs. The password and its user name are left out, since anyone can read a bundle.';

/** The text of every kind of output, by its name. */
function outputsOf(project, uses) {
  const options = { ...JSON.parse(project.read('routes.macro.config.json')), appDir: project.dir };
  const commands = [
    ['preparse'],
    ['types', '--out', 'out/types.d.ts'],
    ...['esm', 'cjs', 'global', 'ziggy'].map((format) => ['generate', '--format', format, '--out', `out/${format}.js`]),
  ];
  for (const command of commands) project.output([project.bin, ...command]);
  const files = fs.readdirSync(project.path('out')).map((name) => `out/${name}`);
  return {
    ...Object.fromEntries(
      [...files, 'node_modules/.cache/routes.macro/swc-table'].map((file) => [file, project.read(file)]),
    ),
    compiled: compile(
      `${IMPORTS}export default (a) => [${uses}, Routes, route, matchRoute(a), route().current()];`,
      options,
    ),
  };
}

const marksIn = (outputs) =>
  Object.entries(outputs).flatMap(([name, text]) =>
    [...new Set(text.match(/PRIVATE\w*/g))].map((mark) => `${name}: ${mark}`),
  );

const OPTIONS = { host: 'https://a.test', dynamic: '*' };

describeWith('Rails')('Rails', () => {
  let project, first;
  beforeAll(() => {
    const routes = railsRoutes(`
      self.default_url_options = { user: "PRIVATE_user", password: "PRIVATE_password" }
      get "about", to: "pages#about", as: :about, defaults: { props: { key: "PRIVATE_props" }, anchor: "shown" }
      get "terms", to: "pages#show", as: :terms, token: "PRIVATE_terms"
      get "legal", to: "pages#show", as: :legal, token: "PRIVATE_legal"
      get "hook", to: "hooks#show", as: :hook, defaults: { user: "PRIVATE_own_user", password: "PRIVATE_own_password" }
      get "far", to: "hooks#far", as: :far, defaults: { host: "me:PRIVATE_host@far.test" }`);
    project = createProject({ ...routes, 'routes.macro.config.json': OPTIONS }, { app: 'rails/app' });
    first = project.cli(['preparse', '--out', 'routes.json']);
  });
  const call = (expression) => functionOf(expression, { ...OPTIONS, preparsedRoutes: project.path('routes.json') });

  test('a password is not in the manifest, and the boot says so', () => {
    expect(first.stderr).toContain(WARNING);
    expect(first.stderr + project.read('routes.json')).not.toMatch(/PRIVATE_(own_)?(user|password|host)/);
  });

  test('no output holds a password, or a default that cannot reach a URL', () => {
    const uses =
      'Routes.about_url(a), Routes.hook_url(a), Routes.far_url(a), Actions.pages.show(a), Actions.pages.about';
    expect(marksIn(outputsOf(project, uses))).toEqual([]);
  });

  test('the paths are still Rails’ own, and a default still picks an action’s route', () => {
    const params = [{}, { props: 'x', page: 2 }];
    const questions = params.map((given) => ({ helper: 'about_path', args: [given] }));
    expect(params.map((given) => call('Routes.about_path(a)')(given))).toEqual(askRails(project, questions));
    expect(['PRIVATE_legal', 'PRIVATE_terms'].map(call('Actions.pages.show.url({ token: a })'))).toEqual([
      '/legal',
      '/terms',
    ]);
  });
});

describeWith('Laravel')('Laravel', () =>
  test('no output holds a default that is no route’s parameter', () => {
    const routes = laravelRoutes(`
      URL::defaults(['locale' => 'en', 'token' => 'PRIVATE_token']);
      Route::get('{locale}/about', $ok)->name('about')->defaults('props', 'PRIVATE_props');`);
    const options = { ...OPTIONS, defaults: { key: 'PRIVATE_option' } };
    const project = createProject({ ...routes, 'routes.macro.config.json': options }, { app: 'laravel/app' });
    const outputs = outputsOf(project, 'Routes.about_url(a), Actions.about');
    expect(marksIn(outputs)).toEqual([]);
    expect(JSON.parse(outputs['out/ziggy.js']).defaults).toEqual({ locale: 'en' });
  }),
);

test.each([
  ['a manifest that a release stored', (login) => [{ defaults: login }, {}]],
  ['the options', (login) => [{}, { defaults: login }]],
])('a password in %s is left out, with a warning', (_place, placed) => {
  const [inManifest, inOptions] = placed({ user: 'PRIVATE_user', password: 'PRIVATE_password' });
  const project = createProject({
    'routes.json': { ...require(RAILS.preparsedRoutes), ...inManifest },
    'routes.macro.config.json': { ...OPTIONS, preparsedRoutes: 'routes.json', ...inOptions },
  });
  expect(project.cli(['generate', '--out', 'routes.js']).stderr).toContain(WARNING);
  project.output([project.bin, 'pool', 'register', 'shop', '--pool', 'pool']);
  expect(marksIn({ module: project.read('routes.js'), pool: project.read('pool/shop.json') })).toEqual([]);
});
