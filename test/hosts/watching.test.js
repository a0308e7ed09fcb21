import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startVite } from '../support/browser';
import { countedApp } from '../support/counted-app';
import { describeWith } from '../support/needs';
import { eventually } from '../support/project';

const OUT = 'app/assets/builds';

// Each build also writes a file into config, as a plugin for a manifest of assets may.
const BUILT =
  "const built = () => { require('fs').writeFileSync('config/assets.json', `${Date.now()}`); console.log('built'); };";

const pack = (name, settings) =>
  `require('${name}')({ mode: 'development', devtool: false, target: 'node', entry: './src/main.js', output: { path: require('path').resolve('${OUT}') }, ${settings} }).watch({}, built);`;

const WATCHERS = {
  Rollup: `require('rollup').watch({ input: 'src/main.js', output: { dir: '${OUT}', format: 'cjs' },
    plugins: [require('routes.macro/rollup')(), require('@rollup/plugin-node-resolve').nodeResolve(), { name: 'count', writeBundle: built }] });`,
  'vite build': `import('vite').then(({ build }) => build({ logLevel: 'error', plugins: [require('routes.macro/vite')(), { name: 'count', writeBundle: built }],
    build: { watch: {}, outDir: '${OUT}', lib: { entry: 'src/main.js', formats: ['cjs'], fileName: () => 'main.js' } } }));`,
  esbuild: `require('esbuild').context({ entryPoints: ['src/main.js'], outdir: '${OUT}', bundle: true,
    plugins: [require('routes.macro/esbuild')(), { name: 'count', setup: (build) => build.onEnd(built) }] }).then((context) => context.watch());`,
  webpack: pack('webpack', "plugins: [require('routes.macro/webpack')()]"),
  Rspack: pack('@rspack/core', "plugins: [require('routes.macro/rspack')()]"),
};

describeWith('Rails')('with an initializer that globs the folder which the build writes to', () => {
  test.each(Object.entries(WATCHERS))('one edit gives one build, and then %s rests', async (_host, script) => {
    const app = countedApp('Rails', 'get "first#{$suffix}", to: "pages#show", as: :page', {
      'config/initializers/decorators.rb': 'Dir[Rails.root.join("app/**/*_decorator.rb")].each { |file| load file }',
      'app/controllers/pages_controller.rb': '',
      [`${OUT}/.keep`]: '',
      'src/main.js': "import { Routes } from 'routes.macro';\nconsole.log(Routes.page_path());",
      'watch.js': BUILT + script,
    });
    // Watchers distrust a file that is as young as their start.
    const past = Date.now() / 1000 - 60;
    for (const file of ['', ...fs.readdirSync(app.dir, { recursive: true })]) fs.utimesSync(app.path(file), past, past);
    const watcher = app.start(process.execPath, ['watch.js']);
    const builds = () => watcher.output.match(/^built$/gm)?.length ?? 0;

    /** The builds and the boots that a change costs. */
    async function costOf(change, url) {
      const before = [builds(), app.boots()];
      change();
      await eventually(() => expect(app.node([`${OUT}/main.js`]).stdout).toBe(`${url}\n`));
      await sleep(2500);
      return [builds() - before[0], app.boots() - before[1]];
    }

    // Emptying a file and then filling it is two events, and on a busy machine Vite builds for each.
    const lengthen = (file, from, to) => () =>
      fs.writeFileSync(app.path(file), app.read(file).replace(from, to), { flag: 'r+' });

    await costOf(() => {}, '/first');
    expect({
      routes: await costOf(lengthen('config/routes.rb', 'first', 'second'), '/second'),
      controller: await costOf(() => app.write({ 'app/controllers/pages_controller.rb': '# saved' }), '/second'),
      newFile: await costOf(() => app.write({ 'app/new/page_decorator.rb': '$suffix = "/more"' }), '/second/more'),
      script: await costOf(lengthen('src/main.js', 'path()', "path() + '!'"), '/second/more!'),
    }).toEqual({ routes: [1, 1], controller: [0, 0], newFile: [1, 1], script: [1, 0] });
    watcher.stop();
  });
});

describeWith('Laravel')('while the backend boots', () => {
  const ROUTES =
    "Route::get('first', 'A@b')->name('page'); while (is_file('hold')) { usleep(50000); clearstatcache(); }";
  const SOURCES = {
    'src/link.js': "import { Routes } from 'routes.macro';\nconsole.log(Routes.page_path());",
    'src/other.js': 'console.log("other");',
    hold: '',
  };
  const release = (app) => fs.rmSync(app.path('hold'));

  test('Vite’s dev server starts and answers, and only a module with routes waits', async () => {
    const app = countedApp('Laravel', ROUTES, {
      ...SOURCES,
      'vite.config.mjs':
        "import routes from 'routes.macro/vite';\nexport default { plugins: [routes({ types: true })] };",
    });
    const origin = await startVite(app);
    const get = async (file) => (await fetch(`${origin}/src/${file}`)).text();

    async function linkAfterBoot(boots) {
      await eventually(() => expect(app.boots()).toBe(boots));
      const link = get('link.js');
      expect(await get('other.js')).toContain('other');
      expect(await Promise.race([link, sleep(500, 'waits')])).toBe('waits');
      release(app);
      return link;
    }

    expect(await linkAfterBoot(1)).toContain('"/first"');
    app.write({ hold: '' });
    app.edit('routes/web.php', 'first', 'second');
    expect(await linkAfterBoot(2)).toContain('"/second"');
  });

  test.each(['webpack', 'esbuild', 'Rollup'])('the process of %s goes on, and says why it waits', async (host) => {
    const app = countedApp('Laravel', ROUTES, {
      ...SOURCES,
      'src/main.js': "import './link.js';",
      'watch.js': `${BUILT} setInterval(() => console.log('alive'), 100); ${WATCHERS[host]}`,
    });
    const watcher = app.start(process.execPath, ['watch.js']);
    await eventually(() =>
      expect(watcher.output).toMatch(/routes\.macro: booting Laravel to read its routes.*\nalive/),
    );
    release(app);
    await eventually(() => expect(watcher.output).toContain('built'));
    watcher.stop();
  });
});
