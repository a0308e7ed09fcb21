const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..', '..');
const FILES = [
  'package.json',
  'dist',
  'qs',
  'request',
  'runtime',
  ...['package.json', 'plugin.wasm', 'plugin-1.15.wasm'].map((file) => `swc-plugin/${file}`),
];

/** Copies the built package into a folder's node_modules. */
exports.installPackage = (dir) => {
  for (const name of FILES)
    fs.cpSync(path.join(ROOT, name), path.join(dir, 'node_modules', 'routes.macro', name), { recursive: true });
};
