// In a process that goes on running, each change to an app must show, or must boot nothing.
import fs from 'node:fs';
import path from 'node:path';
import { RouteSource } from '../../dist/src/project/source';
import { laravelRoutes, railsRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, eventually } from '../support/project';

const RAILS_APP = {
  ...railsRoutes(`require_relative "../lib/paths"
    File.write("boots", "+", mode: "a")
    get Paths::REQUIRED, to: "pages#show", as: :required
    get ENV.fetch("SEGMENT", "no-variable"), to: "pages#show", as: :variable
    get YAML.load_file(Rails.root.join("data/paths.yml"))["path"], to: "pages#show", as: :data
    get Linked::PATH, to: "pages#show", as: :linked
    get(defined?(LATE) ? LATE : "no-config", to: "pages#show", as: :late)`),
  'lib/paths.rb': 'module Paths; REQUIRED = "old-required"; end',
  'data/paths.yml': 'path: old-data',
  'config/initializers/linked.rb': 'require Rails.root.join("packages/linked/routes").to_s',
  'config/initializers/eager.rb': 'Rails.application.config.eager_load = true',
  'app/controllers/pages_controller.rb':
    'class PagesController < ActionController::Base\n  def show\n    @text = "old"\n  end\nend',
  'app/models/page.rb': 'class Page\n  def title\n    "old"\n  end\nend',
  'app/views/pages/show.html.erb': 'old',
};

const LARAVEL_APP = {
  ...laravelRoutes(`require __DIR__.'/../lib/paths.php';
    require base_path('packages/linked/routes.php');
    file_put_contents(base_path('boots'), '+', FILE_APPEND);
    Route::get(REQUIRED, 'A@b');
    Route::get(env('SEGMENT', 'no-variable'), 'A@b');
    Route::get(json_decode(file_get_contents(base_path('data/paths.json')))->path, 'A@b');
    Route::get(config('late.path', 'no-config'), 'A@b');
    Route::get('pages/{page}', [PageController::class, 'show'])->name('page');`),
  'lib/paths.php': "<?php const REQUIRED = 'old-required';",
  'data/paths.json': { path: 'old-data' },
  'config/classes.php':
    '<?php spl_autoload_register(fn ($name) => is_file($file = __DIR__."/../app/$name.php") && require $file); return [];',
  'app/PageController.php': "<?php class PageController { public function show(Page $page) { return 'old'; } }",
  'app/Page.php': `<?php class Page extends Illuminate\\Database\\Eloquent\\Model {
    public function title() { return 'old'; }
    public function getRouteKeyName() { return 'first_key'; }
  }`,
  'resources/views/page.blade.php': 'old',
};

const APPS = {
  Rails: {
    files: RAILS_APP,
    linked: { 'routes.rb': 'module Linked; PATH = "old-linked"; end' },
    sources: { 'lib/paths.rb': 'required', 'data/paths.yml': 'data', 'packages/linked/routes.rb': 'linked' },
    config: { 'config/initializers/late.rb': 'LATE = "new-config"' },
    bystanders: ['app/controllers/pages_controller.rb', 'app/models/page.rb', 'app/views/pages/show.html.erb'],
  },
  Laravel: {
    files: LARAVEL_APP,
    linked: { 'routes.php': "<?php Illuminate\\Support\\Facades\\Route::get('old-linked', 'A@b');" },
    sources: { 'lib/paths.php': 'required', 'data/paths.json': 'data', 'packages/linked/routes.php': 'linked' },
    config: { 'config/late.php': "<?php return ['path' => 'new-config'];" },
    bystanders: ['app/PageController.php', 'app/Page.php', 'resources/views/page.blade.php'],
  },
};

