// For Jest, which runs the tests against the built package.
module.exports = { presets: [['@babel/preset-env', { targets: { node: 'current' } }]] };
