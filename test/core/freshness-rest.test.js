// What a new process does not boot for, and what it says where it does.
import fs from 'node:fs';
import { RouteSource } from '../../dist/src/project/source';
import { countedApp, git } from '../support/counted-app';
import { describeWith } from '../support/needs';

const APPS = {
  Rails: {
    routes: 'get "one/#{ENV["WORD"]}#{ENV["PATH"] && ENV["npm_lifecycle_event"] && ""}", to: "a#b", as: :page',
    listsAll: 'config/initializers/all.rb',
    listing: 'ENV.to_h',
    model: 'app/models/post.rb',
    view: 'app/views/posts/show.html.erb',
    written: ['log/development.log', 'tmp/cache/a', 'public/vite/.vite/manifest.json', 'app/assets/builds/meta.json'],
    keyVariable: 'RAILS_RELATIVE_URL_ROOT',
  },
  Laravel: {
    routes: "Route::get('one/'.env('WORD'), 'A@b')->name('page'); getenv('PATH'); env('npm_lifecycle_event');",
    listsAll: 'config/all.php',
    listing: '<?php getenv(); return [];',
    model: 'app/Models/Post.php',
    view: 'resources/views/post.blade.php',
    written: ['storage/framework/views/a.php', 'bootstrap/ssr/a.json', 'public/build/a.json', 'vendor/a/b/c.php'],
    keyVariable: 'APP_URL',
  },
};

const BETWEEN_COMMANDS = {
  npm_lifecycle_event: 'build',
  SHLVL: '9',
  PATH: `${process.env.PATH}:/none`,
  NODE_ENV: 'production',
};

describe.each(Object.entries(APPS))('%s', (backend, { routes, listsAll, listing, model, view, written, keyVariable }) =>
  describeWith(backend)('a new process', () => {
    let app;
    const touchAll = (files) => app.write(Object.fromEntries(files.map((file) => [file, `${Math.random()}`])));
    const doctor = (env) => app.cli(['doctor'], env).stdout;

    beforeAll(() => {
      app = countedApp(backend, routes, {
        [model]: '',
        [view]: '',
        '.gitignore': '/uploads/\n*.bak\n',
        'lib/.gitignore': '!kept.bak\n/generated\n',
        'uploads/a': '',
      });
      app.manifest();
    });

    test.each([
      [
        'front-end source, styles and images',
        ['src/new/a.ts', 'src/A.vue', 'src/a.css', 'public/a.png', 'tsconfig.json'],
      ],
      ['tests', ['test/a.rb', 'spec/fixtures/a.yml', 'tests/Feature/A.php']],
      ['the text of a view', [view]],
      ['what a build, a request or an install writes', [...written, 'dist/a.html', 'node_modules/a/a.json']],
      [
        'an editor’s locks and auto-saves',
        ['config/.#routes.rb', 'config/#routes.rb#', 'config/.app.php.swx', 'app/a.php___jb_tmp___', 'lib/4913'],
      ],
      ['what git would ignore', ['uploads/b/c.rb', 'lib/a.bak', 'lib/generated/a.php']],
    ])('boots nothing for %s', (_kind, files) => expect(app.bootsAfter(() => touchAll(files))).toBe(0));

    test('boots nothing for our own outputs, under any name', () => {
      const outputs = [
        ['preparse', '--out', 'data/any.json'],
        ['types'],
        ['generate', '--out', 'lib/routes.js'],
        ['generate', '--out', 'lib/z.json', '--format', 'ziggy', '--host', 'a.test'],
        ['pool', 'register', 'shop', '--pool', 'pool', '--host', 'a.test'],
      ];
      const before = app.boots();
      for (const command of outputs) app.output([app.bin, ...command]);
      expect([app.bootsAfter(() => {}), app.boots()]).toEqual([0, before]);
    });

    test('boots nothing for git’s own files, or a file that is saved as it was', () =>
      expect(app.bootsAfter(() => (git(app, 'init', '-q'), app.write({ [model]: '' })))).toBe(0));

    test('boots nothing for a variable that nothing read, or that a shell or a bundler changes', () =>
      expect(app.bootsAfter(() => {}, { UNREAD: '1', ...BETWEEN_COMMANDS })).toBe(0));

    test('boots for a file that a nearer rule takes back', () =>
      expect(app.bootsAfter(() => touchAll(['lib/kept.bak']))).toBe(1));

    test('takes links that loop or lead nowhere, a pipe and a locked folder in its stride', () => {
      const oddities = () => {
        for (const [name, target] of Object.entries({ self: 'self', up: '..', top: '/', gone: 'none' }))
          fs.symlinkSync(target, app.path(`lib/${name}`));
        app.output(['lib/pipe'], {}, 'mkfifo');
        fs.mkdirSync(app.path('lib/locked'), { mode: 0 });
        fs.writeFileSync(app.path('lib/locked.txt'), '', { mode: 0 });
      };
      expect([app.bootsAfter(oddities), app.bootsAfter(() => {})]).toEqual([1, 0]);
    });

    test('doctor names the file or the variable behind a boot', () => {
      app.bootsAfter(() => app.write({ [model]: '\n' }));
      expect(doctor()).toMatch(new RegExp(`^Last boot .*, because ${model} was edited$`, 'm'));
      app.manifest({ WORD: 'a' });
      expect(JSON.parse(app.cli(['doctor', '--json'], { WORD: 'a' }).stdout).lastBoot.cause).toBe(
        'the variable WORD changed',
      );
      app.manifest({ [keyVariable]: '/sub' });
      fs.rmSync(app.path(view));
      const report = doctor({ WORD: 'a' });
      expect(report).toContain(`because the variable ${keyVariable} changed`);
      expect(report).toContain(`A build would have booted too, because ${view} was removed`);
    });

    test('doctor does not call a folder removed when it gets its first file', () => {
      app.bootsAfter(() => fs.mkdirSync(app.path('drafts')));
      app.bootsAfter(() => app.write({ 'drafts/first.txt': '' }));
      expect(doctor()).toMatch(/^Last boot .*, because drafts changed$/m);
    });

    test('depends on every variable once the app lists them, but for the shell’s', () => {
      app.bootsAfter(() => app.write({ [listsAll]: listing }));
      const boots = [BETWEEN_COMMANDS, { UNREAD: '1' }, {}].map((env) => app.bootsAfter(() => {}, env));
      expect(boots).toEqual([0, 1, 1]);
    });

    describe('where the backend cannot be started', () => {
      const withoutBackend = () => app.cli(['list'], { PATH: '' });

      test('uses the cache and warns, if only the wider check fails', () => {
        expect(withoutBackend()).toMatchObject({ status: 0, stderr: '' });
        app.write({ [model]: '\n\n' });
        expect(withoutBackend()).toMatchObject({
          status: 0,
          stdout: expect.stringContaining('page_path'),
          stderr: expect.stringContaining(
            `Using the cached routes, which may be stale: ${model} was edited since they were read, and ${backend} cannot be started here.`,
          ),
        });
      });

      test('uses the cache and warns, if only the times of the files have changed', () => {
        const routes = app.path(backend === 'Rails' ? 'config/routes.rb' : 'routes/web.php');
        fs.utimesSync(routes, 1e9, 1e9);
        expect(withoutBackend()).toMatchObject({
          status: 0,
          stderr: expect.stringContaining('Using the cached routes'),
        });
        expect(app.bootsAfter(() => fs.utimesSync(routes, 1e9 + 5, 1e9 + 5))).toBe(1);
      });

      test('fails if a file of the routes has changed', () => {
        app.edit(backend === 'Rails' ? 'config/routes.rb' : 'routes/web.php', 'one', 'two');
        expect(withoutBackend()).toMatchObject({ status: 2, stderr: expect.stringContaining('was not found') });
      });
    });
  }),
);