for (const [backend, { files, linked, sources, config, bystanders }] of Object.entries(APPS))
  describeWith(backend)(`what ${backend}’s routes came from`, () => {
    let project;
    const routes = () =>
      JSON.stringify(new RouteSource(project.dir, { cache: 'cache' }).load().catalog.main.app.manifest.routes);
    const boots = () => project.read('boots').length;

    beforeAll(() => {
      project = createProject({ ...files, 'packages/.keep': '' }, { app: `${backend.toLowerCase()}/app` });
      fs.symlinkSync(createProject(linked).dir, project.path('packages/linked'));
      routes();
    });

    test('no file of the language or its libraries counts', () => {
      const source = new RouteSource(project.dir, { cache: 'cache' });
      source.load();
      const { files, folders, missing } = source.inputs.list();
      expect([...files, ...folders, ...missing].filter((file) => !file.startsWith(path.dirname(project.dir)))).toEqual(
        [],
      );
    });

    test.each(bystanders)('an edit to %s boots nothing', (file) => {
      const before = boots();
      project.edit(file, 'old', 'another');
      expect([routes(), boots()]).toEqual([expect.stringContaining('old-required'), before]);
    });

    test.each(Object.entries(sources))('an edit to %s shows, even with the same size and time', (file, name) => {
      const { atime, mtime } = fs.statSync(project.path(file));
      project.edit(file, `old-${name}`, `new-${name}`);
      fs.utimesSync(project.path(file), atime, mtime);
      expect(routes()).toContain(`new-${name}`);
    });

    test('a restart in the same process sees what the watcher did not', () => {
      const source = new RouteSource(project.dir, { cache: 'cache' });
      source.load();
      const before = boots();
      project.write({ 'lib/unrelated.txt': 'new' });
      expect([source.load() && boots(), (source.restart(), source.load() && boots())]).toEqual([before, before + 1]);
    });

    test('a new config file shows', () => {
      project.write(config);
      expect(routes()).toContain('new-config');
    });

    if (backend === 'Rails')
      test('under Zeitwerk too, eager loading makes no class a source', () => {
        project.edit('config/application.rb', 'config.eager_load', 'config.load_defaults 6.1\n    config.eager_load');
        routes();
        const before = boots();
        project.edit('app/models/page.rb', 'title', 'heading');
        expect([routes(), boots()]).toEqual([expect.stringContaining('-required'), before]);
      });

    if (backend === 'Laravel')
      test('a model’s new route key shows', () => {
        project.edit('app/Page.php', 'first_key', 'second_key');
        expect(routes()).toContain('second_key');
      });

    if (backend === 'Laravel')
      test('a trait that brings a route key shows', () => {
        project.write({
          'app/Slug.php': "<?php trait Slug { public function getRouteKeyName() { return 'of_trait'; } }",
        });
        project.edit('app/Page.php', /public function getRouteKeyName.*/, '');
        routes();
        project.edit('app/Page.php', 'public function title', 'use \\Slug;\n public function title');
        expect(routes()).toContain('of_trait');
      });

    test('a variable that the app reads shows, and no other counts', () => {
      project.write({ 'routes.macro.config.json': { cache: 'cache' } });
      const list = (env) => project.cli(['list'], env).stdout;
      expect(list({ SEGMENT: 'from-variable' })).toContain('from-variable');
      const before = boots();
      list({ SEGMENT: 'from-variable', UNREAD: '1' });
      expect(boots()).toBe(before);
    });

    test('the cache holds no variable’s value', () => {
      project.edit(
        backend === 'Rails' ? 'lib/paths.rb' : 'lib/paths.php',
        /$/,
        backend === 'Rails' ? '\nENV["TOKEN"]' : " env('TOKEN');",
      );
      project.cli(['list'], { TOKEN: 'hunter2' });
      const cache = fs.readdirSync(project.path('cache')).map((file) => project.read(`cache/${file}`));
      expect(cache.join()).toContain('TOKEN');
      expect(cache.join()).not.toContain('hunter2');
    });

    test('a check asks the backend, whatever the cache holds', () => {
      project.cli(['preparse', '--out', 'routes.json']);
      const before = boots();
      expect([project.cli(['preparse', '--out', 'routes.json', '--check']).status, boots()]).toEqual([0, before + 1]);
    });
  });

describeWith('Rails')('under the Babel plugin', () =>
  test('a routes file that is renamed is watched by its new name', () => {
    const project = createProject(
      { ...railsRoutes('Dir["config/routes/*.rb"].each { |file| instance_eval(File.read(file)) }') },
      { app: 'rails/app' },
    );
    project.write({
      'config/routes/old.rb': 'get "page", to: "pages#show"',
      'watch.cjs': `const plugins = ['routes.macro/babel'];
        const watched = () =>
          [...require('@babel/core').transformSync('', { plugins, configFile: false }).externalDependencies]
            .flatMap((file) => /\\b(old|new)\\.rb$/.exec(file)?.[0] ?? []);
        const before = watched();
        require('fs').renameSync('config/routes/old.rb', 'config/routes/new.rb');
        console.log(JSON.stringify([before, watched()]));`,
    });
    expect(JSON.parse(project.output(['watch.cjs']))).toEqual([['old.rb'], ['new.rb']]);
  }),
);

describe.each([
  // With no RUBYOPT, the tracer is as absent as it is in a container.
  [
    'Rails',
    railsRoutes('get YAML.load_file(File.join("data", "paths.yml")), to: "a#b", as: :page'),
    { command: 'RUBYOPT= ruby bin/rails' },
  ],
  [
    'Laravel',
    laravelRoutes("Route::get(file_get_contents(implode('/', ['data', 'paths.yml'])), $ok)->name('page');"),
    {},
  ],
])('%s', (backend, routes, options) =>
  describeWith(backend)('where no read can be traced', () =>
    test('a watcher follows a data file that the code mentions', () => {
      const project = createProject({ ...routes, 'data/paths.yml': 'old' }, { app: `${backend.toLowerCase()}/app` });
      const source = new RouteSource(project.dir, options);
      const path = () => source.load().catalog.main.app.byName.get('page').path;
      expect(path()).toContain('/old');
      project.write({ 'data/paths.yml': 'new' });
      expect(path()).toContain('/new');
    }),
  ),
);

describeWith('Laravel')('after a failed boot', () =>
  test('a watcher sees the fix in an ignored file', async () => {
    const project = createProject(
      {
        ...laravelRoutes("require base_path('modules/shop.php');"),
        '.gitignore': '/modules',
        'node_modules/.keep': '',
        'modules/shop.php': '<?php (',
      },
      { app: 'laravel/app' },
    );
    const source = new RouteSource(project.dir, {});
    expect(() => source.load()).toThrow('ParseError');
    expect(source.inputs.hasChanged()).toBe(false);
    project.write({ 'modules/shop.php': '<?php' });
    await eventually(() => expect(source.inputs.hasChanged()).toBe(true), 5000);
  }),
);
