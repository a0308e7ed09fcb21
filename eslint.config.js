const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

module.exports = [
  { ignores: ['dist', 'fixtures/compiled-1', '.tmp', 'swc-plugin/target'] },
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
    files: ['src/runtime/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'eval', 'Function', 'process'],
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^[^.]|^\\.\\./\\.\\./', message: 'The runtime imports nothing outside itself.' }] },
      ],
    },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
];
