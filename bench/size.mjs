import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundle, CLI, load, node, project, ROOT, SIZES, write, ziggyConfig } from './apps.mjs';
import { drawChart } from './chart.mjs';
import { jsRoutes } from './js-routes.mjs';
import { bytes, row, times } from './measure.mjs';
import { handWritten, partsOf, routeList } from './routes.mjs';

const APP_SIZE = 500;
const IN_USE = [1, 50, 100, 200, 300, 400, 500];
const ROUTES_IN_A_FILE = 5;
const LABELS = { rails: 'Rails', laravel: 'Laravel' };
const OURS = "import { Routes, route } from 'routes.macro';";

const gzipped = (code) => gzipSync(code, { level: 9 }).length;

/** The bytes that a call adds to a bundle. */
async function addedByCall(dir, expression) {
  const sizeOf = async (head, body) =>
    gzipped(await bundle(dir, `${head} globalThis.link = (id, options) => ${body};`));
  return (await sizeOf(OURS, expression)) - (await sizeOf('', '[id, options]'));
}

/** A sample of the app's routes, spread over all of it. The first has a part, so that it needs the runtime. */
function routesInUse(count) {
  const routes = routeList(APP_SIZE);
  const first = routes.find(({ rails }) => rails === 'user');
  const others = routes.filter((route) => route !== first);
  return [
    first,
    ...Array.from({ length: count - 1 }, (_, at) => others[Math.floor((at * others.length) / (count - 1))]),
  ];
}

/** The bytes that the links add to a bundle of small files, in which each route is used once. */
async function addedByLinks(dir, count, { head = '', entry = '', link }) {
  const routes = routesInUse(count);
  const sizeOf = async (start, linkOf) => {
    const files = {};
    routes.forEach((route, index) => {
      const file = `links${Math.floor(index / ROUTES_IN_A_FILE)}.js`;
      const values = partsOf(route).map((_, at) => 'ab'[at]);
      files[file] = `${files[file] ?? start.head}\nlinks.push((a, b) => ${linkOf(route, values)});`;
    });
    write(dir, files);
    return gzipped(
      await bundle(
        dir,
        start.entry +
          Object.keys(files)
            .map((file) => `import './${file}';`)
            .join(''),
      ),
    );
  };
  return (await sizeOf({ head, entry }, link)) - (await sizeOf({ head: '', entry: '' }, () => 'a'));
}

const WAYS = {
  hand: { link: handWritten },
  rails: { head: OURS, link: (route, values) => `Routes.${route.rails}_path(${values})` },
  laravel: { head: OURS, link: (route, values) => `route('${route.laravel}', [${values}], false)` },
  jsRoutes: {
    head: "import * as Routes from './js-routes.js';",
    link: (route, values) => `Routes.${route.rails}_path(${values})`,
  },
  ziggy: {
    head: "import { route } from 'ziggy-js';",
    entry: `globalThis.Ziggy = ${JSON.stringify(ziggyConfig(APP_SIZE))};`,
    link: (route, values) => `route('${route.laravel}', [${values}], false)`,
  },
};

async function* oneCall() {
  for (const [backend, calls] of Object.entries({
    rails: ['Routes.user_path(id, options)', 'Routes.user_url(id, options)', "route('user', options)"],
    laravel: [
      'Routes.users_show_path(id, options)',
      'Routes.users_show_url(id, options)',
      "route('users.show', options)",
    ],
  })) {
    const counts = [];
    for (const call of calls) counts.push(await addedByCall(project(backend, 50), call));
    yield row(
      `The runtime with one call on ${LABELS[backend]}, gzipped bytes: a path, a URL, \`route()\``,
      counts.map(bytes).join(', '),
      '2,200 at most',
      Math.max(...counts) <= 2200,
    );
  }
  const counts = [];
  for (const size of SIZES) counts.push(await addedByCall(project('rails', size), 'Routes.user_path(id, options)'));
  yield row(
    'That path in an app of 50, 500, 5,000 routes',
    counts.map(bytes).join(', '),
    'the same',
    new Set(counts).size === 1,
  );
}

async function* manyRoutes() {
  const beyondOne = async (dir, way) => (await addedByLinks(dir, 301, way)) - (await addedByLinks(dir, 1, way));
  const hand = await beyondOne(project('rails', APP_SIZE), WAYS.hand);
  const ours = [];
  for (const backend of ['rails', 'laravel']) ours.push(await beyondOne(project(backend, APP_SIZE), WAYS[backend]));
  yield row(
    'What 300 more routes add, against hand-written URLs, gzipped: Rails, Laravel',
    ours.map((count) => times(count / hand)).join(', '),
    '1.7× at most',
    Math.max(...ours) / hand <= 1.7,
    `${bytes(hand)} B by hand`,
  );
}

function* plainModule() {
  const minified = (code) => load('esbuild').transformSync(code, { minify: true }).code;
  for (const size of [100, APP_SIZE]) {
    const dir = project('rails', size);
    node(dir, CLI, 'generate', '--out', 'plain.js', '--no-url', '--no-actions');
    const ours = fs.readFileSync(path.join(dir, 'plain.js'), 'utf8');
    const peer = jsRoutes(size);
    const what = `The plain module of ${size} routes with \`--no-url --no-actions\`, gzipped, against js-routes’: as written, minified`;
    const ratios = peer && [String, minified].map((form) => gzipped(form(ours)) / gzipped(form(peer.code)));
    yield peer
      ? row(what, ratios.map(times).join(', '), 'smaller', Math.max(...ratios) < 1, `js-routes ${peer.version}`)
      : row(what, 'needs js-routes 2');
  }
}

async function redrawChart() {
  const peer = jsRoutes(APP_SIZE);
  if (!peer) return;
  const rails = write(project('rails', APP_SIZE), { 'js-routes.js': peer.code });
  const lines = {
    'ziggy-js': [project('laravel', APP_SIZE), WAYS.ziggy],
    [`js-routes ${peer.version}`]: [rails, WAYS.jsRoutes],
    'routes.macro': [rails, WAYS.rails],
    'by hand': [rails, WAYS.hand],
  };
  const series = {};
  for (const [name, [dir, way]] of Object.entries(lines))
    for (const count of IN_USE) (series[name] ??= []).push(await addedByLinks(dir, count, way));
  fs.writeFileSync(path.join(ROOT, 'docs', 'bundle-size.svg'), drawChart(IN_USE, series));
}

export async function* size() {
  yield* oneCall();
  yield* manyRoutes();
  yield* plainModule();
  await redrawChart();
}
