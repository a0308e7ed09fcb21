import fs from 'node:fs';
import { functionOf, valueOf } from '../support/compile';
import { askRails, railsRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, fixture, RAILS } from '../support/project';

const railsApp = (files) => createProject(files, { app: 'rails/app' });

describeWith('Rails')('the Rails backend', () => {
  test('the fixture’s manifest is what its app reports', () => {
    const project = railsApp();
    const [version] = project.output(['bin/rails', '--version'], {}, 'ruby').match(/(?<=Rails )\d+\.\d+/);
    const { stdout, stderr } = project.cli(['preparse_routes']);
    expect(stdout).toBe(fs.readFileSync(RAILS.preparsedRoutes, 'utf8').replace(/(?<="framework": ")[^"]+/, version));
    expect(stderr).toContain('Booting Rails');
  });

  test('an engine at the root of an optional scope keeps one slash, and matches back', () => {
    const project = railsApp({
      'config/routes.rb': `module Shop; class Engine < Rails::Engine; isolate_namespace Shop; end; end
        Shop::Engine.routes.draw { resources :items, only: :show }
        Rails.application.routes.draw { scope('(:locale)', locale: /en|de/) { mount Shop::Engine, at: '/', as: :shop } }`,
    });
    const urls = functionOf("[Routes.shop_item_path(a), Routes.shop_item_path(a, { locale: 'de' })]", {
      appDir: project.dir,
    })(7);
    expect(urls).toEqual(['/items/7', '/de/items/7']);
    expect(urls[0]).toBe(askRails(project, [{ helper: 'shop.item_path', args: [7] }])[0]);
    expect(urls.map(functionOf("matchRoute(a, 'shop_item').params", { appDir: project.dir }))).toEqual([
      { id: '7' },
      { locale: 'de', id: '7' },
    ]);
  });

  describe('a busy app', () => {
    let project, options;
    beforeAll(() => {
      project = railsApp({
        'config/initializers/noise.rb':
          'puts %({"routes": []}) if ENV["DISABLE_SPRING"]; warn "deprecated"; at_exit { print "bye" if ENV["DISABLE_SPRING"] }',
        'config/routes.rb': String.raw`
          module Shop; class Engine < Rails::Engine; end; end
          module Cart; class Engine < Rails::Engine; isolate_namespace Cart; end; end
          Cart::Engine.routes.draw { resources :lines, only: :show }
          Shop::Engine.routes.draw { resources :items, only: :index; mount Cart::Engine => "/cart" }
          Rails.application.routes.draw do
            mount Shop::Engine => "/shop"
            mount ->(_) { [200, {}, []] } => "/jobs", as: :jobs
            direct(:homepage) { "https://example.org" }
            get "*anything", to: "a#b", as: :guarded, constraints: ->(request) { request.xhr? }
            resources(:users, only: []) { resources :posts, only: :index }
            resources(:teams, only: []) { resources :posts, only: :index }
            resources :posts, only: :index
            get "drafts", to: "posts#index", state: "draft"
            scope("(:locale)", defaults: { locale: "en" }) { resources :notes, only: :show }
            get "domains/:domain", to: "a#b", as: :domain
            get "data", to: "a#b", constraints: { format: :json, subdomain: :api }, defaults: { meta: { a: 1 } }
            get "atomic/:id", to: "a#b", as: :atomic, id: /(?>a|ab)c/
          end`,
      });
      options = { appDir: project.dir, env: { RAILS_RELATIVE_URL_ROOT: '/app' } };
    });

    test('has its engines, sub-path and shared actions', () =>
      expect(
        valueOf(
          "[Routes.shop_engine_items_path(), Routes.shop_engine_cart_line_path(1), Routes.team_posts_path(1), Routes.domain_path('a')]",
          options,
        ),
      ).toEqual(['/app/shop/items', '/app/shop/cart/lines/1', '/app/teams/1/posts', '/app/domains/a']));

    test('an optional locale with a default is as Rails has it', () => {
      const calls = [[3], [3, { format: 'json' }], ['de', 3]];
      expect(
        valueOf(`${JSON.stringify(calls)}.map((args) => Routes.note_path(...args))`, { appDir: project.dir }),
      ).toEqual(
        askRails(
          project,
          calls.map((args) => ({ helper: 'note_path', args })),
        ),
      );
    });

    test('an action with several routes is chosen as url_for chooses', () => {
      const params = [{}, { team_id: 1 }, { user_id: 2, page: 3 }, { state: 'draft' }, { state: 'other' }];
      const questions = params.map((given) => ({
        helper: 'url_for',
        args: [{ controller: 'posts', action: 'index', only_path: true, ...given }],
      }));
      const choose = functionOf('Actions.posts.index({ ...a }).url', { appDir: project.dir });
      expect(params.map((given) => choose(given))).toEqual(askRails(project, questions));
    });

    test('a `direct` helper is a build error', () =>
      expect(() => valueOf('Routes.homepage_url()', options)).toThrow('"homepage" is a `direct` helper'));

    test('a constraint that JavaScript cannot express is not checked', () =>
      expect(valueOf("Routes.atomic_path('zz')", options)).toBe('/app/atomic/zz'));

    test('a route behind a proc hides no other, and a Rack app takes all below it', () =>
      expect(
        valueOf(
          "[matchRoute('/app/posts', 'posts').name, matchRoute('/app/jobs/x', 'jobs').name, matchRoute('/app/jobs/notes/1', 'note')]",
          options,
        ),
      ).toEqual(['posts', 'jobs', null]));
  });

  test('declared resources are those that Rails makes', () => {
    const app = railsApp(
      railsRoutes(`resources :people
        resources :sheep, except: :show, param: :tag
        resources(:categories, only: []) { resources :analyses, only: %i[index create update] }
        scope("admin/:org", as: :admin) { resources :statuses, only: %i[new destroy] }
        get "(:locale)/über/*rest", to: "a#b", as: :about`),
    );
    const routes = [
      { resources: 'people' },
      { resources: 'sheep', except: ['show'], param: 'tag' },
      { resources: 'categories.analyses', only: ['index', 'create', 'update'] },
      { resources: 'statuses', only: ['new', 'destroy'], prefix: 'admin/:org', as: 'admin' },
      { name: 'about', pattern: '(:locale)/über/*rest', controller: 'a', action: 'b' },
    ];
    const list = (project) => JSON.parse(project.cli(['list', '--json']).stdout);
    expect(list(createProject({ 'routes.macro.config.json': { routes } }))).toEqual(list(app));
  });

  test.each([
    [
      'a broken routes file',
      railsRoutes('resources :users do'),
      /failed \(1\)[^]*routes\.rb[^]*syntax error[^]*Fix that error/,
    ],
    ['a routes file that raises', railsRoutes('resourcez :users'), /routes\.rb:2[^]*undefined method .resourcez/],
    ['no routes', railsRoutes(''), /has no routes/],
    [
      'a hung boot',
      { 'config/initializers/hang.rb': 'warn "connecting"; sleep', 'routes.macro.config.json': { timeout: 4000 } },
      /did not finish in 4000 ms[^]*"timeout"/,
    ],
    [
      'a boot that exits',
      { 'config/initializers/exit.rb': 'puts "going"; exit 0' },
      /ended without printing the routes\.\n {2}\| going/,
    ],
  ])('%s gives a short message, and leaves the manifest as it was', (_name, files, message) => {
    const project = railsApp({ 'routes.json': 'earlier', ...files });
    const { status, stderr } = project.cli(['preparse', '--out', 'routes.json']);
    expect([status, stderr, project.read('routes.json')]).toEqual([2, expect.stringMatching(message), 'earlier']);
    expect(stderr.split('\n').length).toBeLessThan(20);
  });
});