describeWith('Rails')('a new process', () => {
  test('sees an edit to a file that the first boot wrote', () => {
    const app = countedApp('Rails', 'get File.read("config/flags.yml"), to: "a#b"', {
      'config/flags.example.yml': 'off',
      'config/initializers/flags.rb':
        'FileUtils.cp("config/flags.example.yml", "config/flags.yml") unless File.exist?("config/flags.yml")',
    });
    expect(app.bootsAfter(() => {})).toBe(1);
    app.write({ 'config/flags.yml': 'on' });
    expect(app.manifest()).toContain('"/on');
  });

  test('rests, though each boot writes a file that it then loads', () => {
    const app = countedApp('Rails', 'File.write("made.rb", "# #{rand}"); load "./made.rb"; get "a" => "a#b"');
    expect([1, 2].map(() => app.bootsAfter(() => {}))).toEqual([1, 0]);
  });

  test('fails, and does not use the cache, where an app without Bundler raises', () => {
    const app = countedApp('Rails', "get 'a' => 'a#b'");
    app.manifest();
    app.write({ 'config/initializers/broken.rb': 'raise "No way"' });
    const { status, stderr } = app.cli(['list']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('No way')]);
    return expect(new RouteSource(app.dir, {}).loadInBackground()).rejects.toMatchObject({ code: 'bootFailed' });
  });
});

describeWith('Laravel')('a new process', () => {
  test('fails, and does not use the cache, where an app starts and then breaks', () => {
    const app = countedApp(
      'Laravel',
      "Route::get('a', 'A@b'); if (is_file(getcwd().'/broken')) throw new Error('No way');",
    );
    app.manifest();
    app.write({ broken: '' });
    expect(app.cli(['list'])).toMatchObject({ status: 2, stderr: expect.stringContaining('No way') });
  });

  test('learns which file the boot itself writes', () => {
    const app = countedApp('Laravel', "Route::get('a', 'A@b'); file_put_contents(getcwd().'/stamp', microtime());");
    expect([1, 2, 3].map(() => app.bootsAfter(() => {}))).toEqual([1, 1, 0]);
  });

  test('does not trust a boot during which a file of the backend was saved', () => {
    const app = countedApp(
      'Laravel',
      "Route::get(file_get_contents($file = getcwd().'/word'), 'A@b'); file_put_contents($file, 'after');",
      { word: 'before' },
    );
    expect([app.manifest(), app.manifest()]).toEqual([
      expect.stringContaining('/before'),
      expect.stringContaining('/after'),
    ]);
  });
});
