// Projects around the generated routes, with the built package installed.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { installPackage } from '../test/support/install.cjs';
import { routeList } from './routes.mjs';

export const ROOT = path.join(import.meta.dirname, '..');
export const WORK = path.join(ROOT, 'test', 'tools', '.tmp', 'bench');
export const SIZES = [50, 500, 5000];
export const HOST = 'https://app.test';

fs.rmSync(WORK, { recursive: true, force: true });
installPackage(WORK);

/** Loads packages as an app that has installed this one. */
export const load = createRequire(path.join(WORK, 'index.js'));

const braced = (pattern) => pattern.replace(/:(\w+)/g, '{$1}');

function manifestOf(backend, size) {
  const routes = routeList(size).map(
    ({ [backend]: name, verb, path: pattern, controller, action, constraints, defaults }) =>
      backend === 'rails'
        ? { name, verbs: [verb], path: `${pattern}(.:format)`, controller, action, defaults, constraints }
        : {
            name,
            verbs: verb === 'GET' ? ['GET', 'HEAD'] : [verb],
            path: braced(pattern),
            controller,
            action,
            constraints,
            fields: pattern.includes(':slug') ? { slug: 'slug' } : undefined,
          },
  );
  const defaults = backend === 'laravel' ? { locale: 'en' } : undefined;
  const { printManifest } = load(path.join(ROOT, 'dist/src/manifest/format.js'));
  return printManifest({ format: 'routes.macro', version: 1, backend, defaults, routes });
}

export const ziggyConfig = (size) => ({
  url: HOST,
  port: null,
  defaults: { locale: 'en' },
  routes: Object.fromEntries(
    routeList(size).map((route) => [
      route.laravel,
      { uri: braced(route.path).slice(1), methods: [route.verb], wheres: route.constraints },
    ]),
  ),
});

export function write(dir, files) {
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    fs.writeFileSync(path.join(dir, file), text);
  }
  return dir;
}

/** A project whose options name a manifest of this many routes. */
export function project(backend, size, options = {}) {
  const dir = path.join(WORK, [backend, size, ...Object.keys(options)].join('-'));
  if (fs.existsSync(dir)) return dir;
  return write(dir, {
    'package.json': '{}',
    'routes.json': manifestOf(backend, size),
    'routes.macro.config.json': JSON.stringify({ preparsedRoutes: 'routes.json', ...options }),
  });
}

export const node = (cwd, ...args) =>
  execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

export const CLI = path.join(WORK, 'node_modules/routes.macro/dist/src/cli/main.js');

/** A real Rails app with these routes. */
export function railsApp(size) {
  const dir = path.join(WORK, `app-${size}`);
  fs.cpSync(path.join(ROOT, 'fixtures/rails/app'), dir, { recursive: true });
  const lines = routeList(size).map((route) =>
    [
      `${route.verb.toLowerCase()} "${route.path}", to: "${route.controller}#${route.action}", as: :${route.rails}`,
      ...Object.entries(route.constraints ?? {}).map(([part, rule]) => `${part}: %r{${rule}}`),
      ...Object.entries(route.defaults ?? {}).map(([key, value]) => `defaults: { ${key}: "${value}" }`),
    ].join(', '),
  );
  return write(dir, {
    'package.json': '{}',
    'config/routes.rb': `Rails.application.routes.draw do\n${lines.join('\n')}\nend\n`,
  });
}

/** A real Laravel app with these routes. */
export function laravelApp(size) {
  const dir = path.join(WORK, `laravel-app-${size}`);
  fs.cpSync(path.join(ROOT, 'fixtures/laravel/app'), dir, { recursive: true });
  const lines = routeList(size).map(
    ({ verb, path: pattern, laravel, constraints = {} }) =>
      `Route::${verb.toLowerCase()}('${braced(pattern)}', $ok)->name('${laravel}')->where(json_decode(<<<'JSON'\n${JSON.stringify(constraints)}\nJSON, true));`,
  );
  return write(dir, {
    'package.json': '{}',
    'routes/web.php': `<?php\nuse Illuminate\\Support\\Facades\\Route;\n$ok = fn () => 'ok';\n${lines.join('\n')}\n`,
  });
}

/** Bundles a module as a production build would. */
export async function bundle(dir, source, format = 'esm') {
  write(dir, { 'entry.js': source });
  const plugins = [load('routes.macro/esbuild')()];
  const settings = {
    absWorkingDir: dir,
    entryPoints: ['entry.js'],
    bundle: true,
    minify: true,
    write: false,
    format,
    plugins,
  };
  return (await load('esbuild').build(settings)).outputFiles[0].text;
}
