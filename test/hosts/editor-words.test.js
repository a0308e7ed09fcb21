// The words that a person reads in an editor, from a real tsserver.
import { blocksIn, readPage } from '../support/docs';
import { createProject, LARAVEL, RAILS, tool } from '../support/project';
import { openInEditor } from '../support/tsserver';

const TSCONFIG = {
  compilerOptions: {
    ...{ strict: true, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true, allowJs: true, checkJs: true },
    ...{ target: 'es2022', module: 'esnext', moduleResolution: 'bundler', types: [], noEmit: true },
  },
};

const IMPORTS = "import { Actions, Routes, route } from 'routes.macro';";

function typedProject(options, files) {
  const project = createProject({ 'routes.macro.config.json': options, 'tsconfig.json': TSCONFIG, ...files });
  project.output([project.bin, 'types']);
  return project;
}

const BOTH = ['_fragment', '_query'];
const RAILS_OPTIONS = [
  ...BOTH,
  ...'anchor domain format host only_path params port protocol script_name subdomain tld_length trailing_slash'.split(
    ' ',
  ),
];

/** Each `|` is where the cursor stands. */
const CASES = {
  Rails: {
    options: { ...RAILS, routes: [{ name: 'items', pattern: 'items(/:per_page)' }] },
    completions: {
      'Routes.user_project_path({ | })': ['user_id', 'id', ...RAILS_OPTIONS],
      'Routes.user_project_path(1, { | })': ['id', ...RAILS_OPTIONS],
      'Routes.user_path(1, { | })': RAILS_OPTIONS,
      'Routes.items_path({ | })': ['per_page', ...RAILS_OPTIONS],
      'Actions.users.update.put({ | })': ['id', ...RAILS_OPTIONS],
      "route('user', { | })": ['id', ...RAILS_OPTIONS],
    },
    hovers: {
      'Routes.user_proj|ect_path(1, 2)': [
        '(user_id: Param, id: Param, options?:',
        'GET /users/:user_id/projects/:id projects#show',
      ],
      'Actions.users.update.u|rl(1)': ['(id: Param, options?:', 'PATCH /users/:id users#update'],
      'Actions.users.update.p|ut(2)': ['=> Action<"put">', 'PUT /users/:id users#update'],
    },
    parameters: {
      'Routes.user_project_path(3, |4)': ['user_id', 'id', 'options'],
      "Routes.guide_path('en', |4)": ['locale', 'id', 'options'],
    },
    errors: {
      'Routes.user_path()': 'Expected 1-2 arguments, but got 0.',
      'Routes.user_project_path(1)': 'Params<"user_id, id">',
      "Routes.user_path({ tab: 'x' })": "Property 'id' is missing",
      'Routes.items_path({ perPage: 1 })': 'Write per_page',
      "route('user')": 'Expected 2-3 arguments, but got 1.',
      "route('usr', 1)": `Did you mean '"user"'?`,
      'Actions.users.updat(1)': `Property 'updat' does not exist on type 'Namespace<"Actions.users">'. Did you mean 'update'?`,
      'Actions.users.update.form(1)': "Property 'form' does not exist",
    },
  },
  Laravel: {
    options: LARAVEL,
    completions: {
      "route('users.posts.show', { | })": ['user', 'post', ...BOTH],
      'Routes.archive_path({ | })': ['year', 'month', ...BOTH],
      'Actions.articles.update.form({ | })': ['article', ...BOTH],
    },
    hovers: {
      'Actions.articles.update.fo|rm(1)': [
        '(article: Param, options?:',
        'PUT|PATCH /articles/{article} OpenResource@update',
      ],
      "rou|te('articles.show', 1)": [
        '"GET /articles/{article} OpenResource@show">(name: "articles.show", params: RouteParams<"article">',
        'The URL of a route',
      ],
    },
    parameters: { 'Actions.users.posts.show(1, |2)': ['user', 'post', 'options'] },
    errors: {
      'Actions.articles.update.url()': 'Expected 1-2 arguments, but got 0.',
      "route('users.posts.show', { user: 1 })": "Property 'post' is missing",
      'Actions.contact.put()': 'RouteAction<"GET|POST /contact", "get, post, head',
    },
  },
};

const FILES = {
  'uses.ts': (lines) => [IMPORTS, ...lines].join('\n'),
  'uses.js': (lines) => [IMPORTS, ...lines].join('\n'),
  'Uses.vue': (lines) =>
    [
      `<script setup lang="ts">${IMPORTS}</script><template>`,
      ...lines.map((line) => `<a :id="String(${line})" />`),
      '</template>',
    ].join('\n'),
};

