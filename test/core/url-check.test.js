// Apps that bend their framework. Each URL must be the backend's own, or be warned of.
import { functionOf, IMPORTS, valueOf } from '../support/compile';
import { installPackage } from '../support/install.cjs';
import { askLaravel, askRails, laravelRoutes, railsRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, fixture } from '../support/project';

const BOOKS = 'resources :books, only: %i[index show update]';
const initializer = (ruby) => ({ 'config/initializers/bend.rb': ruby });
const railsApp = (files) => createProject({ ...railsRoutes(BOOKS), ...files }, { app: 'rails/app' });

const BOOK = "Route::get('books/{book}', $ok)->name('book');";
const laravelApp = (php, files) =>
  createProject({ ...laravelRoutes(`${BOOK}\n${php}`), ...files }, { app: 'laravel/app' });

const using = (...calls) => ({ 'src/page.js': `${IMPORTS}export default (id) => [\n${calls.join(',\n')},\n];` });

const doctor = (project) => {
  const { status, stdout } = project.cli(['doctor', '--json']);
  const report = JSON.parse(stdout);
  return { status, ...report, traps: report.traps.filter(({ message }) => !message.startsWith('No bundler')) };
};

const ENGINE = `module Blog; class Engine < Rails::Engine; isolate_namespace Blog; end; end
  Blog::Engine.routes.draw { resources :posts, only: :show }`;
const withEngine = (bend, mount = 'mount Blog::Engine, at: "/blog", as: :blog') => ({
  'config/routes.rb': `${ENGINE}\n${bend}\nRails.application.routes.draw { ${BOOKS}; ${mount} }`,
});

/** Does what the routing-filter gem does: it takes the locale out of the parameters, and puts it before the path. */
const localeFilter = (hidesDefault) =>
  initializer(`ActionDispatch::Routing::RouteSet.prepend(Module.new do
    def url_for(options, *rest)
      locale = (options[:locale] || "en").to_s
      super(options.except(:locale).merge(script_name: ${hidesDefault} && locale == "en" ? "" : "/#{locale}"), *rest)
    end
    def optimize_routes_generation? = false
  end)`);

