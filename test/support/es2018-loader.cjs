module.exports = (code) => require('esbuild').transformSync(code, { target: 'es2018', logLevel: 'silent' }).code;
