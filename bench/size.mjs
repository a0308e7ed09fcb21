import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundle, load, project, ROOT, SIZES, ziggyConfig } from './apps.mjs';
import { drawChart } from './chart.mjs';
import { jsRoutes } from './js-routes.mjs';
import { bytes, row } from './measure.mjs';

const gzipped = (code) => gzipSync(code, { level: 9 }).length;
const OURS = "import { Routes, route } from 'routes.macro';";

/** The bytes that a call adds to a bundle. */
async function added(dir, setUp, expression) {
  const sizeOf = async (head, body) =>
    gzipped(await bundle(dir, `${head} globalThis.link = (id, options) => ${body};`));
  return (await sizeOf(setUp, expression)) - (await sizeOf('', '[id, options]'));
}

const bySize = async (measure) => {
  const results = [];
  for (const size of SIZES) results.push(await measure(size));
  return results;
};

export async function* size() {
  for (const [backend, call] of [
    ['rails', 'Routes.user_path(id, options)'],
    ['rails', 'Routes.user_url(id, options)'],
    ['rails', "route('user', options)"],
    ['laravel', 'Routes.users_show_path(id, options)'],
    ['laravel', "route('users.show', options)"],
  ]) {
    const count = await added(project(backend, 50), OURS, call);
    yield row(
      `\`${call}\` on ${backend === 'rails' ? 'Rails' : 'Laravel'}, gzipped bytes`,
      bytes(count),
      '1,800 at most',
      count <= 1800,
    );
  }
  const fixture = JSON.stringify({ preparsedRoutes: path.join(ROOT, 'fixtures/rails/manifest.json') });
  const dir = project('rails', 5);
  fs.writeFileSync(path.join(dir, 'routes.macro.config.json'), fixture);
  const names = load(JSON.parse(fixture).preparsedRoutes).routes.flatMap(({ name }) => name ?? []);
  let worst = 0;
  for (const name of names) worst = Math.max(worst, await added(dir, OURS, `Routes.${name}_url(id, options)`));
  yield row(
    'The largest `_url` call of the Rails fixture’s routes, gzipped bytes',
    bytes(worst),
    '1,800 at most',
    worst <= 1800,
  );
  const all = await added(dir, OURS, `[${names.map((name) => `Routes.${name}_url(id, options)`)}]`);
  const further = Math.round((all - (await added(dir, OURS, 'Routes.user_url(id, options)'))) / (names.length - 1));
  yield row('Each further route of that app, gzipped bytes', String(further), 'about 40', further <= 40);

  const series = {
    'routes.macro': await bySize((count) => added(project('rails', count), OURS, 'Routes.user_path(id, options)')),
    'ziggy-js': await bySize((count) =>
      added(
        project('laravel', count),
        `import { route } from 'ziggy-js'; globalThis.Ziggy = ${JSON.stringify(ziggyConfig(count))};`,
        "route('users.show', options)",
      ),
    ),
    ...(jsRoutes(SIZES[0]) && {
      'js-routes': await bySize((count) =>
        gzipped(load('esbuild').transformSync(jsRoutes(count), { minify: true }).code),
      ),
    }),
  };
  const [ours, ...others] = Object.entries(series).map(([name, counts]) => [name, counts.map(bytes).join(' / ')]);
  yield row(
    'Bundle with one call at 50 / 500 / 5,000 routes',
    ours[1],
    'the same',
    new Set(series['routes.macro']).size === 1,
    others.map((pair) => pair.join(' ')).join(', '),
  );
  fs.writeFileSync(path.join(ROOT, 'docs', 'bundle-size.svg'), drawChart(SIZES, series));
}
