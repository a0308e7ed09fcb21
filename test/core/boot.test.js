import fs from 'node:fs';
import { countedApp } from '../support/counted-app';
import { installPackage } from '../support/install.cjs';
import { describeWith } from '../support/needs';
import { createProject } from '../support/project';

const ROUTE = 'get "one", to: "a#b", as: :page';

describeWith('Rails')('the trace of a boot', () => {
  const INITIALIZER = `child = IO.popen([{ "RUBYLIB" => "lib" }, RbConfig.ruby, "-e", "print :child"], err: File::NULL, &:read)
    ractor = Ractor.new { [ENV["WORD"], File.exist?("none"), Dir.children("bin")].join("-") }.take
    WORDS = [child, ractor, (File.read(nil) rescue "refused"), File.open("bin/rails", mode: "r:UTF-8", &:getc).ord].join("/")`;

  test.each([
    ['', (app) => app.bin],
    [
      ', also from a path with a space',
      () => {
        const { dir } = createProject({}, { name: 'with space ' });
        installPackage(dir);
        return `${dir}/node_modules/routes.macro/dist/src/cli/main.js`;
      },
    ],
  ])('breaks no child Ruby, Ractor or odd call%s', (_title, binOf) => {
    const app = countedApp('Rails', 'get WORDS, to: "a#b", as: :page', { 'config/initializers/odd.rb': INITIALIZER });
    const list = (env) => app.output([binOf(app), 'list'], env);
    expect(list({ WORD: 'a' })).toContain('/child/a-false-rails/refused/35');
    // Only a boot that was traced knows that this variable is not read.
    expect([list({ WORD: 'a', UNREAD: '1' }) && app.boots(), list({ WORD: 'b' })]).toEqual([
      1,
      expect.stringContaining('/b-'),
    ]);
  });

  test('is left off where it cannot be loaded, and then every variable counts', () => {
    // As a container does that is given our variables, but not our files.
    const command = 'RUBYOPT=$(echo "$RUBYOPT" | sed s,-r/,-r/elsewhere/,) ruby bin/rails';
    const app = countedApp('Rails', ROUTE, { 'routes.macro.config.json': { command } });
    expect([{}, {}, { UNREAD: '1' }].map((env) => app.bootsAfter(() => {}, env))).toEqual([1, 0, 1]);
  });
});

describeWith('Laravel')('a boot', () => {
  const BUILD = `require('@babel/core').transformSync("import { Routes } from 'routes.macro'; Routes.page_path()", { filename: 'a.js', plugins: ['macros'] })`;

  test('that is slow says so in one line, with its cause', () => {
    const app = countedApp('Laravel', "Route::get('one', 'A@b')->name('page'); is_file('slow') && sleep(4);");
    app.manifest();
    app.write({ slow: '' });
    expect(app.node(['-e', BUILD]).stderr).toBe(
      'routes.macro: booting Laravel to read its routes, because slow was added …\n',
    );
  });

  describe('shows and stores no secret', () => {
    const TELLS_ALL =
      "Route::get('one', 'A@b')->name('page'); if (is_file('fail')) throw new Error(implode(' ', [getenv('DB_PASS'), getenv('SERVICE'), ...$_SERVER['argv']]));";
    const filesIn = (app) =>
      fs
        .readdirSync(app.path('node_modules'), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ parentPath, name }) => fs.readFileSync(`${parentPath}/${name}`, 'utf8'));

    test.each([
      ['a variable in the command', { command: 'DB_PASS=hunter2 php' }, {}, '`DB_PASS=*** php` failed'],
      ['one in quotes', { command: `DB_PASS='a "hunter2' php` }, {}, '`DB_PASS=*** php` failed'],
      ['one in a list of words', { command: ['env', 'DB_PASS=hunter2', 'php'] }, {}, '`env DB_PASS=*** php` failed'],
      ['one inside a script', { command: ['sh', '-c', 'DB_PASS=hunter2 php'] }, {}, 'failed'],
      ['a flag', { command: 'php -- --password hunter2 -phunter2' }, {}, '`php -- --password *** ***` failed'],
      ['the option env', { env: { DB_PASS: 'hunter2' } }, {}, 'Error: ***'],
      ['the environment', {}, { DB_PASS: 'hunter2' }, 'Error: ***'],
      ['a key under any name', {}, { SERVICE: 'sk_live_hunter2abcdefgh' }, '***'],
      ['a URL', {}, { SERVICE: 'mysql://me:hunter2@db.test/a' }, 'mysql://db.test/a'],
    ])('from %s', (_title, options, env, words) => {
      const app = countedApp('Laravel', TELLS_ALL, { 'routes.macro.config.json': options });
      const run = (...args) => app.cli(args, env).output.join('');
      const said = [run('preparse', '--swc'), run('doctor', '--json')];
      app.write({ fail: '' });
      said.push(run('preparse'), run('doctor'));
      expect(said).toEqual(['1 named route', '"boot"', words, words].map((text) => expect.stringContaining(text)));
      expect([...said, ...filesIn(app)].join()).not.toContain('hunter2');
    });

    test.each(['DB_PASS=hunter2 # main', 'export DB_PASS="hunter2"', 'DB_PASS=hunter2 and more'])(
      'from the dotenv line %s',
      (line) => {
        const app = countedApp('Laravel', TELLS_ALL, { '.env': `${line}\r\n`, fail: '' });
        const said = [app.cli(['preparse']).stderr, app.cli(['doctor', '--json']).stdout];
        expect(said).toEqual([expect.stringContaining('***'), expect.stringContaining('***')]);
        expect([...said, ...filesIn(app)].join()).not.toContain('hunter2');
      },
    );

    test.each([
      'BASE=hunter2\nDB_PASS="${BASE}x"',
      'DB_PASS=a/hunter2',
      'SERVICE=https://a.test/hooks/hunter2abcdefghij',
    ])('from the dotenv lines %j, printed as JSON', (lines) => {
      const app = countedApp('Laravel', "throw new Error(json_encode([env('DB_PASS'), env('SERVICE')]));", {
        '.env': lines,
      });
      expect(app.cli(['preparse']).stderr).toMatch(/^(?![^]*hunter2)[^]*\*\*\*/);
    });

    test('from the option defaults', () => {
      const app = countedApp('Laravel', TELLS_ALL, {
        'routes.macro.config.json': { defaults: { password: 'hunter2', a: 1 } },
      });
      expect(app.cli(['doctor']).stdout).toContain('"defaults":{"password":"***","a":1}');
    });

    test.each([
      ['a wrong option', JSON.stringify({ env: { DB_PASS: 'hunter2', PORT: [] } }), 'The option "env"'],
      ['a wrong command', JSON.stringify({ command: ['DB_PASS=hunter2', 1] }), 'The option "command"'],
      ['a config that is no JSON', '{ "env": { "A": hunter2 } }', 'is not JSON'],
    ])('from %s', (_title, config, words) => {
      const { stderr } = createProject({ 'routes.macro.config.json': config }).cli(['list']);
      expect([stderr.includes(words), stderr.includes('hunter2')]).toEqual([true, false]);
    });
  });
});
