// `--check` on a file that another version of the package wrote.
import fs from 'node:fs';
import path from 'node:path';
import { createProject, fixture } from '../support/project';

const route = (name, pattern) => ({ name, verbs: ['GET'], path: pattern });
const manifest = (...routes) => ({ format: 'routes.macro', version: 1, backend: 'rails', routes });
const USER = route('user', '/users/:id(.:format)');
const OPTIONS = { preparsedRoutes: 'routes.json', host: 'https://a.test', exclude: 'admin_*' };

/** Each command with its file, and the hash of its source. Users commit that hash, so it must never change. */
const COMMANDS = [
  [['types'], 'routes.macro.d.ts', 'd0a622edd7e725fe'],
  [['generate', '--out', 'routes.js'], 'routes.js', '81845eb90382d0ce'],
];

const newProject = (options = OPTIONS) =>
  createProject({ 'routes.json': manifest(USER), 'routes.macro.config.json': options });

/** Runs a command with a version of the package that words each file differently. */
function writeWithOtherVersion(project, command) {
  const typeText = path.join(project.bin, '../../generate/type-text.js');
  project.write({
    'other-version.cjs': `const texts = require(${JSON.stringify(typeText)});
      const { generatedBy } = texts;
      texts.generatedBy = (command) => generatedBy(command) + '\\n// Another version.';`,
  });
  project.output(['--require', './other-version.cjs', project.bin, ...command]);
}

describe.each(COMMANDS)('%j', (command, file, sourceHash) => {
  function upgraded() {
    const project = newProject();
    writeWithOtherVersion(project, command);
    return project;
  }
  const check = (project, ...flags) => project.cli([...command, '--check', ...flags]);
  const failure = (words) => ({ status: 1, stderr: expect.stringContaining(`${file} is out of date${words}`) });

  test('an upgrade alone passes, on Windows too, and the next run writes the new text', () => {
    const project = upgraded();
    expect(check(project)).toMatchObject({ status: 0, stderr: expect.stringContaining('Another version') });
    project.write({ [file]: `\uFEFF${project.read(file).replaceAll('\n', '\r\n')}` });
    expect(JSON.parse(check(project, '--json').stdout).files[0]).toEqual({ file, status: 'unchanged' });
    project.output([project.bin, ...command]);
    expect(project.read(file)).not.toContain('Another version');
  });

  test.each([
    ['a route', { 'routes.json': manifest(route('user', '/people/:id(.:format)')) }, []],
    ['an option', { 'routes.macro.config.json': { ...OPTIONS, runtimeDefaults: ['id'] } }, []],
    ['a filter', {}, ['--include', 'nothing']],
    command[0] === 'types'
      ? ['the globals', { 'routes.macro.config.json': { ...OPTIONS, globals: true } }, []]
      : ['the naming', {}, ['--camel-case']],
    command[0] === 'types'
      ? [
          'the apps',
          { 'routes.macro.config.json': { ...OPTIONS, apps: { b: { preparsedRoutes: 'routes.json' } } } },
          [],
        ]
      : ['the format', {}, ['--format', 'cjs']],
  ])('a change to %s fails', (_what, files, flags) => {
    const project = upgraded();
    project.write(files);
    expect(check(project, ...flags)).toMatchObject(failure('. Run'));
  });

  test.each([
    ['edited', (text) => text.replace('user_path', 'person_path')],
    ['cut short', (text) => text.slice(0, -20)],
  ])('a file that is %s fails', (_what, change) => {
    const project = upgraded();
    project.write({ [file]: change(project.read(file)) });
    expect(check(project)).toMatchObject(failure(': it was edited'));
  });

  test('a file with no fingerprint passes if its text is current, and otherwise says why it fails', () => {
    const project = newProject();
    project.output([project.bin, ...command]);
    project.edit(file, / Fingerprint: .*/, '');
    expect(check(project).status).toBe(0);
    const released = command[0] === 'types' ? 'types.d.ts' : 'routes.mjs';
    fs.copyFileSync(fixture('upgrades/c48ce3e/command/generated', released), project.path(file));
    expect(check(project)).toMatchObject(failure(': it has no fingerprint, so an older routes.macro'));
  });

  test('the hash of the source depends on no folder, order of keys, or way of reading the routes', () => {
    const reordered = { ...Object.fromEntries(Object.entries(OPTIONS).reverse()), cache: 'tmp/cache', timeout: 5 };
    for (const project of [newProject(), newProject(reordered)]) {
      project.output([project.bin, ...command]);
      expect(project.read(file).split('\n')[0]).toContain(`Do not edit. Fingerprint: ${sourceHash}-`);
    }
  });
});

test('people whose hosts differ write the same declarations', () => {
  const [first, second] = ['a.test', 'b.test'].map((host) => {
    const project = newProject({ ...OPTIONS, host: `https://${host}`, defaults: { host } });
    project.output([project.bin, 'types']);
    return project.read('routes.macro.d.ts');
  });
  expect(first).toBe(second);
});
