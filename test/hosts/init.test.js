// From the old tool's source to a build that runs, through `init` alone.
import { oldApp } from '../support/old-apps';
import { tool } from '../support/project';

const VUE_SERVER = `import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import Page from './Page.vue';
console.log(await renderToString(createSSRApp(Page)));`;

const vueConfig = "import vue from '@vitejs/plugin-vue';\nexport default { plugins: [vue()] };";

test.each([
  [
    'Wayfinder',
    'Vue',
    {
      'vite.config.js': vueConfig,
      'resources/js/main.js': VUE_SERVER,
      'resources/js/Page.vue': `<script setup lang="ts">
import { home } from '@/routes';
import { update } from '@/routes/articles';
import Actions from './Actions.vue';
</script>
<template><form v-bind="update.form(1)"><a :href='home.form().action' /><Actions /></form></template>`,
      'resources/js/Actions.vue': '<template><b /></template>',
    },
    '<form action="/articles/1?_method=PUT" method="post"><a href="/"></a><b></b></form>',
  ],
  [
    'Ziggy',
    'Vue',
    {
      'vite.config.js': vueConfig,
      'resources/js/main.js': VUE_SERVER,
      'resources/js/Page.vue': `<template><a :href="route('articles.show', 1)" /></template>`,
    },
    '<a href="https://app.test/articles/1"></a>',
  ],
  [
    'Typelizer',
    'Svelte',
    {
      'vite.config.js':
        "import { svelte } from '@sveltejs/vite-plugin-svelte';\nexport default { plugins: [svelte()] };",
      'app/javascript/main.js':
        "import { render } from 'svelte/server';\nimport Page from './Page.svelte';\nconsole.log(render(Page).body);",
      'app/javascript/Page.svelte':
        "<script>\n  import { users } from '@/routes';\n</script>\n<a href={users.show(1, { anchor: 'top' }).url}>a</a>",
    },
    '<a href="/users/1#top">a</a>',
  ],
])('%s in %s', (old, _framework, files, html) => {
  const project = oldApp(old, { 'package.json': { type: 'module' }, ...files });
  expect(project.init().errors).toEqual([]);
  project.output([tool('vite/bin/vite.js'), 'build', '--ssr', Object.keys(files)[1]]);
  expect(project.output(['dist/main.js'])).toContain(html);
  expect(project.cli(['doctor']).status).toBe(0);
});
