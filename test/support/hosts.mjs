// Each host builds one entry into a CommonJS file, as its docs say to set it up. This runs outside Jest, in a project.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(path.resolve('package.json'));
const SOURCE = /\.(c?js|jsx|ts)$/;

/** Bundles with esbuild, after `compile` has had each of the project's files. */
const afterCompiler = (compile) => (entry, outfile) =>
  require('esbuild').build({
    ...esbuildSettings(entry, outfile),
    plugins: [
      {
        name: 'compiler',
        setup: (build) =>
          build.onLoad({ filter: /\/app-\w+\/src\// }, ({ path: file }) => ({
            contents: compile(fs.readFileSync(file, 'utf8'), file).code,
            loader: file.endsWith('.ts') ? 'ts' : 'jsx',
          })),
      },
    ],
  });

const esbuildSettings = (entry, outfile) => ({
  entryPoints: [entry],
  outfile,
  bundle: true,
  format: 'cjs',
  platform: 'node',
  logLevel: 'silent',
});

const esbuild = (settings) => (entry, outfile) =>
  require('esbuild').build({
    ...esbuildSettings(entry, outfile),
    ...settings,
    plugins: [require('routes.macro/esbuild')()],
  });

const babel = (plugin) =>
  afterCompiler((code, filename) =>
    require('@babel/core').transformSync(code, {
      filename,
      compact: false,
      plugins: [plugin],
      parserOpts: { plugins: [filename.endsWith('.ts') ? 'typescript' : 'jsx'] },
      // Each major version has presets of its own. Under any other, esbuild takes the types out.
      presets: require('@babel/core').version.startsWith('7')
        ? ['@babel/preset-typescript', '@babel/preset-react']
        : [],
    }),
  );

const swcSettings = (plugins = [], file = '.tsx') => ({
  jsc: {
    target: 'es2022',
    parser: { syntax: 'typescript', tsx: !file.endsWith('.ts') },
    experimental: { plugins, cacheRoot: process.env.SWC_CACHE },
  },
});

const packSettings = (entry, outfile) => ({
  mode: 'production',
  target: 'node',
  entry: path.resolve(entry),
  output: {
    path: path.resolve(path.dirname(outfile)),
    filename: path.basename(outfile),
    library: { type: 'commonjs2' },
  },
  optimization: { minimize: false },
});

const pack = (name, settings) => (entry, outfile) =>
  new Promise((resolve, reject) =>
    require(name)({ ...packSettings(entry, outfile), ...settings() }, (error, stats) =>
      error || stats.hasErrors() || stats.hasWarnings()
        ? reject(error ?? new Error(stats.toString('errors-warnings')))
        : resolve(),
    ),
  );

const babelRule = {
  test: /\.(jsx|ts)$/,
  loader: 'babel-loader',
  options: { presets: ['@babel/preset-typescript', '@babel/preset-react'] },
};
const swcRules = (test, plugins) =>
  ['.ts', '.tsx'].map((kind) => ({
    test,
    [kind === '.ts' ? 'include' : 'exclude']: /\.ts$/,
    loader: 'builtin:swc-loader',
    options: swcSettings(plugins, kind),
  }));

const swcPlugin = () => require('routes.macro/swc').swcPlugin();

export const HOSTS = {
  'babel-macro': babel('macros'),
  'babel-plugin': babel('routes.macro/babel'),
  'swc-wasm': afterCompiler((code, filename) =>
    require('@swc/core').transformSync(code, { filename, ...swcSettings([swcPlugin()], filename) }),
  ),
  esbuild: esbuild({}),
  'esbuild-minified': esbuild({ minify: true }),

  async bun(entry, outfile) {
    const plugins = [require('routes.macro/bun')()];
    const settings = {
      entrypoints: [entry],
      format: 'cjs',
      target: 'node',
      jsx: { runtime: 'classic' },
      plugins,
      throw: false,
    };
    const { success, logs, outputs } = await globalThis.Bun.build(settings);
    if (!success) throw new Error(logs.map(({ message }) => message).join('\n'));
    await globalThis.Bun.write(outfile, outputs[0]);
  },

  async rollup(input, file) {
    const strip = {
      name: 'strip',
      transform: (code, id) =>
        /\.(jsx|ts)$/.test(id) ? require('esbuild').transformSync(code, { loader: id.split('.').pop() }).code : null,
    };
    const plugins = [require('routes.macro/rollup')(), require('@rollup/plugin-node-resolve').nodeResolve(), strip];
    const bundle = await require('rollup').rollup({ input, plugins, strictDeprecations: true, onwarn() {} });
    await bundle.write({ file, format: 'cjs', exports: 'named' });
  },

  async vite(entry, outfile) {
    const { build } = await import(require.resolve('vite/package.json').replace('package.json', 'dist/node/index.js'));
    await build({
      logLevel: 'warn',
      future: 'warn',
      plugins: [require('routes.macro/vite')()],
      oxc: { jsx: { runtime: 'classic' } },
      build: {
        outDir: path.dirname(outfile),
        minify: false,
        lib: { entry, formats: ['cjs'], fileName: () => path.basename(outfile) },
        rollupOptions: { output: { exports: 'named' } },
      },
    });
  },

  webpack: pack('webpack', () => ({ plugins: [require('routes.macro/webpack')()], module: { rules: [babelRule] } })),
  loader: pack('webpack', () => ({ module: { rules: [babelRule, { test: SOURCE, loader: 'routes.macro/loader' }] } })),
  // Its parser knows no newer syntax, so esbuild stands in for the preset that its users have.
  'webpack-4-babel': (entry, outfile) =>
    pack('webpack-4', () => ({
      output: {
        path: path.resolve(path.dirname(outfile)),
        filename: path.basename(outfile),
        libraryTarget: 'commonjs2',
      },
      module: {
        rules: [
          {
            test: /\/app-\w+\/src\//,
            use: [
              path.join(import.meta.dirname, 'es2018-loader.cjs'),
              {
                loader: 'babel-loader-8',
                options: { ...babelRule.options, compact: false, plugins: ['routes.macro/babel'] },
              },
            ],
          },
        ],
      },
    }))(entry, outfile),
  rspack: pack('@rspack/core', () => ({
    plugins: [require('routes.macro/rspack')()],
    module: { rules: swcRules(/\.(jsx|ts)$/) },
  })),
  'rspack-wasm': pack('@rspack/core', () => ({
    module: { rules: swcRules(/\/app-\w+\/src\/.*\.(c?js|jsx|ts)$/, [swcPlugin()]) },
  })),
};
