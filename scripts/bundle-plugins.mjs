// Node takes longer to find and read a hundred small files than to run them, so the plugins are bundled into one file.
// Each module in it still runs only when first required. Each entry point becomes a stub that loads from that file.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const inBundlers = (name) => `src/hosts/bundlers/${name}`;
const BUNDLERS = ['vite', 'rollup', 'esbuild', 'bun', 'webpack', 'rspack'].map((tool) => inBundlers(`${tool}/index`));
const LOADERS = ['loader', 'early-loader', 'late-loader'].map((name) => inBundlers(`webpack/${name}`));
const SWC = 'swc-plugin/index';
const ENTRIES = ['macro/index', 'src/hosts/babel/plugin', SWC, ...BUNDLERS, ...LOADERS];

const relative = (from, to) => path.relative(from, to).replaceAll('\\', '/');

/** Rewrites `__dirname` so that a bundled module still finds the files next to its original place in dist/. */
const keepingFolders = {
  name: 'keep folders',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.js$/ }, ({ path: file }) => {
      const folder = `require('node:path').join(__dirname, ${JSON.stringify(relative('dist', path.dirname(file)))})`;
      return { contents: readFileSync(file, 'utf8').replaceAll('__dirname', folder) };
    }),
};

export async function bundlePlugins() {
  const contents = ENTRIES.map((entry) => `exports['${entry}'] = () => require('./${entry}.js');`).join('\n');
  await build({
    stdin: { contents, resolveDir: 'dist' },
    outfile: 'dist/plugins.js',
    bundle: true,
    platform: 'node',
    packages: 'external',
    plugins: [keepingFolders],
  });
  for (const entry of ENTRIES) {
    const loaded = `require('${relative(path.dirname(`dist/${entry}`), 'dist/plugins.js')}')['${entry}']()`;
    // Node finds a CommonJS file's named exports by scanning its text, so `addTo` must be assigned there by name.
    const named = BUNDLERS.includes(entry) ? 'module.exports.addTo = module.exports.addTo;\n' : '';
    writeFileSync(
      `dist/${entry}.js`,
      entry === SWC ? `exports.swcPlugin = ${loaded}.swcPlugin;\n` : `module.exports = ${loaded};\n${named}`,
    );
  }
}
