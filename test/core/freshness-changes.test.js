// After each kind of change, a new process with a warm cache must give what a forced boot gives.
import fs from 'node:fs';
import { countedApp, git } from '../support/counted-app';
import { describeWith } from '../support/needs';
import { createProject } from '../support/project';

const write = (files) => (app) => app.write(files);
const edit = (file, from, to) => (app) => app.edit(file, from, to);
const remove = (file) => (app) => fs.rmSync(app.path(file), { recursive: true });
const set = (variables) => (_app, env) => Object.assign(env, variables);

const GITIGNORE = '/config/master.key\n/config/local.*\n/.env*\n/uploads/\n*.cfg\n/storage/\n/modules/\n';
const MASTER_KEY = '0123456789abcdef0123456789abcdef';

const RAILS = {
  routes: `path = ->(text) { get "p/#{text}", to: "pages#show", as: nil }
    mount Shop::Engine, at: "shop"
    path.("gem-#{Shop.word}-#{Shop.variable}")
    path.("secret-#{Rails.application.credentials.admin_path || "none"}")
    path.("model-#{"invoice".classify.constantize.slug}")
    path.("reports-#{Report.descendants.map(&:name).sort.join("-")}")
    path.("flag-#{Rails.root.join("config/beta.flag").exist?}-#{Rails.root.join("tmp/beta.flag").exist?}")
    path.("folder-#{Dir.exist?("themes")}")
    path.("children-#{Rails.root.join("uploads").children.map(&:basename).join("-")}")
    path.("pages-#{Dir["app/javascript/pages/*.vue"].map { |file| File.basename(file, ".vue") }.join("-")}")
    path.("views-#{Shop.list("app/views/pages")}")
    path.("listed-#{ENV.select { |name, _| name.start_with?("FEATURE_") }.keys.join("-")}")
    path.("public-#{File.read("public/pages.json")}")
    path.("unseen-#{%x(cat data/word.txt data/tracked.cfg config/local.txt linked/word.txt)}")
    path.("read-by-gem-#{Shop.read("data/note.cfg")}-#{File.size?("data/size.cfg")}")
    path.("found-#{require "find"; Find.find("modules").count}")
    path.("locales-#{I18n.available_locales.sort.join("-")}")`,
  files: {
    'config/initializers/eager.rb': 'Rails.application.config.eager_load = true',
    'vendor/shop/lib/shop.rb': 'module Shop; class Engine < Rails::Engine; end; end',
    'vendor/shop/config/routes.rb': 'Shop::Engine.routes.draw { get "cart", to: "carts#show" }',
    'app/models/invoice.rb': 'class Invoice; def self.slug() "bill" end; end',
    'app/models/report.rb': 'class Report; end',
    'app/models/daily.rb': 'class Daily < Report; end',
    'app/views/pages/about.html.erb': '',
    'app/javascript/pages/Home.vue': '',
    'config/locales/en.yml': 'en: { a: b }',
    'public/pages.json': 'one',
    'data/note.cfg': 'old',
    'modules/a/one': '',
    'uploads/first': '',
  },
  prepare(app) {
    // A gem that is installed, and so is not traced as the app's own. It reads a file of a path gem.
    const gems = createProject({ 'paths/words/word.txt': 'pear', 'paths/words/lib/words.rb': '' });
    gems.write({
      'bundler/gems/helper.rb': `module Shop
        def self.word() %x(cat #{Gem.loaded_specs["words"].full_gem_path}/word.txt) end
        def self.list(folder) Dir.children(folder).sort.join("-").delete(".") end
        def self.read(file) Thread.new { File.read(file) }.value end
        def self.variable() Thread.new { ENV["READ_BY_GEM"] }.value end
      end`,
    });
    app.edit(
      'config/application.rb',
      'module Reference',
      `require_relative "../vendor/shop/lib/shop"
      require "${gems.path('bundler/gems/helper')}"
      Gem.loaded_specs["words"] = Gem::Specification.new("words", "1").tap { |spec| spec.full_gem_path = "${gems.path('paths/words')}" }
      module Reference`,
    );
    const encrypt = `require "logger"; require "active_support"; require "active_support/core_ext"; require "active_support/encrypted_file"
      ActiveSupport::EncryptedFile.new(content_path: "config/credentials.yml.enc", key_path: "none", env_key: "KEY", raise_if_missing_key: true).write("admin_path: hidden")`;
    app.output(['-e', encrypt], { KEY: MASTER_KEY }, 'ruby');
    return { package: gems.path('paths/words/word.txt') };
  },
  changes: [
    ['the routes of an engine in vendor', edit('vendor/shop/config/routes.rb', 'cart"', 'basket"'), 'basket'],
    ['a variable that only a gem reads', set({ READ_BY_GEM: 'plum' }), '-plum'],
    ['a master key in a variable', set({ RAILS_MASTER_KEY: MASTER_KEY }), 'secret-hidden'],
    ['that variable’s going', set({ RAILS_MASTER_KEY: undefined }), 'secret-none'],
    ['a master key in an ignored file', write({ 'config/master.key': MASTER_KEY }), 'secret-hidden'],
    ['a model that is found by a string', edit('app/models/invoice.rb', 'bill', 'note'), 'model-note'],
    ['a new subclass', write({ 'app/models/weekly.rb': 'class Weekly < Report; end' }), 'Daily-Weekly'],
    ['a subclass that goes', remove('app/models/daily.rb'), 'reports-Weekly'],
    ['a file that is only looked for', write({ 'config/beta.flag': '' }), 'flag-true-false'],
    ['the same in a folder that is left out', write({ 'tmp/beta.flag': '' }), 'flag-true-true'],
    ['an empty folder', (app) => fs.mkdirSync(app.path('themes')), 'folder-true'],
    ['a child of an ignored folder', (app) => fs.mkdirSync(app.path('uploads/second')), 'second'],
    ['front-end source that the boot lists', write({ 'app/javascript/pages/Team.vue': '' }), 'pages-Home-Team'],
    ['the name of a view', write({ 'app/views/pages/team.html.erb': '' }), 'teamhtmlerb'],
    ['a variable that is found by listing them all', set({ FEATURE_CHAT: '1' }), 'listed-FEATURE_CHAT'],
    ['a file in public', write({ 'public/pages.json': 'two' }), 'public-two'],
    ['an ignored file that only a gem reads', write({ 'data/note.cfg': 'new' }), 'read-by-gem-new'],
    ['an ignored file whose size is asked for', write({ 'data/size.cfg': 'abc' }), 'read-by-gem-new-3'],
    ['a file deep in an ignored folder that is searched', write({ 'modules/a/two': '' }), 'found-4'],
    ['a new locale', write({ 'config/locales/de.yml': 'de: { a: b }' }), 'locales-de-en'],
  ],
};

