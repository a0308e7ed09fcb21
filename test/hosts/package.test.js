import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describeWith } from '../support/needs';
import { fixture, ROOT, tool } from '../support/project';

// Outside the repository, so that nothing resolves from it.
const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'routes-macro-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
let tarball;

// An install from git first installs all that the build needs.
jest.setTimeout(900_000);

beforeAll(() => {
  run(ROOT, 'npm', 'pack', '--pack-destination', dir);
  tarball = path.join(dir, fs.readdirSync(dir)[0]);
});
afterAll(() => fs.rmSync(dir, { recursive: true, force: true }));

test.each([['publint', '--strict'], ['attw']])('%s passes', (name, ...flags) => {
  const { status, stdout } = spawnSync(tool(`.bin/${name}`), [tarball, ...flags], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(status === 0 ? '' : stdout).toBe('');
});

describeWith('Rails')('in a Rails app that has nothing else', () => {
  test.each([
    ['the tarball', () => tarball],
    ['a git URL', () => `git+file://${ROOT}`],
  ])('it does its job when installed from %s', (_source, spec) => {
    const app = fs.mkdtempSync(path.join(dir, 'app-'));
    fs.cpSync(fixture('rails/app'), app, { recursive: true });
    fs.writeFileSync(path.join(app, 'package.json'), '{ "babel": { "plugins": ["macros"] } }');
    fs.writeFileSync(
      path.join(app, 'in.js'),
      "import { Routes } from 'routes.macro'; console.log(Routes.user_path(+'1', { q: 'a b' }));",
    );
    run(app, 'npm', 'install', spec(), '@babel/core@7');
    run(app, 'npx', 'routes-macro', 'preparse');
    run(app, 'node', '-e', "fs.writeFileSync('out.mjs', require('@babel/core').transformFileSync('in.js').code)");
    expect(run(app, 'node', 'out.mjs')).toBe('/users/1?q=a+b\n');
    const entries = Object.keys(require(`${ROOT}/package.json`).exports).filter(
      (entry) => !entry.startsWith('./swc-plugin'),
    );
    run(app, 'node', '-e', entries.map((entry) => `require('routes.macro${entry.slice(1)}');`).join(''));
  });
});
