// The other tests fail on a deprecation warning that we cause. These show that they can, and that no other one counts.
import fs from 'node:fs';
import path from 'node:path';
import { cleanUp, createProject, RAILS, ROOT, tool } from '../support/project';
import { NODE_22, runHost } from '../support/shared-table';

const OURS = 'routes.macro causes a deprecation warning';
const FILES = {
  'routes.macro.config.json': RAILS,
  'src/entry.js': "import { Routes } from 'routes.macro'; export default Routes.users_path();",
};

/** Runs `action` while a file of the installed package ends with `code`. The projects of this file share that copy. */
async function withFault(project, file, code, action) {
  const target = path.join(project.dir, '../node_modules/routes.macro', file);
  const original = fs.readFileSync(target, 'utf8');
  fs.writeFileSync(target, `${original}\n${code}`);
  try {
    await action();
  } finally {
    fs.writeFileSync(target, original);
  }
}

test('a deprecated call fails a build when it is in our plugin, though Node hides it in node_modules', () => {
  const project = createProject(FILES);
  return withFault(project, 'dist/src/hosts/bundlers/esbuild/index.js', 'new Buffer(1);', () =>
    expect(() => runHost('esbuild', project)).toThrow(new RegExp(`${OURS}:\n.*DEP0005`)),
  );
});

test('the same call passes when it is in the host', () => {
  const project = createProject({
    ...FILES,
    'node_modules/esbuild/index.js': `new Buffer(1); module.exports = require(${JSON.stringify(path.join(ROOT, 'node_modules/esbuild'))});`,
  });
  expect(runHost('esbuild', project).stderr).toContain('DEP0005');
});

describe('Vitest, which does not say whom it is warning', () => {
  const vitestWith = (config) =>
    createProject({
      'vitest.config.mjs': `export default ${config};`,
      'a.test.js': "test('a', () => {});",
    }).run(NODE_22, [tool('vitest-5/vitest.mjs'), 'run', '--globals']);

  test('fails a test over a hook that our plugin knows', () => {
    const plugin = "{ name: 'a', configureVitest: (vitest) => vitest.experimental_defineCacheKeyGenerator(() => {}) }";
    expect(() => vitestWith(`{ plugins: [${plugin}] }`)).toThrow(OURS);
  });

  test('does not over an option of the app', () =>
    expect(vitestWith('{ test: { poolOptions: {} } }').stderr).toContain('DEPRECATED'));
});

// This comes last, since cleaning up removes the installed package.
test('a process in the background fails the file at its end', () => {
  const project = createProject(FILES);
  const warning = "process.emitWarning('Going.\\nUse another.', 'DeprecationWarning');";
  return withFault(project, 'dist/src/cli/main.js', warning, () => project.cliAsync(['list'])).then(() =>
    expect(cleanUp).toThrow(OURS),
  );
});
