// A warm start, in a whole process.
import fs from 'node:fs';
import path from 'node:path';
import { CLI, node, project, railsApp, WORK } from './apps.mjs';
import { median, race, ratioRow, row, times } from './measure.mjs';

/** In a new process with its code loaded: the time and memory from nothing to the first route, or to a parsed manifest. */
const START = `const { routeSource } = require('${WORK}/node_modules/routes.macro/dist/src/project/source.js');
  const text = require('fs').readFileSync('routes.json', 'utf8');
  gc();
  const [before, start] = [process.memoryUsage(), performance.now()];
  const kept = process.argv[1] === 'parse' ? JSON.parse(text) : routeSource(process.cwd()).load().catalog.lookup(['Routes', 'user_path']).callee.leadingArguments;
  const [time, { rss }] = [performance.now() - start, process.memoryUsage()];
  gc();
  console.log(JSON.stringify([time, (rss - before.rss) / 2 ** 20, process.memoryUsage().heapUsed - before.heapUsed, kept.length]));`;

function starts(dir) {
  const runs = Array.from({ length: 11 }, () =>
    ['parse', 'load'].map((mode) => JSON.parse(node(dir, '--expose-gc', '-e', START, mode))),
  );
  const of = (mode, figure) => median(runs.map((run) => run[mode][figure]));
  return { parse: of(0, 0), time: of(1, 0), memory: of(1, 1), heap: of(1, 2) };
}

export async function* start() {
  const [usual, huge] = [starts(project('rails', 5000)), starts(project('rails', 50_000))];
  yield ratioRow(
    'Warm start from a manifest of 5,000 routes, against `JSON.parse`',
    usual.time / usual.parse,
    3,
    `${usual.time.toFixed(0)} ms`,
  );
  try {
    const app = railsApp(5000);
    node(app, CLI, 'preparse', '--out', 'routes.json');
    const cached = starts(app);
    yield ratioRow('The same from a Rails app’s cache', cached.time / cached.parse, 3, `${cached.time.toFixed(0)} ms`);
  } catch {
    yield row('The same from a Rails app’s cache', 'needs Rails');
  }
  yield row('Memory that the start adds', `${usual.memory.toFixed(0)} MB`, '50 MB at most', usual.memory <= 50);

  const table =
    (size, ...flags) =>
    () => {
      fs.rmSync(path.join(project('rails', size), 'node_modules'), { recursive: true, force: true });
      node(project('rails', size), ...flags, CLI, 'preparse', '--no-boot');
    };
  const { small, large } = await race({ small: table(5000), large: table(50_000) }, { rounds: 3, warmUp: 0 });
  const growth = [huge.time / usual.time, huge.heap / usual.heap, large / small];
  yield row(
    'At 50,000 routes against 5,000: start time, the heap that it keeps, writing the SWC plugin’s copy',
    growth.map(times).join(', '),
    '10× at most',
    Math.max(...growth) <= 10,
  );

  const fits = (megabytes) => {
    try {
      table(50_000, `--max-old-space-size=${megabytes}`)();
      return true;
    } catch {
      return false;
    }
  };
  const heap = [256, 512, 1024, 2048].find(fits);
  yield row(
    'A heap that `preparse` fits, with the SWC plugin’s copy of 50,000 routes',
    `${heap} MB`,
    '512 MB at most',
    heap <= 512,
  );
}
