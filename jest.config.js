const project = (name, settings) => ({
  displayName: name,
  roots: [`<rootDir>/test/${name}`],
  transform: { '/test/(?!tools/).*\\.js$': 'babel-jest' },
  setupFilesAfterEnv: ['<rootDir>/test/support/clean-up.js'],
  ...settings,
});

module.exports = {
  projects: [
    project('core'),
    project('core', {
      displayName: 'minified',
      testMatch: ['configure', 'matching', 'recorded', 'released-code', 'url-properties'].map(
        (suite) => `**/${suite}.test.js`,
      ),
      globals: { MINIFIED: true },
    }),
    project('hosts', { modulePaths: ['<rootDir>/test/tools/node_modules'], globals: { WITH_TOOLS: true } }),
  ],
  testTimeout: 240_000,
  // Most tests wait for a child process, so Jest's own needs no core to itself.
  maxWorkers: '100%',
};
