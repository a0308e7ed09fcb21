import { git } from '../support/counted-app';
import { describeWith } from '../support/needs';
import { createProject } from '../support/project';

describeWith('Rails')('a tool that skips the build', () => {
  const build = (files) =>
    createProject(files, { app: 'rails/app' }).node(
      [
        '-e',
        `for (const filename of ['a.js', 'b.js']) require('@babel/core').transformSync("import { Routes } from 'routes.macro'; Routes.users_path()", { filename, plugins: ['routes.macro/babel'] });`,
      ],
      { JEST_WORKER_ID: undefined },
    );
  const vite = (...watchAdditionalPaths) => ({ 'config/vite.json': { all: { watchAdditionalPaths } } });
  const commented = (files) => ({
    'config/vite.json': `// "watchAdditionalPaths": []\n${JSON.stringify(files['config/vite.json'])} /* // */`,
  });
  const shakapacker = (paths) => ({
    'config/shakapacker.yml': `default: &default\n  additional_paths: [${paths}]\nproduction:\n  <<: *default\n`,
  });

  const railsVite = (ruby) => ({
    'Gemfile.lock': 'GEM\n  specs:\n    rails_vite (0.3.0)\n',
    'config/environments/test.rb': ruby,
  });

  test('rails_vite has its paths added by init, in a way that any version of the gem takes', () => {
    const gem = 'Rails.application.config.rails_vite = ENV["OLD"] ? Object.new : Struct.new(:auto_build_paths).new([])';
    const project = createProject({ ...railsVite(''), 'config/initializers/a.rb': gem }, { app: 'rails/app' });
    expect(project.cli(['doctor']).stdout).toContain('Goes stale: rails_vite skips the build');
    project.cli(['init', '--write', '--force']);
    const paths = (env) =>
      project.output(['bin/rails', 'runner', 'p Rails.configuration.rails_vite.try(:auto_build_paths)'], env, 'ruby');
    expect([paths(), paths({ OLD: '1' })]).toEqual(['["config/routes.rb"]\n', 'nil\n']);
    expect(project.cli(['doctor']).stdout).not.toContain('skips the build');
  });

  test.each([
    [
      railsVite('# config.rails_vite.auto_build_paths << "config"'),
      railsVite('config.rails_vite.auto_build_paths += %w[\n  config/routes.rb\n]'),
      '&.push("config/routes.rb")',
    ],
    [railsVite(''), railsVite('config.rails_vite.auto_build = false'), 'rails_vite skips the build'],
    [vite(), vite('config/routes.rb'), 'add "config/routes.rb" to watchAdditionalPaths'],
    [commented(vite()), commented(vite('config/routes.rb')), 'add "config/routes.rb" to watchAdditionalPaths'],
    [{ 'config/vite.json': '{ all: 1' }, vite('config/routes.rb'), 'config/vite.json could not be read. Check that'],
    [shakapacker(''), shakapacker('config/routes.rb'), 'add "config/routes.rb" to additional_paths'],
  ])('is warned of once, until it watches the routes: %#', (blind, watching, advice) => {
    expect(build(blind).stderr.split(advice)).toHaveLength(2);
    expect(build(watching)).toMatchObject({ status: 0, stderr: expect.not.stringContaining('skips the build') });
  });

  test('has its paths added by init, past a comment that Ruby accepts', () => {
    const project = createProject(commented(vite()), { app: 'rails/app' });
    expect(project.cli(['doctor']).stdout).toContain('Goes stale: vite_ruby skips the build');
    git(project, 'init', '-q');
    git(project, 'add', '.');
    git(project, 'commit', '-qm', 'app');
    project.cli(['init', '--write']);
    expect(project.read('config/vite.json')).toBe(
      '// "watchAdditionalPaths": []\n{"all":{"watchAdditionalPaths":["config/routes.rb"]}} /* // */',
    );
  });
});
