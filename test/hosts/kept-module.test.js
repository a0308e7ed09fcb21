// The option `module`: a plain module that each plugin keeps written.
import { setTimeout as sleep } from 'node:timers/promises';
import { describeWith } from '../support/needs';
import { createProject, eventually, RAILS, tool } from '../support/project';
import { buildWith, runHost } from '../support/shared-table';

const BUNDLERS = ['esbuild', 'rollup', 'vite', 'vite-5', 'webpack', 'rspack', 'rspack-1', 'bun'];

const FILES = {
  'routes.macro.config.json': { ...RAILS, module: 'src/routes.js', runtimeDefaults: ['locale'] },
  'src/barrel.js': "export * as Routes from './routes.js';",
  'src/entry.js': `import { user_url } from 'routes.macro';
    import { configure, guide_path } from './routes.js';
    import { Routes } from './barrel.js';
    configure({ default_url_options: { locale: 'de' }, origin: 'https://a.test' });
    export default [guide_path(1), Routes.Actions.users.show(2).url, user_url(3)];`,
  'src/named.js': "import { usr_path } from './routes.js';\nexport default usr_path(1);",
  'src/whole.js': "import * as Routes from './routes.js';\nexport default Routes.usr_path(1);",
  'src/through.js': "import { Routes } from './barrel.js';\nexport default Routes.usr_path(1);",
};

describe.each(BUNDLERS)('%s', (host) => {
  let outcome;
  beforeAll(() => (outcome = buildWith(host, createProject(FILES), ['named.js', 'whole.js', 'through.js'])));

  test('writes the module, and one configure serves it and compiled calls', () =>
    expect(outcome.results).toEqual(['/de/guides/1', '/users/2?locale=de', 'https://a.test/users/3?locale=de']));

  test('fails on a wrong name that is imported', () => expect(outcome.errors['named.js']).toContain('usr_path'));

  // esbuild and Bun see nothing wrong through a barrel, and Rspack fails by itself.
  test.each(/esbuild|bun/.test(host) ? ['whole.js'] : ['whole.js', 'through.js'])(
    'fails on a wrong member in %s',
    (file) =>
      expect(outcome.errors[file]).toContain(
        host === 'rspack' ? "'usr_path'" : 'uses "usr_path", which routes.js does not export. Did you mean user_path?',
      ),
  );
});

test('another module’s missing export stays the bundler’s own warning', () => {
  const project = createProject({
    ...FILES,
    'src/client/routes.js': 'export const home = 1;',
    'src/entry.js': "import * as client from './client/routes.js';\nexport default [client.away];",
  });
  expect(buildWith('esbuild', project).results).toEqual([null]);
});

test('a bundle holds only the module’s routes that it uses', () => {
  const project = createProject({
    ...FILES,
    'src/entry.js': "import { user_path } from './routes.js';\nexport default user_path(1);",
  });
  buildWith('esbuild-minified', project);
  expect(['/users/', '/guides/', 'surplus'].map((text) => project.read('out/entry.cjs').includes(text))).toEqual([
    true,
    false,
    false,
  ]);
});

test('generate writes the same files, with the option’s own settings and filters', () => {
  const module = {
    out: 'lib/paths.cjs',
    format: 'cjs',
    camelCase: true,
    url: false,
    actions: false,
    include: ['user*'],
  };
  const project = createProject({
    'routes.macro.config.json': { ...RAILS, exclude: 'user_*', module },
    'src/entry.js': 'export default 1;',
  });
  buildWith('esbuild', project);
  expect(project.cli(['generate', '--check']).status).toBe(0);
  expect(project.output(['-p', "Object.keys(require('./lib/paths.cjs')).slice(4).join()"])).toBe(
    'usersPath,userPath\n',
  );
});

test.each([
  [{ format: 'cjs' }, 'needs "out"'],
  [{ out: 'a.js', camelcase: true }, 'Did you mean "camelCase"?'],
  [undefined, 'generate needs a file'],
])('the option %j is refused', (module, words) =>
  expect(createProject({ 'routes.macro.config.json': { ...RAILS, module } }).cli(['generate']).stderr).toContain(words),
);

describeWith('Laravel')('from a live app', () => {
  const liveApp = () =>
    createProject(
      {
        'routes.macro.config.json': { module: 'src/routes.js', cache: false },
        'src/entry.js': "import { search_path } from './routes.js';\nexport default search_path();",
      },
      { app: 'laravel/app' },
    );

  test('a stage with no PHP builds from the committed module, and says so', () => {
    const project = liveApp();
    project.output([project.bin, 'generate']);
    const { stdout, stderr } = runHost('esbuild', project, [], { PATH: '' });
    expect(JSON.parse(stdout).results).toBe('/search');
    expect(stderr).toMatch(/src\/routes\.js could not be written, so it is used as it is.*"php" was not found/);
  });

  test('broken routes fail the build', () => {
    const project = liveApp();
    project.output([project.bin, 'generate']);
    project.write({ 'routes/web.php': '<?php (' });
    expect(() => buildWith('esbuild', project)).toThrow('ParseError');
  });

  test.each(['loader', 'webpack'])('%s never bundles an old one', (host) => {
    const project = liveApp();
    project.output([project.bin, 'generate']);
    project.edit('routes/web.php', "get('search'", "get('find'");
    expect(buildWith(host, project).results).toBe('/find');
  });

  test.each([
    [
      'esbuild',
      (project) => [project.bin, 'esbuild', 'src/entry.js', '--bundle', '--outfile=out/a.js', '--watch=forever'],
    ],
    ['Vite', () => [tool('vite/bin/vite.js'), 'build', '--watch']],
  ])('a watcher of %s follows a route edit', async (_host, argumentsFor) => {
    const project = liveApp();
    project.write({
      'vite.config.mjs': `import routes from 'routes.macro/vite';
        export default { plugins: [routes()], build: { outDir: 'out', lib: { entry: 'src/entry.js', formats: ['cjs'], fileName: () => 'a.js' } } };`,
    });
    const watcher = project.start(process.execPath, argumentsFor(project));
    await eventually(() => expect(project.read('out/a.js')).toContain('/search'));
    await sleep(1000);
    project.edit('routes/web.php', "get('search'", "get('find'");
    await eventually(() => expect(project.read('out/a.js')).toContain('/find'));
    watcher.stop();
  });
});
