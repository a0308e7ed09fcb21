import fs from 'node:fs';
import path from 'node:path';
import { bundle, CLI, load, node, project, SIZES } from './apps.mjs';
import { jsRoutes } from './js-routes.mjs';
import { addedByLinks, APP_SIZE, gzipped, OURS, WAYS } from './links.mjs';
import { bytes, row, times } from './measure.mjs';

const LABELS = { rails: 'Rails', laravel: 'Laravel' };

/** The bytes that a call adds to a bundle. */
async function addedByCall(dir, expression) {
  const sizeOf = async (head, body) =>
    gzipped(await bundle(dir, `${head} globalThis.link = (id, options) => ${body};`));
  return (await sizeOf(OURS, expression)) - (await sizeOf('', '[id, options]'));
}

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

export async function* size() {
  yield* oneCall();
  yield* manyRoutes();
  yield* plainModule();
}
