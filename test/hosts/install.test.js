// Installs the package under the newest npm, pnpm and Yarn, with commands that are read from the docs. Both the tarball
// and the git installs come from the last commit, so an edit that is not committed is not tested here.
import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readPage } from '../support/docs';
import { serveRepository } from '../support/git-server';
import { RAILS, ROOT, tool } from '../support/project';
import { NODE_22 } from '../support/shared-table';

// A tarball and each install from git first install all that the build needs.
jest.setTimeout(900_000);

const PROGRAMS = {
  // npm 12 does not run on Node 20.
  node: NODE_22,
  npm: tool('npm-12/bin/npm-cli.js'),
  pnpm: tool('pnpm-12/pnpm'),
  yarn: tool('@yarnpkg/cli-dist/bin/yarn.js'),
};

/** The lines of each shell block under a heading. */
function commandsUnder(page, heading) {
  const section = readPage(page)
    .split(/^## /m)
    .find((text) => text.startsWith(`${heading}\n`));
  return [...section.matchAll(/^```sh\n([^]*?)\n```/gm)].map(([, code]) => code.split('\n'));
}

const [PACK, FROM_TARBALL] = commandsUnder('README.md', 'Install it');

const SOURCES = {
  'routes.macro.config.json': JSON.stringify(RAILS),
  'in.js': "import { Routes } from 'routes.macro'; console.log(Routes.api_order_path(+'1', { q: 'a b' }));",
  'build.cjs': `require('esbuild').build({
    entryPoints: ['in.js'], outfile: 'out.cjs', bundle: true, plugins: [require('routes.macro/esbuild')()],
  });`,
  'package.json': JSON.stringify({
    scripts: { build: 'routes-macro list api_order && node build.cjs' },
    devDependencies: { esbuild: require(`${ROOT}/package.json`).devDependencies.esbuild },
  }),
};

// Any app that has esbuild under pnpm has had to allow its install script.
const PNPM_SETTINGS = 'allowBuilds:\n  esbuild: true\n';

const MANAGERS = [
  { name: 'npm', command: 'npm' },
  { name: 'pnpm', command: 'pnpm', files: { 'pnpm-workspace.yaml': PNPM_SETTINGS } },
  { name: 'Yarn', command: 'yarn' },
];

let dir, repository, env, packing;

beforeAll(async () => {
  // Outside the repository, so that nothing resolves from it.
  dir = fs.mkdtempSync(path.join(os.tmpdir(), 'routes-macro-install-'));
  repository = await serveRepository(dir);
  const bin = folderWith({});
  for (const [name, file] of Object.entries(PROGRAMS)) fs.symlinkSync(file, path.join(bin, name));
  const registry = execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8' }).trim();
  env = {
    // `npm run` passes its own settings down, and a user's shell has none of them.
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_'))),
    PATH: `${bin}${path.delimiter}${process.env.PATH}`,
    NODE_ENV: undefined,
    npm_config_registry: registry,
    pnpm_config_store_dir: path.join(dir, 'pnpm'),
    // Yarn does not read npm's settings.
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: [registry, repository.url].map((url) => new URL(url).hostname).join(),
    YARN_GLOBAL_FOLDER: path.join(dir, 'yarn'),
    YARN_ENABLE_TELEMETRY: '0',
  };
});

afterAll(() => {
  repository?.stop();
  fs.rmSync(dir, { recursive: true, force: true });
});

function folderWith(files) {
  const folder = fs.mkdtempSync(path.join(dir, 'app-'));
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  }
  return folder;
}

/** Types commands into one shell, and gives what they printed. It must not block, since this process serves git. */
function type(cwd, commands) {
  const script = commands.join(' && ').replaceAll('URL', repository.url);
  return new Promise((resolve, reject) =>
    execFile('bash', ['-c', script], { cwd, env, timeout: 800_000 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}${stdout}`)) : resolve(stdout),
    ),
  );
}

async function addTarballTo(folder) {
  const clone = path.join(dir, 'clone');
  await (packing ??= type(dir, ['git clone URL clone', 'cd clone', ...PACK]));
  const name = fs.readdirSync(clone).find((file) => file.endsWith('.tgz'));
  fs.copyFileSync(path.join(clone, name), path.join(folder, name));
}

async function expectItBuilds(app, command) {
  expect(await type(app, [`${command} run build`])).toContain('/api/orders/:id');
  expect(await type(app, ['node out.cjs'])).toBe('/api/orders/1?q=a+b\n');
}

const pnpmWorkspace = () =>
  folderWith({
    'package.json': '{}',
    'pnpm-workspace.yaml': `packages:\n  - packages/*\n${PNPM_SETTINGS}`,
    ...Object.fromEntries(Object.entries(SOURCES).map(([file, text]) => [`packages/web/${file}`, text])),
  });

test.concurrent.each(MANAGERS)('$name installs it from git', async ({ name, command }) => {
  // The workspaces page says that pnpm's recipe holds in a package's folder. One slow install tests both pages.
  const app = command === 'pnpm' ? path.join(pnpmWorkspace(), 'packages/web') : folderWith(SOURCES);
  await type(app, commandsUnder('docs/installing-from-git.md', name).flat());
  await expectItBuilds(app, command);
});

test.concurrent.each(MANAGERS)('$name installs the tarball', async ({ command, files }) => {
  const app = folderWith({ ...SOURCES, ...files });
  await addTarballTo(app);
  await type(app, [FROM_TARBALL.find((line) => line.startsWith(`${command} `))]);
  await expectItBuilds(app, command);
});

test.concurrent('pnpm installs the tarball in a package of a workspace', async () => {
  const workspace = pnpmWorkspace();
  await addTarballTo(workspace);
  await type(workspace, commandsUnder('docs/workspaces.md', 'Installing with pnpm').flat());
  await expectItBuilds(path.join(workspace, 'packages/web'), 'pnpm');
});
