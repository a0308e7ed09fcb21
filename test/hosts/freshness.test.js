import fs from 'node:fs';
import path from 'node:path';
import { describeWith } from '../support/needs';
import { createProject, eventually, ROOT, tool } from '../support/project';
import { SWC_CACHE } from '../support/shared-table';

// A live app, so that the whole chain is under test. Laravel boots the faster.
function app(files) {
  const project = createProject(
    {
      'routes/web.php':
        "<?php foreach (glob(__DIR__.'/more/*.php') as $file) require $file;\nIlluminate\\Support\\Facades\\Route::get('first/{id}'.@file_get_contents(getcwd().'/lib/suffix'), 'A@b')->name('page');",
      // No watcher knows that the routes read this.
      'lib/suffix': '',
      'routes/more/none.php': '<?php',
      'src/link.js':
        "import { Routes, route } from 'routes.macro';\nexport default [Routes.page_path(globalThis.id ?? 1), route().has('added')].join();",
      'src/other.js': 'export default 1;',
      'src/index.js': "import link from './link.js';\nimport other from './other.js';\nconsole.log(link, other);",
      ...files,
    },
    { app: 'laravel/app' },
  );
  // Watchers and file caches distrust a file that is as young as their start.
  const past = Date.now() / 1000 - 60;
  for (const file of ['', ...fs.readdirSync(project.dir, { recursive: true })])
    fs.utimesSync(project.path(file), past, past);
  return {
    ...project,
    rename: (from, to) => project.edit('routes/web.php', from, to),
    addRouteFile: () =>
      project.write({
        'routes/more/added.php': "<?php Illuminate\\Support\\Facades\\Route::get('added', 'A@c')->name('added');",
      }),
  };
}

const LOG_LOADER =
  "module.exports = function (code) { require('fs').appendFileSync('compiled.log', require('path').basename(this.resourcePath) + ' '); return code; };";
const pack = (
  name,
  settings,
  run,
) => `const compiler = require('${name}')({ mode: 'development', devtool: false, target: 'node', entry: './src/index.js', ${settings} });
  compiler.options.module.rules.push({ include: require('path').resolve('src'), loader: require.resolve('./log.js'), enforce: 'post' });
  const report = (error, stats) => console.log(error ?? stats.toString('errors-only'));
  ${run};`;
const BUILD = 'compiler.run((error, stats) => { report(error, stats); compiler.close(() => {}); })';
const WATCH = 'compiler.watch({}, report)';

const plugin = (name) => `plugins: [require('routes.macro/${name}')()]`;
const BABEL =
  "module: { rules: [{ test: /\\.js$/, exclude: /node_modules/, loader: 'babel-loader', options: { cacheDirectory: true, plugins: ['routes.macro/babel'] } }] }";
const LOADER = "module: { rules: [{ test: /\\.js$/, exclude: /node_modules/, loader: 'routes.macro/loader' }] }";
const WASM = `module: { rules: [{ test: /\\.js$/, loader: 'builtin:swc-loader', options: { jsc: { experimental: { cacheRoot: ${JSON.stringify(SWC_CACHE)}, plugins: [require('routes.macro/swc').swcPlugin()] } } } }] }`;
const WEBPACK_CACHE = "cache: { type: 'filesystem' }";
const KEYED_CACHE = "cache: { type: 'filesystem', version: require('routes.macro/cache-key').cacheKey() }";
const VERSIONED_CACHE = "cache: { type: 'persistent', version: require('routes.macro/swc').swcPlugin()[1].version }";
const RSPACK_CACHE = "cache: { type: 'persistent' }";