/** Opens a file with one line for each of these, and gives a function that asks about one at its cursor. */
function editorWith(options, file, written, more = {}) {
  const project = typedProject(options, { [file]: FILES[file](written.map((line) => line.replace('|', ''))), ...more });
  const editor = openInEditor(project, file);
  const placeOf = (line) => {
    const at = written.indexOf(line);
    const start = project.read(file).split('\n')[at + 1].indexOf(line.replace('|', ''));
    return { line: at + 2, offset: start + line.indexOf('|') + 1 };
  };
  return {
    async completions(line) {
      const { entries } = await editor.send('completionInfo', placeOf(line));
      const details = await editor.send('completionEntryDetails', {
        ...placeOf(line),
        entryNames: entries.map(({ name }) => name),
      });
      return new Map(details.map(({ name, documentation }) => [name, documentation.map(({ text }) => text).join('')]));
    },
    hover: (line) => editor.send('quickinfo', placeOf(line)),
    async parameters(line) {
      const { items, selectedItemIndex } = await editor.send('signatureHelp', placeOf(line));
      return items[selectedItemIndex].parameters.map(({ name }) => name);
    },
    async errors(line) {
      const all = await editor.send('semanticDiagnosticsSync');
      return all.filter(({ start }) => start.line === placeOf(line).line).map(({ text }) => text);
    },
  };
}

describe.each(Object.keys(CASES).flatMap((backend) => Object.keys(FILES).map((file) => [backend, file])))(
  '%s, in %s',
  (backend, file) => {
    const { options, completions, hovers, parameters, errors } = CASES[backend];
    let editor;
    beforeAll(() => {
      editor = editorWith(options, file, Object.keys({ ...completions, ...hovers, ...parameters, ...errors }));
    });

    test.each(Object.entries(completions))(
      '%s offers its parameters and options, each described',
      async (line, names) => {
        const offered = await editor.completions(line);
        expect([...offered.keys()].sort()).toEqual([...names].sort());
        expect([...offered].filter(([, description]) => description.length < 10)).toEqual([]);
      },
    );

    // In a template, Vue shows an imported function as it is declared, and not as it is called.
    const hovered = Object.entries(hovers).filter(([line]) => !(file.endsWith('.vue') && line.startsWith('rou|te')));
    test.each(hovered)('%s shows a short signature, and then the route', async (line, [signature, route]) => {
      const { displayString, documentation } = await editor.hover(line);
      expect([displayString, documentation]).toEqual([
        expect.stringContaining(signature),
        expect.stringContaining(route),
      ]);
      expect(displayString.split('\n').length).toBeLessThanOrEqual(2);
    });

    test.each(Object.entries(parameters))('%s names its parameters', async (line, names) =>
      expect(await editor.parameters(line)).toEqual(names),
    );

    test.each(Object.entries(errors))('%s says what is wrong', async (line, words) => {
      const found = await editor.errors(line);
      expect(found).toEqual([expect.stringContaining(words)]);
      expect(found[0]).not.toMatch(/\bnever\b|\b[A-Z]\d+\b|\$\d/);
    });
  },
);

test('a plain module reads as well', async () => {
  const lines = [
    "import * as plain from './routes.js';",
    'plain.user_path({ | })',
    'plain.task_p|ath(1)',
    'plain.Actions.users.updat',
  ];
  const generated = createProject({ 'routes.macro.config.json': RAILS });
  generated.output([generated.bin, 'generate', '--out', 'routes.js']);
  const editor = editorWith(RAILS, 'uses.ts', lines, { 'routes.d.ts': generated.read('routes.d.ts') });
  expect([...(await editor.completions(lines[1])).keys()].sort()).toEqual(['id', ...RAILS_OPTIONS].sort());
  expect(await editor.hover(lines[2])).toMatchObject({
    displayString: expect.stringMatching(/^[^$]*task_path.*\(id: Param, options\?:[^$]*$/),
    documentation: 'GET /tasks/:id tasks#show',
  });
  expect(await editor.errors(lines[3])).toEqual([expect.stringContaining("Did you mean 'update'?")]);
});

test('the page on types shows what the editor says', async () => {
  const examples = [
    ...readPage('docs/editors.md').matchAll(/^(.*\S) \/\/ (completes|hover|error)\n((?:\/\/ .*\n)+)/gm),
  ];
  const editor = editorWith(
    RAILS,
    'uses.ts',
    examples.map(([, line]) => line),
  );
  const answers = {
    completes: async (line) => [...(await editor.completions(line)).keys()].join(', '),
    hover: (line) => editor.hover(line).then(({ displayString, documentation }) => `${displayString} ${documentation}`),
    error: async (line) => (await editor.errors(line)).join(),
  };
  expect(new Set(examples.map(([, , kind]) => kind)).size).toBe(3);
  for (const [, line, kind, shown] of examples)
    expect((await answers[kind](line)).replace(/\s+/g, ' ')).toBe(shown.replace(/\s*(^|\n)\/\/\s+/g, ' ').trim());
});

test.each(['docs/editors.md', 'docs/testing.md'])('the TypeScript in %s passes', (page) => {
  const [, code] = /^```ts\n([^]*?)^```/m.exec(readPage(page));
  const project = typedProject(RAILS, { 'uses.ts': code.startsWith('import') ? code : `${IMPORTS}\n${code}` });
  expect(project.node([tool('typescript-latest/bin/tsc'), '--skipLibCheck'])).toMatchObject({ stdout: '', status: 0 });
});

test('the Inertia recipe is TypeScript too', () => {
  const [{ code }] = blocksIn(readPage('docs/inertia.md'));
  const project = typedProject(RAILS, { 'page-routes.ts': code });
  expect(project.node([tool('typescript-latest/bin/tsc'), '--skipLibCheck'])).toMatchObject({ stdout: '', status: 0 });
});
