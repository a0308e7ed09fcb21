// The ways that docs/requests.md gives to send a form with a file, from Chromium to the real frameworks.
import { servedApp, startBackend, useBrowser } from '../support/browser';
import { describeWith } from '../support/needs';

const BUILD = `require('esbuild').build({ entryPoints: ['page.js'], outfile: 'public/page.js', bundle: true, format: 'esm', plugins: [require('routes.macro/esbuild')()] })`;

/** `forms` is the source of an object of functions, each of which renders one form. The URL's query names the one to show. */
const pageWith = (forms) => `import { createInertiaApp, Form } from '@inertiajs/vue3';
  import { Actions } from 'routes.macro';
  import { form } from 'routes.macro/request';
  import { createApp, h } from 'vue';
  const token = document.querySelector('[name=csrf-token]').content;
  const headers = { 'X-CSRF-Token': token };
  const hidden = (name, value) => h('input', { type: 'hidden', name, value });
  const inputs = () => [h('input', { name: 'item[name]' }), h('input', { name: 'item[photo]', type: 'file' }), h('button', 'Save')];
  const forms = ${forms};
  document.body.innerHTML = '<div id="app"></div>';
  createInertiaApp({
    page: { component: 'form', props: { errors: {} }, url: location.pathname + location.search, version: null },
    resolve: () => ({ render: forms[location.search.slice(1)] }),
    setup: ({ el, App, props, plugin }) => void createApp({ render: () => h(App, props) }).use(plugin).mount(el),
  });`;

const FORMS = {
  Laravel: `{
    inertia: () => h(Form, { ...Actions.users.update.form(5), headers }, inputs),
    plain: () => h('form', { ...Actions.users.update.form(5), enctype: 'multipart/form-data' }, [hidden('_token', token), inputs()]),
    first: () => h(Form, { action: Actions.search(), headers }, () => h('button', 'Go')),
    post: () => h(Form, { action: Actions.search.post(), headers }, () => h('button', 'Go')),
  }`,
  Rails: `{
    inertia: () => h(Form, { action: Actions.users.update(5), headers }, inputs),
    plain() {
      const { fields, ...attributes } = form(Actions.users.update(5));
      return h('form', { ...attributes, enctype: 'multipart/form-data' }, [fields.map((field) => h('input', field)), inputs()]);
    },
  }`,
};

describe.each(Object.keys(FORMS))('%s', (label) =>
  describeWith(label, 'Chromium')(`a form sent to ${label}`, () => {
    const open = useBrowser();
    let origin;
    beforeAll(async () => {
      const project = servedApp(label.toLowerCase(), { 'page.js': pageWith(FORMS[label]) });
      project.output(['-e', BUILD]);
      origin = await startBackend(label.toLowerCase(), project, '/page.js');
    });

    async function submit(page, path) {
      const response = page.waitForResponse((reply) => new URL(reply.url()).pathname === path);
      await page.click('button');
      return (await response).json();
    }

    test.each(['inertia', 'plain'])('the %s form brings its fields and its file to update', async (name) => {
      const page = await open(`${origin}/users?${name}`);
      await page.fill('[name="item[name]"]', 'Bea');
      await page.setInputFiles('[type=file]', { name: 'a.png', mimeType: 'image/png', buffer: Buffer.from('pixels') });
      expect(await submit(page, '/users/5')).toEqual({
        action: 'update',
        id: '5',
        item: { name: 'Bea', photo: 'pixels' },
      });
    });

    if (label === 'Laravel')
      test.each([
        ['first', 'GET'],
        ['post', 'POST'],
      ])('a route with two verbs gets the %s form as a %s', async (name, verb) =>
        expect(await submit(await open(`${origin}/users?${name}`), '/search')).toEqual({ verb }),
      );
  }),
);
