// After `init --write`, an app is moved, or works as before with the remaining lines listed.
import fs from 'node:fs';
import { run } from '../support/compile';
import { oldApp, shown } from '../support/old-apps';
import { createProject, LARAVEL, RAILS } from '../support/project';

const IMPORT = "import { user_path } from './routes';\n";
const MOVED = "import { user_path } from 'routes.macro';\n";
const PROVIDER = "import * as Routes from './routes';\nwindow.Routes = Routes;\n";
const ZIGGY_VUE = "import { ZiggyVue } from 'ziggy-js';\napp.use(ZiggyVue);\n";

const linesOf = ({ steps }, words) =>
  steps.filter(({ message }) => message.includes(words)).map(({ file, line }) => `${file}:${line}`);
const lastWord = ({ steps }) => steps.at(-1).message;

function commit(project) {
  for (const args of [['init'], ['add', '.']]) project.run('git', args);
  return project;
}

describe('a route that is chosen at run time', () => {
  const files = { 'resources/js/a.js': "route('home');\nroute(item.to);\nroute().params.project;" };

  test('keeps every route, and the report has the cost and the lines', () => {
    const project = oldApp('Ziggy', files);
    const report = project.init();
    expect(project.options()).toMatchObject({ globals: true, dynamic: '*' });
    expect(linesOf(report, "dynamic: '*' keeps all")).toEqual(['resources/js/a.js:2', 'resources/js/a.js:3']);
    expect(report.steps[0].message).toMatch(/costs \d{3,4} bytes gzipped/);
    expect([report.keep, lastWord(report)]).toEqual([[], expect.stringContaining('Nothing uses Ziggy any more')]);
  });

  test('is reported in the same way by a second run, which finds no use of the old tool in our own types', () => {
    const project = oldApp('Ziggy', files);
    project.init();
    const report = project.init();
    expect(project.read(project.options().types)).toContain('route(');
    expect([report.files, report.keep]).toEqual([[], []]);
    expect(lastWord(report)).toContain('Nothing uses Ziggy any more');
  });

  test('leaves the project’s own list as it is, and says that it may be too narrow', () => {
    const project = oldApp('Ziggy', { ...files, 'routes.macro.config.json': { ...LARAVEL, dynamic: ['home'] } });
    expect(linesOf(project.init(), 'Check that it lists every route')).toHaveLength(2);
    expect(project.options().dynamic).toEqual(['home']);
  });
});

describe('a build that worked', () => {
  test('still works where the backend lacks a route', () => {
    const project = oldApp('Ziggy', { 'resources/js/a.js': "route(a ? 'teams.create' : 'billing.portal');" });
    const report = project.init();
    expect([project.options().optional, report.errors]).toEqual([['billing.portal', 'teams.create'], []]);
    expect(linesOf(report, 'The backend has no such route')).toContain('resources/js/a.js:1');
    expect(project.cli(['usage']).status).toBe(0);
  });

  test('leaves a file that would fail it to the bridge', () => {
    const failing = `${IMPORT}user_path();`;
    const project = oldApp('js-routes', { 'app/javascript/a.js': failing, 'app/javascript/b.js': IMPORT });
    expect(project.init()).toMatchObject({ keep: [], errors: [] });
    expect([project.read('app/javascript/a.js'), project.read('app/javascript/b.js')]).toEqual([failing, MOVED]);
  });

  test('lists such a file where no bridge serves it, at its line before the edit', () => {
    const source = "import { Routes } from 'rails.macro';\nRoutes.user_path();";
    const project = oldApp('rails.macro', { 'app/javascript/a.js': source });
    expect(shown(project.init().steps)[0]).toMatch(/a\.js:2 This would fail the build.*missing id/);
    expect(project.read('app/javascript/a.js')).toBe(source);
  });

  test.each([
    ['a call that would fail', "route('articles.show');", 'is missing article'],
    ['a router’s own function', "route('/users', show);", 'No route named'],
    ['someone else’s Routes', 'Routes.common.init();', 'is not Ziggy’s'],
    ['a route of the app’s own', 'window.route = (name) => localized(name);', 'gives route another value'],
    ['a test’s stub', "vi.stubGlobal('route', () => '/');", 'gives route another value'],
    ['a script that cannot be parsed', "route('home') +* 1;", 'cannot parse'],
  ])('gets no globals beside %s, and the bridge serves the calls', (_, code, words) => {
    const project = oldApp('Ziggy', {
      'resources/js/app.js': "import './a';\nexport default () => createInertiaApp();",
      'resources/js/a.js': "console.log(route('home'));",
      'resources/js/b.js': code,
    });
    const report = project.init();
    expect([project.options().globals, project.runBundle('resources/js/app.js')]).toEqual([
      undefined,
      'https://app.test',
    ]);
    expect(linesOf(report, words)).toContain('resources/js/b.js:1');
    expect([report.errors, project.init().files]).toEqual([[], []]);
  });

  test('escapes a value once where globals stays off', () => {
    const source = "console.log(route('blog.show', encodeURIComponent('a b')));";
    const project = oldApp('Ziggy', { 'resources/js/a.js': source, 'resources/js/b.js': 'Routes.common.init();' });
    project.init();
    expect([project.options().globals, project.runBundle('resources/js/a.js')]).toEqual([
      undefined,
      'https://app.test/blog/a%20b',
    ]);
  });

  test('is not touched while its options cannot be written', () => {
    const source = "import * as Routes from './routes';\nRoutes[name]();";
    const project = createProject({
      Gemfile: "gem 'js-routes'",
      'vite.config.js': 'export default { plugins: [] };',
      'routes.macro.config.js': `module.exports = JSON.parse('${JSON.stringify(RAILS)}');`,
      'app/javascript/a.js': source,
    });
    const { stdout } = project.cli(['init', '--write', '--force']);
    expect([project.read('app/javascript/a.js'), stdout]).toEqual([
      source,
      expect.stringMatching(/^What blocks the move\n.*add these options.*module[^]*Keep js-routes/),
    ]);
  });
});

