// Set-ups that once failed obscurely, or not at all where they should have.
import fs from 'node:fs';
import path from 'node:path';
import { describeWith } from '../support/needs';
import { createProject, RAILS, ROOT, tool } from '../support/project';
import { BUN, buildWith, SWC_CACHE } from '../support/shared-table';

const IMPORT = "import { Routes } from 'routes.macro';\n";
const USE = `${IMPORT}export default Routes.user_url(+'1');`;
const WANT = 'http://www.example.com/users/1';

const COFFEE = "(code, id) => (id.endsWith('.coffee') ? CoffeeScript.compile(code, { bare: true }) : null)";
const COFFEE_FILES = {
  'src/index.js': "import './imported.coffee'; import './free.coffee';",
  'src/imported.coffee': `${IMPORT}console.log Routes.user_url +'1'`,
  'src/free.coffee': "console.log Routes.user_url +'1'",
};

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
    expect(pack(typed('Routes.user_path(name.length ? 1 : undefined);'), TS)).toContain(
      "Argument of type 'number | undefined' is not assignable",
    );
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

  test.each(['webpack', '@rspack/core', 'rspack-1'])(
    '%s gives one warning for a loader that reads its files again, and the remedy ends it',
    (name) => {
      const project = app(
        {
          'src/index.js': "import './other.js'; console.log(Routes.user_url(+'1'));",
          'src/other.js': "console.log(Routes.user_url(+'1'));",
          'again.js': "module.exports = function () { return require('fs').readFileSync(this.resourcePath, 'utf8'); };",
        },
        { globals: true },
      );
      const build = (use) => [
        pack(project, `plugins: [routes()], module: { rules: [{ test: /src.(index|other)/, use: ${use} }] }`, { name }),
        printed(project),
      ];
      const [said, output] = build("['./again.js']");
      expect(said.match(/A loader \(again\.js\) reads files such as src\/index\.js/g)).toHaveLength(1);
      expect(said.match(/List "routes\.macro\/loader" just before that loader/g)).toHaveLength(1);
      expect(output).toBe(`${WANT}\n${WANT}`);
      expect(build("['routes.macro/loader', './again.js']")).toEqual(['', output]);
    },
  );

  test.each(['webpack', '@rspack/core'])('%s keeps a script sloppy, and gives an ES module no `require`', (name) => {
    const build = (type, source) => {
      const project = app({ 'src/package.json': { type }, 'src/index.js': source }, { globals: true });
      return [pack(project, 'plugins: [routes()]', { name }), printed(project)];
    };
    expect(build(undefined, "undeclared = Routes.user_url(+'1'); console.log(undeclared);")).toEqual(['', WANT]);
    expect(build('module', "// require('x')\nconsole.log(Routes.user_url(+'1'));")).toEqual(['', WANT]);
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

  describe.each(['vite', 'vite-5'])('%s', (version) => {
    const withCoffee = (files, hook = 'transform') =>
      app(
        {
          'vite.config.mjs': `import routes from 'routes.macro/vite'; import CoffeeScript from 'coffeescript';
            const transform = ${COFFEE};
            export default { logLevel: 'warn', plugins: [{ ...routes() }, { name: 'coffee', transform: ${hook} }], server: { middlewareMode: true, hmr: false, ws: false } };`,
          ...files,
        },
        { globals: true },
      ).alias({ vite: version });

    test('compiles CoffeeScript after its plugin, in dev and in a build', () => {
      const project = withCoffee(COFFEE_FILES);
      const dev = `const server = await vite.createServer(); await server.ssrLoadModule('/src/index.js');
        console.log((await server.transformRequest('/src/free.coffee')).code.includes('"routes.macro/runtime"'))`;
      expect(vite(project, dev)).toBe(`${WANT}\n${WANT}\nfalse`);
      expect(
        vite(project, "await vite.build({ build: { ssr: 'src/index.js' } }); await import('./dist/index.mjs')"),
      ).toBe(`${WANT}\n${WANT}`);
    });

    test('fails the build for a typo in CoffeeScript, and where its plugin runs after all others', () => {
      const build = (project) =>
        vite(
          project,
          "await vite.build({ build: { ssr: 'a.coffee' } }).catch((error) => console.log('failed', error.message))",
        );
      expect(build(withCoffee({ 'a.coffee': 'console.log Routes.usr_path 1' }))).toMatch(
        /failed [^]*a\.coffee:1:\d+ {2}No route named "usr_path"/,
      );
      expect(
        build(withCoffee({ 'a.coffee': 'console.log Routes.user_path 1' }, "{ order: 'post', handler: transform }")),
      ).toMatch(/failed [^]*a\.coffee uses Routes, which was not compiled/);
    });

    test('the dev server gives an import to a file that has none', () => {
      const heads = ['', "// require('x')", "if (typeof module === 'object') module.exports = 1;"];
      const project = withCoffee(
        Object.fromEntries(heads.map((head, index) => [`${index}.js`, `${head}\nalert(Routes.user_url(+'1'));`])),
      );
      const dev = `const server = await vite.createServer();
        for (const file of ['/0.js', '/1.js', '/2.js']) console.log(/^import /m.test((await server.transformRequest(file)).code))`;
      expect(vite(project, dev)).toBe('true\ntrue\ntrue');
    });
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

test.each(['rollup', 'rollup-5'])('%s compiles CoffeeScript after its plugin', (name) => {
  const project = app(COFFEE_FILES, { globals: true });
  const build = `const CoffeeScript = require('coffeescript');
    const plugins = [require('routes.macro/rollup')(), require('@rollup/plugin-node-resolve').nodeResolve(), { name: 'coffee', transform: ${COFFEE} }];
    require('${name}').rollup({ input: 'src/index.js', plugins }).then((bundle) => bundle.write({ file: 'dist/main.js' }))`;
  expect([outputOf(project.node(['-e', build])), printed(project)]).toEqual(['', `${WANT}\n${WANT}`]);
});

describe.each([
  [
    'esbuild',
    process.execPath,
    "require('esbuild').build({ entryPoints: [entry], bundle: true, minify: true, outdir: 'dist', plugins })",
  ],
  ['bun', BUN, "Bun.build({ entrypoints: [entry], minify: true, outdir: 'dist', plugins })"],
])('%s, where another plugin loads CoffeeScript', (name, command, run) => {
  const build = (source) =>
    app(
      {
        'a.coffee': source,
        'build.js': `const load = ({ path }) => ({ contents: require('coffeescript').compile(require('fs').readFileSync(path, 'utf8')), loader: 'js' });
          const entry = './a.coffee', plugins = [{ name: 'coffee', setup(build) { build.onLoad({ filter: /\\.coffee$/ }, load); } }, require('routes.macro/${name}')()];
          ${run}.then(() => console.log('built'), (error) => console.log('failed', error.message, error.errors?.[0]?.message));`,
      },
      { globals: true },
    ).run(command, ['build.js']).stdout;

  test.each([
    [
      'console.log Routes.user_path 1',
      /^failed [^]*a\.coffee uses Routes, which was not compiled.*in a JavaScript or TypeScript module/,
    ],
    ["console.log route 'user', 1", /^failed [^]*a\.coffee uses route, which was not compiled/],
    [`${IMPORT}console.log Routes.user_path 1`, /^failed [^]*a\.coffee imports routes\.macro, which cannot compile/],
    ["# Routes.user_path\nroute = console.log\nroute 'user'", /^built/],
  ])('%j', (source, outcome) => expect(build(source)).toMatch(outcome));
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
    /cannot run in @swc\/core 1\.14\.\d+\. Use "routes\.macro\/loader"/,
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
