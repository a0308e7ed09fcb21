// The bytes that docs/comparison.md gives, and its chart.
import fs from 'node:fs';
import path from 'node:path';
import { project, ROOT, write } from './apps.mjs';
import { drawChart } from './chart.mjs';
import { jsRoutes } from './js-routes.mjs';
import { addedByLinks, APP_SIZE, WAYS } from './links.mjs';
import { bytes, row } from './measure.mjs';

const IN_TABLE = [1, 10, 50, 100, 300];
const IN_CHART = [1, 50, 100, 200, 300, 400, 500];

async function bytesAt(counts, [dir, way]) {
  const added = [];
  for (const count of counts) added.push(await addedByLinks(dir, count, way));
  return added;
}

export async function* peers() {
  const [rails, laravel] = [project('rails', APP_SIZE), project('laravel', APP_SIZE)];
  const gem = jsRoutes(APP_SIZE);
  const charted = {
    'ziggy-js': [laravel, WAYS.ziggy],
    ...(gem && { [`js-routes ${gem.version}`]: [write(rails, { 'js-routes.js': gem.code }), WAYS.jsRoutes] }),
    'routes.macro': [rails, WAYS.rails],
    'by hand': [rails, WAYS.hand],
  };
  const others = {
    '`Actions` on Rails': [rails, WAYS.railsActions],
    '`route()` on Laravel': [laravel, WAYS.laravel],
    '`Actions` on Laravel': [laravel, WAYS.laravelActions],
  };
  for (const [name, contender] of Object.entries({ ...charted, ...others })) {
    const added = await bytesAt(IN_TABLE, contender);
    yield row(`Gzipped bytes with ${IN_TABLE.join(', ')} routes in use: ${name}`, added.map(bytes).join(', '));
  }
  if (!gem) return yield row('js-routes, and the chart', 'needs js-routes 2');

  const series = {};
  for (const [name, contender] of Object.entries(charted)) series[name] = await bytesAt(IN_CHART, contender);
  fs.writeFileSync(path.join(ROOT, 'docs', 'bundle-size.svg'), drawChart(IN_CHART, series));
}