describe('the old tool is not to be removed', () => {
  test('while a plugin must be added by hand', () => {
    const report = oldApp('js-routes', { 'vite.config.js': 'export default {' }).init();
    expect([report.keep, lastWord(report)]).toEqual([
      ['js-routes'],
      expect.stringMatching(/^Keep js-routes.*no code was moved/),
    ]);
  });

  test('before the edits are written', () =>
    expect(oldApp('js-routes', { 'app/javascript/a.js': IMPORT }).cli(['init']).stdout).toContain(
      'Keep js-routes until you have run init --write.',
    ));
});

test('a remark keeps its line within a run of changed lines', () => {
  const source = `import { show } from '@/routes/articles';
import { home } from '@/routes';
home();
show(row);`;
  const blog = source.replace('articles', 'blog');
  const project = oldApp('Wayfinder', { 'resources/js/a.js': blog });
  const [{ line }] = project.init().differences;
  expect(project.read('resources/js/a.js').split('\n')[line - 1]).toBe('Actions.blog.show(row);');
});

test.each([
  [
    'an import map',
    'app/javascript/routes.js',
    { 'config/importmap.rb': 'pin "routes"' },
    '',
    "await import('./out.mjs')",
  ],
  [
    'Sprockets',
    'app/assets/javascripts/routes.js',
    {},
    'c.module_type = nil\nc.namespace = "Urls"',
    "(await import('./out.mjs'), Urls)",
  ],
])('under %s, the plain module answers as js-routes’ file did', (_, file, files, settings, load) => {
  const project = createProject({
    Gemfile: "gem 'js-routes'",
    'routes.macro.config.json': RAILS,
    'config/application.rb': '',
    'config/initializers/js_routes.rb': `JsRoutes.setup do |c|\nc.camel_case = true\n${settings}\nend`,
    [file]: '/** @file Generated by js-routes 2.3 */',
    ...files,
  });
  expect(project.output([project.bin, 'init', '--write', '--force'])).toContain('Keep the generated file');
  const initializer = project.read('config/initializers/routes_macro.rb');
  const [out, ...flags] = [.../FILE = [^]*?freeze/.exec(initializer)[0].matchAll(/'(.*?)'/g)].map(([, word]) => word);
  project.output([project.bin, 'generate', '--out', out, ...flags]);
  project.write({ 'out.mjs': project.read(file) });
  const calls = `const R = ${load}; console.log(R.userPath({ id: 1, name: 'a' }), R.usersPath({ page: 2, format: 'json' }))`;
  expect(project.output(['--input-type=module', '-e', calls])).toBe('/users/1 /users.json?page=2\n');
});

