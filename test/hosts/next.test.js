import fs from 'node:fs';
import os from 'node:os';
import { filesOf, SUITES } from '../cases';
import { createProject, ROOT, tool } from '../support/project';

const SETUPS = {
  wasm: "experimental: { swcPlugins: [require('routes.macro/swc').swcPlugin()] }, turbopack: { root }",
  loader:
    "turbopack: { root, rules: { '*.{js,cjs,jsx,ts,tsx}': { condition: { not: 'foreign' }, loaders: ['routes.macro/loader'] } } }",
};

function nextApp(setup, files) {
  const project = createProject({
    'next.config.js': `const root = ${JSON.stringify(ROOT)};
      module.exports = { typescript: { ignoreBuildErrors: true }, outputFileTracingRoot: root, ${SETUPS[setup]} };`,
    ...files,
  });
  const build = (bundler) => project.node([tool('next/dist/bin/next'), 'build', `--${bundler}`]);
  const results = (bundler) => {
    const { status, stdout, stderr } = build(bundler);
    if (status !== 0) throw new Error(stdout + stderr);
    return JSON.parse(project.read('.next/server/pages/index.json')).pageProps.results;
  };
  return { ...project, build, results };
}

const PAGE = `import results from '../src/entry.js';
  export const getStaticProps = () => ({ props: { results: JSON.parse(JSON.stringify(results)) } });
  export default function Page() { return null; }`;

/** One build for all suites would need one set of options, so each bundler takes the two with the recorded calls. */
describe.each([
  ['wasm', 'webpack'],
  ['wasm', 'turbopack'],
  ['loader', 'turbopack'],
])('Next.js with the %s on %s', (setup, bundler) => {
  test.each(SUITES.slice(0, 2))('compiles the table: $name', ({ options, cases: all }) => {
    const cases = all.filter(({ error, except }) => !error && !except?.test(`next-${setup}`));
    const project = nextApp(setup, { 'routes.macro.config.json': options, 'pages/index.js': PAGE, ...filesOf(cases) });
    expect(project.results(bundler)).toEqual(Object.fromEntries(cases.map(({ file, want }) => [file, want])));
  });

  test('a warm build follows a route change, and fails on a route that is gone', () => {
    const project = nextApp(setup, {
      'routes.json': fs.readFileSync(SUITES[0].options.preparsedRoutes, 'utf8'),
      'routes.macro.config.json': { preparsedRoutes: 'routes.json' },
      'pages/index.js': PAGE,
      'src/entry.js':
        "import { Routes } from 'routes.macro';\nexport default [Routes.feed_path(), Routes.ticket_path(+'1')];",
    });
    expect(project.results(bundler)).toEqual(['/feed', '/tickets/1']);
    project.edit('routes.json', '/tickets', '/issues');
    expect(project.results(bundler)).toEqual(['/feed', '/issues/1']);
    project.edit('routes.json', '"name":"feed"', '"name":"feeds"');
    const { status, stdout, stderr } = project.build(bundler);
    expect([status, stdout + stderr]).toEqual([
      1,
      expect.stringContaining('No route named "feed_path". Did you mean feeds_path'),
    ]);
  });
});

test('routes outside Turbopack’s root give one message, which names the setting', () => {
  // The root is the repository, so the manifest goes outside that.
  const outside = fs.mkdtempSync(`${os.tmpdir()}/routes-macro-`);
  fs.copyFileSync(SUITES[0].options.preparsedRoutes, `${outside}/routes.json`);
  const { stdout, stderr } = nextApp('loader', {
    'routes.macro.config.json': { preparsedRoutes: `${outside}/routes.json` },
    'pages/index.js': PAGE,
    'src/entry.js': "import { Routes } from 'routes.macro';\nexport default Routes.feed_path();",
  }).build('turbopack');
  fs.rmSync(outside, { recursive: true });
  expect(stdout + stderr).toContain('Set turbopack.root in your Next.js config');
  expect(stdout + stderr).not.toContain('outside configured roots');
});
