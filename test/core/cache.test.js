import fs from 'node:fs';
import os from 'node:os';
import { RouteSource } from '../../dist/src/project/source';
import { valueOf } from '../support/compile';
import { railsRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, eventually } from '../support/project';

// Each boot writes its process id. While a file named `hold` exists, it waits after it has read the routes.
const ROUTES = `get "one", to: "a#b", as: :page
  Dir[Rails.root.join("config/routes/*.rb")].sort.each { |file| draw File.basename(file, ".rb") }
  File.write("boots", "#{Process.pid} #{Process.ppid} #{ENV["DISABLE_SPRING"]}\\n", mode: "a")
  sleep 0.05 while File.exist?("hold")`;

const COMPILE = `const code = require('@babel/core').transformSync("import { Routes } from 'routes.macro'; Routes.page_path()", { filename: 'a.js', plugins: ['macros'] }).code;`;

function app(files) {
  const project = createProject({ ...railsRoutes(ROUTES), boots: '', ...files }, { app: 'rails/app' });
  const boots = () =>
    project
      .read('boots')
      .split('\n')
      .filter(Boolean)
      .map((line) => line.split(' '));
  const build = (env) => project.output(['-e', `${COMPILE} console.log(code)`], env).match(/"(.*)"/)[1];
  const startBuild = () => project.start(process.execPath, ['-e', `${COMPILE} console.log(code)`]);
  const booted = () => eventually(() => expect(boots()).toHaveLength(1));
  return { ...project, boots, build, startBuild, booted, release: () => fs.rmSync(project.path('hold')) };
}

