// Builds dist/: the tools file by file with tsc, and the runtime as single files with esbuild.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
for (const script of ['rails/dump.rb', 'laravel/dump.php'])
  copyFileSync(`src/backends/${script}`, `dist/src/backends/${script}`);
chmodSync('dist/src/cli/main.js', 0o755);

const bundle = (entryPoints, format, extension) =>
  buildSync({
    entryPoints,
    format,
    outdir: 'dist',
    outExtension: { '.js': extension },
    bundle: true,
    packages: 'external',
    target: 'es2022',
    // Lets Node see the names that a CommonJS file exports.
    platform: format === 'cjs' ? 'node' : 'neutral',
  });

const browser = { runtime: 'src/runtime/index.ts', request: 'src/runtime/request/index.ts', qs: 'src/qs.ts' };
bundle(browser, 'cjs', '.js');
bundle({ 'macro/uncompiled': 'macro/uncompiled.ts' }, 'esm', '.mjs');
copyFileSync('dist/macro/types.d.ts', 'dist/macro/types.d.mts');
bundle(
  { ...browser, 'plain/rails': 'src/runtime/plain/rails.ts', 'plain/laravel': 'src/runtime/plain/laravel.ts' },
  'esm',
  '.mjs',
);

const code = readdirSync('dist', { recursive: true }).filter((file) => /\.(js|rb|php)$/.test(file));
const sum = code.sort().reduce((hash, file) => hash.update(readFileSync(`dist/${file}`)), createHash('sha1'));
writeFileSync('dist/build-id', sum.digest('hex'));
