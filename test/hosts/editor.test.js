import { readdirSync } from 'node:fs';
import { laravelRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, eventually } from '../support/project';
import { openInEditor } from '../support/tsserver';

const TSCONFIG = {
  compilerOptions: { strict: true, target: 'es2022', module: 'esnext', moduleResolution: 'bundler', types: [] },
};

const all = (ask, texts) => Promise.all(texts.map(ask)).then((answers) => answers.flat());

describeWith('Rails')('in an editor, on Rails', () => {
  const files = {
    'tsconfig.json': TSCONFIG,
    'config/routes.rb': `Rails.application.routes.draw do
      resources :users do
        get :preview, on: :member
      end
      draw :admin
      get "guides/:locale(/:size)", to: "guides#index", as: :guides, locale: /en|pt-BR/, constraints: { size: %w[s m] }
      require_relative "../lib/moved"
      moved :old
    end`,
    'lib/moved.rb': 'ActionDispatch::Routing::Mapper.define_method(:moved) { |name| get name, to: redirect("/") }',
    'config/routes/admin.rb': '\nnamespace(:admin) { resources :reports, only: :show }',
    'app/controllers/users_controller.rb': `raise "no controller may be loaded"
      class UsersController < ActionController::Base
        def show_all; end

        def show
        end
      end`,
    'src/uses.ts': `import { Routes, Actions, edit_user_path } from 'routes.macro';
      declare const anyText: string;
      [Routes.user_path(1), Routes.previewUserUrl(1), edit_user_path(1), Routes.admin_report(1), Routes.old_path.pattern];
      [Actions.users.show(1), Actions.users.index(), Actions.admin.reports.show(2), Routes.polymorphic_path({ user: 1 })];
      [Routes.guides_path(''), Routes.guides_url('en', { size: '' }), Routes.guides(anyText, { size: anyText }), Routes.guides(1, '')];`,
  };
  const typed = (options = {}) => {
    const project = createProject(
      { ...files, 'routes.macro.config.json': { types: 'src/routes.d.ts', ...options } },
      { app: 'rails/app' },
    );
    // Its own repository, since ours ignores the folder that it lies in.
    project.run('git', ['init']);
    if (options.preparsedRoutes) project.output([project.bin, 'preparse']);
    project.output([project.bin, 'types']);
    return project;
  };

  test('a helper leads to its line, an action to its method, and a part completes', async () => {
    const editor = openInEditor(typed(), 'src/uses.ts');
    expect(await editor.errors()).toEqual([]);
    expect(
      await all(editor.definitions, [
        '.user_path',
        '.previewUserUrl',
        '), edit_user_path',
        '.admin_report',
        '.old_path',
      ]),
    ).toEqual([
      'config/routes.rb:2',
      'config/routes.rb:3',
      'config/routes.rb:2',
      'config/routes/admin.rb:2',
      'config/routes.rb:8',
    ]);
    expect(await all(editor.definitions, ['users.show', 'users.index', 'reports.show'])).toEqual([
      'app/controllers/users_controller.rb:5',
      'app/controllers/users_controller.rb:2',
      'config/routes/admin.rb:2',
    ]);
    // What has no place in the backend must not borrow its neighbour's.
    expect(await all(editor.definitions, ['.pattern', 'Actions.users', '.polymorphic_path'])).toEqual(
      Array(3).fill(expect.stringMatching(/^src\/routes\.d\.ts:/)),
    );
    expect(await editor.hover('.user_path')).toBe('GET /users/:id users#show [routes.rb:2](../config/routes.rb#L2)');
    expect(await editor.completions("guides_path(''")).toEqual(['en', 'pt-BR']);
    expect(await editor.completions("size: ''")).toEqual(['m', 's']);
    expect(await editor.completions("guides(1, ''")).toEqual(['m', 's']);
  });

  test('among a bundler’s entries, the map lies elsewhere and still leads to the line', async () => {
    const project = typed({ types: 'app/javascript/routes.d.ts' });
    expect(readdirSync(project.path('app/javascript'))).toEqual(['routes.d.ts']);
    expect(await openInEditor(project, 'src/uses.ts').definitions('.user_path')).toEqual(['config/routes.rb:2']);
  });

  test('with only a manifest, a helper leads to its controller', async () => {
    const project = typed({ preparsedRoutes: 'routes.json' });
    expect(project.read('routes.json')).not.toMatch(/\.rb|note/);
    expect(await openInEditor(project, 'src/uses.ts').definitions('.user_path')).toEqual([
      'app/controllers/users_controller.rb:5',
    ]);
  });

  test('links are absolute only in a file that git ignores, and --check minds no line', () => {
    const project = typed();
    expect(project.read('src/routes.d.ts') + project.read('src/routes.d.ts.map')).not.toContain(project.dir);
    project.write({ '.gitignore': 'src/routes.d.ts*' });
    project.edit('config/routes.rb', 'Rails', '\nRails');
    expect(project.cli(['types', '--check']).status).toBe(0);
    project.output([project.bin, 'types']);
    expect(project.read('src/routes.d.ts')).toContain(`[routes.rb:3](file://${project.dir}/config/routes.rb#L3)`);
    project.edit('config/routes.rb', ':preview', ':review');
    expect(project.cli(['types', '--check']).status).toBe(1);
  });

  test('--watch follows a line that moves, in the routes or in a controller', async () => {
    const project = typed();
    const watcher = project.start(process.execPath, [project.bin, 'types', '--watch']);
    await eventually(() => expect(watcher.output).toContain('Watching'));
    project.edit('app/controllers/users_controller.rb', 'raise', '\nraise');
    await eventually(() => expect(project.read('src/routes.d.ts')).toContain('[users_controller.rb:6]'));
    project.edit('config/routes/admin.rb', 'namespace', '\nnamespace');
    await eventually(() => expect(project.read('src/routes.d.ts')).toContain('[admin.rb:3]'));
  });
});

