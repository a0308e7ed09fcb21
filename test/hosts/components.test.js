import { startVite, useBrowser } from '../support/browser';
import { describeWith } from '../support/needs';
import { createProject, LARAVEL } from '../support/project';

const vue = (script, template, attributes = ' setup') =>
  `${script === null ? '' : `<script${attributes}>\n${script}\n</script>\n`}<template><p>${template}</p></template>`;
const IMPORT = "import { Routes, route, search_path } from 'routes.macro';";

const COMPONENTS = [
  [
    'Setup.vue',
    vue(
      `${IMPORT} const id = 1, link = route('articles.edit', id, false);`,
      '{{ link }} {{ Routes.blog_show_path({ post: id, id: 2 }) }} {{ search_path({ q: `"\'<` }) }}',
    ),
    '/articles/1/edit /blog/1?id=2 /search?q=%22%27%3C',
  ],
  [
    'Typed.vue',
    vue(
      `${IMPORT} const ids: number[] = [1];`,
      `<i v-for="id in ids" :title='route("articles.show", id as number, false)' @click="id; search_path()">{{ route().has('home') }}</i>`,
      ' setup lang="ts"',
    ),
    '<i title="/articles/1">true</i>',
  ],
  [
    'Both.vue',
    `<script>\n${IMPORT}\nexport const top = Routes.articles_show_path(+'1');\n</script>\n${vue('const id = 2;', '{{ top }} {{ Routes.articles_edit_path(id) }}')}`,
    '/articles/1 /articles/2/edit',
  ],
  [
    'Options.vue',
    vue(
      'export default { data: () => ({ id: 3, items: [{ route: 1 }] }), computed: { next() { return this.id + 1; } } };',
      "{{ route('articles.show', next, false) }} {{ route().current('search') }}",
      '',
    ),
    '/articles/4 false',
  ],
  [
    'Defined.vue',
    vue(
      `import { defineComponent } from 'vue';\n${IMPORT}\nexport default defineComponent({ setup: () => ({ id: 5 }) });`,
      '{{ Routes.articles_show_path(id) }}',
      '',
    ),
    '/articles/5',
  ],
  [
    'Layout.vue',
    vue(`${IMPORT} defineOptions({ layout: { href: Routes.articles_show_path } });`, '{{ $options.layout.href(8) }}'),
    '/articles/8',
  ],
  ['Bare.vue', vue(null, "{{ route('articles.show', 3 + 3, false) }}"), '/articles/6'],
  ['Global.vue', vue('const id = 7;', "{{ route('articles.show', id, false) }}"), '/articles/7'],
  [
    'Local.vue',
    vue(
      'const route = (name) => `own ${name}`;',
      `{{ route('nope') }} <i v-for="Routes in [{ nope: 1 }]">{{ Routes.nope }}</i>`,
    ),
    'own nope <i>1</i>',
  ],
  [
    'Method.vue',
    vue('export default { methods: { route: (name) => `own ${name}` } };', "{{ route('nope') }}", ''),
    'own nope',
  ],
  [
    'Prop.vue',
    vue("defineProps({ route: { type: Function, default: () => 'prop' } });", "{{ route('nope') }}"),
    'prop',
  ],
  [
    'Defaults.vue',
    vue(
      `${IMPORT}\nconst id = 8;`,
      '<i v-for="({ link = Routes.articles_show_path(id) }, index) in [{}]">{{ link }} {{ index }}</i>',
    ),
    '<i>/articles/8 0</i>',
  ],
  [
    'Defaults.svelte',
    `<script>\n${IMPORT}\n</script>\n<p>{#snippet item(id, link = Routes.articles_show_path(id))}{link}{/snippet}{@render item(9)} {#each [{}] as { link = Routes.search_path() }}{link}{/each}</p>`,
    '/articles/9 /search',
  ],
  [
    'Plain.svelte',
    `<script lang="ts">\n${IMPORT}\nconst ids: number[] = [1];\n</script>\n<p>{#each ids as id}{@const link = Routes.articles_show_path(id)}<i title="{link}#{route('blog.show', { id }, false)}">{search_path.pattern}</i>{/each}</p>`,
    '<i title="/articles/1#/blog/1">/search</i>',
  ],
  [
    'Module.svelte',
    `<script module>\n${IMPORT}\n</script>\n<script>let id = 2;</script>\n<p>{Routes.articles_show_path(id)} {#each [{ nope: 1 }] as Routes}{Routes.nope}{/each}</p>`,
    '/articles/2 1',
  ],
  [
    'Bare.svelte',
    "<p>{#snippet own(route)}{route('nope')}{/snippet}{@render own(String)} {route('articles.show', 1 + 2, false)}</p>",
    'nope /articles/3',
  ],
];

