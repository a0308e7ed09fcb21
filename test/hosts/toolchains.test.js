// Set-ups that once failed obscurely, or not at all where they should have.
import fs from 'node:fs';
import path from 'node:path';
import { describeWith } from '../support/needs';
import { createProject, RAILS, ROOT, tool } from '../support/project';
import { BUN, buildWith, SWC_CACHE } from '../support/shared-table';

const IMPORT = "import { Routes } from 'routes.macro';\n";
const USE = `${IMPORT}export default Routes.user_url(+'1');`;
const WANT = 'http://www.example.com/users/1';

const app = (files, options) => createProject({ 'routes.macro.config.json': { ...RAILS, ...options }, ...files });
const outputOf = ({ stdout, stderr }) => stdout + stderr;

/** Runs webpack or Rspack, and gives its errors and warnings. */
function pack(project, settings, { name = 'webpack', env } = {}) {
  project.write({
    'build.js': `const routes = require('routes.macro/webpack');
      require('${name}')({ mode: 'production', target: 'node', entry: './src/index.js', ${settings} }, (error, stats) => console.log(error?.message ?? (stats.hasErrors() || stats.hasWarnings() ? stats.toString('errors-warnings') : '')));`,
  });
  return outputOf(project.node(['build.js'], { NODE_OPTIONS: '--openssl-legacy-provider', ...env })).trim();
}

const printed = (project) => project.output(['dist/main.js']).trim();

describe('webpack', () => {
  const typed = (source) =>
    app(
      {
        'tsconfig.json': {
          compilerOptions: { strict: true, module: 'node16', target: 'es2022', types: [], skipLibCheck: true },
        },
        'src/index.ts': `import { Routes, route, type RouteName } from 'routes.macro';\nconst name: RouteName = 'user';\n${source}`,
      },
      { types: true },
    );
  const TS =
    "entry: './src/index.ts', plugins: [routes()], module: { rules: [{ test: /\\.ts$/, loader: 'ts-loader' }] }";

  test('ts-loader checks the source as it was written', () => {
    const project = typed("console.log(Routes.user_url(+'1'), route('user', name, false));");
    expect([pack(project, TS), printed(project)]).toEqual(['', `${WANT} /users/user`]);
    expect(pack(typed('Routes.user_path(name.length ? 1 : undefined);'), TS)).toContain('TS2345');
  });

  test('the bare loader says where it must stand beside ts-loader', () =>
    expect(
      pack(
        typed('Routes.user_url(name);'),
        "entry: './src/index.ts', module: { rules: [{ test: /\\.ts$/, use: ['ts-loader', 'routes.macro/loader'] }] }",
      ),
    ).toContain('List "routes.macro/loader" before it'));

  test('CoffeeScript compiles, and a kind of file that we do not know says what to do', () => {
    const project = app({ 'src/index.coffee': `${IMPORT}console.log Routes.user_url +'1'`, 'src/index.odd': USE });
    const rules = "plugins: [routes()], module: { rules: [{ test: /\\.coffee$/, loader: 'coffee-loader' }] }";
    expect([pack(project, `entry: './src/index.coffee', ${rules}`), printed(project)]).toEqual(['', WANT]);
    expect(pack(project, `entry: './src/index.odd', ${rules}`)).toContain(
      'Add "routes.macro/loader" as the first entry',
    );
  });

  test('globals are compiled, with a warning, behind a loader that reads its file again', () => {
    const project = app(
      {
        'src/index.js': "console.log(Routes.user_url(+'1'));",
        'again.js': "module.exports = function () { return require('fs').readFileSync(this.resourcePath, 'utf8'); };",
      },
      { globals: true },
    );
    const said = pack(project, "plugins: [routes()], module: { rules: [{ test: /src.index/, loader: './again.js' }] }");
    expect([said, printed(project)]).toEqual([expect.stringContaining('read this file from disk again'), WANT]);
  });

  test('a re-export that babel-plugin-macros never sees fails a production build', () =>
    expect(
      pack(
        app({ 'src/index.js': "export { Routes } from 'routes.macro';" }),
        "module: { rules: [{ test: /src.index/, loader: 'babel-loader', options: { plugins: ['macros'] } }] }",
      ),
    ).toContain('routes.macro was not compiled'));

  test.each([
    'plugins: [routes()]',
    `module: { rules: [{ test: /src.index/, loader: require.resolve('routes.macro/loader') }] }`,
  ])('webpack 4 with `%s` gives one message, which names the Babel plugin', (settings) => {
    const said = pack(app({ 'src/index.js': USE }), settings, { name: 'webpack-4' });
    expect(said.match(/need webpack 5\. On webpack 4, add "routes\.macro\/babel"/g)).toHaveLength(1);
  });
});

