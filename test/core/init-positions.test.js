// Puts each form that `init` rewrites in each place that JavaScript allows, and runs the program before and after.
import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from '@babel/core';
import fc from 'fast-check';
import qs from 'qs';
import { seed } from '../support/arbitraries';
import { run } from '../support/compile';
import { oldApp } from '../support/old-apps';
import { ROOT } from '../support/project';

function runOld(source, modules = {}) {
  const plugins = ['@babel/plugin-transform-modules-commonjs'];
  const { code } = transformSync(source, { configFile: false, babelrc: false, compact: true, plugins });
  const exports = {};
  new Function('exports', 'require', code)(exports, (name) => modules[name]);
  return exports;
}

const show = (id, options) => ({ url: show.url(id, options), method: 'get' });
show.url = (id, options) => `/articles/${id.article ?? id}${options ? `?${new URLSearchParams(options.query)}` : ''}`;
show.form = (id) => ({ action: show.url(id), method: 'get' });
show.head = (id) => ({ url: show.url(id), method: 'head' });

const MODULES = {
  'ziggy-js': runOld(fs.readFileSync(path.join(ROOT, 'node_modules/ziggy-js/dist/index.js'), 'utf8'), { 'qs-esm': qs }),
  './routes': { __esModule: true, user_path: (user) => `/users/${user.id ?? user}` },
  './routes/articles': { show },
};

/** Each form is an import and an expression. One marked `statement` can only stand where a declaration can. */
const TOOLS = {
  Ziggy: [
    ["import { ZiggyVue } from 'ziggy-js'", 'app.use(ZiggyVue)'],
    [
      "import { ZiggyVue } from 'ziggy-js'",
      "app.use('a')\n  // the routes\n  .use(ZiggyVue, globalThis.Ziggy)\n  .use('b')",
    ],
    ["import { route as to /* short */ } from 'ziggy-js'", "see(to('articles.show', encodeURIComponent('a b')))"],
    ["import { useRoute } from 'ziggy-js'", "const route = useRoute()\nsee(route('home'))", 'statement'],
  ],
  'js-routes': [
    ["import { user_path } from './routes'", 'see(user_path({ id: 1 }))'],
    ["import * as R from './routes'", 'see(R.user_path(2))'],
  ],
  Wayfinder: [
    'show.form(1)',
    'see(show.url(1))',
    'see(show.head({ article: 1 }))',
    'see(show(1, { query: { a: 1 } }))',
  ].map((form) => ["import { show } from './routes/articles'", form]),
};

/** `$` is the form. These take an expression and give one. */
const EXPRESSIONS = [
  '$',
  '($)',
  '(see(1), $)',
  '($, see(1))',
  'see(0) || $',
  '$ && see(1)',
  'see(0) ? see(1) : $',
  '!$',
  'typeof $',
  '(() => $)()',
  '((a = $) => see(typeof a))()',
  'new (class { field = $ })()',
  '[$].length',
  '({ key: $ }).key',
  '`${typeof $}`',
  '/* before */ $ /* after */',
];

/** These take a statement that needs no block. `;` stands for the file's own line end. */
const BODIES = [
  'if (see(0)) $;',
  'if (see(1)) $;\nelse see(2);',
  'if (see(0)) see(1);\nelse $;',
  'for (const turn of [1, 2]) $;',
  'while (see(0)) $;',
  'do $;\nwhile (see(0));',
  'label: $;',
];

/** These take any statement. */
const BLOCKS = [
  '$;',
  '{ $ }',
  '// above\n$; // beside',
  '// eslint-disable-next-line\n$;',
  'switch (see(1)) {\ncase 1: $;\ndefault: see(2);\n}',
  'void function () {\n$;\n}();',
  'class Holder { static { $ } }',
  'try { $ } finally { see(1) }',
];

const EXPORTS = ['export const value = $;\nsee(typeof value);', 'export default $;'];
const NEXT_LINES = ["see('next');", "[1].map(() => see('next'));", "(() => see('next'))();"];

const put = (place, code) => place.replace(/\$(?!\{)/, () => code);

function programOf([imports, form, kind], { expression, place, next, hasSemicolons }) {
  const isDeclaration = kind === 'statement';
  const statement = isDeclaration
    ? put(BLOCKS.includes(place) ? place : 'export $;', form)
    : put(place, put(expression, form));
  const code = `${imports};
export const log = [];
const see = (value) => (log.push(JSON.stringify(value)), value);
const app = { use: (plugin) => (typeof plugin === 'string' && see(plugin), app) };
${statement}
${next}
`;
  return hasSemicolons ? code : code.replace(/;(?=$| \/\/)/gm, '').replace(/^(?=[([`])/gm, ';');
}

const PLACES = [...BODIES, ...BLOCKS, ...EXPORTS];
const PLAIN = { expression: '$', place: '$;', next: NEXT_LINES[0], hasSemicolons: true };
const anyPosition = fc.record({
  expression: fc.constantFrom(...EXPRESSIONS),
  place: fc.constantFrom(...PLACES),
  next: fc.constantFrom(...NEXT_LINES),
  hasSemicolons: fc.boolean(),
});

beforeAll(() => {
  const routes = { home: { uri: '/' }, 'articles.show': { uri: 'articles/{article}' } };
  globalThis.Ziggy = { url: 'https://app.test', defaults: {}, routes };
});
afterAll(() => delete globalThis.Ziggy);

test.each(Object.keys(TOOLS))('%s: a program does what it did, wherever a form stands', (tool) => {
  const forms = TOOLS[tool];
  const positions = [
    ...PLACES.map((place) => ({ ...PLAIN, place })),
    ...EXPRESSIONS.map((expression) => ({ ...PLAIN, expression })),
  ];
  const programs = new Set([
    ...forms.flatMap((form) => positions.map((position) => programOf(form, position))),
    ...fc
      .sample(fc.tuple(fc.constantFrom(...forms), anyPosition), { seed, numRuns: 60 })
      .map(([form, position]) => programOf(form, position)),
  ]);
  const folder = tool === 'js-routes' ? 'app/javascript' : 'resources/js';
  const files = [...programs].map((source, index) => [`${folder}/case-${index}.js`, source]);
  const project = oldApp(tool, Object.fromEntries(files));
  expect(project.init().keep).toEqual([]);
  const options = { ...project.options(), types: undefined, module: undefined, dynamic: '*' };

  for (const [file, source] of files) {
    const moved = project.read(file);
    const outcome = (exports) => ({
      source,
      log: exports.log,
      exports: ['value', 'default', 'route'].filter((name) => name in exports),
    });
    if (moved.includes('ziggy-bridge')) {
      // What cannot be taken out is left to the bridge: an export, or a line that a comment governs.
      expect(source).toMatch(/eslint-disable|export const route/);
      expect(moved.replace('./ziggy-bridge.js', 'ziggy-js').replace('String(', 'encodeURIComponent(')).toBe(source);
      continue;
    }
    expect(moved).not.toMatch(/ziggy-js|\.\/routes/);
    expect(outcome(run(moved, options))).toEqual(outcome(runOld(source, MODULES)));
    const comments = (code) => code.match(/\/\/.*|\/\*.*?\*\//g)?.sort();
    expect(comments(moved)).toEqual(comments(source));
  }
});
