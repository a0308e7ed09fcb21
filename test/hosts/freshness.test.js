// Builds with a warm cache. modes.test.js has the processes that go on running.
import path from 'node:path';
import { app, BABEL, BUILD, LOADER, LOG_LOADER, pack, plugin } from '../support/fresh-app';
import { describeWith } from '../support/needs';
import { ROOT, tool } from '../support/project';
import { SWC_CACHE } from '../support/shared-table';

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
});
