import vm from 'node:vm';
import { buildSync } from 'esbuild';
import { compile, IMPORTS } from '../support/compile';
import { createProject, LARAVEL } from '../support/project';

const options = { ...LARAVEL, host: undefined, runtimeDefaults: ['locale'] };

const PAGE = `${IMPORTS}import { configure } from 'routes.macro/runtime';
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
const requests = new AsyncLocalStorage();
configure(() => requests.getStore());
const describe = () => route('shop.product', 1) + ' ' + route().current('articles.*');
// The first request is still waiting when the second starts and ends.
const serve = (render) => Promise.all([
  requests.run({ origin: 'https://one.test', location: '/articles/1', defaults: { locale: 'fr' } }, () => render(sleep(50))),
  requests.run({ location: 'http://two.test/search', defaults: { locale: 'pt-BR' } }, () => render(sleep(1))),
]).then((pages) => console.log(JSON.stringify(pages)));
`;

test.each([
  [
    'React',
    `import { createElement, use } from 'react';
    import { prerenderToNodeStream } from 'react-dom/static';
    const Page = ({ data }) => (use(data), createElement('p', null, describe()));
    serve(async (data) => (await (await prerenderToNodeStream(createElement(Page, { data }))).prelude.toArray()).join(''));`,
  ],
  [
    'Vue',
    `import { createSSRApp, h } from 'vue';
    import { renderToString } from 'vue/server-renderer';
    serve((data) => renderToString(createSSRApp({ async setup() { await data; return () => h('p', describe()); } })));`,
  ],
])('under %s, two requests in flight keep their own location, origin and defaults', (_renderer, source) => {
  const project = createProject({ 'server.mjs': compile(PAGE + source, options) });
  expect(JSON.parse(project.output(['server.mjs']))).toEqual([
    '<p>https://one.test/fr/products/1 true</p>',
    '<p>http://two.test/pt-BR/products/1 false</p>',
  ]);
});

test('it runs in a worker that has no globals but URL', () => {
  const source = `${IMPORTS}import { configure } from 'routes.macro/runtime';
    configure({ location: 'https://edge.test/articles/1' });
    report(route('articles.edit', +'1'), route().current('articles.show', 1));`;
  const stdin = { contents: compile(source, options), resolveDir: createProject().dir };
  const report = jest.fn();
  vm.runInNewContext(
    buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text,
    { URL, report },
    { contextCodeGeneration: { strings: false } },
  );
  expect(report).toHaveBeenCalledWith('https://edge.test/articles/1/edit', true);
});

test('`import` and `require` share one runtime', () => {
  const source =
    "import { configure } from 'routes.macro/runtime'; import { createRequire } from 'module'; console.log(configure === createRequire(import.meta.url)('routes.macro/runtime').configure);";
  expect(createProject({ 'both.mjs': source }).output(['both.mjs'])).toBe('true\n');
});
