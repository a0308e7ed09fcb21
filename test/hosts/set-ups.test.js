import fs from 'node:fs';
import path from 'node:path';
import { blocksIn, readPage } from '../support/docs';
import { describeWith } from '../support/needs';
import { createProject, ROOT, tool } from '../support/project';
import { BUN } from '../support/shared-table';

const WRITE = "(code) => { fs.mkdirSync('dist'); fs.writeFileSync('dist/index.js', code); }";
const compileWith = (name) => ['-e', `(${WRITE})(require('${name}').transformFileSync('src/index.js').code)`];
const NEXT = [tool('next/dist/bin/next'), 'build'];

/** The commands that build with each section's files, and the folder that they write. */
const SECTIONS = {
  Vite: [[[tool('vite/bin/vite.js'), 'build']]],
  vite_ruby: [[[tool('vite/bin/vite.js'), 'build']], 'public'],
  "Laravel's Vite plugin": [[[tool('vite/bin/vite.js'), 'build']], 'public'],
  Shakapacker: [[['-e', "require('webpack')(require('./config/webpack/webpack.config.js'), () => {})"]], 'public'],
  'Laravel Mix': [
    [
      [
        '-e',
        "require('laravel-mix/setup/webpack.config')().then((config) => require(require.resolve('webpack', { paths: [require.resolve('laravel-mix')] }))(config, () => {}))",
      ],
    ],
    'public',
  ],
  Bun: [[['bun.config.js']], 'dist', BUN],
  webpack: [[['-e', "require('webpack')(require('./webpack.config.js'), () => {})"]]],
  Rspack: [[['-e', "require('@rspack/core').rspack(require('./rspack.config.js'), () => {})"]]],
  esbuild: [[['build.mjs']]],
  Rollup: [[[tool('rollup/dist/bin/rollup'), '-c']]],
  'Next.js': [
    [
      [...NEXT, '--webpack'],
      [...NEXT, '--turbopack'],
    ],
    '.next/static',
  ],
  'Babel plugin': [[compileWith('@babel/core')]],
  'Babel macro': [[compileWith('@babel/core')]],
  'SWC with `swcPlugin()`': [[[path.join(ROOT, 'node_modules/jest/bin/jest.js')]]],
  'SWC with `.swcrc`': [[['../node_modules/routes.macro/dist/src/cli/main.js', 'preparse'], compileWith('@swc/core')]],
};

const sections = readPage('docs/toolchains.md')
  .split(/^## /m)
  .map((text) => ({ title: text.split('\n')[0], blocks: blocksIn(text) }))
  .filter(({ blocks }) => blocks.length > 0);

describeWith('Rails')('each set-up in the docs, pasted into a Rails app', () => {
  test.each(sections)('$title', ({ title, blocks }) => {
    const project = createProject(
      {
        'package.json': { browserslist: 'node 20' },
        ...Object.fromEntries(blocks.map(({ file, code }) => [file, code])),
        'src/index.js':
          "import { Routes } from 'routes.macro';\nglobalThis.link = Routes.ticket_path(globalThis.id ?? 1);",
        'index.html': '<script type="module" src="/src/index.js"></script>',
        'app/frontend/entrypoints/application.js': "import '../../../src/index.js';",
        'resources/js/app.js': "import '../../src/index.js';",
        'config/shakapacker.yml':
          'production:\n  source_path: src\n  source_entry_path: /\n  nested_entries: false\n  javascript_transpiler: babel',
        'pages/index.js': "import '../src/index.js';\nexport default function Page() { return null; }",
        'index.test.js': `import fs from 'fs';\nimport './src/index.js';\ntest('link', () => (${WRITE})(globalThis.link));`,
      },
      { app: 'rails/app' },
    );
    const [commands, folder = 'dist', program] = SECTIONS[title];
    for (const command of commands) project.output(command, {}, program);
    const files = fs.readdirSync(project.path(folder), { recursive: true }).filter((file) => file.endsWith('.js'));
    const output = files.map((file) => project.read(`${folder}/${file}`)).join();
    expect([output.includes('/tickets/'), output.includes('/invoices/')]).toEqual([true, false]);
  });
});