describe('uses that no bundler compiles', () => {
  test('include a script in a string of PHP, and not PHP’s own route()', () => {
    const php = `<?php
$url = route('home'); // route('home')
$click = "go(route('home'))";
$page = <<<HTML
  <script>route('search')</script>
  HTML;
abort(404, 'No route(s) or route (any)');`;
    const report = oldApp('Ziggy', { 'app/Menu.php': php }).init();
    expect([linesOf(report, 'No bundler'), report.keep]).toEqual([['app/Menu.php:3', 'app/Menu.php:5'], ['Ziggy']]);
  });

  test('React Router’s Routes, a comment and prose are none', () => {
    const report = oldApp('js-routes', {
      'app/javascript/a.jsx': "import { Routes } from 'react-router';\n// Routes.user_path\nRoutes.displayName;",
      'README.md': 'Call Routes.user_path(1).',
      'app/models/a.rb': '# Routes.user_path\nRoutes.user_path(1)',
    }).init();
    expect(report.keep).toEqual([]);
  });

  test('nor are a comment in JSX, a spread and prose, on any run', () => {
    const project = oldApp('Ziggy', {
      'resources/js/a.jsx': "export default <a {...{ ...route().params }}>{/* route('home') */}</a>;",
      '.cursor/rules/a.mdc': "Use route('home').",
      'resources/js/guide.mdx':
        "Call route('home'), as in `{route('home')}`:\n```js\nconst a = { b: route('home') };\n```\n",
    });
    expect([project.init().keep, project.init().keep, project.options().globals]).toEqual([[], [], true]);
  });

  const VIEWS = {
    'app/views/a.html.erb':
      '<script>Routes.user_path(1)</script>\n<%= Routes.users_path %>\n<%= tag.a onclick: "Routes.about_path()" %>',
    'app/assets/javascripts/b.coffee': '# Routes.user_path\nurl = Routes.user_path 1',
    'app/helpers/a_helper.rb': 'def click = "$.ajax({url:Routes.about_path()})"',
    'app/javascript/c.js': 'window.Routes.task_path(1);',
  };

  test('are served where the bundle gave the global, and now gives the bridge', () => {
    const project = oldApp('js-routes', { ...VIEWS, 'app/javascript/main.js': PROVIDER });
    project.write({
      'main.js': "import './window';\nimport './app/javascript/main';\nconsole.log(Routes.task_path(1));",
      'window.js': 'globalThis.window = globalThis;',
    });
    expect([project.init().keep, project.runBundle('main.js')]).toEqual([[], '/tasks/1']);
  });

  test('are listed where nothing is known to give it', () => {
    const report = oldApp('js-routes', VIEWS).init();
    expect(linesOf(report, 'old tool’s global')).toEqual([
      'app/assets/javascripts/b.coffee:2',
      'app/helpers/a_helper.rb:1',
      'app/javascript/c.js:1',
      'app/views/a.html.erb:1',
      'app/views/a.html.erb:3',
    ]);
    expect(lastWord(report)).toContain('Keep js-routes');
  });

  test('include a declaration that would hide the types', () => {
    const report = oldApp('Ziggy', {
      'resources/js/a.ts': "route('home');",
      'resources/js/env.d.ts': 'export {};\ndeclare global {\n  var route: any;\n}\n',
    }).init();
    expect(linesOf(report, 'hides the generated types')).toEqual(['resources/js/env.d.ts:3']);
  });
});

describe('Blade', () => {
  const OF_PHP = [
    "<a href=\"{{ route('blog.show') }}\">{!! route('blog.show') !!}</a>",
    "{{-- route('blog.show') --}} <!-- route('blog.show') -->",
    "@php $a = route('blog.show'); @endphp <?php echo route('blog.show') ?>",
    "@if (in_array(')', [route('blog.show')])) @php($a = route('blog.show')) @endif",
    '<x-link :href="route(\'blog.show\')" a="b > c" :active="route(\'blog.show\')" />',
    "<script>const a = @js(route('blog.show')), b = '{{ route('blog.show') }}';</script>",
  ];
  const OF_BROWSER = [
    "<script>fetch(route('home'))</script>",
    '<a @click="go(route(\'search\'))">',
    '<a x-data="{ url:route(\'articles.index\') }">',
    '<a :href="route(\'articles.create\')">',
    '<x-link ::href="route(\'articles.edit\', 1)" />',
    "@script <script>window.route('articles.show', {{ $id }})</script> @endscript",
    "@{{ route('articles.store') }}",
  ];
  const files = { 'resources/views/a.blade.php': [...OF_BROWSER, ...OF_PHP, '@routes'].join('\n') };

  test('init lists the browser’s calls, and keeps Ziggy', () => {
    const report = oldApp('Ziggy', {
      ...files,
      'resources/js/a.js': "import { route } from 'ziggy-js';\nwindow.route = route;",
    }).init();
    expect(linesOf(report, 'may run before your bundle')).toEqual(
      OF_BROWSER.map((_, index) => `resources/views/a.blade.php:${index + 1}`),
    );
    expect(lastWord(report)).toContain('Keep Ziggy');
  });

  test('usage counts them, and those on window', () => {
    const project = oldApp('Ziggy', { ...files, 'resources/js/a.js': "window.route('articles.destroy', 1);" });
    const { stdout, stderr } = project.cli(['usage', '--json']);
    const names = JSON.parse(stdout).used.map(({ name }) => name.replace('articles.', ''));
    expect([names.sort().join(' '), stderr]).toEqual(['create destroy edit home index search show store', '']);
  });
});

