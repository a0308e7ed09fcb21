import fs from 'node:fs';
import { createProject } from './project';

// A live app, so that the whole chain is under test. Laravel boots the faster.
export function app(files) {
  const project = createProject(
    {
      'routes/web.php':
        "<?php foreach (glob(__DIR__.'/more/*.php') as $file) require $file;\nIlluminate\\Support\\Facades\\Route::get('first/{id}'.@file_get_contents(getcwd().'/lib/suffix'), 'A@b')->name('page');",
      // No watcher knows that the routes read this.
      'lib/suffix': '',
      'routes/more/none.php': '<?php',
      'src/link.js':
        "import { Routes, route } from 'routes.macro';\nexport default [Routes.page_path(globalThis.id ?? 1), route().has('added')].join();",
      'src/other.js': 'export default 1;',
      'src/index.js': "import link from './link.js';\nimport other from './other.js';\nconsole.log(link, other);",
      ...files,
    },
    { app: 'laravel/app' },
  );
  // Watchers and file caches distrust a file that is as young as their start.
  const past = Date.now() / 1000 - 60;
  for (const file of ['', ...fs.readdirSync(project.dir, { recursive: true })])
    fs.utimesSync(project.path(file), past, past);
  return {
    ...project,
    rename: (from, to) => project.edit('routes/web.php', from, to),
    addRouteFile: () =>
      project.write({
        'routes/more/added.php': "<?php Illuminate\\Support\\Facades\\Route::get('added', 'A@c')->name('added');",
      }),
  };
}

export const LOG_LOADER =
  "module.exports = function (code) { require('fs').appendFileSync('compiled.log', require('path').basename(this.resourcePath) + ' '); return code; };";
export const pack = (
  name,
  settings,
  run,
) => `const compiler = require('${name}')({ mode: 'development', devtool: false, target: 'node', entry: './src/index.js', ${settings} });
  compiler.options.module.rules.push({ include: require('path').resolve('src'), loader: require.resolve('./log.js'), enforce: 'post' });
  const report = (error, stats) => console.log(error ?? stats.toString('errors-only'));
  ${run};`;
export const BUILD = 'compiler.run((error, stats) => { report(error, stats); compiler.close(() => {}); })';
export const WATCH = 'compiler.watch({}, report)';

export const plugin = (name) => `plugins: [require('routes.macro/${name}')()]`;
export const BABEL =
  "module: { rules: [{ test: /\\.js$/, exclude: /node_modules/, loader: 'babel-loader', options: { cacheDirectory: true, plugins: ['routes.macro/babel'] } }] }";
export const LOADER = "module: { rules: [{ test: /\\.js$/, exclude: /node_modules/, loader: 'routes.macro/loader' }] }";
