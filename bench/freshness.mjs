// What a start pays to check every file of the backend.
import fs from 'node:fs';
import path from 'node:path';
import { CLI, node, railsApp, WORK, write } from './apps.mjs';
import { median, ratioRow, row, times } from './measure.mjs';

/** In a new process: the time of the check alone, and what it found changed. */
const CHECK = `const project = (name) => require('${WORK}/node_modules/routes.macro/dist/src/project/' + name);
  const app = project('live-app').settingOf(process.cwd(), { dir: process.cwd(), backend: 'rails' }, {});
  const file = require('fs').readdirSync(app.cacheDir).find((name) => /^rails-\\w+$/.test(name));
  const entry = project('cache').readEntry(app.cacheDir + '/' + file);
  const { backendChange } = project('evidence');
  const start = performance.now();
  const change = backendChange(app, entry);
  console.log(JSON.stringify([performance.now() - start, change]));`;

const KINDS = ['models/%.rb', 'controllers/%_controller.rb', 'services/%.rb', 'views/%.html.erb'];

const files = (count, pathOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [pathOf(index), `# File ${index}\n`.repeat(100)]));

const backendFiles = (count) =>
  files(count, (index) => `app/${KINDS[index % 4].replace('%', `area${Math.floor(index / 40)}/item${index}`)}`);

function checkTime(app) {
  node(app, CLI, 'preparse');
  const runs = Array.from({ length: 11 }, () => JSON.parse(node(app, '-e', CHECK)));
  if (runs.some(([, change]) => change)) throw new Error(`The check stopped early: ${runs[0][1]}.`);
  return median(runs.map(([time]) => time));
}

export function* freshness() {
  const app = write(railsApp(50), { '.gitignore': '/uploads\n/node_modules\n*.log\n', ...backendFiles(2000) });
  const usual = checkTime(app);
  yield row('The check of 2,000 backend files at a start', `${usual.toFixed(0)} ms`, '150 ms at most', usual <= 150);

  write(
    app,
    files(50_000, (index) => `uploads/${index % 100}/${index}.txt`),
  );
  fs.symlinkSync('..', path.join(app, 'app/loop'));
  yield row('The same with 50,000 ignored files and a link that loops', times(checkTime(app) / usual));

  write(app, backendFiles(20_000));
  yield ratioRow('The same at 20,000 backend files', checkTime(app) / usual, 10);
}
