// Inertia's own components, rendered on the server and then run in Chromium, against a real Rails app.
import { servedApp, startBackend, useBrowser } from '../support/browser';
import { blocksIn, readPage } from '../support/docs';
import { describeWith } from '../support/needs';

const [recipe] = blocksIn(readPage('docs/inertia.md'));

const FILES = {
  [recipe.file]: recipe.code,
  'pages.js': `import { Form, Link } from '@inertiajs/vue3';
    import { Actions, route } from 'routes.macro';
    import { h } from 'vue';
    const Nav = () => h(Link, { id: 'nav', href: route('user', 1), class: { active: route().current('user') } }, () => 'Ann');
    const layout = { render() { return [h(Nav), this.$slots.default()]; } };
    export const pages = {
      index: { layout, render: () => h(Link, { id: 'show', href: Actions.users.show(1) }, () => 'Show') },
      show: { layout, render: () => h(Form, { action: Actions.users.update(1) }, () => [h('input', { name: 'name' }), h('button', 'Save')]) },
      update: { layout, props: ['said'], render() { return h('p', this.said); } },
    };`,
  'page.js': `import './${recipe.file}';
    import { createInertiaApp } from '@inertiajs/vue3';
    import { createSSRApp, h } from 'vue';
    import { pages } from './pages.js';
    createInertiaApp({
      resolve: (name) => pages[name],
      setup({ el, App, props, plugin }) {
        window.app = createSSRApp({ render: () => h(App, props) }).use(plugin).mount(el);
      },
    });`,
  'server.js': `import './${recipe.file}';
    import { createInertiaApp } from '@inertiajs/vue3';
    import { createSSRApp, h } from 'vue';
    import { renderToString } from 'vue/server-renderer';
    import { pages } from './pages.js';
    createInertiaApp({
      page: JSON.parse(process.argv[2]),
      render: renderToString,
      resolve: (name) => pages[name],
      setup: ({ App, props, plugin }) => createSSRApp({ render: () => h(App, props) }).use(plugin),
    }).then(({ body }) => console.log(body));`,
  'app/controllers/users_controller.rb': `class UsersController < ActionController::Base
    %i[index show update].each do |action|
      define_method(action) do
        props = { errors: {}, origin: request.base_url, said: "#{request.method} #{params[:name]}" }
        page = { component: action, props: props, url: request.fullpath, version: nil }
        next render(json: page).tap { headers["X-Inertia"] = "true" } if request.headers["X-Inertia"]

        body = IO.popen([${JSON.stringify(process.execPath)}, "ssr.cjs", page.to_json], &:read)
        render html: %(<!doctype html><script type="module" src="/page.js"></script>#{body}).html_safe
      end
    end
  end`,
};

const BUILD = `const build = (entry, outfile, platform) => require('esbuild').build({ entryPoints: [entry], outfile, platform, bundle: true, plugins: [require('routes.macro/esbuild')()] });
  build('page.js', 'public/page.js', 'browser').then(() => build('server.js', 'ssr.cjs', 'node'));`;

describeWith('Rails', 'Chromium')('Inertia, with the documented recipe', () => {
  const open = useBrowser();
  let origin;
  beforeAll(async () => {
    const project = servedApp('rails', FILES);
    project.output(['-e', BUILD]);
    origin = await startBackend('rails', project, '/page.js');
  });

  test('the server renders absolute URLs, and knows the current page', async () => {
    const navOf = async (path) => /<a [^>]*id="nav"[^>]*>/.exec(await (await fetch(origin + path)).text())[0];
    expect(await navOf('/users')).toContain(`href="${origin}/users/1"`);
    expect([await navOf('/users'), await navOf('/users/1')].map((link) => link.includes('active'))).toEqual([
      false,
      true,
    ]);
  });

  test('Link and Form take actions, and a persistent layout follows the visit', async () => {
    const page = await open(`${origin}/users`);
    await page.waitForFunction('window.app');
    expect(await page.locator('#nav.active').count()).toBe(0);
    await page.evaluate("document.querySelector('#nav').wasKept = true");
    await page.click('#show');
    await page.fill('input', 'Bea');
    expect(await page.evaluate("document.querySelector('#nav.active')?.wasKept")).toBe(true);
    await page.click('button');
    expect(await page.textContent('p')).toBe('PATCH Bea');
  });
});
