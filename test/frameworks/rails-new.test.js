import { listen, startVite, useBrowser } from '../support/browser';
import { askRails } from '../support/live';
import { describeWith } from '../support/needs';
import { emptyProject, WITHOUT_MISSING_GEMS } from '../support/new-app';
import { eventually, tool } from '../support/project';
import { packedTarball } from '../support/tarball';

const LAYOUT = 'app/views/layouts/application.html.erb';
const SCRIPT = 'app/javascript/application.js';
const BUILT_SCRIPT = `/vite/<%= JSON.load_file(Rails.public_path.join("vite/.vite/manifest.json")).dig("${SCRIPT}", "file") %>`;

const FRONT_END = {
  'package.json': { private: true, scripts: { build: 'vite build' } },
  'vite.config.mjs': `export default {
  publicDir: false,
  build: { outDir: 'public/vite', manifest: true, rollupOptions: { input: '${SCRIPT}' } },
};
`,
  [SCRIPT]: `import { Routes } from 'routes.macro';

function link(id, href) {
  document.querySelector('nav').append(Object.assign(document.createElement('a'), { id, href, textContent: id }));
}

const post = { id: Number(document.querySelector('nav').dataset.post) };
link('show', Routes.post_path(post));
link('edit', Routes.edit_post_path(post, { from: 'a b&c' }));
`,
};

describeWith('Rails', 'Chromium')('a `rails new` app with the packed tarball, Vite and Puma', () => {
  const open = useBrowser();
  let project, origin, page;

  const run = (command, ...args) => project.output(args, {}, command);
  const build = () => run('npm', 'run', 'build');

  function addRoute(action) {
    project.edit('config/routes.rb', 'member do', `member do\n      get :${action}`);
    project.edit(
      'app/controllers/posts_controller.rb',
      '  private',
      `  def ${action} = render(plain: "The ${action} of #{Post.find(params[:id]).title}")\n\n  private`,
    );
  }

  const useRoute = (action) =>
    project.write({ [SCRIPT]: `${project.read(SCRIPT)}link('${action}', Routes.${action}_post_path(post));\n` });

  /** The open page comes to have Rails' own URL in a link, and a click on it reaches the action. */
  async function expectLinkWorks(id, helper, text, ...params) {
    const [url] = askRails(project, [{ helper, args: [1, ...params] }]);
    expect(url).toMatch(/^\/\w+\/1\b/);
    await eventually(async () => expect(await page.getAttribute(`#${id}`, 'href', { timeout: 500 })).toBe(url));
    await page.click(`#${id}`);
    await page.waitForURL(origin + url);
    expect(await page.textContent('body')).toContain(text);
    await page.goto(origin);
  }

  beforeAll(async () => {
    project = emptyProject();
    run('ruby', '-S', 'rails', 'new', '.', '--skip-javascript', ...WITHOUT_MISSING_GEMS);
    run('ruby', '-S', 'bundle', 'install', '--local');
    run('ruby', 'bin/rails', 'generate', 'scaffold', 'Post', 'title');
    project.write({ ...FRONT_END, 'db/seeds.rb': 'Post.create!(title: "First light")\n' });
    run('ruby', 'bin/rails', 'db:migrate', 'db:seed');
    project.edit('config/routes.rb', 'resources :posts', 'resources :posts do\n    member do\n    end\n  end');
    project.edit('config/routes.rb', '# root "posts#index"', 'root "posts#index"');
    project.edit(LAYOUT, /<%= stylesheet_link_tag.*/, `<script type="module" src="${BUILT_SCRIPT}"></script>`);
    project.edit(LAYOUT, '<body>', '<body>\n<nav data-post="<%= Post.first.id %>"></nav>');
    project.write({ '.gitignore': `${project.read('.gitignore')}\n/node_modules\n/public/vite\n` });

    run('npm', 'install', '--save-dev', packedTarball(), `vite@${require(tool('vite/package.json')).version}`);
    run('git', 'add', '--all');
    run('git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '--message', 'Start the blog');
    run('npx', '--no', 'routes-macro', 'init', '--write');

    build();
    origin = await listen(project, 'ruby', (port) => ['bin/rails', 'server', '-b', '127.0.0.1', '-p', port], '/up');
    page = await open(origin);
  }, 600_000);

  test('it runs on Rails 7.2, with Bootsnap', () => {
    const report = 'print Rails.version, " ", Bootsnap::LoadPathCache.enabled?';
    expect(run('ruby', 'bin/rails', 'runner', report)).toMatch(/^7\.2\.\S+ true$/);
  });

  test('the built links work', async () => {
    await expectLinkWorks('show', 'post_path', 'First light');
    await expectLinkWorks('edit', 'edit_post_path', 'Editing post', { from: 'a b&c' });
  });

  test('a route that is added and used works after the next build', async () => {
    addRoute('preview');
    useRoute('preview');
    build();
    await page.reload();
    await expectLinkWorks('preview', 'preview_post_path', 'The preview of First light');
  });

  test('the next build follows a route that moves, with no edit to the JavaScript', async () => {
    project.edit('config/routes.rb', 'resources :posts', 'resources :posts, path: "articles"');
    build();
    await page.reload();
    expect(await page.getAttribute('#show', 'href')).toMatch(/^\/articles\//);
    await expectLinkWorks('show', 'post_path', 'First light');
  });

  describe('under the running dev server', () => {
    beforeAll(async () => {
      const vite = await startVite(project, 'dev', 'node_modules/vite/bin/vite.js');
      project.edit(LAYOUT, BUILT_SCRIPT, `${vite}/@vite/client"></script><script type="module" src="${vite}/${SCRIPT}`);
      await page.reload();
      await page.waitForSelector('#show');
    });

    test('a route that is added and used reaches the open page', async () => {
      addRoute('history');
      useRoute('history');
      await expectLinkWorks('history', 'history_post_path', 'The history of First light');
    });

    test('a route that is used first is an error until it is added', async () => {
      const overlay = page.locator('vite-error-overlay .message-body');
      useRoute('summary');
      await eventually(async () => expect(await overlay.textContent({ timeout: 500 })).toContain('No route named'));
      addRoute('summary');
      await expectLinkWorks('summary', 'summary_post_path', 'The summary of First light');
    });
  });
});
