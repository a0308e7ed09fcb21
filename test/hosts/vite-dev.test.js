import { servedApp, startBackend, startVite, useBrowser } from '../support/browser';
import { describeWith } from '../support/needs';
import { eventually } from '../support/project';

const FILES = {
  'vite.config.mjs': `import fs from 'node:fs';
    import routes from 'routes.macro/vite';
    import vue from '@vitejs/plugin-vue';
    import { svelte } from '@sveltejs/vite-plugin-svelte';
    const log = { name: 'log', transform(code, id) { if (id.includes('/src/')) fs.appendFileSync('compiled.log', id.split('/').pop() + '\\n'); } };
    export default { plugins: [vue(), svelte(), routes({ types: true }), log], server: { cors: true }, optimizeDeps: { entries: ['src/main.js'] } };`,
  'src/main.js': `import '/@vite/client';
    import { createApp } from 'vue';
    import { mount } from 'svelte';
    import Link from './Link.vue';
    import Other from './Other.vue';
    import Card from './Card.svelte';
    const place = () => document.body.appendChild(document.createElement('div'));
    for (const component of [Link, Other]) createApp(component).mount(place());
    mount(Card, { target: place() });`,
  'src/Link.vue': `<script setup>\nimport { Routes } from 'routes.macro';\nconst id = 7;\n</script>\n<template><a id="vue" :href="Routes.user_path(id)">vue</a></template>`,
  'src/Other.vue': '<template><p id="other">before</p></template>',
  'src/Card.svelte': `<script>\nimport { Routes } from 'routes.macro';\nconst id = 8;\n</script>\n<a id="svelte" href={Routes.user_path(id)}>svelte</a>`,
};

describeWith('Rails', 'Chromium')('Vite’s dev server beside the Rails app', () => {
  const open = useBrowser();
  let project, origin, page;
  const links = (want) =>
    eventually(async () =>
      expect(await page.locator('a').evaluateAll((all) => all.map((link) => link.getAttribute('href')))).toEqual(want),
    );
  const isSamePage = () => page.evaluate('window.marked');

  beforeAll(async () => {
    project = servedApp('rails', FILES);
    origin = await startBackend('rails', project, `${await startVite(project)}/src/main.js`);
    page = await open(`${origin}/users`);
  });

  test('a generated link reaches its action', async () => {
    await links(['/users/7', '/users/8']);
    const response = page.waitForResponse(`${origin}/users/7`);
    await page.click('#vue');
    expect(await (await response).json()).toMatchObject({ action: 'show', id: '7' });
    await page.goto(`${origin}/users`);
    await links(['/users/7', '/users/8']);
    await page.evaluate('window.marked = true');
  });

  test('saving the routes updates the links in place, and compiles only the modules that use routes', async () => {
    project.write({ 'compiled.log': '' });
    project.edit(
      'config/routes.rb',
      'resources :users do',
      'get "users", to: "users#index", as: nil\n  resources :users, path: "people" do',
    );
    await links(['/people/7', '/people/8']);
    expect([...new Set(project.read('compiled.log').trim().split('\n'))].sort()).toEqual(['Card.svelte', 'Link.vue']);
    expect([await isSamePage(), project.read('routes.macro.d.ts')]).toEqual([
      true,
      expect.stringContaining('GET /people/:id'),
    ]);
  });

  test('hot reload still works, also for a template that starts to use another route', async () => {
    project.edit('src/Other.vue', 'before', 'after');
    project.edit('src/Link.vue', 'user_path', 'edit_user_path');
    await links(['/people/7/edit', '/people/8']);
    await eventually(async () => expect(await page.textContent('#other')).toBe('after'));
    expect(await isSamePage()).toBe(true);
  });

  test('a broken routes file shows its error, and the next good save recovers', async () => {
    const overlay = page.locator('vite-error-overlay');
    project.edit('config/routes.rb', 'path: "people" do', 'path: "folk" do do');
    await eventually(async () =>
      expect(await overlay.locator('.message-body').textContent({ timeout: 500 })).toContain('syntax error'),
    );
    project.edit('config/routes.rb', 'do do', 'do');
    // A hot update comes first. The next test must not break the routes while the page is still loading anew.
    await eventually(async () => expect(await isSamePage()).toBeUndefined());
    await links(['/folk/7/edit', '/folk/8']);
    expect(await overlay.count()).toBe(0);
  });

  test('a route that goes away is an error until it is back', async () => {
    project.edit('config/routes.rb', 'path: "folk"', 'path: "folk", as: :members');
    await eventually(async () =>
      expect(await page.locator('vite-error-overlay .message-body').textContent({ timeout: 500 })).toContain(
        'No route named',
      ),
    );
    project.edit('config/routes.rb', 'path: "folk", as: :members', 'path: "back"');
    await links(['/back/7/edit', '/back/8']);
  });
});
