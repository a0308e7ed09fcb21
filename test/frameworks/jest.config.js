// The suites that ask a live backend, for a run with Debian 13's `ruby` and `php` first on PATH.
const path = require('node:path');
const { projects, ...shared } = require('../../jest.config');

const rootDir = path.join(__dirname, '..', '..');

function narrowed(name, suites) {
  return {
    ...projects.find(({ displayName }) => displayName === name),
    displayName: `${name} on Debian 13`,
    rootDir,
    testMatch: suites.map((suite) => `**/${suite}.test.js`),
  };
}

const URLS = [
  'differential',
  'url-check',
  'model-keys',
  '*-backend',
  'polymorphic',
  'params',
  'translated',
  'private-values',
];
const FRESHNESS = ['freshness-*', 'cache', 'boot'];

module.exports = {
  ...shared,
  rootDir,
  globalSetup: '<rootDir>/test/frameworks/require-versions.js',
  projects: [
    narrowed('core', [...URLS, ...FRESHNESS, 'cli', 'init']),
    {
      ...narrowed('hosts', ['editor', 'requests', 'forms', 'frameworks/*']),
      roots: ['<rootDir>/test/hosts', '<rootDir>/test/frameworks'],
    },
  ],
};
