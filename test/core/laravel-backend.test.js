import fs from 'node:fs';
import { spawnSync } from 'node:child_process';
import { toManifest } from '../../dist/src/backends/laravel/facts';
import { valueOf } from '../support/compile';
import { askLaravel, laravelRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, fixture, LARAVEL } from '../support/project';

const laravelApp = (files) => createProject(files, { app: 'laravel/app' });
const list = (project, env) => JSON.parse(project.cli(['list', '--json'], env).stdout);

const CLASSES = String.raw`<?php
namespace App\Models {
    class Base extends \Illuminate\Database\Eloquent\Model { public function getRouteKeyName() { return 'uuid'; } }
    class AuditEntry extends Base { public function __construct() { throw new \Exception('The database is down'); } }
    class Tag extends \Illuminate\Database\Eloquent\Model { protected $primaryKey = 'code'; }
}
namespace App\Http\Controllers\Admin {
    class AuditController { public function show(\App\Models\AuditEntry $auditEntry, \App\Models\Tag $tag) {} }
    class Ping { public function __invoke() {} }
}`;

describeWith('Laravel')('the Laravel backend', () => {
  test('the fixture’s manifest is what its app reports', () => {
    const project = laravelApp();
    const [major] = project.output(['artisan', '--version'], {}, 'php').match(/(?<=Laravel Framework )\d+/);
    expect(project.cli(['preparse', '--stdout']).stdout).toBe(
      fs.readFileSync(LARAVEL.preparsedRoutes, 'utf8').replace(/(?<="framework": ")\d+/, major),
    );
  });

  test('finds route keys and controllers with no database, despite noise, and notices a model’s change', () => {
    const project = laravelApp({
      'app/classes.php': CLASSES,
      ...laravelRoutes(String.raw`echo "Deprecated: {noise}\n"; require_once base_path('app/classes.php');
        Route::get('audit/{audit_entry}/{tag}', [App\Http\Controllers\Admin\AuditController::class, 'show'])->name('audit');
        Route::post('ping', App\Http\Controllers\Admin\Ping::class);
        Route::get('gone', 'MissingController@show')->name('gone');`),
    });
    const record = "{ id: 1, uuid: 'u', code: 'c' }";
    const calls = `[route('audit', [${record}, ${record}], false), Actions.Admin.AuditController.show(1, 2).url, Actions.Admin.Ping(), Routes.gone()]`;
    expect(valueOf(calls, { appDir: project.dir })).toEqual([
      '/audit/u/c',
      '/audit/1/2',
      { url: '/ping', method: 'post' },
      '/gone',
    ]);
    project.edit('app/classes.php', "'uuid'", "'id'");
    expect(valueOf(calls, { appDir: project.dir })[0]).toBe('/audit/1/c');
  });

  test('finds a key that a constructor sets, and lets no constructor reach the database', () => {
    const project = laravelApp({
      'config/database.php': "<?php return ['default' => 'own', 'connections' => ['own' => ['driver' => 'own']]];",
      ...laravelRoutes(String.raw`app('db')->extend('own', fn () => touch(base_path('connected')));
        class Item extends Illuminate\Database\Eloquent\Model {
          public function __construct() { $this->primaryKey = 'code'; parent::__construct(); $this->getConnection(); }
        }
        Route::get('items/{item}', fn (Item $item) => 1)->name('item');`),
    });
    expect(valueOf("route('item', { id: 7, code: 'c1' }, false)", { appDir: project.dir })).toBe('/items/c1');
    expect(project.exists('connected')).toBe(false);
  });

  test.each([[[['GET'], ['GET', 'HEAD', 'POST']]], [[['GET'], ['GET', 'HEAD', 'POST'], ['GET']]]])(
    'of the routes at one address, matches the one that Laravel dispatches: %j',
    (verbs) => {
      const lines = verbs.map((list, index) => `Route::match(${JSON.stringify(list)}, 'ov', $ok)->name('r${index}');`);
      const project = laravelApp(
        laravelRoutes(lines.toSpliced(1, 0, "Route::get('{any}', $ok)->name('any');").join('')),
      );
      const [{ name }] = askLaravel(project, [{ url: '/ov' }]);
      expect([name, valueOf("matchRoute('/ov', '*').name", { appDir: project.dir })]).toEqual([
        `r${verbs.length - 1}`,
        name,
      ]);
    },
  );

  test.each(['http://build.test/v2', 'build.test/v2'])('takes the path of %s, and never its host', (APP_URL) => {
    const options = { appDir: laravelApp().dir, env: { APP_URL } };
    expect(valueOf("route('articles.show', 1)", { ...options, host: 'http://a.test' })).toBe(
      'http://a.test/v2/articles/1',
    );
    expect(() => valueOf("route('home')", options)).toThrow('needs a host');
  });

  test('is not fooled by route:cache, and leaves that cache alone', () => {
    const project = laravelApp({
      ...laravelRoutes("Route::get('x', 'A@b'); Route::get('old', 'A@c')->name('old');"),
      'app/Provider.php': String.raw`<?php class Provider extends Illuminate\Foundation\Support\Providers\RouteServiceProvider {
        public function boot() { $this->routes(fn () => require base_path('routes/web.php')); } }`,
    });
    project.edit('bootstrap/app.php', /\$app->booted\([^]*\}\);/, "require_once __DIR__.'/../app/Provider.php';");
    project.edit('config/app.php', "'providers' => [", "'providers' => [Provider::class,");
    expect(spawnSync('php', ['artisan', 'route:cache'], { cwd: project.dir }).status).toBe(0);
    project.edit('routes/web.php', "'old', 'A@c')->name('old')", "'new', 'A@c')->name('new')");
    expect(list(project).map(({ name }) => name)).toEqual([null, 'new']);
    expect(project.read('bootstrap/cache/routes-v7.php')).toContain('generated::');
  });

  test.each(['php artisan', 'env A=1 php', ['php', '-d', 'display_errors=1']])(
    'starts through the command %j',
    (command) => expect(valueOf('Routes.search_path()', { appDir: laravelApp().dir, command })).toBe('/search'),
  );

  test('boots as artisan does: with its constants, and from a vendor folder of any name', () => {
    const project = laravelApp(laravelRoutes("fwrite(STDERR, LARAVEL_START); Route::get('a', $ok)->name('a');"));
    fs.renameSync(project.path('vendor'), project.path('packages'));
    project.edit('artisan', '/vendor/', '/packages/');
    expect(list(project)).toMatchObject([{ name: 'a' }]);
  });

  test('a default that is not UTF-8 is left unknown, and such a path is named', () => {
    const project = laravelApp(
      laravelRoutes(
        String.raw`URL::defaults(['b' => "\xff"]); Route::get('{b}', $ok)->name('a')->defaults('c', "\xe9");`,
      ),
    );
    expect(() => valueOf("route('a')", { appDir: project.dir })).toThrow('is missing b');
    project.edit('routes/web.php', "'{b}'", String.raw`"caf\xe9"`);
    expect(project.cli(['list']).stderr).toContain('The route a holds text that is not UTF-8');
  });

  test('a broken routes file gives PHP’s own words', () =>
    expect(laravelApp(laravelRoutes('Route::get(;')).cli(['preparse']).stderr).toMatch(
      /ParseError: syntax error[^]*routes\/web\.php:4/,
    ));

  test('declared resources are those that Laravel makes', () => {
    const app = laravelApp(
      laravelRoutes(`Route::resource('people', 'C');
        Route::resource('categories.blog-posts', 'C')->except(['edit']);
        Route::prefix('admin/{org}')->name('admin.')->group(fn () => Route::resource('statuses', 'C')->only(['index', 'update'])->parameter('statuses', 'code'));`),
    );
    const routes = [
      { resources: 'people' },
      { resources: 'categories.blog-posts', except: ['edit'] },
      { resources: 'statuses', only: ['index', 'update'], prefix: 'admin/{org}', as: 'admin', param: 'code' },
    ].map((resource) => ({ ...resource, controller: 'C' }));
    expect(list(createProject({ 'routes.macro.config.json': { backend: 'laravel', routes } }))).toEqual(list(app));
  });
});

// Debian has no Folio, so this starts from what the dump script reported for an app that had it.
test('Folio pages build and match, a literal page before a wildcard', () => {
  const project = createProject({ 'routes.json': toManifest(require(fixture('laravel', 'folio-facts.json'))) });
  const calls = `[route('videos.show', { id: 1, code: 'a' }), route('videos.index'), route('docs.many', { ids: ['a', 'b'] }),
    matchRoute('/videos/new', '*').name, matchRoute('/videos/a', '*').name]`;
  expect(valueOf(calls, { preparsedRoutes: project.path('routes.json'), absolute: false })).toEqual([
    '/videos/a',
    '/videos',
    '/docs/a/b',
    'videos.new',
    'videos.show',
  ]);
});
