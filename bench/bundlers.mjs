// Whole builds, and what a plugin takes to load.
import path from 'node:path';
import { node, project, WORK, write } from './apps.mjs';
import { component } from './component.mjs';
import { median, race, row, times } from './measure.mjs';
import { handWritten, partsOf, routeList } from './routes.mjs';

const COMPONENTS = 1000;

/** Each gives a script that builds the app, with our plugin in `plugins` or with none. */
const BUILDS = {
  Vite: (plugins) => `import('vite').then(({ build }) => build({ logLevel: 'silent', plugins: ${plugins('vite')} }));`,
  esbuild: (plugins) =>
    `require('esbuild').build({ entryPoints: ['src/main.ts'], outdir: 'dist', bundle: true, minify: true, jsx: 'automatic', plugins: ${plugins('esbuild')} });`,
  Rspack: (
    plugins,
  ) => `const jsc = { parser: { syntax: 'typescript', tsx: true }, transform: { react: { runtime: 'automatic' } } };
    require('@rspack/core').rspack({ mode: 'production', entry: './src/main.ts', resolve: { extensions: ['.tsx', '.js'] }, plugins: ${plugins('rspack')},
      module: { rules: [{ test: /\\.tsx?$/, loader: 'builtin:swc-loader', options: { jsc } }] } }, (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); });`,
};

function app(withMacro) {
  const routes = routeList(500);
  const link = (route) => {
    const values = partsOf(route).map(() => 'item.id');
    return withMacro ? `Routes.${route.rails}_path(${values})` : handWritten(route, values);
  };
  const source = (index) =>
    index % 5 === 0
      ? component(
          index,
          withMacro ? "import { Routes } from 'routes.macro';" : '',
          routes.slice(index * 0.4, index * 0.4 + 2).map(link),
        )
      : component(index, '', ["'#'", "'#'"]);
  const indexes = [...Array(COMPONENTS).keys()];
  const plugins = (name) => (withMacro ? `[require('routes.macro/${name}')()]` : '[]');
  return write(path.join(WORK, `build-${withMacro}`), {
    ...Object.fromEntries(indexes.map((index) => [`src/List${index}.tsx`, source(index)])),
    ...Object.fromEntries(Object.entries(BUILDS).map(([name, script]) => [`${name}.js`, script(plugins)])),
    'package.json': '{}',
    'routes.macro.config.json': JSON.stringify({ preparsedRoutes: path.join(project('rails', 500), 'routes.json') }),
    'src/main.ts': `${indexes.map((index) => `import { List${index} } from './List${index}';`).join('\n')}\nconsole.log(${indexes.map((index) => `List${index}`)});`,
    'index.html': '<script type="module" src="/src/main.ts"></script>',
  });
}

export async function* bundlers() {
  const [withMacro, byHand] = [app(true), app(false)];
  for (const name of Object.keys(BUILDS)) {
    const { ours, plain } = await race(
      { ours: () => node(withMacro, `${name}.js`), plain: () => node(byHand, `${name}.js`) },
      { rounds: name === 'Vite' ? 11 : 5, warmUp: 1 },
    );
    const target = name === 'Vite' ? ['1.2× at most', ours / plain <= 1.2] : ['', undefined];
    yield row(
      `${name} build of 1,000 components, against hard-coded URLs`,
      times(ours / plain),
      ...target,
      `${Math.round(ours - plain)} ms more`,
    );
  }

  // Vite itself has loaded Node's own modules by then.
  const timeToLoad = (request) => {
    const script = `import('vite').then(() => { const start = performance.now(); require('${request}'); console.log(performance.now() - start); })`;
    return median(Array.from({ length: 9 }, () => Number(node(withMacro, '-e', script))));
  };
  const [plugin, babel] = ['routes.macro/vite', '@babel/core'].map(timeToLoad);
  yield row(
    'Loading the Vite plugin, against loading @babel/core',
    times(plugin / babel),
    '',
    undefined,
    `${plugin.toFixed(0)} ms`,
  );
}
