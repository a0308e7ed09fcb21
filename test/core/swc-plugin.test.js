import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { createProject, fixture, RAILS, ROOT } from '../support/project';
import { SWC_CACHE } from '../support/shared-table';

test('the committed binary was built from the committed source', () => {
  const dir = path.join(ROOT, 'swc-plugin');
  const files = [
    'Cargo.lock',
    'Cargo.toml',
    'build.sh',
    ...fs.readdirSync(path.join(dir, 'src')).map((file) => `src/${file}`),
    'swc-1.15/Cargo.lock',
    'swc-1.15/Cargo.toml',
    'plugin.wasm',
    'plugin-1.15.wasm',
  ];
  const sums = files.map(
    (file) =>
      `${createHash('sha256')
        .update(fs.readFileSync(path.join(dir, file)))
        .digest('hex')}  ${file}`,
  );
  expect(fs.readFileSync(path.join(dir, 'plugin.sha256'), 'utf8').trim().split('\n').sort()).toEqual(sums.sort());
});

function withSwcrc(config = {}, files = {}) {
  const project = createProject({
    '.swcrc': { jsc: { experimental: { plugins: [['routes.macro/swc-plugin', config]], cacheRoot: SWC_CACHE } } },
    'routes.json': fs.readFileSync(RAILS.preparsedRoutes, 'utf8'),
    'routes.macro.config.json': { preparsedRoutes: 'routes.json' },
    'uses.js': "import { Routes } from 'routes.macro';\nexport default Routes.feed_path();",
    'plain.js': "export default route('own');",
    ...files,
  });
  const compile = (file) => {
    const { stdout, stderr } = project.node(['-p', `require('@swc/core').transformFileSync('${file}').code`]);
    return stdout || stderr;
  };
  return { ...project, compile };
}

test('from .swcrc it asks for preparse, works after it, and asks again when the routes change', () => {
  const project = withSwcrc();
  expect(project.compile('plain.js')).toContain("route('own')");
  expect(project.compile('uses.js')).toMatch(/no copy of the routes.*Run `npx routes-macro preparse`/);
  project.cli(['preparse']);
  expect(project.compile('uses.js').trim()).toBe('export default "/feed";');

  project.edit('routes.json', '/feed', '/atom');
  fs.utimesSync(project.path('routes.json'), 1e9, 1e9);
  expect(project.compile('uses.js')).toMatch(/routes\.json has changed.*preparse/);
  project.cli(['preparse', '--no-boot']);
  expect(project.compile('uses.js')).toContain('"/atom"');
});

const TABLE = 'node_modules/.cache/routes.macro/swc-table';

test('preparse writes the table in a project that shows no sign of SWC', () => {
  const project = createProject({ 'routes.macro.config.json': RAILS });
  expect([project.cli(['preparse']).status, project.exists(TABLE)]).toEqual([0, true]);
});

test('a table that cannot be written is a warning, unless it was asked for', () => {
  const project = createProject({ 'routes.macro.config.json': RAILS, 'node_modules/.cache': 'a file' });
  expect([project.cli(['preparse']), project.cli(['preparse', '--swc'])]).toMatchObject([
    { status: 0, stderr: expect.stringContaining("The SWC plugin's copy of the routes was not written") },
    { status: 2, stderr: expect.stringContaining('Cannot write') },
  ]);
});

test('swcPlugin() does not mind the version of a host that is not the one asking', () => {
  const project = createProject({
    'routes.macro.config.json': RAILS,
    'node_modules/@swc/core/package.json': { version: '1.3.0' },
    'rsbuild.config.js': "console.log(require('routes.macro/swc').swcPlugin()[0]);",
  });
  expect(project.output(['rsbuild.config.js'])).toBe('routes.macro/swc-plugin\n');
});

test('an option in .swcrc is refused, since the plugin could not honour it', () =>
  expect(withSwcrc({ host: 'a.test' }).compile('uses.js')).toContain(
    'takes no option "host". Put it in routes.macro.config.json, or pass it to swcPlugin().',
  ));

test('a file may name more routes than the host allows file operations', () => {
  const names = Array.from({ length: 300 }, (_, index) => `r${index}`);
  const project = withSwcrc(
    {},
    {
      'routes.macro.config.json': { routes: names.map((name) => ({ name, pattern: name })) },
      'uses.js': `import { Routes } from 'routes.macro';\nexport default [${names.map((name) => `Routes.${name}_path()`)}];`,
    },
  );
  project.cli(['preparse']);
  expect(project.compile('uses.js').match(/r\d+/g)).toEqual(names);
});

test('a table that an earlier release wrote in this format still serves, with no command in between', () => {
  const frozen = fixture('upgrades/c48ce3e/swc-1.15/_node_modules/.cache/routes.macro/swc-table');
  const project = withSwcrc({}, { [TABLE]: fs.readFileSync(frozen) });
  // That table guards a routes.json of its own.
  fs.rmSync(project.path('routes.json'));
  project.edit('uses.js', 'feed_path', 'users_path');
  expect(project.compile('uses.js').trim()).toBe('export default "/users";');
  project.edit('uses.js', '.users_path', '[name]');
  expect(project.compile('uses.js')).toContain('This route is not known until run time.');
});
