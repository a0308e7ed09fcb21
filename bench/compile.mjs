import assert from 'node:assert';
import fs from 'node:fs';
import path from 'node:path';
import { load, project, ROOT, WORK, write } from './apps.mjs';
import { race, ratioRow, row, times } from './measure.mjs';

const EMPTY_PLUGIN = path.join(ROOT, 'swc-plugin', 'target', 'empty.wasm');

const CALLS = [
  'user_path(item.id)',
  'edit_user_path(item.id, { tab })',
  'users_path()',
  'user_project_path(item.id, page)',
  'ticket_url(item.id)',
];

/** A TSX file of 150 lines with ten calls. */
const sourceFile = (macro) =>
  `import { Routes } from '${macro}';\nimport { useState } from 'react';\n\ninterface Item {\n  id: number;\n  title: string;\n  tags: string[];\n}\n\n\n` +
  Array.from(
    { length: 10 },
    (_, index) => `export function Row${index}({ item, tab }: { item: Item; tab?: string }) {
  const [page, setPage] = useState<number>(1);
  const label = item.tags.filter((tag) => tag !== tab).join(', ');

  return (
    <li className="row" data-page={page}>
      <a href={Routes.${CALLS[index % CALLS.length]}}>{item.title}</a>
      <button type="button" onClick={() => setPage(page + 1)}>
        More
      </button>
      {label && <small>{label}</small>}
    </li>
  );
}
`,
  ).join('');

const repeat = (run) => async () => {
  for (let count = 0; count < 20; count++) await run();
};

function hostsFor(size) {
  const cwd = project('rails', size);
  const filename = path.join(cwd, 'Rows.tsx');
  const code = sourceFile('routes.macro');
  const babel = (source) => () =>
    load('@babel/core').transformSync(source, {
      cwd,
      filename,
      plugins: ['macros'],
      presets: ['@babel/preset-typescript', '@babel/preset-react'],
    }).code;
  const swc = (plugins) => () =>
    load('@swc/core').transformSync(code, {
      filename,
      swcrc: false,
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', tsx: true },
        experimental: { plugins, cacheRoot: path.join(ROOT, '.tmp', 'swc') },
      },
    }).code;
  const context = { meta: { watchMode: false }, addWatchFile() {} };
  process.chdir(cwd);
  const { transform } = load('routes.macro/rollup')();
  const wasm = swc([load('routes.macro/swc').swcPlugin()]);
  return {
    macro: babel(code),
    emptyMacro: babel(sourceFile('empty.macro')),
    bundler: async () => (await transform.handler.call(context, code, filename)).code,
    // The plugin can only read below the working directory.
    wasm: () => (process.cwd() === cwd || process.chdir(cwd), wasm()),
    ...(fs.existsSync(EMPTY_PLUGIN) && { emptyWasm: swc([[EMPTY_PLUGIN, {}]]) }),
  };
}

export async function* compile() {
  write(WORK, {
    'node_modules/empty.macro/index.js': "module.exports = require('babel-plugin-macros').createMacro(() => {});",
  });
  const [small, large] = [hostsFor(50), hostsFor(5000)];
  const names = ['macro', 'bundler', 'wasm'];
  for (const name of names) assert.match(await large[name](), /getPath\("user"/);
  const contenders = [...Object.entries(large), ...names.map((name) => [`small ${name}`, small[name]])];
  const time = await race(Object.fromEntries(contenders.map(([name, run]) => [name, repeat(run)])), {
    warmUp: 10,
    rounds: 31,
  });

  yield ratioRow(
    'Babel macro on a 150-line file, against a macro that does nothing',
    time.macro / time.emptyMacro,
    1.15,
  );
  const what = 'SWC plugin on that file, against a plugin that does nothing';
  yield time.emptyWasm
    ? ratioRow(what, time.wasm / time.emptyWasm, 1.3)
    : row(what, 'needs `swc-plugin/build.sh --empty`');
  const growth = names.map((name) => time[name] / time[`small ${name}`]);
  yield row(
    'The macro, the bundler plugin and the SWC plugin at 5,000 routes, against 50',
    growth.map(times).join(', '),
    'no growth (1.1×)',
    Math.max(...growth) <= 1.1,
  );
}