describeWith('Rails')('the check of a Rails app', () => {
  test('finds nothing in a stock app, and says what it could not check', () => {
    const project = createProject(using('Routes.user_path(id)'), { app: 'rails/app' });
    expect(project.cli(['doctor']).stdout).toMatch(
      /52 of 53 routes checked, none in doubt\n +1 not checked, since no sample value passes a constraint: invoice\n/,
    );
    expect(project.cli(['preparse']).stderr).not.toContain('warning');
  });

  test.each([
    ['a sub-path', initializer('Rails.application.config.relative_url_root = "/app"')],
    ['trailing slashes', initializer('Rails.application.routes.default_url_options[:trailing_slash] = true')],
    ['a default format', initializer('Rails.application.routes.default_url_options[:format] = "json"')],
    ['a default locale', initializer('Rails.application.routes.default_url_options[:locale] = "de"')],
    ['a default password', initializer('Rails.application.routes.default_url_options[:password] = "hunter2"')],
  ])('doubts no route of a stock app with %s', (_title, files) => {
    const project = createProject(files, { app: 'rails/app' });
    project.edit('config/routes.rb', 'root "home#show"', 'root "home#show"; get "a.txt", to: "a#b", as: :dotted');
    const [{ checked, inDoubt }] = doctor(project).checks;
    expect([inDoubt, checked > 45]).toEqual([[], true]);
  });

  test.each([
    ['a locale filter', localeFilter(false), '/en/books/1 but routes.macro builds /books/1', 'scope "(:locale)"'],
    ['one that hides the default locale', localeFilter(true), '/de/books/A%20b1.json?', 'routing-filter'],
    [
      'an overridden helper',
      railsRoutes(`${BOOKS}
        Rails.application.routes.named_routes.path_helpers_module.prepend(Module.new { def book_path(*) = super.sub("books", "b") })`),
      '/b/1 but routes.macro builds /books/1',
      'an overridden helper',
    ],
    [
      'an overridden _url helper',
      railsRoutes(`${BOOKS}
        Rails.application.routes.named_routes.url_helpers_module.prepend(Module.new { def book_url(*) = super.sub("books", "b") })`),
      'Rails builds /b/',
      'an overridden helper',
    ],
    [
      'ids that are disguised',
      initializer('Integer.prepend(Module.new { def to_param = "n#{self}" })'),
      '/books/n1 but routes.macro builds /books/1',
      'A package',
    ],
    [
      'a locale that it supplies itself',
      {
        ...railsRoutes(`scope("(:locale)") { ${BOOKS} }`),
        ...initializer(
          'ActionDispatch::Routing::RouteSet.prepend(Module.new { def url_for(options, *rest) = super({ locale: "en" }.merge(options), *rest) })',
        ),
      },
      '/en/books/1 but routes.macro builds /books/1',
      '{ "defaults": { "locale": "en" } }',
    ],
    [
      'a parameter that is added to each URL',
      initializer(`ActionDispatch::Http::URL.singleton_class.prepend(Module.new do
        def path_for(options) = super(options.merge(params: (options[:params] || {}).merge(ref: "app")))
      end)`),
      '/books/1?ref=app but routes.macro builds /books/1',
      '{ "defaults": { "ref": "app" } }',
    ],
    [
      'its own way to write a query',
      initializer('Array.prepend(Module.new { def to_query(key) = join(",").to_query(key) })'),
      'ids=2%2C1',
      'configure({ serializer })',
    ],
  ])('warns of %s', (_title, files, urls, remedy) => {
    const project = railsApp({ ...files, ...using('Routes.book_path(id)', 'Actions.books.update(id)') });
    const warnings = project.cli(['usage']).stderr.split('routes.macro: warning: ').slice(1);
    expect(warnings).toEqual([
      expect.stringMatching(/^src\/page\.js:3:1 +\(first of 2 uses\) The route "book" is in doubt: Rails builds /),
    ]);
    expect([warnings[0].includes(urls), warnings[0].includes(remedy)]).toEqual([true, true]);
  });

  test.each([
    [
      'an engine’s own defaults',
      withEngine('Blog::Engine.routes.default_url_options = { host: "a.test", v: 2 }'),
      '/blog/posts/1?v=2',
    ],
    [
      'trailing slashes that stop at an engine',
      withEngine('Rails.application.routes.default_url_options[:trailing_slash] = true'),
      '/blog/posts/1',
    ],
    [
      'defaults that a hook gives to controllers',
      {
        ...withEngine(''),
        ...initializer('ActiveSupport.on_load(:action_controller) { self.default_url_options = { v: 3 } }'),
      },
      '/blog/posts/1?v=3',
    ],
  ])('follows %s', (_title, files, url) => {
    const project = railsApp(files);
    const controller =
      'Class.new(ActionController::Base).new.tap { |one| one.request = ActionDispatch::Request.empty }';
    expect(project.output(['bin/rails', 'runner', `print ${controller}.blog.post_path(1)`], {}, 'ruby')).toBe(url);
    expect(valueOf('Routes.blog_post_path(1)', { appDir: project.dir })).toBe(url);
    expect(doctor(project)).toMatchObject({ checks: [{ checked: 4, inDoubt: [] }], traps: [] });
  });

  test('an engine’s defaults need version 3 of the manifest', () => {
    const project = railsApp(withEngine('Blog::Engine.routes.default_url_options = { v: 2 }'));
    const frozen = require(fixture('formats', 'manifest-3-rails.json'));
    expect(JSON.parse(project.cli(['preparse', '--stdout']).stdout)).toEqual({
      ...frozen,
      framework: expect.any(String),
    });
  });

  test('checks an engine that is mounted below a parameter', () => {
    const mount = 'scope("(:locale)/:org", locale: /en|de/) { mount Blog::Engine, at: "/blog", as: :blog }';
    expect(doctor(railsApp(withEngine('', mount))).checks).toMatchObject([{ routes: 4, checked: 4, inDoubt: [] }]);
  });

  test.each([
    ['raises', 'raise Exception', 1],
    ['exits', 'exit 1', 1],
    ['never returns', 'sleep', 0],
  ])('a helper that %s is not checked, and breaks no boot', (_title, ruby, checked) => {
    const project = railsApp({
      ...railsRoutes(`${BOOKS}
        Rails.application.routes.named_routes.path_helpers_module.prepend(Module.new { def book_path(*) = ${ruby.replace(/ (.*)/, '($1)')} })`),
      ...using('Routes.book_path(id)'),
    });
    const { status, checks } = doctor(project);
    expect([status, checks]).toMatchObject([
      0,
      [{ checked, inDoubt: [], notChecked: expect.arrayContaining([expect.objectContaining({ name: 'book' })]) }],
    ]);
  });

  test('doctor names what only code can know', () => {
    const project = railsApp({
      'app/models/book.rb':
        'require "active_model"\nclass Book\n  include ActiveModel::Model\n  def to_param = "1-title"\nend',
      'app/models/tag.rb': 'class Tag; def to_param = "x"; end',
      'app/models/novel.rb': 'class Novel < Book; end',
      'app/models/shelf.rb': 'require "active_model"\nclass Shelf; include ActiveModel::Model; end',
      'app/models/stock.rb': 'class Stock; raise IOError, "no database"; end',
      'app/controllers/application_controller.rb':
        'class ApplicationController < ActionController::Base\n  private def default_url_options = { locale: params[:locale] }\nend',
      'app/controllers/books_controller.rb':
        'class BooksController < ApplicationController; helper_method def books_path = "/all"; end',
      'app/helpers/links_helper.rb': 'module LinksHelper\n  def book_path(book) = "/b"\nend',
    });
    const lines = () => project.cli(['doctor']).stdout.match(/^Warning: .*/gm);
    expect(lines()).toEqual([
      expect.stringMatching(
        /app\/models\/book\.rb:4 +Code computes the URL key of Book, Novel, Tag, in to_param.*field to_param/,
      ),
      expect.stringMatching(
        /application_controller\.rb:2 +Default parameters \(locale\) come from ApplicationController#default_url_options, and.*"runtimeDefaults"/,
      ),
      expect.stringMatching(
        /links_helper\.rb:2 +Views get another URL from LinksHelper#book_path, BooksController#books_path/,
      ),
      expect.stringMatching(/stock\.rb:1 +This file could not be loaded \(IOError\)/),
    ]);
    project.write({ 'routes.macro.config.json': { runtimeDefaults: ['locale'] } });
    expect(lines().join()).not.toContain('Default parameters');
  });

  test('doctor names a domain extractor', () => {
    // Rails has this setting from 8.1, so an older one gets the two names that the script looks for.
    const project = railsApp(
      initializer(`module LastLabel
        def self.domain_from(host, _) = host.split(".").last
      end
      module ActionDispatch::Http::URL
        DomainExtractor = Module.new unless const_defined?(:DomainExtractor)
        def self.domain_extractor = LastLabel
      end`),
    );
    expect(project.cli(['doctor']).stdout).toMatch(
      /bend\.rb:2 +The app splits host names with its own domain_extractor, LastLabel/,
    );
  });

  test('an action’s route is chosen by its constraints, as url_for chooses', () => {
    const project = railsApp(railsRoutes(String.raw`get "p/:id", to: "a#b", id: /\d+/; get "s/:id", to: "a#b"`));
    const ids = [7, 'ab'];
    const questions = ids.map((id) => ({
      helper: 'url_for',
      args: [{ controller: 'a', action: 'b', only_path: true, id }],
    }));
    const choose = functionOf('[Actions.a.b({ id: a }).url, Actions.a.b(a).url]', { appDir: project.dir });
    expect(ids.map((id) => choose(id))).toEqual(askRails(project, questions).map((url) => [url, url]));
  });

  test.each([
    ['the order of a query', 'rails/query.js', 'pairs.sort()', 'pairs.reverse()'],
    ['a space in a query', 'rails/query.js', "'+'", "'%20'"],
    ['the escaping of a path', 'rails/route.js', ':@-]', ':@ -]'],
    ['an optional group', 'parts.js', 'result += render(token, texts)', "result += ''"],
  ])('notices if our own builder gets %s wrong', (_title, file, right, wrong) => {
    const project = railsApp();
    installPackage(project.dir);
    const path = `node_modules/routes.macro/dist/src/runtime/${file}`;
    expect(project.read(path)).toContain(right);
    project.edit(path, right, wrong);
    expect(project.node(['node_modules/routes.macro/dist/src/cli/main.js', 'preparse']).stderr).toContain(
      'is in doubt',
    );
  });
});

