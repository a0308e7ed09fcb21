import path from 'node:path';
import { readPage } from '../support/docs';
import { createProject, ROOT, TOOLS, tool } from '../support/project';

const configs = Object.fromEntries(
  [...readPage('docs/toolchains.md').matchAll(/^```cjs\n\/\/ (\S+)\n([^]*?)^```/gm)].map(([, file, code]) => [
    file,
    code,
  ]),
);

const SOURCE = "import { Routes } from 'routes.macro';\nconsole.log(Routes.page_path());";

const TOOLS_WITH_CACHES = {
  Metro: {
    config: 'metro.config.js',
    files: { 'index.js': SOURCE },
    // The tools and the package lie above the project.
    more: `module.exports.watchFolders = [${JSON.stringify(TOOLS)}];
      module.exports.cacheStores = ({ FileStore }) => [new FileStore({ root: __dirname + '/cache' })];`,
    build(project) {
      project.output([tool('metro/src/cli.js'), 'build', 'index.js', '--out', 'out.js', '--max-workers', '1']);
      return project.read('out.js');
    },
  },
  'ts-jest': {
    config: 'jest.config.js',
    files: {
      'a.test.ts': `// @ts-nocheck\n${SOURCE}\ntest('runs', () => {});`,
      'tsconfig.json': { compilerOptions: { module: 'esnext', isolatedModules: true, types: [] } },
    },
    more: "module.exports.cacheDirectory = __dirname + '/cache';",
    build: (project) => project.output([path.join(ROOT, 'node_modules/jest/bin/jest.js')]),
  },
};

describe.each(Object.entries(TOOLS_WITH_CACHES))(
  '%s, after a route change',
  (_name, { config, files, more, build }) => {
    test.each([
      ['is fresh with the documented key', (code) => code, '/second'],
      ['is stale without it', (code) => code.replace(/require\(.*cacheKey\(\)/, "'fixed'"), '/first'],
    ])('%s', (_title, change, url) => {
      const project = createProject({
        ...files,
        [config]: change(configs[config]) + more,
        'babel.config.js': "module.exports = { plugins: ['routes.macro/babel'] };",
        'routes.macro.config.json': { routes: [{ name: 'page', pattern: '/first' }] },
      });
      expect(build(project)).toContain('/first');
      project.edit('routes.macro.config.json', 'first', 'second');
      expect(build(project)).toContain(url);
    });
  },
);