const FAILING = [
  ['Wrong.vue', vue(IMPORT, '{{ Routes.serch_path() }}'), /Wrong\.vue:4:24 {2}No route named "serch_path"/],
  ['Wrong.svelte', "<p>\n{route('serch')}</p>", /Wrong\.svelte:2:8 {2}No route named "serch"/],
  ['Missed.vue', vue(IMPORT, '<a :[search_path()]="1" />'), /cannot compile this use of search_path/],
  [
    'Pug.vue',
    `<script setup>${IMPORT}</script><template lang="pug">a(:href="Routes.search_path()")</template>`,
    /cannot be compiled in a pug template/,
  ],
  [
    'Style.vue',
    `<script setup>${IMPORT}</script><style>a { b: v-bind("route('home')") }</style>`,
    /cannot be compiled in v-bind\(\) in a style/,
  ],
];

const imports = COMPONENTS.map(([file], index) => `import C${index} from './${file}';\n`).join('');
const list = (render) => COMPONENTS.map(([file], index) => `${render[file.split('.')[1]]}(C${index})`);

const FILES = {
  ...Object.fromEntries([...COMPONENTS, ...FAILING].map(([file, source]) => [`src/${file}`, source])),
  'routes.macro.config.json': { ...LARAVEL, globals: true },
  'src/server.js': `${imports}import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import { render } from 'svelte/server';
    export default await Promise.all([${list({ vue: '((c) => renderToString(createSSRApp(c)))', svelte: '((c) => render(c).body)' })}]);`,
  'src/client.js': `${imports}import { createApp } from 'vue'; import { mount } from 'svelte';
    const into = (show) => (component) => { const target = document.createElement('div'); show(component, target); return target.innerHTML; };
    window.rendered = [${list({ vue: 'into((c, target) => createApp(c).mount(target))', svelte: 'into((c, target) => mount(c, { target }))' })}];`,
  'index.html': '<script type="module" src="/src/client.js"></script>',
  'vite.config.mjs': `import routes from 'routes.macro/vite'; import vue from '@vitejs/plugin-vue'; import { svelte } from '@sveltejs/vite-plugin-svelte';
    export default { logLevel: 'silent', plugins: [vue(), svelte(), routes()] };`,
};

const inside = (html) => html.replace(/<!--.*?-->/g, '').replace(/^<p>|<\/p>$/g, '');
const expectRendered = (pages) => expect(pages.map(inside)).toEqual(COMPONENTS.map(([, , want]) => want));
const script = (project, code) =>
  project.output(['--input-type=module', '-e', `import * as vite from 'vite'; ${code}; process.exit();`]);

test('Vite’s dev server renders them on the server', () =>
  expectRendered(
    JSON.parse(
      script(
        createProject(FILES),
        "const server = await vite.createServer({ server: { middlewareMode: true, ws: false } }); console.log(JSON.stringify((await server.ssrLoadModule('/src/server.js')).default))",
      ),
    ),
  ));

test('Vite’s SSR build renders them', () => {
  const project = createProject(FILES);
  script(project, "await vite.build({ build: { ssr: 'src/server.js' } })");
  expectRendered(
    JSON.parse(script(project, "console.log(JSON.stringify((await import('./dist/server.mjs')).default))")),
  );
});

test('what cannot work fails the build', () => {
  const builds = `for (const file of ${JSON.stringify(FAILING.map(([file]) => file))})
    console.log(JSON.stringify(await vite.build({ build: { ssr: 'src/' + file } }).then(() => 'built', (error) => error.message)))`;
  const messages = script(createProject(FILES), builds).trim().split('\n');
  expect(messages.map((line) => JSON.parse(line))).toEqual(
    FAILING.map(([, , message]) => expect.stringMatching(message)),
  );
});

test('webpack’s vue-loader renders them', () => {
  const only = COMPONENTS.filter(([file]) => file.endsWith('.vue') && file !== 'Typed.vue');
  const project = createProject({
    ...FILES,
    'src/vue.js': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer';
      ${only.map(([file], index) => `import C${index} from './${file}';`).join('\n')}
      Promise.all([${only.map((_, index) => `C${index}`)}].map((c) => renderToString(createSSRApp(c)))).then((pages) => console.log(JSON.stringify(pages)));`,
    'build.js': `require('webpack')({ mode: 'development', target: 'node', entry: './src/vue.js', externals: { vue: 'commonjs vue', 'vue/server-renderer': 'commonjs vue/server-renderer' },
      module: { rules: [{ test: /\\.vue$/, loader: 'vue-loader' }] }, plugins: [new (require('vue-loader').VueLoaderPlugin)(), require('routes.macro/webpack')()] },
      (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); });`,
  });
  project.output(['build.js']);
  expect(JSON.parse(project.output(['dist/main.js'])).map(inside)).toEqual(only.map(([, , want]) => want));
});

describeWith('Chromium')('in the browser', () => {
  const open = useBrowser();
  const rendered = async (origin) =>
    expectRendered(await (await (await open(origin)).waitForFunction('window.rendered')).jsonValue());

  test('from the dev server', async () => rendered(await startVite(createProject(FILES))));

  test('from the production build', async () => {
    const project = createProject(FILES);
    script(project, 'await vite.build()');
    await rendered(await startVite(project, 'preview'));
  });
});