const LARAVEL = {
  routes: `$path = fn ($text) => Route::get("p/$text", 'A@b');
    $read = fn ($file) => file_get_contents(getcwd()."/$file");
    require base_path('vendor/acme/installed/read.php');
    $path('gem-'.$read('vendor/acme/words/word.txt').'-'.variable());
    $path('unseen-'.implode(array_map($read, ['data/word.txt', 'data/tracked.cfg', 'config/local.txt', 'linked/word.txt'])));
    $path((new Illuminate\\Translation\\Translator(new Illuminate\\Translation\\FileLoader(new Illuminate\\Filesystem\\Filesystem, getcwd().'/lang'), 'en'))->get('About'));
    $path('listed-'.implode(preg_grep('/^FEATURE_/', array_keys(getenv()))));
    $path('dotenv-'.env('WORD', 'none'));
    $path('folder-'.(int) is_dir(getcwd().'/themes'));
    $path('pages-'.implode(array_map('basename', glob(resource_path('js/pages/*')))));
    $path('upload-'.(int) file_exists(base_path('uploads/beta.flag')));
    config(['filesystems' => ['default' => 'own', 'disks' => ['own' => ['driver' => 'local', 'root' => storage_path('own')]]]]);
    // Debian's Laravel has no Flysystem, so a class of that name answers for the facade.
    class Storage { static function exists($path) { return is_file(config('filesystems.disks.own.root')."/$path"); } }
    $path('stored-'.(int) Storage::exists('installed'));
    $path('spelled-'.(int) is_file(dirname(__DIR__).'/uploads/spelled'));
    $root = base_path();
    $path('rooted-'.(int) is_file("$root/uploads/rooted").(int) is_dir(base_path('uploads/empty')));
    $path('deep-'.implode(array_map(fn ($file) => $file->getFilename(), app('files')->allFiles(resource_path('js/docs')))));
    require getcwd().'/modules/shop/boot.php';
    Route::get('posts/{post}', [App\\PostController::class, 'show']);
    Route::get('tags/{tag}', [App\\PostController::class, 'tag']);`,
  files: {
    'vendor/acme/installed/read.php': "<?php function variable() { return getenv('READ_BY_PACKAGE'); }",
    'app/PostController.php':
      '<?php namespace App; class PostController { function show(Post $post) {} function tag(Tag $tag) {} }',
    'app/Post.php': '<?php namespace App; class Post extends \\Illuminate\\Database\\Eloquent\\Model { /* traits */ }',
    'app/Concerns/Slug.php':
      "<?php namespace App\\Concerns; trait Slug { function getRouteKeyName() { return $this->key(); } function key() { return 'slug'; } }",
    'lang/en.json': { About: 'about-us' },
    'resources/js/pages/Home.vue': '',
    'resources/js/docs/a/First.vue': '',
    'modules/shop/boot.php':
      "<?php $name = 'routes'; is_file($file = __DIR__.DIRECTORY_SEPARATOR.$name.'.php') && require $file;",
  },
  prepare(app) {
    const words = createProject({ 'word.txt': 'pear' });
    fs.symlinkSync(words.dir, app.path('vendor/acme/words'));
    return { package: words.path('word.txt') };
  },
  changes: [
    ['a trait that brings a route key', edit('app/Post.php', '/* traits */', 'use Concerns\\Slug;'), '"post":"slug"'],
    ['a method that the route key calls', edit('app/Concerns/Slug.php', "'slug'", "'code'"), '"post":"code"'],
    [
      'a bound model that did not exist',
      write({ 'app/Tag.php': "<?php namespace App; class Tag extends Post { function key() { return 'label'; } }" }),
      '"tag":"label"',
    ],
    ['a translation', write({ 'lang/en.json': { About: 'company' } }), 'p/company'],
    ['a variable that only a package reads', set({ READ_BY_PACKAGE: 'plum' }), '-plum'],
    ['a variable that is found by listing them all', set({ FEATURE_CHAT: '1' }), 'listed-FEATURE_CHAT'],
    ['an ignored dotenv file', write({ '.env': 'WORD=fig' }), 'dotenv-fig'],
    ['an empty folder', (app) => fs.mkdirSync(app.path('themes')), 'folder-1'],
    ['front-end source that the boot lists', write({ 'resources/js/pages/Team.vue': '' }), 'Team.vue'],
    ['a file on a disk of Storage', write({ 'storage/own/installed': '' }), 'stored-1'],
    ['an ignored file whose path is spelled another way', write({ 'uploads/spelled': '' }), 'spelled-1'],
    ['one whose path starts with a variable', write({ 'uploads/rooted': '' }), 'rooted-10'],
    ['an ignored folder that is empty', (app) => fs.mkdirSync(app.path('uploads/empty')), 'rooted-11'],
    ['a page in a subfolder of one that is listed', write({ 'resources/js/docs/a/Second.vue': '' }), 'Second.vue'],
    ['the new routes of an ignored module', write({ 'modules/shop/routes.php': "<?php $path('module');" }), 'p/module'],
    ['an ignored file that the routes name', write({ 'uploads/beta.flag': '' }), 'upload-1'],
  ],
};

