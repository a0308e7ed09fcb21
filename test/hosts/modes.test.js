// Each mode of each host must give the new URL after a route edit. A new mode is a line in the table.
import { setTimeout as sleep } from 'node:timers/promises';
import { startVite, useBrowser } from '../support/browser';
import { app, BABEL, BUILD, LOADER, LOG_LOADER, pack, plugin, WATCH } from '../support/fresh-app';
import { describeWith } from '../support/needs';
import { eventually, tool } from '../support/project';
import { BUN, NODE_22 } from '../support/shared-table';

// A mode starts on a project. It gives `link`, which reads the link as it is now, and `shown`, which reads its errors.

const bundled = (project) => project.node(['dist/main.js']).stdout.replace(/ 1\n$/, '');

const building =
  (script, command = process.execPath) =>
  (project) => {
    project.write({ 'build.js': script });
    const build = () => project.run(command, ['build.js']).output.join('');
    return { link: () => (build(), bundled(project)), shown: build };
  };

const watching = (script) => (project) => {
  project.write({ 'watch.js': script });
  const watcher = project.start(process.execPath, ['watch.js']);
  return { ...watcher, link: () => bundled(project), shown: () => watcher.output };
};

const viteConfig = (settings) => ({
  'vite.config.mjs': `import routes from 'routes.macro/vite';\nexport default { plugins: [routes()], ${settings} };`,
});

const serving =
  (settings, vite = 'vite') =>
  async (project, open) => {
    project.alias({ vite }).write({
      ...viteConfig(settings),
      'index.html': `<script type="module" src="/src/page.js"></script>`,
      'src/page.js': "import link from './link.js';\ndocument.title = link;",
    });
    const page = await open(await startVite(project, 'dev', tool(`${vite}/bin/vite.js`), '/'));
    const overlay = () => document.querySelector('vite-error-overlay')?.shadowRoot.textContent ?? '';
    return { link: () => page.title(), shown: () => page.evaluate(overlay), stop: () => page.close() };
  };

const testing =
  (vitest, settings, command = process.execPath) =>
  (project) => {
    project.alias({ vitest }).write({
      ...viteConfig(settings),
      'src/link.test.js': `import { writeFileSync } from 'node:fs'; import link from './link.js'; import { test } from 'vitest';
        test('link', () => writeFileSync('link.log', link));`,
    });
    const runner = project.start(command, [tool(`${vitest}/vitest.mjs`), 'watch'], {
      CI: undefined,
      JEST_WORKER_ID: undefined,
    });
    return { ...runner, link: () => project.read('link.log'), shown: () => runner.output };
  };

const ROLLUP = `{ input: 'src/index.js', output: { file: 'dist/main.js', format: 'cjs' },
  plugins: [require('routes.macro/rollup')(), require('@rollup/plugin-node-resolve').nodeResolve()] }`;
const ESBUILD = `{ entryPoints: ['src/index.js'], outfile: 'dist/main.js', bundle: true, ${plugin('esbuild')} }`;
const viteBuild = (watch) =>
  `import('vite').then(({ build }) => build({ ${plugin('vite')}, build: { watch: ${watch}, lib: { entry: 'src/index.js', formats: ['cjs'], fileName: () => 'main.js' } } }));`;
const PROJECTS = "test: { projects: [{ extends: true, test: { name: 'unit' } }] }";

const MODES = [
  ['webpack', building(pack('webpack', plugin('webpack'), BUILD))],
  ['webpack --watch', watching(pack('webpack', plugin('webpack'), WATCH)), { compiles: 'link.js ' }],
  ['webpack --watch, with the loader alone', watching(pack('webpack', LOADER, WATCH))],
  ['webpack --watch, with babel-loader', watching(pack('webpack', BABEL, WATCH)), { missesNewFiles: true }],
  ['Rspack', building(pack('@rspack/core', plugin('rspack'), BUILD))],
  ['Rspack --watch', watching(pack('@rspack/core', plugin('rspack'), WATCH)), { compiles: 'link.js ' }],
  [
    'Rollup',
    building(
      `const config = ${ROLLUP}; require('rollup').rollup(config).then((bundle) => bundle.write(config.output));`,
    ),
  ],
  [
    'Rollup --watch',
    watching(`require('rollup').watch(${ROLLUP}).on('event', ({ error }) => error && console.log(error.message));`),
  ],
  ['esbuild', building(`require('esbuild').build(${ESBUILD});`)],
  ['esbuild --watch', watching(`require('esbuild').context(${ESBUILD}).then((context) => context.watch());`)],
  [
    'Bun',
    building(
      `await Bun.build({ entrypoints: ['src/index.js'], outdir: 'dist', naming: 'main.js', ${plugin('bun')} });`,
      BUN,
    ),
  ],
  ['vite build', building(viteBuild(null))],
  ['vite build --watch', watching(viteBuild('{}'))],
  ['Vite’s dev server', serving('')],
  ['Vite 5’s dev server', serving('', 'vite-5')],
  ['Vite’s full-bundle mode', serving('experimental: { bundledDev: true }')],
  ['Vitest 4’s watch mode', testing('vitest', '')],
  ['Vitest 5’s watch mode, with its cache on disk', testing('vitest-5', 'test: { fsModuleCache: true }', NODE_22)],
  ['Vitest 5’s watch mode, with projects', testing('vitest-5', PROJECTS, NODE_22)],
];

describeWith('Laravel', 'Chromium')('with no change to JavaScript', () => {
  const open = useBrowser();

  test.each(MODES.map(([name, start, traits]) => ({ name, start, ...traits })))(
    '$name follows an edit, shows a broken file, recovers, and finds a new file',
    async ({ start, compiles, missesNewFiles }) => {
      const project = app({ 'log.js': LOG_LOADER });
      const mode = await start(project, open);
      // A watcher starts to look only once its build has ended.
      const until = (check) => eventually(check, 30_000).then(() => mode.stop && sleep(1000));
      const gives = (link) => until(async () => expect(await mode.link()).toBe(link));

      await gives('/first/1,false');
      project.write({ 'compiled.log': '' });
      project.rename('first', 'second');
      await gives('/second/1,false');
      if (compiles) expect([...new Set(project.read('compiled.log').match(/\S+ /g))]).toEqual([compiles]);

      // No boot has read this helper yet, and only the helper is then fixed.
      project.write({ 'lib/helper.php': "<?php return 'third;" });
      project.rename("'second/", "(require getcwd().'/lib/helper.php').'/");
      await until(async () => expect(await mode.shown()).toContain('ParseError'));
      project.write({ 'lib/helper.php': "<?php return 'third';" });
      await gives('/third/1,false');

      if (!missesNewFiles) {
        project.addRouteFile();
        await gives('/third/1,true');
      }
      expect(await mode.shown()).not.toMatch(/deprecat/i);
      await mode.stop?.();
    },
  );
});