describeWith('Laravel')('after a route change and no JavaScript change', () => {
  test.each([
    ['babel-loader’s cache', 'webpack', BABEL],
    ['babel-loader under webpack’s file cache', 'webpack', `${BABEL}, ${KEYED_CACHE}`],
    ['webpack’s file cache', 'webpack', `${plugin('webpack')}, ${WEBPACK_CACHE}`],
    ['the loader alone under webpack’s file cache', 'webpack', `${LOADER}, ${WEBPACK_CACHE}`],
    ['Rspack’s file cache', '@rspack/core', `${plugin('rspack')}, ${RSPACK_CACHE}`],
  ])('a warm build is right: %s', (title, bundler, settings) => {
    const project = app({ 'build.js': pack(bundler, settings, BUILD), 'log.js': LOG_LOADER });
    const build = (env) => (
      project.write({ 'compiled.log': '' }),
      project.output(['build.js'], env).trim() + project.output(['dist/main.js']).trim()
    );
    expect([build(), build()]).toEqual(['/first/1,false 1', '/first/1,false 1']);
    if (title.includes('file cache')) expect(project.read('compiled.log')).toBe('');
    project.rename('first', 'second');
    expect(build()).toBe('/second/1,false 1');
    project.addRouteFile();
    expect(build()).toBe('/second/1,true 1');
    project.write({ 'lib/suffix': '/more' });
    expect(build()).toBe('/second/1/more,true 1');
    if (settings.startsWith('plugins')) expect(build({ APP_URL: 'http://a.test/v2' })).toBe('/v2/second/1/more,true 1');
  });

  test('a warm Rspack build with the Wasm plugin is right, given the routes’ version', () => {
    const project = app({
      'build.js': pack('@rspack/core', `${WASM}, ${VERSIONED_CACHE}`, BUILD),
      'log.js': LOG_LOADER,
    });
    const build = () => project.output(['build.js']).trim() + project.output(['dist/main.js']).trim();
    expect([build(), (project.rename('first', 'second'), build())]).toEqual(['/first/1,false 1', '/second/1,false 1']);
  });

  test.each([
    [
      'babel-jest',
      {
        'babel.config.json': { plugins: ['routes.macro/babel', '@babel/plugin-transform-modules-commonjs'] },
        'jest.config.js': 'module.exports = {};',
      },
    ],
    [
      '@swc/jest',
      {
        'jest.config.js': `const plugins = [require('routes.macro/swc').swcPlugin()];
          module.exports = { transform: { '\\\\.js$': ['@swc/jest', { jsc: { experimental: { plugins, cacheRoot: ${JSON.stringify(SWC_CACHE)} } } }] } };`,
      },
    ],
  ])('a warm Jest run is right: %s', (_transformer, files) => {
    const project = app({
      ...files,
      'src/link.test.js': "import link from './link.js';\ntest('link', () => expect(link).toBe(process.env.WANT));",
    });
    const jest = (WANT) =>
      project.node([path.join(ROOT, 'node_modules/jest/bin/jest.js'), '--cacheDirectory', project.path('jest-cache')], {
        WANT,
      }).stderr;
    expect(jest('/first/1,false')).toContain('1 passed');
    project.rename('first', 'second');
    expect(jest('/second/1,false')).toContain('1 passed');
    project.write({ 'lib/suffix': '/more' });
    expect(jest('/second/1/more,false')).toContain('1 passed');
  });

  test('a warm Turbopack build is right', () => {
    const project = app({
      'next.config.js': `module.exports = { outputFileTracingRoot: ${JSON.stringify(ROOT)}, experimental: { turbopackFileSystemCacheForBuild: true },
        turbopack: { root: ${JSON.stringify(ROOT)}, rules: { '*.js': { condition: { not: 'foreign' }, loaders: ['routes.macro/loader'] } } } };`,
      'pages/index.js': "import link from '../src/link.js';\nexport default function Page() { return link; }",
    });
    const build = () => (
      project.output([tool('next/dist/bin/next'), 'build']),
      project.read('.next/server/pages/index.html')
    );
    expect(build()).toContain('/first/1,false');
    project.write({ 'lib/suffix': '/more' });
    expect(build()).toContain('/first/1/more,false');
  });

  const ROLLUP = `require('rollup').watch({ input: 'src/index.js', output: { file: 'dist/main.js', format: 'cjs' },
    plugins: [require('routes.macro/rollup')(), require('@rollup/plugin-node-resolve').nodeResolve()] }).on('event', ({ error }) => error && console.log(error.message));`;
  const ESBUILD = `require('esbuild').context({ entryPoints: ['src/index.js'], outfile: 'dist/main.js', bundle: true, ${plugin('esbuild')} }).then((context) => context.watch());`;
  const VITE = `import('vite').then(({ build }) => build({ ${plugin('vite')}, build: { watch: {}, lib: { entry: 'src/index.js', formats: ['cjs'], fileName: () => 'main.js' } } }));`;

  test.each([
    ['webpack', pack('webpack', plugin('webpack'), WATCH), 'link.js '],
    ['Rspack', pack('@rspack/core', plugin('rspack'), WATCH), 'link.js '],
    ['babel-loader', pack('webpack', BABEL, WATCH), null],
    ['Rollup', ROLLUP, null],
    ['esbuild', ESBUILD, null],
    ['vite build', VITE, null],
  ])('a watcher follows it, shows a broken file and recovers: %s', async (host, script, compiled) => {
    const project = app({ 'watch.js': script, 'log.js': LOG_LOADER });
    const watcher = project.start(process.execPath, ['watch.js']);
    const prints = (text) =>
      eventually(() => expect(project.node(['dist/main.js']).stdout).toBe(`${text} 1\n`), 25_000);
    // A watcher starts to look only once its build has ended.
    const settled = () => new Promise((resolve) => setTimeout(resolve, 1000));
    await prints('/first/1,false').then(settled);
    project.write({ 'compiled.log': '' });
    project.rename('first', 'second');
    await prints('/second/1,false').then(settled);
    if (compiled) expect([...new Set(project.read('compiled.log').match(/\S+ /g))]).toEqual([compiled]);

    project.rename("'second/", "second'/");
    await eventually(() => expect(watcher.output).toContain('ParseError'), 25_000).then(settled);
    project.rename("second'/", "'third/");
    await prints('/third/1,false').then(settled);
    if (host !== 'babel-loader') {
      project.addRouteFile();
      await prints('/third/1,true');
    }
    watcher.stop();
  });
});