test('with no Ruby, the message says what to install or set', () =>
  expect(railsApp().cli(['preparse'], { PATH: '' }).stderr).toMatch(
    /"ruby" was not found\.\nInstall it.*"command".*"preparsedRoutes"/,
  ));

test.each([
  [
    [{ name: 'user', pattern: '/other' }],
    'The declared route "user" (GET /other(.:format)) clashes with the backend\'s route "user"',
  ],
  [
    [{ name: 'other', verb: 'delete', pattern: '/users/:slug' }],
    "clashes with the backend's route (DELETE /users/:id(.:format))",
  ],
  [[{ resources: 'cats' }, { resources: 'cats' }], 'clashes with the declared route "cats"'],
  [[{ resources: 'cats', only: ['store'] }], 'has no action "store". Its actions are index, create, new'],
  [[{ pattern: '/cats/{cat}' }], 'Write it like /posts/:id'],
])('the declaration %j is refused', (routes, message) =>
  expect(() => valueOf('Routes.users_path()', { ...RAILS, routes })).toThrow(message),
);

test('an empty list inside a list follows the app’s version of Rails', () => {
  const answers = require(fixture('rails', 'empty-items.json'));
  const manifest = require(RAILS.preparsedRoutes);
  for (const [framework, calls] of Object.entries(answers)) {
    const preparsedRoutes = createProject({ 'routes.json': { ...manifest, framework } }).path('routes.json');
    const path = functionOf('Routes.users_path({ ...a })', { preparsedRoutes });
    expect(calls.map(([params]) => [params, path(params)])).toEqual(calls);
  }
});

test('an engine’s defaults are read from version 3 of the manifest', () =>
  expect(valueOf('Routes.blog_post_path(1)', { preparsedRoutes: fixture('formats', 'manifest-3-rails.json') })).toBe(
    '/blog/posts/1?v=2',
  ));