describeWith('Rails')('the cache', () => {
  test('after preparse, a build boots nothing, and Spring was off', () => {
    const project = app();
    project.cli(['preparse']);
    expect(project.build()).toBe('/one');
    expect(project.build({ RAILS_ENV: 'development', BUNDLE_GEMFILE: project.path('Gemfile') })).toBe('/one');
    expect(project.boots()).toEqual([[expect.any(String), expect.any(String), '1']]);
  });

  test('processes and threads that start together boot the app once', async () => {
    const project = app({ 'worker.js': `${COMPILE} console.log(code);` });
    const threads = project.start(process.execPath, [
      '-e',
      "for (let i = 0; i < 3; i++) new (require('worker_threads').Worker)('./worker.js');",
    ]);
    const builds = [threads, project.startBuild(), project.startBuild()];
    await Promise.all(builds.map(({ done }) => done));
    expect(
      builds
        .map(({ output }) => output)
        .join('')
        .match(/"\/one"/g),
    ).toHaveLength(5);
    expect(project.boots()).toHaveLength(1);
  });

  test('a long-lived process notices each kind of change, and nothing else', () => {
    const project = app();
    const names = (env) =>
      valueOf("['page', 'extra'].filter((name) => route().has(name)).join()", {
        appDir: project.dir,
        dynamic: '*',
        watchFiles: ['lib/**/*.yml'],
        cache: project.path('cache'),
        env,
      });
    const after = (change, env) => (change(), [names(env), project.boots().length]);
    expect([
      after(() => {}),
      after(() => project.write({ 'app/other.rb': '', 'config/routes/notes.txt': '' })),
      after(() => project.write({ 'config/routes/extra.rb': 'get "extra", to: "a#b"' })),
      after(() => fs.rmSync(project.path('config/routes/extra.rb'))),
      after(() => project.write({ 'Gemfile.lock': '' })),
      after(() => project.write({ 'lib/deep/a.yml': '' })),
      after(() => {}, 'test'),
      after(() => {}),
    ]).toEqual([
      ['page', 1],
      ['page', 1],
      ['page,extra', 2],
      ['page', 3],
      ['page', 4],
      ['page', 5],
      ['page', 6],
      ['page', 6],
    ]);
  });

  test('is keyed on the environment, and `cache: false` keeps none', () => {
    const project = app();
    expect([project.build(), project.build({ RAILS_ENV: 'test' }), project.build(), project.boots().length]).toEqual([
      '/one',
      '/one',
      '/one',
      2,
    ]);
    project.write({ 'routes.macro.config.json': { cache: false } });
    expect([project.build(), project.build(), project.boots().length]).toEqual(['/one', '/one', 4]);
  });

  test('ROUTES_MACRO_COMMAND overrides the command, and the folder’s name is never run', () => {
    const project = createProject(
      { 'routes.macro.config.json': { command: 'false' } },
      { app: 'rails/app', name: 'é $(touch ran); ' },
    );
    expect(project.cli(['list', 'about'], { ROUTES_MACRO_COMMAND: 'cat | ruby bin/rails' }).stdout).toContain(
      'about_path',
    );
    expect(project.exists('ran')).toBe(false);
  });

  test('a backend that prints without end is stopped', () => {
    const project = app({ 'config/initializers/flood.rb': 'loop { print "x" * 65_536 }' });
    expect(project.cli(['preparse'], { NODE_OPTIONS: '--max-old-space-size=128' }).stderr).toContain(
      'printed more than 64 MB',
    );
  });

  test('a backend that hangs on its way out still gives its routes', () => {
    const project = app({
      'config/initializers/hang.rb': 'at_exit { sleep }',
      'routes.macro.config.json': { timeout: 60_000 },
    });
    expect(project.build()).toBe('/one');
  });

  test.each([
    ['SIGTERM', 'the command', null],
    ['SIGKILL', 'the command', null],
    ['SIGINT', 'its group, as from Ctrl-C', 130],
  ])('%s to %s leaves no backend and no lock', async (signal, target, shellCode) => {
    const project = app({ hold: '', 'routes.macro.config.json': { cache: 'cache' } });
    const run = project.start(process.execPath, [project.bin, 'preparse']);
    await project.booted();
    process.kill(shellCode ? -run.child.pid : run.child.pid, signal);
    await run.done;
    // A shell shows 128 and the signal's number for a process that a signal ended.
    if (shellCode)
      expect([run.child.exitCode ?? 128 + os.constants.signals[run.child.signalCode], run.output]).toEqual([
        shellCode,
        expect.not.stringContaining('error'),
      ]);
    await eventually(() => {
      expect(project.run('ps', ['-o', 'stat=', '-p', project.boots()[0][0]]).stdout).not.toMatch(/^\s*[^Z\s]/);
      expect(fs.readdirSync(project.path('cache')).filter((name) => name.endsWith('.lock'))).toEqual([]);
    }, 4000);
  });

  test.each([
    ['has no sources', (header) => ({ ...header, sources: undefined })],
    ['has a wrong snapshot', (header) => ({ ...header, watched: { a: null } })],
  ])('an entry that %s counts as absent', (_name, damage) => {
    const project = app({ 'routes.macro.config.json': { cache: 'cache' } });
    project.build();
    const file = `cache/${fs.readdirSync(project.path('cache')).find((name) => name.startsWith('rails-'))}`;
    project.edit(file, /.*/, JSON.stringify(damage(JSON.parse(project.read(file).split('\n')[0]))));
    expect([project.build(), project.boots().length]).toEqual(['/one', 2]);
  });

  test.each([
    ['cannotStart', { 'routes.macro.config.json': { command: ['no-such-program'] } }],
    ['bootFailed', { 'config/initializers/broken.rb': 'abort "broken"' }],
  ])('a boot fails with the code %s, though a child process runs it', async (code, files) => {
    const source = new RouteSource(app(files).dir, { cache: 'cache' });
    await expect(source.loadInBackground()).rejects.toMatchObject({ code });
  });

  test('a run that waited for a failing boot fails with the same code, and boots nothing', async () => {
    const project = app({ hold: '' });
    project.edit('config/routes.rb', 'File.exist?("hold")', 'File.exist?("hold")\nRails.application.routes.clear!');
    const load = `new (require('${require.resolve('../../dist/src/project/source')}').RouteSource)(process.cwd(), { cache: 'cache' })
      .loadInBackground().catch(({ code }) => console.log(code))`;
    const first = project.start(process.execPath, ['-e', load]);
    await project.booted();
    const second = project.start(process.execPath, ['-e', load]);
    await eventually(() => expect(second.output).toContain('waiting for another process'));
    project.release();
    await Promise.all([first.done, second.done]);
    for (const { output } of [first, second]) expect(output).toMatch(/^noRoutes$/m);
    expect(project.boots()).toHaveLength(1);
  });

  test('a run that waits for another says so', async () => {
    const project = app({ hold: '' });
    project.startBuild();
    await project.booted();
    const second = project.startBuild();
    await eventually(() => expect(second.output).toContain('waiting for another process'));
    project.release();
    await second.done;
    expect(second.output).toContain('"/one"');
  });

  describe('the next build is right after', () => {
    test('an edit during a dump', async () => {
      const project = app({ hold: '' });
      const build = project.startBuild();
      await project.booted();
      project.edit('config/routes.rb', '"one"', '"three"');
      project.release();
      await build.done;
      expect([build.output, project.build()]).toEqual([expect.stringContaining('"/three"'), '/three']);
    });

    test('the lock’s holder is killed', async () => {
      const project = app({ hold: '' });
      const build = project.startBuild();
      await project.booted();
      build.stop();
      process.kill(Number(project.boots()[0][0]), 'SIGKILL');
      project.release();
      expect(project.build()).toBe('/one');
    });

    test('preparse is killed in the middle of a write', () => {
      const project = app({
        'routes.json': 'earlier',
        'die.js': `const fs = require('fs'), write = fs.writeFileSync;
          fs.writeFileSync = (file, data, ...rest) => {
            if (!String(data).includes('"backend"') || !process.argv[1].includes(process.env.VICTIM)) return write(file, data, ...rest);
            write(file, String(data).slice(0, 50));
            process.kill(process.pid, 'SIGKILL');
          };`,
      });
      for (const VICTIM of ['dump-task', 'main']) {
        expect(
          project.cli(['preparse', '--out', 'routes.json'], { NODE_OPTIONS: '--require ./die.js', VICTIM }).status,
        ).not.toBe(0);
        expect(project.read('routes.json')).toBe('earlier');
      }
      expect(project.build()).toBe('/one');
      project.cli(['preparse', '--out', 'routes.json']);
      expect(fs.readdirSync(project.dir).filter((name) => name.includes('routes.json'))).toEqual(['routes.json']);
    });

    test('the cache is damaged', () => {
      const project = app({ 'routes.macro.config.json': { cache: 'cache' } });
      project.build();
      for (const file of fs.readdirSync(project.path('cache'))) project.edit(`cache/${file}`, '/one', '/bad');
      expect(project.build()).toBe('/one');
    });

    test('the cache folder cannot be written', () => {
      // A file in the folder's place stops even root.
      const project = app({ node_modules: '' });
      const { status, stdout, stderr } = project.cli(['list']);
      expect([status, stdout, stderr]).toEqual([
        0,
        expect.stringContaining('/one'),
        expect.stringContaining('The cache is not in use'),
      ]);
    });
  });
});