describe('writing', () => {
  const text = (line) => `// café\r\n${line.replace('\n', '\r\n')}`;

  test.each([
    ['UTF-8 with a mark', (line) => Buffer.from(`\ufeff${text(line)}`)],
    ['UTF-16', (line) => Buffer.from(`\ufeff${text(line)}`, 'utf16le')],
    ['big-endian UTF-16', (line) => Buffer.from(`\ufeff${text(line)}`, 'utf16le').swap16()],
    ['Latin-1', (line) => Buffer.from(text(line), 'latin1')],
  ])('keeps %s, line ends and the mode', (_, bytesOf) => {
    const project = oldApp('js-routes', { 'app/javascript/a.js': bytesOf(IMPORT) });
    const file = project.path('app/javascript/a.js');
    fs.chmodSync(file, 0o751);
    project.init();
    expect([fs.readFileSync(file), fs.statSync(file).mode & 0o777]).toEqual([bytesOf(MOVED), 0o751]);
  });

  (process.getuid?.() === 0 ? test : test.skip)('as root, keeps owners, and gives new files their folder’s', () => {
    const project = oldApp('js-routes', { 'app/javascript/a.js': IMPORT });
    project.run('chown', ['-R', '1234:4321', '.']);
    expect(project.init().files).toContain('app/javascript/a.js');
    expect(project.run('find', ['.', '!', '-uid', '1234', '-o', '!', '-gid', '4321']).stdout).toBe('');
  });

  test('a write that fails leaves every file whole, and a second run needs no commit', () => {
    const large = IMPORT + '// a long file\n'.repeat(30_000);
    const project = commit(oldApp('js-routes', { 'app/javascript/a.js': IMPORT, 'app/javascript/b.js': large }));
    const limited = project.run('sh', [
      '-c',
      'trap "" XFSZ; ulimit -f 400; exec "$@"',
      'sh',
      process.execPath,
      project.bin,
      'init',
      '--write',
    ]);
    expect(limited).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/b\.js.*Run init --write again to finish/),
    });
    expect(['vite.config.js', 'app/javascript/a.js', 'app/javascript/b.js'].map(project.read)).toEqual([
      expect.stringContaining('routes()'),
      MOVED,
      large,
    ]);

    // The options, which the first run left uncommitted, now need one more.
    project.write({ 'app/javascript/c.js': "import { configure } from './routes';\nconfigure({ prefix });" });
    project.run('git', ['add', 'app/javascript/c.js']);
    expect(project.cli(['init', '--write']).status).toBe(0);
    expect(project.options().fold).toBe(false);
  });

  // Kills the process as it is about to put a file in place.
  const KILLER = `const fs = require('fs'), { renameSync } = fs;
    let left = Number(process.env.WRITES);
    fs.renameSync = (from, to) => (!to.includes('.cache') && left-- === 0 ? process.kill(process.pid, 'SIGKILL') : renameSync(from, to));`;

  test.each([
    ['Ziggy', 'resources/js', ZIGGY_VUE, "export default route('blog.show', encodeURIComponent('a b'));", '/a%20b'],
    ['js-routes', 'app/javascript', PROVIDER, `${IMPORT}export default user_path(1);`, '/users/1'],
  ])(
    '%s: a run that is killed at any write keeps the URL, and a second run finishes',
    (tool, folder, main, call, url) => {
      const [a, z] = [`${folder}/a.js`, `${folder}/z.js`];
      const free = tool === 'Ziggy' ? "route('home');" : 'Routes.about_path();';
      const start = () => commit(oldApp(tool, { [a]: main, [z]: call, [`${folder}/b.js`]: free, 'kill.cjs': KILLER }));
      const state = (project) => [project.read(a), project.read(z), project.read('vite.config.js'), project.options()];
      const whole = start();
      const { files } = whole.init();
      for (let writes = 1; writes < files.length; writes++) {
        const project = start();
        expect(project.node(['-r', './kill.cjs', project.bin, 'init', '--write'], { WRITES: writes }).signal).toBe(
          'SIGKILL',
        );
        const isHandedOver = project.options().globals || project.read(a) !== main || project.read(z).includes('macro');
        if (isHandedOver)
          expect(
            run(project.read(z), { ...project.options(), types: undefined, module: undefined }).default.slice(
              -url.length,
            ),
          ).toBe(url);
        expect(project.cli(['init', '--write']).status).toBe(0);
        expect(state(project)).toEqual(state(whole));
      }
    },
  );

  test('a person’s own declarations stay', () => {
    const project = oldApp('js-routes', { 'app/javascript/a.js': IMPORT });
    const { files } = JSON.parse(project.cli(['init', '--json']).stdout);
    const types = files.find((file) => file.endsWith('.d.ts'));
    project.write({ [types]: '// Mine.' });
    project.init();
    expect([project.read(types), project.read(project.options().types)]).toEqual([
      '// Mine.',
      expect.stringContaining('user_path'),
    ]);
  });

  test('a config that is a link to a file outside git is guarded', () => {
    const project = oldApp('js-routes', { '.gitignore': 'local/' });
    project.write({ 'local/vite.js': project.read('vite.config.js') });
    fs.rmSync(project.path('vite.config.js'));
    fs.symlinkSync('local/vite.js', project.path('vite.config.js'));
    expect(commit(project).cli(['init', '--write'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('could not restore vite.config.js'),
    });
  });

  test('the install’s own edit to package.json needs no commit, but any other edit does', () => {
    const scripts = { build: 'esbuild app/javascript/*.* --bundle --outdir=app/assets/builds' };
    const project = commit(createProject({ 'package.json': { scripts }, 'routes.macro.config.json': RAILS }));
    const devDependencies = { 'routes.macro': 'file:routes.macro.tgz' };

    project.write({ 'package.json': { scripts: { ...scripts, lint: 'eslint' }, devDependencies } });
    expect(project.cli(['init', '--write']).stderr).toContain('could not restore package.json');

    project.write({ 'package.json': { scripts, devDependencies } });
    expect(project.cli(['init', '--write']).status).toBe(0);
    expect(JSON.parse(project.read('package.json'))).toEqual({
      scripts: { build: `routes-macro ${scripts.build}` },
      devDependencies,
    });
  });

  test('a file that the user’s global git ignore covers is left out', () => {
    const project = oldApp('js-routes', { 'app/javascript/a.local.js': IMPORT, 'home/git/ignore': '*.local.js' });
    const env = { XDG_CONFIG_HOME: project.path('home'), HOME: project.path('home') };
    for (const args of [['init'], ['add', '.']]) project.run('git', args, env);
    expect([project.cli(['init', '--write'], env).status, project.read('app/javascript/a.local.js')]).toEqual([
      0,
      IMPORT,
    ]);
  });

  test('an unrelated script in Latin-1, and an ignored build output, are passed by', () => {
    const project = oldApp('js-routes', {
      '.gitignore': 'out/',
      'out/a.js': "import { user_path } from '../app/javascript/routes';",
      'app/javascript/old.js': Buffer.from('// café', 'latin1'),
    });
    expect(commit(project).cli(['init', '--write'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Nothing uses js-routes'),
    });
  });
});

