// For Jest, which runs the tests against the built package.
module.exports = { plugins: ['@babel/plugin-transform-modules-commonjs'] };
