import fs from 'node:fs';
import path from 'node:path';
import { blocksIn, readPage } from '../support/docs';
import { describeWith } from '../support/needs';
import { createProject, ROOT, tool } from '../support/project';

const WRITE = "(code) => { fs.mkdirSync('dist'); fs.writeFileSync('dist/index.js', code); }";
const compileWith = (name) => ['-e', `(${WRITE})(require('${name}').transformFileSync('src/index.js').code)`];
const NEXT = [tool('next/dist/bin/next'), 'build'];

/** The commands that build with each section's files, and the folder that they write. */
const SECTIONS = {
  Vite: [[[tool('vite/bin/vite.js'), 'build']]],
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
        ...Object.fromEntries(blocks.map(({ file, code }) => [file, code])),
        'src/index.js':
          "import { Routes } from 'routes.macro';\nglobalThis.link = Routes.ticket_path(globalThis.id ?? 1);",
        'pages/index.js': "import '../src/index.js';\nexport default function Page() { return null; }",
        'src/index.test.js': `import fs from 'fs';\nimport './index.js';\ntest('link', () => (${WRITE})(globalThis.link));`,
      },
      { app: 'rails/app' },
    );
    const [commands, folder = 'dist'] = SECTIONS[title];
    for (const command of commands) project.output(command);
    const files = fs.readdirSync(project.path(folder), { recursive: true }).filter((file) => file.endsWith('.js'));
    const output = files.map((file) => project.read(`${folder}/${file}`)).join();
    expect([output.includes('/tickets/'), output.includes('/invoices/')]).toEqual([true, false]);
  });
});