/** No trace or search can see that the routes read these. */
const UNSEEN = { 'data/word.txt': 'a', 'data/tracked.cfg': 'b', 'config/local.txt': 'c' };

describe.each(Object.entries({ Rails: RAILS, Laravel: LARAVEL }))(
  '%s',
  (backend, { routes, files, prepare, changes }) =>
    describeWith(backend)('a new process has the routes of a forced boot, after a change to', () => {
      const env = {};
      let app, outside, last;

      beforeAll(() => {
        app = countedApp(backend, routes, { ...files, ...UNSEEN, '.gitignore': GITIGNORE });
        outside = { ...prepare(app), linked: createProject({ 'word.txt': 'd' }).path('word.txt') };
        fs.symlinkSync(outside.linked.replace(/.word\.txt$/, ''), app.path('linked'));
        git(app, 'init', '-q');
        git(app, 'add', '--force', 'data/tracked.cfg');
        last = app.manifest();
      });

      function keepingSizeAndTime() {
        const { atime, mtime } = fs.statSync(app.path('data/word.txt'));
        app.write({ 'data/word.txt': 'A' });
        fs.utimesSync(app.path('data/word.txt'), atime, mtime);
      }

      test.each([
        ['a data file, with the same size and time', keepingSizeAndTime, 'unseen-Abcd'],
        ['a file that git tracks though a rule ignores it', write({ 'data/tracked.cfg': 'B' }), 'unseen-ABcd'],
        ['an ignored file of settings', write({ 'config/local.txt': 'C' }), 'unseen-ABCd'],
        ['a file behind a link', () => fs.writeFileSync(outside.linked, 'D'), 'unseen-ABCD'],
        ['a file of a package outside the app', () => fs.writeFileSync(outside.package, 'kiwi'), 'gem-kiwi'],
        [
          'a data file, where git has gone',
          (project) => (remove('.git')(project), write({ 'data/word.txt': 'Z' })(project)),
          'unseen-Z',
        ],
        ...changes,
      ])('%s', (_kind, change, sign) => {
        expect(last).not.toContain(sign);
        change(app, env);
        const cached = app.manifest(env);
        last = app.manifest(env, '--force');
        expect(cached).toBe(last);
        expect(last).toContain(sign);
      });
    }),
);
