// Compiles a small file against the manifest of the Rails fixture app, and runs it. Needs no Ruby.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { transformSync } from '@babel/core';

const root = path.join(import.meta.dirname, '..');
const source = `import { Routes, Actions } from 'routes.macro';

const user = { id: 7, name: 'Ann' };

console.log(Routes.users_path());
console.log(Routes.user_path(user, { tab: 'red shoes' }));
console.log(Routes.user_url(user.id, { format: 'json' }));
console.log(Actions.users.update(1));`;

const routesMacro = { preparsedRoutes: 'fixtures/rails/manifest.json', host: 'https://example.com' };
// Here the package is not in node_modules, where babel-plugin-macros would look for it.
const resolvePath = () => path.join(root, 'dist/macro/index.js');
const compile = (code) =>
  transformSync(code, {
    cwd: root,
    filename: 'demo.js',
    configFile: false,
    plugins: [['macros', { routesMacro, resolvePath }]],
  }).code;
const show = (title, text) => console.log(`── ${title} ──\n${text.trim()}\n`);

const compiled = compile(source);
show('Source', source);
show('Compiled', compiled);
show(
  'Output',
  execFileSync(process.execPath, ['--input-type=module'], { cwd: root, input: compiled, encoding: 'utf8' }),
);
try {
  compile(source.replace('user_path', 'usr_path'));
} catch (error) {
  show('With a typo', error.message.replace(root + path.sep, ''));
}
