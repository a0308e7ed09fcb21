// Generated apps. Each has the same few routes that the benchmarks call, and resources up to its size.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

export const ROOT = path.join(import.meta.dirname, '..');
export const WORK = path.join(ROOT, '.tmp', 'bench');
export const SIZES = [50, 500, 5000];
export const HOST = 'https://app.test';

fs.rmSync(WORK, { recursive: true, force: true });
for (const name of ['package.json', 'dist', 'swc-plugin/package.json', 'swc-plugin/plugin.wasm'])
  fs.cpSync(path.join(ROOT, name), path.join(WORK, 'node_modules', 'routes.macro', name), { recursive: true });

/** Loads packages as an app that has installed this one. */
export const load = createRequire(path.join(WORK, 'index.js'));

const routesOf = (one) =>
  [
    { rails: `${one}s`, laravel: `${one}s.index`, path: `/${one}s`, action: 'index' },
    { rails: `new_${one}`, laravel: `${one}s.create`, path: `/${one}s/new`, action: 'new' },
    { rails: `edit_${one}`, laravel: `${one}s.edit`, path: `/${one}s/:id/edit`, action: 'edit' },
    { rails: one, laravel: `${one}s.show`, path: `/${one}s/:id`, action: 'show' },
    {
      rails: `${one}_project`,
      laravel: `${one}s.projects.show`,
      path: `/${one}s/:${one}_id/projects/:id`,
      action: 'project',
    },
  ].map((route) => ({ ...route, controller: `${one}s` }));

/** The user routes stand in the middle, where a router that tries each route in turn finds them on average. */
export const routeList = (size) =>
  Array.from({ length: size / 5 }, (_, index) => routesOf(index === size / 10 ? 'user' : `line_item${index}`)).flat();

const braced = (pattern) => pattern.replace(/:(\w+)/g, '{$1}');

function manifestOf(backend, size) {
  const routes = routeList(size).map(({ path: pattern, controller, action, [backend]: name }) =>
    backend === 'rails'
      ? { name, verbs: ['GET'], path: `${pattern}(.:format)`, controller, action }
      : { name, verbs: ['GET', 'HEAD'], path: braced(pattern), controller, action },
  );
  return load(path.join(ROOT, 'dist/src/manifest/format.js')).printManifest({
    format: 'routes.macro',
    version: 1,
    backend,
    routes,
  });
}

export const ziggyConfig = (size) => ({
  url: HOST,
  port: null,
  defaults: {},
  routes: Object.fromEntries(
    routeList(size).map((route) => [route.laravel, { uri: braced(route.path).slice(1), methods: ['GET', 'HEAD'] }]),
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
export function project(backend, size) {
  const dir = path.join(WORK, `${backend}-${size}`);
  if (fs.existsSync(dir)) return dir;
  return write(dir, {
    'package.json': '{}',
    'routes.json': manifestOf(backend, size),
    'routes.macro.config.json': '{ "preparsedRoutes": "routes.json" }',
  });
}

/** A real Rails app with these routes. */
export function railsApp(size) {
  const dir = path.join(WORK, `app-${size}`);
  fs.cpSync(path.join(ROOT, 'fixtures/rails/app'), dir, { recursive: true });
  const lines = routeList(size).map(
    (route) => `get "${route.path}", to: "${route.controller}#${route.action}", as: :${route.rails}`,
  );
  return write(dir, {
    'package.json': '{}',
    'config/routes.rb': `Rails.application.routes.draw do\n${lines.join('\n')}\nend\n`,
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
