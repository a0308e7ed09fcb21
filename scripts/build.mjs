// Builds dist/: the tools file by file with tsc, and the runtime as single files with esbuild.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { bundlePlugins } from './bundle-plugins.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
// The files in a backend's folder that are not TypeScript are scripts that run inside an app, so they are copied.
const backends = readdirSync('src/backends').filter((name) => !name.includes('.'));
const scripts = backends
  .flatMap((backend) => readdirSync(`src/backends/${backend}`).map((file) => `src/backends/${backend}/${file}`))
  .filter((file) => !file.endsWith('.ts'));
for (const script of scripts) copyFileSync(script, `dist/${script}`);
chmodSync('dist/src/cli/main.js', 0o755);

const bundle = (entryPoints, format, extension, settings) =>
  build({
    entryPoints,
    format,
    outdir: 'dist',
    outExtension: { '.js': extension },
    bundle: true,
    packages: 'external',
    target: 'es2021',
    // Lets Node see the names that a CommonJS file exports.
    platform: format === 'cjs' ? 'node' : 'neutral',
    ...settings,
  });

/** Makes `request` import the runtime and not bundle a copy, which would miss the settings from `configure`. */
const sharingRuntime = (extension) => ({
  name: 'share the runtime',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\.\/index$/ }, () => ({ path: `./runtime${extension}`, external: true })),
});

const browser = { runtime: 'src/runtime/index.ts', request: 'src/runtime/request/index.ts', qs: 'src/qs.ts' };
await bundle(browser, 'cjs', '.js', { plugins: [sharingRuntime('.js')] });
await bundle(browser, 'esm', '.mjs', { plugins: [sharingRuntime('.mjs')] });
await bundle(
  { 'macro/uncompiled': 'macro/uncompiled.ts', 'macro/uncompiled-build': 'macro/uncompiled-build.ts' },
  'esm',
  '.mjs',
  { external: ['./routes.macro was*'] },
);
copyFileSync('dist/macro/types.d.ts', 'dist/macro/types.d.mts');

// webpack 4 and older Metro ignore `exports` in package.json, so each entry also gets a real folder. It points to an
// ES2018 build, since webpack 4 cannot parse `?.`.
for (const [format, extension] of Object.entries({ cjs: '.js', esm: '.esm.js' }))
  await bundle(browser, format, extension, {
    outdir: 'dist/es2018',
    target: 'es2018',
    plugins: [sharingRuntime(extension)],
  });
for (const name in browser) {
  const types = `../${JSON.parse(readFileSync('package.json')).exports[`./${name}`].types.slice(2)}`;
  const fields = {
    types,
    main: `../dist/es2018/${name}.js`,
    module: `../dist/es2018/${name}.esm.js`,
    sideEffects: false,
  };
  mkdirSync(name, { recursive: true });
  writeFileSync(`${name}/package.json`, JSON.stringify(fields));
}

// A plain module is often served without a bundler, so its runtime is prebuilt in several variants, each with short
// names and only the code that it needs.
const flavours = backends.flatMap((backend) =>
  existsSync(`src/runtime/${backend}/plain-translated.ts`) ? [backend, `${backend}-translated`] : [backend],
);
for (const flavour of flavours)
  for (const [suffix, kinds] of Object.entries({
    '': ['path', 'url'],
    '-paths': ['path'],
    '-actions': ['path', 'url'],
  })) {
    const [backend, translated] = flavour.split('-');
    const contents = [
      `export { ${kinds.map((kind) => `${kind}Helper`)}, writeQuery } from './plain';`,
      translated && `export { ${kinds.map((kind) => `${kind}Translated`)} } from './plain-translated';`,
      suffix === '-actions' && "export * from './plain-actions';",
      suffix === '-actions' && translated && "export { byLocale } from './plain-translated';",
      "export { moduleSettings, ParametersMissing } from '../plain-module';",
    ]
      .filter(Boolean)
      .join('');
    await bundle(undefined, 'esm', '.mjs', {
      stdin: { contents, resolveDir: `src/runtime/${backend}` },
      outdir: undefined,
      outfile: `dist/plain/${flavour}${suffix}.mjs`,
      minifyIdentifiers: true,
      minifySyntax: true,
    });
  }

await bundlePlugins();

const code = readdirSync('dist', { recursive: true }).filter((file) => file.endsWith('.js'));
const sum = [...code, ...scripts]
  .sort()
  .reduce((hash, file) => hash.update(readFileSync(`dist/${file}`)), createHash('sha1'));
writeFileSync('dist/build-id', sum.digest('hex'));