describeWith('Laravel')('in an editor, on Laravel', () => {
  test('a closure leads to its line, a controller route to its method, and an enum completes', async () => {
    const project = createProject(
      {
        'tsconfig.json': TSCONFIG,
        ...laravelRoutes(`require_once __DIR__.'/../app/Lists.php';
          require_once __DIR__.'/../app/Http/Controllers/PostController.php';
          enum Colour: string { case Red = 'red'; case Blue = 'deep-blue'; }
          Route::get('paint/{colour}', fn (Colour $colour) => 1)->name('paint');
          Route::resource('posts', App\\Http\\Controllers\\PostController::class);
          Route::get('sizes/{size}', $ok)->where('size', 's|m')->name('sizes');`),
        'app/Lists.php': '<?php\ntrait Lists {\n\n  public function index() {}\n}',
        'app/Http/Controllers/PostController.php': `<?php namespace App\\Http\\Controllers;
          class PostController {
            use \\Lists;
            public function __construct() { throw new \\Exception('no controller may be made'); }
            public function show($post) {}
          }`,
        'uses.ts': `import { Routes, Actions, route } from 'routes.macro';
          declare const anyText: string;
          [Routes.paint_path(''), Routes.posts_show_url(1), Actions.PostController.show(1), Actions.posts.index(), Actions.posts.edit(1)];
          [Actions.paint(anyText), route('sizes', { size: '' })];`,
      },
      { app: 'laravel/app' },
    );
    project.output([project.bin, 'types']);
    const editor = openInEditor(project, 'uses.ts');
    expect(await editor.errors()).toEqual([]);
    expect(
      await all(editor.definitions, [
        '.paint_path',
        '.posts_show_url',
        'Controller.show',
        'posts.index',
        'posts.edit',
        'Actions.paint',
      ]),
    ).toEqual([
      'routes/web.php:7',
      'app/Http/Controllers/PostController.php:5',
      'app/Http/Controllers/PostController.php:5',
      'app/Lists.php:4',
      'app/Http/Controllers/PostController.php:2',
      'routes/web.php:7',
    ]);
    expect(await editor.hover('Controller.show')).toContain('app/Http/Controllers/PostController.php#L5)');
    expect(await editor.completions("paint_path(''")).toEqual(['deep-blue', 'red']);
    expect(await editor.completions("size: ''")).toEqual(['m', 's']);
  });
});
