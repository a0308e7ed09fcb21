import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describeWith } from '../support/needs';
import { fixture, ROOT, tool } from '../support/project';
import { packedTarball } from '../support/tarball';

// Outside the repository, so that nothing resolves from it.
const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'routes-macro-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
let tarball;

beforeAll(() => {
  tarball = packedTarball();
});
afterAll(() => fs.rmSync(dir, { recursive: true, force: true }));

test.each([['publint', '--strict'], ['attw']])('%s passes', (name, ...flags) => {
  const { status, stdout } = spawnSync(tool(`.bin/${name}`), [tarball, ...flags], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(status === 0 ? '' : stdout).toBe('');
});

const BUILD = `require('esbuild').build({ entryPoints: ['in.js'], outfile: 'out.cjs', bundle: true, platform: 'node', plugins: [require('routes.macro/esbuild')()] })`;
const BABEL = "fs.writeFileSync('out.mjs', require('@babel/core').transformFileSync('in.js').code)";
const ENTRIES = Object.keys(require(`${ROOT}/package.json`).exports).filter(
  (entry) => !entry.startsWith('./swc-plugin'),
);

function railsApp(manifest = {}) {
  const app = fs.mkdtempSync(path.join(dir, 'app-'));
  fs.cpSync(fixture('rails/app'), app, { recursive: true });
  fs.writeFileSync(path.join(app, 'package.json'), JSON.stringify({ babel: { plugins: ['macros'] }, ...manifest }));
  fs.writeFileSync(
    path.join(app, 'in.js'),
    "import { Routes } from 'routes.macro'; console.log(Routes.api_order_path(+'1', { q: 'a b' }));",
  );
  return app;
}

/** `node` runs Node as the package manager has it run. */
function expectItWorks(app, ...node) {
  run(
    app,
    ...node,
    '-e',
    `${BABEL}; ${BUILD}; ${ENTRIES.map((entry) => `require('routes.macro${entry.slice(1)}');`).join('')}`,
  );
  for (const file of ['out.mjs', 'out.cjs']) expect(run(app, ...node, file)).toBe('/api/orders/1?q=a+b\n');
}

const HOSTS = ['@babel/core@7', 'esbuild'];

// install.test.js has the newest npm and pnpm, and the installs from git.
describeWith('Rails')('in a Rails app that has nothing else, it does its job', () => {
  test('under npm', () => {
    const app = railsApp();
    run(app, 'npm', 'install', tarball, ...HOSTS);
    run(app, 'npx', 'routes-macro', 'preparse');
    expectItWorks(app, 'node');
  });

  test('under pnpm 10', () => {
    const app = railsApp();
    const pnpm = [tool('pnpm/bin/pnpm.cjs'), '--store-dir', path.join(dir, 'store')];
    run(app, ...pnpm, 'add', tarball, 'babel-plugin-macros', ...HOSTS);
    run(app, 'node_modules/.bin/routes-macro', 'preparse');
    expectItWorks(app, 'node');
  });

  test('under Yarn PnP', () => {
    const app = railsApp();
    const yarn = tool('@yarnpkg/cli-dist/bin/yarn.js');
    // Yarn does not read npm's settings.
    const registry = run(app, 'npm', 'config', 'get', 'registry').trim();
    const settings = {
      npmRegistryServer: registry,
      unsafeHttpWhitelist: [new URL(registry).hostname],
      globalFolder: path.join(dir, 'yarn'),
      enableTelemetry: false,
      enableImmutableInstalls: false,
      npmMinimalAgeGate: 0,
    };
    fs.writeFileSync(path.join(app, '.yarnrc.yml'), JSON.stringify(settings));
    run(app, 'node', yarn, 'add', `routes.macro@file:${tarball}`, 'babel-plugin-macros', ...HOSTS);
    run(app, 'node', yarn, 'routes-macro', 'preparse');
    expectItWorks(app, 'node', yarn, 'node');
  });
});