test.each(['vite', 'webpack', 'loader', 'rspack', 'esbuild', 'rollup', 'bun', 'babel-plugin', 'swc-wasm'])(
  '%s gives the same bytes from any folder and environment',
  (host) => {
    const [first, second] = ['app-one', 'app-another'].map((name) => {
      const project = createProject(
        {
          'routes.json': fs.readFileSync(RAILS.preparsedRoutes, 'utf8'),
          'routes.macro.config.json': { ...RAILS, preparsedRoutes: 'routes.json', dynamic: 'user' },
          'src/entry.js': `${IMPORT}export default [Routes.user_url(+'1'), ['user_path'].map((name) => Routes[name](2))];`,
        },
        { name },
      );
      buildWith(host, project, [], { BUNDLE_GEMFILE: project.path('Gemfile'), RAILS_ENV: name });
      return project.read('out/entry.cjs');
    });
    expect(second).toBe(first);
  },
);

test('Metro finds the runtime without `exports`', () => {
  const script = `const fs = require('fs'), { resolve } = require('metro-resolver');
    const createDefaultContext = require('metro-resolver/src/createDefaultContext');
    const getPackage = (file) => JSON.parse(fs.readFileSync(file));
    const lookUp = (file) => fs.existsSync(file) ? { exists: true, type: fs.statSync(file).isFile() ? 'f' : 'd', realPath: file } : { exists: false };
    const context = createDefaultContext({ originModulePath: process.cwd() + '/index.js', unstable_enablePackageExports: false, mainFields: ['react-native', 'browser', 'main'],
      sourceExts: ['js'], assetExts: new Set(), nodeModulesPaths: [], getPackage, getPackageForModule: () => null, fileSystemLookup: lookUp, doesFileExist: (file) => lookUp(file).type === 'f' }, {});
    console.log(typeof require(resolve(context, 'routes.macro/runtime', 'ios').filePath).configure);`;
  expect(app().output(['-e', script])).toBe('function\n');
});

