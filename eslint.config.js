const { readdirSync } = require('node:fs');
const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');
const explainedAssertions = require('./scripts/explained-assertions');

/** Data flows from the last of these to the first, so a folder may import only from those after it. */
const LAYERS = [
  'cli',
  'doctor',
  'init',
  'inspect',
  'hosts',
  'syntax',
  'project',
  'compile',
  'generate',
  'catalog',
  'backends',
  'manifest',
  'options',
  'support',
];

const PARSERS = { regex: '^(@babel/|oxc-parser)', message: 'Only syntax/ and the hosts read a syntax tree.' };

const layerRules = LAYERS.slice(1).map((layer, index) => {
  const above = {
    regex: `^(\\.\\./)+(${LAYERS.slice(0, index + 1).join('|')}|macro|swc-plugin)(/|$)`,
    message: `${layer}/ cannot import from a layer above it.`,
  };
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: ['hosts', 'syntax'].includes(layer) ? [above] : [above, PARSERS] },
      ],
    },
  };
});

const FRAMEWORKS = readdirSync(`${__dirname}/src/backends`).filter((name) => !name.includes('.'));

/** The two registries, and the code that serves just these frameworks whatever others there are. */
const MAY_IMPORT_FRAMEWORKS = [
  'src/backends/index.ts',
  'src/runtime/index.ts',
  // The first release had only Rails and Laravel.
  'src/runtime/version-1/calls.ts',
  // Only Rails has translated routes.
  'src/runtime/choice/by-locale.ts',
  // An absent app has no backend, so its placeholder URLs borrow a way of escaping.
  'src/runtime/stand-ins.ts',
];

/** This rule has a twin in `layerRules`. ESLint keeps only one setting of a rule for each file. */
const forbidding = (frameworks) => ({
  '@typescript-eslint/no-restricted-imports': [
    'error',
    {
      patterns: frameworks.map((name) => ({
        regex: `^\\..*/${name}(/|$)`,
        message: 'Ask the Backend or its Dialect for what differs between frameworks.',
      })),
    },
  ],
});

const frameworkRules = [
  {
    files: ['{src,macro}/**/*.ts', 'swc-plugin/index.ts'],
    ignores: MAY_IMPORT_FRAMEWORKS,
    rules: forbidding(FRAMEWORKS),
  },
  ...FRAMEWORKS.map((name) => ({
    files: [`src/{backends,runtime}/${name}/**/*.ts`],
    rules: forbidding(FRAMEWORKS.filter((other) => other !== name)),
  })),
];

module.exports = [
  { ignores: ['dist', 'fixtures/compiled-1', 'fixtures/upgrades', '**/.tmp', 'swc-plugin/target'] },
  js.configs.recommended,
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ['**/*.ts'] })),
  {
    files: ['**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{src,macro}/**/*.ts', 'swc-plugin/index.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'explained-assertions': explainedAssertions } } },
    rules: {
      'local/explained-assertions': 'error',
      '@typescript-eslint/no-unnecessary-type-assertion': 'error',
      // What JSON.parse or require gives is `any`, which would get past the compiler with no cast at all.
      ...Object.fromEntries(
        ['argument', 'assignment', 'call', 'member-access', 'return'].map((use) => [
          `@typescript-eslint/no-unsafe-${use}`,
          'error',
        ]),
      ),
    },
  },
  ...layerRules,
  ...frameworkRules,
  {
    files: ['src/runtime/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'eval', 'Function', 'process'],
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^[^.]|^\\.\\./\\.\\./', message: 'The runtime imports nothing outside itself.' }] },
      ],
    },
  },
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
];
