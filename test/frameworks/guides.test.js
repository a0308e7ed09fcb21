// Follows each getting-started guide. The commands, the files and the expected results are read from the guide itself.
import { useBrowser } from '../support/browser';
import { readerOf, stepOf } from '../support/guide';
import { writeLaravelSkeleton } from '../support/laravel-skeleton';
import { describeWith } from '../support/needs';
import { WITHOUT_MISSING_GEMS } from '../support/new-app';
import { openInEditor } from '../support/tsserver';

const GUIDES = [
  {
    framework: 'Rails',
    guide: 'docs/rails.md',
    script: 'app/javascript/application.js',
    server: { command: 'bin/rails server', portVariable: 'PORT' },
    linkedPage: 'Editing post',
    definition: 'resources :posts',
    standIns: {
      // CI cannot reach RubyGems, so the app has only the gems that Debian brings. `ruby -S` picks Debian 13's Rails.
      'rails new blog --skip-javascript'({ command, shell }) {
        shell(`ruby -S ${command} ${WITHOUT_MISSING_GEMS.join(' ')}`);
        shell('cd blog && ruby -S bundle install --local');
      },
    },
  },
  {
    framework: 'Laravel',
    guide: 'docs/laravel.md',
    script: 'resources/js/app.js',
    server: { command: 'php artisan serve', portVariable: 'SERVER_PORT' },
    linkedPage: 'Post 1 has no comments.',
    definition: "Route::put('/posts/{post}'",
    standIns: {
      // CI cannot reach Packagist, and Debian has Laravel's framework but not the skeleton of a new app.
      'composer create-project laravel/laravel blog': ({ project }) => writeLaravelSkeleton(project),
    },
  },
];

describe.each(GUIDES)('$guide', ({ framework, guide, script, linkedPage, definition, ...setUp }) =>
  describeWith(framework, 'Chromium')('followed from the packed tarball', () => {
    const open = useBrowser();
    let reader;

    /** What the groups of `sentence` find in the words of a step. */
    const said = (step, sentence) => stepOf(guide, step).prose.match(sentence).slice(1);
    const openPost = () => open(reader.origin + said(3, /Open <http:\/\/localhost:\d+(\S+)>/)[0]);

    async function expectLinkWorks() {
      const [label, url] = said(3, /click "(.+?)"\. You arrive at `(.+?)`/);
      const page = await openPost();
      await page.getByRole('link', { name: label }).click();
      await page.waitForURL(reader.origin + url);
      expect(await page.textContent('body')).toContain(linkedPage);
    }

    beforeAll(async () => {
      reader = readerOf(guide, setUp);
      await reader.follow(1);
      await reader.follow(2);
    }, 600_000);

    test('the link leads where the guide says', async () => {
      await reader.follow(3);
      await expectLinkWorks();
    });

    test('the form renames the post', async () => {
      await reader.follow(4);
      const page = await openPost();
      await page.getByLabel('New title').fill('Second wind');
      await page.getByRole('button', { name: said(4, /click "(.+?)"/)[0] }).click();
      await page.getByRole('heading', { name: 'Second wind' }).waitFor();
      await page.reload();
      expect(await page.textContent('h1')).toBe('Second wind');
    });

    test('the typo fails the build, with the message that the guide shows', async () => {
      const message = stepOf(guide, 5).blocks.find(({ language }) => language === 'text');
      await expect(reader.follow(5)).rejects.toThrow(message.code.trim());
    });

    test('the editor completes the name and goes to the route, and the link works again', async () => {
      const { project } = reader;
      const [typed, ...offered] = said(6, /you have `(.+?)`\. The editor offers .*?`(.+?)` and `(.+?)`/);
      // The start of the route's name, without the code that leads up to it.
      const start = typed.replace(/^Routes\.|^route\('/, '');
      const [misspelled] = said(6, /Delete `(.+?)`/);

      // The editor asks before the last character of the text that it is given, so that text runs one past the cursor.
      const afterCursor = project.read(script).split(misspelled)[1][0];
      project.edit(script, misspelled, start);
      const names = await openInEditor(project, script).completions(typed + afterCursor);
      expect(names).toEqual(expect.arrayContaining(offered));

      project.edit(script, start + afterCursor, offered[0] + afterCursor);
      const [name, file] = said(6, /"Go to definition" on .*?`(.+?)` opens `(.+?)`/);
      const [place] = await openInEditor(project, script).definitions(name);
      expect(place).toContain(`${file}:`);
      expect(project.read(file).split('\n')[place.split(':').at(-1) - 1]).toContain(definition);

      reader.shell('npm run build');
      await expectLinkWorks();
    });
  }),
);