test('the report of a large app ends with one screen, and its counts are those of the whole diff', () => {
  const many = (name, text) => Array.from({ length: 60 }, (_, index) => [name.replace('#', index), text]);
  const project = oldApp(
    'Ziggy',
    Object.fromEntries([
      ...many('resources/js/#.js', "import { route } from 'ziggy-js';\n"),
      ...many('app/views/#.erb', "route('home')"),
    ]),
  );
  const [short, full] = [[], ['--full']].map((flags) => project.cli(['init', ...flags]).stdout);
  const lines = (pattern) => full.match(pattern).length;
  const summary = `Would change ${lines(/^\+\+\+ /gm)} files (+${lines(/^\+(?!\+\+)/gm)} -${lines(/^-(?!--)/gm)}).`;
  const screen = short.slice(short.indexOf(summary));
  expect(screen.split('\n').length).toBeLessThan(24);
  expect(screen).toMatch(
    /^Would change[^]*0\.erb:1, .*and 57 more[^]*--full[^]*Keep Ziggy.*\nNext: npx routes-macro init --write\n$/,
  );
  expect([
    short.includes('The edits to 60 scripts (+60 -60) are not shown.'),
    lines(/^ {4}app\/views\/\d+\.erb:1$/gm),
  ]).toEqual([true, 60]);
});
