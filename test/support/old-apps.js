// Small apps that use the tools which `init` moves from.
import { createProject, LARAVEL, RAILS } from './project';

const VITE = `import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [
    other(),
  ],
});
`;

const MARKS = {
  'js-routes': { Gemfile: "gem 'js-routes'\n", 'routes.macro.config.json': RAILS },
  'rails.macro': { 'package.json': { dependencies: { 'rails.macro': '1' } }, 'routes.macro.config.json': RAILS },
  Typelizer: {
    'config/initializers/typelizer.rb': 'Typelizer.configure do |config|\n  config.routes.enabled = true\nend\n',
    'routes.macro.config.json': RAILS,
  },
  Ziggy: { 'composer.json': { require: { 'tightenco/ziggy': '2' } }, 'routes.macro.config.json': LARAVEL },
  Wayfinder: { 'composer.json': '{ "require": { "laravel/wayfinder": "0.1" } }', 'routes.macro.config.json': LARAVEL },
};

export function oldApp(tool, files) {
  const project = createProject({ 'vite.config.js': VITE, ...MARKS[tool], ...files });
  return {
    ...project,
    options: () => JSON.parse(project.read('routes.macro.config.json')),
    /** Bundles a module with the plugin and runs it, with no old tool at hand. Gives what it printed. */
    runBundle(entry) {
      project.output([project.bin, 'esbuild', entry, '--bundle', '--platform=node', '--outfile=dist/out.cjs']);
      return project.output(['dist/out.cjs']).trim();
    },
    /** Moves it, and gives the report. */
    init: () => JSON.parse(project.output([project.bin, 'init', '--write', '--force', '--json'])),
  };
}

export const shown = (remarks) => remarks.map(({ file, line, message }) => `${file}:${line} ${message}`);
