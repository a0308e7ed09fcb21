import { IMPORTS } from './compile';
import { laravelRoutes } from './live';
import { describeWith } from './needs';
import { createProject } from './project';
import { runHost } from './shared-table';

const ROUTES =
  laravelRoutes(`URL::formatPathUsing(fn ($path, $route) => $route && $route->named('old.*') ? '/v1'.$path : $path);
  Route::get('a/{id}', $ok)->name('old.a');
  Route::get('b', $ok)->name('old.b');
  Route::get('list', $ok)->name('list');
  Route::get('leave/{user}', $ok)->name('leave')->middleware('signed');`);

const FILES = {
  'src/entry.js': `import a from './a.js'; import b from './b.js'; import './settings.js'; export default [a(1), b];`,
  'src/a.js': `${IMPORTS}export default (id) => [Routes.old_a_path(id), Routes.list_path()];`,
  'src/b.js': `${IMPORTS}export default [
    Routes.old_b_path(), Routes.old_a_path(2),
    Routes.leave_path(1),
    Actions.list({ query: { page: 2 } }).url,
  ];`,
  'src/settings.js': `import { configure } from 'routes.macro/runtime';
    globalThis.setLanguage = (lang) => configure({ defaults: { lang } });`,
};

const DOUBT = 'The route "old.a" is in doubt: Laravel builds /v1/a/1 but routes.macro builds /a/1';

/** Builds an app that earns each warning, and checks that the host shows each cause once. */
export function describeWarnings(host) {
  describeWith('Laravel')(host, () =>
    test('warns once for each cause, and compiles as ever', () => {
      const { stdout, stderr } = runHost(host, createProject({ ...ROUTES, ...FILES }, { app: 'laravel/app' }));
      expect(JSON.parse(stdout).results).toEqual([
        ['/a/1', '/list'],
        ['/b', '/a/2', '/leave/1', '/list?query%5Bpage%5D=2'],
      ]);
      const inSource = [
        `src/a.js:2:25  (first of 3 uses) ${DOUBT}`,
        'src/b.js:4:5  leave_path (GET /leave/{user}) has the signed middleware',
        'src/b.js:5:27  "query" is an ordinary parameter here',
        // The macro runs only on the files that import it.
        ...(host.endsWith('macro') ? [] : ['src/settings.js:2:62  configure({ defaults: { lang } }) cannot change']),
      ];
      expect(stderr.match(/(?<=routes\.macro: warning: ).*/g)).toEqual(
        (host.endsWith('wasm') ? [`(first of 2 routes) ${DOUBT}`] : inSource).map((words) =>
          expect.stringContaining(words),
        ),
      );
    }),
  );
}
