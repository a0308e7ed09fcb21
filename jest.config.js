const project = (name) => ({
  displayName: name,
  roots: [`<rootDir>/test/${name}`],
  transform: { '/test/.*\\.js$': 'babel-jest' },
  setupFilesAfterEnv: ['<rootDir>/test/support/clean-up.js'],
});

module.exports = { projects: [project('core'), project('hosts')], testTimeout: 240_000 };