describeWith('Laravel')('the check of a Laravel app', () => {
  const PREFIXED = "URL::formatPathUsing(fn ($path, $route) => $route ? '/en'.$path : $path);";

  test.each([{}, { APP_URL: 'http://build.test:8000/v2' }, { APP_URL: 'build.test' }])(
    'finds nothing in a stock app with %j',
    (env) => {
      const project = createProject({ 'routes.macro.config.json': { env } }, { app: 'laravel/app' });
      expect(doctor(project)).toMatchObject({ checks: [{ routes: 47, checked: 47, inDoubt: [] }], traps: [] });
    },
  );

  test.each([
    [
      'a callback that puts text before each path',
      PREFIXED,
      '/en/books/1 but routes.macro builds /books/1',
      '{ "prefix": "/en" }',
    ],
    [
      'a callback that changes each path',
      "URL::formatPathUsing(fn ($path, $route) => $route ? $path.'.html' : $path);",
      '/books/1.html but routes.macro builds /books/1',
      'a callback',
    ],
    [
      'a callback that changes the host name',
      "URL::formatHostUsing(fn ($root) => 'https://cdn.test');",
      'https://cdn.test/books/',
      'a callback',
    ],
    [
      'paths in lower case',
      'URL::formatPathUsing(fn ($path) => strtolower($path));',
      'builds https://app.test/books/a%20b1',
      'a callback',
    ],
    [
      'a URL generator of its own',
      String.raw`app()->instance('url', new class(app('router')->getRoutes(), request()) extends Illuminate\Routing\UrlGenerator {
        public function route($name, $parameters = [], $absolute = true) { return parent::route($name, $parameters + ['v' => 2], $absolute); }
      });`,
      '/books/1?v=2 but routes.macro builds /books/1',
      'Pass what it adds in each call',
    ],
  ])('warns of %s', (_title, php, urls, remedy) => {
    const { stderr } = laravelApp(php, using("route('book', id)")).cli(['usage']);
    expect([stderr.match(/warning: .*?(?= builds)/g), stderr.includes(urls), stderr.includes(remedy)]).toEqual([
      ['warning: src/page.js:3:1  The route "book" is in doubt: Laravel'],
      true,
      true,
    ]);
  });

  test('the remedy that it gives ends the warning, and gives the right URL', () => {
    const project = laravelApp(PREFIXED, {
      ...using("route('book', id)"),
      'routes.macro.config.json': { prefix: '/en' },
    });
    expect(doctor(project)).toMatchObject({ status: 0, checks: [{ checked: 1, inDoubt: [] }] });
    expect([valueOf("route('book', 1, false)", { appDir: project.dir, prefix: '/en' })]).toEqual(
      askLaravel(project, [{ name: 'book', params: 1, absolute: false }]),
    );
  });

  test('an option that changes URLs on purpose raises no doubt', () =>
    expect(doctor(laravelApp('', { 'routes.macro.config.json': { prefix: '/proxy' } })).checks).toMatchObject([
      { checked: 1, inDoubt: [] },
    ]));

  test('doctor lists a route in doubt, and fails only once JavaScript uses it', () => {
    const project = laravelApp(PREFIXED);
    expect(project.cli(['doctor'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/1 of 1 routes checked, 1 in doubt:\n +book: Laravel builds \/en\/books\/1 but/),
    });
    project.write(using("route('book', id)"));
    expect(project.cli(['doctor'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Wrong URL: src/page.js:3  The route "book"'),
    });
  });

  test('preparse and generate warn, the manifest holds no sample, and doctor checks a committed one', () => {
    const options = { preparsedRoutes: 'routes.json' };
    const project = laravelApp(PREFIXED, using("route('book', id)"));
    expect(project.cli(['generate', '--out', 'out/routes.js']).stderr).toContain('"book" is in doubt');
    project.write({ 'routes.macro.config.json': options });
    expect(project.cli(['preparse']).stderr).toContain('"book" is in doubt');
    expect(project.read('routes.json')).toBe(laravelApp('').cli(['preparse', '--stdout']).stdout);
    expect(doctor(project)).toMatchObject({ status: 1, traps: [{ effect: 'wrong' }] });
  });

  test('checks the other apps too', () => {
    const apps = { shop: { appDir: laravelApp(PREFIXED).dir } };
    const project = laravelApp('', { ...using('Routes.shop.book_path(id)'), 'routes.macro.config.json': { apps } });
    expect(project.cli(['usage']).stderr).toMatch(
      /"book" of the app "shop" is in doubt[^]*"apps": { "shop": { "prefix"/,
    );
    expect(project.cli(['doctor'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('shop: 1 of 1 routes checked, 1 in doubt'),
    });
  });

  test('with verify: false, the app is asked for no URL', () => {
    const project = laravelApp("URL::formatPathUsing(fn ($path, $route) => $route ? touch('asked') : $path);", {
      ...using("route('book', id)"),
      'routes.macro.config.json': { verify: false },
    });
    expect([doctor(project), project.exists('asked')]).toMatchObject([{ status: 0, checks: [], traps: [] }, false]);
  });

  test.each([
    ['throws', 'throw new Error', 'the backend built no URL'],
    ['exits', "exit('bye')", 'the app ended or hung while it built URLs'],
  ])('a callback that %s breaks no boot', (_title, php, reason) =>
    expect(
      laravelApp(`URL::formatPathUsing(fn ($path, $route) => $route ? ${php} : $path);`).cli(['doctor']),
    ).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(new RegExp(`0 of 1 routes checked.*\n +1 not checked, since ${reason}: book`)),
    }),
  );

  test('two controllers that declare one constant break no boot', () => {
    const controller = (name) => `<?php namespace App; const TTL = 1; class ${name} { function show() {} }`;
    const project = laravelApp(
      String.raw`spl_autoload_register(fn ($name) => is_file($file = base_path('app/'.substr($name, 4).'.php')) && require $file);
        Route::get('a', 'App\A@show'); Route::get('b', 'App\B@show');`,
      { 'app/A.php': controller('A'), 'app/B.php': controller('B') },
    );
    expect(project.cli(['preparse']).status).toBe(0);
  });

  test('the cache holds the samples, so a later build warns with no boot', () => {
    const project = laravelApp(PREFIXED, using("route('book', id)"));
    project.cli(['preparse']);
    const { stderr } = project.cli(['usage']);
    expect([stderr.includes('Booting'), stderr.includes('is in doubt')]).toEqual([false, true]);
  });
});
