// `init` against `usage`, on an app of 3,000 source files. `usage` is timed once the app has moved, when it too has
// every file to read.
import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, project, WORK, write } from './apps.mjs';
import { median, row, times } from './measure.mjs';
import { routeList } from './routes.mjs';

const [FILES, ROUTES, ROUNDS] = [3000, 500, 3];
const [MOST_TIMES, MOST_MEGABYTES] = [4, 500];

const plain = routeList(ROUTES).filter(({ path: pattern, verb }) => verb === 'GET' && !/[:*]/.test(pattern));

/** A component of about 70 lines, with five calls. */
const component = (head, callOf, index) =>
  `import { useState } from 'react';\n${head}\n` +
  Array.from(
    { length: 5 },
    (_, at) => `export function Row${at}({ item, tab }: { item: { title: string; tags: string[] }; tab?: string }) {
  const [page, setPage] = useState<number>(1);
  const label = item.tags.filter((tag) => tag !== tab).join(', ');

  return (
    <li className="row" data-page={page}>
      <a href={${callOf(plain[(index + at) % plain.length])}}>{item.title}</a>
      <button type="button" onClick={() => setPage(page + 1)}>
        More
      </button>
      {label && <small>{label}</small>}
    </li>
  );
}
`,
  ).join('');

const TOOLS = {
  'js-routes': {
    backend: 'rails',
    folder: 'app/javascript',
    mark: { Gemfile: "gem 'js-routes'\n" },
    head: "import * as Routes from '../routes';",
    callOf: ({ rails }) => `Routes.${rails}_path({ tab })`,
  },
  Ziggy: {
    backend: 'laravel',
    folder: 'resources/js',
    mark: { 'composer.json': '{ "require": { "tightenco/ziggy": "2" } }' },
    head: "import { route } from 'ziggy-js';",
    callOf: ({ laravel }) => `route('${laravel}', { tab })`,
  },
};

function oldApp({ backend, folder, mark, head, callOf }) {
  const dir = path.join(WORK, 'init');
  fs.rmSync(dir, { recursive: true, force: true });
  fs.cpSync(project(backend, ROUTES), dir, { recursive: true });
  const sources = Array.from({ length: FILES }, (_, index) => [
    `${folder}/${index % 100}/Rows${index}.tsx`,
    component(head, callOf, index),
  ]);
  write(dir, { ...mark, 'vite.config.js': 'export default { plugins: [] };\n', ...Object.fromEntries(sources) });
  for (const args of [['init'], ['add', '.']]) spawnSync('git', args, { cwd: dir });
  return dir;
}

const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function run(cwd, ...args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, CLI, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  assert.equal(status, 0, stderr);
  return { stdout, seconds: (performance.now() - start) / 1000, megabytes: stderr.trim().split('\n').at(-1) / 1024 };
}

export function* init() {
  for (const [name, tool] of Object.entries(TOOLS)) {
    const rounds = Array.from({ length: ROUNDS }, () => {
      const dir = oldApp(tool);
      const runs = {
        first: run(dir, 'init', '--write'),
        second: run(dir, 'init', '--write'),
        usage: run(dir, 'usage'),
      };
      assert.match(runs.first.stdout, new RegExp(`The edits to ${FILES} scripts[^]*Nothing uses ${name}`));
      assert.match(runs.second.stdout, /Nothing to change/);
      return runs;
    });
    const middle = (which, figure) => median(rounds.map((round) => round[which][figure]));
    for (const which of ['first', 'second']) {
      const [ratio, megabytes] = [middle(which, 'seconds') / middle('usage', 'seconds'), middle(which, 'megabytes')];
      yield row(
        `The ${which} \`init --write\` on 3,000 files that use ${name}, against \`usage\``,
        `${times(ratio)}, ${Math.round(megabytes)} MB`,
        `${MOST_TIMES}× and ${MOST_MEGABYTES} MB at most`,
        ratio <= MOST_TIMES && megabytes <= MOST_MEGABYTES,
        `${middle(which, 'seconds').toFixed(1)} s against ${middle('usage', 'seconds').toFixed(1)} s`,
      );
    }
  }
}
