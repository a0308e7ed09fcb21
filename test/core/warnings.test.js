// Which calls earn a warning, and which do not. The shared table of hosts checks how each host shows them.
import { IMPORTS } from '../support/compile';
import { laravelRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, fixture, LARAVEL, RAILS } from '../support/project';

const warningsIn = (project) => project.cli(['usage']).stderr.match(/(?<=warning: ).*/g) ?? [];

const warningsOf = (code, options) =>
  warningsIn(
    createProject({
      'routes.macro.config.json': options,
      'src/a.js': `${IMPORTS}import { configure as set } from 'routes.macro/runtime';\n${code}`,
    }),
  );

test.each([
  ['Actions.search({ query: { page: 2 } })', LARAVEL, 'Write _query in its place'],
  ['Actions.users.show.url(id, { ...rest, mergeQuery: changes })', RAILS, '_query: { ...route().queryParams, … }'],
  ['set({ defaults: { lang } })', RAILS, 'add this line to routes.macro.config.json: "runtimeDefaults": ["lang"]'],
  ['set(() => ({ defaults: { a, b } }))', { ...RAILS, runtimeDefaults: ['a'] }, '"runtimeDefaults": ["a", "b"]'],
  ['set(function () { return { defaults }; })', RAILS, '"runtimeDefaults": ["NAME"]'],
  ['set({ serializer })', RAILS, '"fold": false'],
  ["set({ prefix: '/b' })", { ...RAILS, prefix: '/a' }, '"fold": false'],
])('%s is warned of', (code, options, remedy) =>
  expect(warningsOf(code, options)).toEqual([expect.stringContaining(remedy)]),
);

test.each([
  [
    "Actions.search({ query }); Actions.search({ query: 'a' }); Actions.search({ _query: { query: { a: 1 } } })",
    LARAVEL,
  ],
  ['Routes.users_path({ query: { page: 2 } })', RAILS],
  ['set({ defaults: { lang }, serializer, prefix })', { ...RAILS, fold: false }],
  ["set({ defaults: { 'team:slug': a, ...more } }); set({ defaults })", { ...LARAVEL, runtimeDefaults: ['team'] }],
  ['set({ defaults: { locale } })', { preparsedRoutes: fixture('translated', 'manifest.json') }],
  ["set({ defaults: {}, prefix: 'a/' }); set({ defaults: undefined, prefix })", { ...RAILS, prefix: '/a' }],
  ['(set) => set({ defaults: { lang } })', RAILS],
])('%s is not', (code, options) => expect(warningsOf(code, options)).toEqual([]));

describeWith('Laravel')('a signed route', () =>
  test('is warned of where a call cannot hold a signature', () => {
    const project = createProject(
      {
        ...laravelRoutes(String.raw`Route::aliasMiddleware('sealed', Illuminate\Routing\Middleware\ValidateSignature::class);
          Route::middlewareGroup('mail', ['sealed:relative']);
          Route::get('a', $ok)->name('a')->middleware('signed');
          Route::get('b', $ok)->name('b')->middleware('mail');
          Route::get('c', $ok)->name('c')->middleware('signed')->withoutMiddleware('signed');`),
        'src/a.js': `${IMPORTS}route('c'); route('a', { signature }); route('a', { ...page }); route().current('a');
          route('a'); Actions.b.url();`,
      },
      { app: 'laravel/app' },
    );
    expect(warningsIn(project)).toEqual([
      expect.stringMatching(
        /^src\/a\.js:3:11 +\(first of 2 uses\) a \(GET \/a\) has the signed middleware.*URL::signedRoute/,
      ),
    ]);
  }),
);