describe('Vite', () => {
  const CONFIG = {
    'vite.config.mjs':
      "import routes from 'routes.macro/vite'; export default { logLevel: 'warn', plugins: [routes()] };",
  };
  const vite = (project, code) =>
    outputOf(
      project.node(['--input-type=module', '-e', `import * as vite from 'vite'; ${code}; process.exit();`]),
    ).trim();
  const builtText = (project) =>
    fs
      .readdirSync(project.path('dist/assets'))
      .map((file) => project.read(`dist/assets/${file}`))
      .join();

  test('compiles a worker', () => {
    const project = app({
      ...CONFIG,
      'index.html': '<script type="module">new Worker(new URL("./w.js", import.meta.url))</script>',
      'w.js': `${IMPORT}postMessage(Routes.ticket_path(self.id));`,
    });
    expect([vite(project, 'await vite.build()'), builtText(project)]).toEqual([
      '',
      expect.stringContaining('/tickets/'),
    ]);
  });

  test('compiles an installed package, in dev and for the server', () => {
    const project = app({
      ...CONFIG,
      'package.json': { dependencies: { links: '1' } },
      'node_modules/links/package.json': { name: 'links', version: '1.0.0', type: 'module', main: 'index.js' },
      'node_modules/links/index.js': USE,
      'index.html': '<script type="module" src="/main.js"></script>',
      'main.js': "export { default } from 'links';",
    });
    const dev = `const server = await (await vite.createServer({ server: { host: '127.0.0.1' } })).listen();
      const get = (url) => fetch(new URL(url, server.resolvedUrls.local[0]));
      const response = await get((await (await get('/main.js')).text()).match(/"(.*links.*?)"/)[1]);
      console.log((await server.ssrLoadModule('/main.js')).default, response.headers.get('cache-control'), (await response.text()).includes('"/users/"'))`;
    expect(vite(project, dev)).toBe(`${WANT} no-cache true`);
    expect(
      vite(
        project,
        "await vite.build({ build: { ssr: 'main.js' } }); console.log((await import('./dist/main.mjs')).default)",
      ),
    ).toBe(WANT);
  });

  test('warns of a global in a kind of file that another plugin makes', () => {
    const project = app({ ...CONFIG, 'page.odd': "export default route('user', 1);" }, { globals: true });
    expect(vite(project, "await vite.build({ build: { ssr: 'page.odd' } })")).toContain(
      'page.odd uses route, which was not compiled',
    );
  });

  test('Vitest’s cache on disk neither crashes nor goes stale', () => {
    const project = app(
      {
        'routes.json': fs.readFileSync(RAILS.preparsedRoutes, 'utf8'),
        'vite.config.mjs':
          "import routes from 'routes.macro/vite'; export default { plugins: [routes()], test: { experimental: { fsModuleCache: true } } };",
        'link.js': USE,
        'link.test.js':
          "import { expect, test } from 'vitest'; import link from './link.js'; test('link', () => expect(link).toBe(process.env.WANT));",
      },
      { preparsedRoutes: 'routes.json' },
    );
    const vitest = (want) => outputOf(project.node([tool('vitest/vitest.mjs'), 'run'], { WANT: want }));
    for (const said of [vitest(WANT), vitest(WANT)]) expect(said).toContain('1 passed');
    project.edit('routes.json', '"user","verbs":["GET"],"path":"/users', '"user","verbs":["GET"],"path":"/people');
    expect(vitest(WANT.replace('users', 'people'))).toContain('1 passed');
  });
});

test('esbuild warns of a global in a file that another plugin loaded', () => {
  const project = app({ 'a.js': "console.log(route('user', 1));" }, { globals: true });
  const other =
    "{ name: 'other', setup: (build) => build.onLoad({ filter: /a\\.js$/ }, ({ path }) => ({ contents: fs.readFileSync(path) })) }";
  const build = `require('esbuild').build({ entryPoints: ['a.js'], outdir: 'dist', plugins: [${other}, require('routes.macro/esbuild')()] })`;
  expect(project.node(['-e', build]).stderr).toContain('a.js uses route, which was not compiled');
});

test('swcPlugin() names the loader on a version of SWC that it has no build for', () => {
  const project = app({ 'jest.config.js': "require('routes.macro/swc').swcPlugin();" }).alias({
    '@swc/core': 'swc-1.14',
  });
  expect(project.node(['jest.config.js'], { SWC_CACHE }).stderr).toMatch(
    /cannot run in @swc\/core 1\.14\.\d+, so use "routes\.macro\/loader"/,
  );
});

test('a plugin loads no parser, lock or glob library until it needs one', () => {
  const loaded = `for (const name of ['vite', 'webpack', 'esbuild', 'rollup', 'loader', 'babel', 'swc']) require('routes.macro/' + name);
    console.log(JSON.stringify(Object.keys(require.cache).filter((file) => !file.includes('routes.macro/'))))`;
  expect(JSON.parse(app().output(['-e', loaded]))).toEqual([]);
});

describeWith('Rails')('with a live app', () => {
  test('Bun boots it', () => {
    const project = createProject(
      { 'src/entry.js': `${IMPORT}export default Routes.user_path(+'1');` },
      { app: 'rails/app' },
    );
    expect(project.run(BUN, [path.join(ROOT, 'test/support/run-host.mjs'), 'bun']).stdout).toContain('"/users/1"');
  });
});
