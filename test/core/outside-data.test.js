// What a backend's script or an older tool gives is checked where it enters.
import fs from 'node:fs';
import { BACKENDS } from '../../dist/src/backends';
import { readDump } from '../../dist/src/backends/read-dump';
import { parseManifest } from '../../dist/src/backends/read-manifest';
import { printManifest } from '../../dist/src/manifest/format';
import { fixture } from '../support/project';

const failure = (code, message) => expect.objectContaining({ code, message });

const railsRoute = (changes) => ({
  name: 'users',
  verb: 'GET',
  path: '/users(.:format)',
  anchored: true,
  defaults: {},
  requiredDefaults: [],
  requirements: {},
  conditions: {},
  guarded: false,
  engine: null,
  ...changes,
});
const RAILS = { framework: '7.2.0', base: null, defaults: {}, tldLength: 1, defaultLocale: 'en', direct: [] };
const LARAVEL = require(fixture('laravel', 'folio-facts.json'));
const engine = { name: 'forum', direct: [], routes: [railsRoute(), railsRoute({ path: 7 })] };

test.each([
  ['rails', null, 'it is not an object'],
  ['rails', RAILS, 'it has no "routes"'],
  ['rails', { ...RAILS, routes: [railsRoute({ verb: undefined })] }, 'route 1 of the app has no "verb"'],
  [
    'rails',
    { ...RAILS, routes: [railsRoute({ note: { drawnAt: ['config/routes.rb'] } })] },
    'route 1 of the app has an invalid or too long "note"',
  ],
  [
    'rails',
    { ...RAILS, routes: [railsRoute({ name: null, engine })] },
    'route 2 of the engine forum has an invalid or too long "path"',
  ],
  ['laravel', { ...LARAVEL, url: null }, 'it has an invalid or too long "url"'],
  [
    'laravel',
    { ...LARAVEL, routes: [{ ...LARAVEL.routes[1], name: 404 }] },
    'route 1 has an invalid or too long "name"',
  ],
  [
    'laravel',
    { ...LARAVEL, pages: [{ ...LARAVEL.pages[0], segments: [{}] }] },
    'Folio page 1 has an invalid or too long "segments"',
  ],
])('a wrong dump of %s is refused, case %#', (backend, reported, fault) => {
  const { runner } = BACKENDS[backend];
  expect(() => readDump(runner, reported, 'shop')).toThrow(
    failure('bootFailed', `Cannot read what the ${runner.label} app in shop reported: ${fault}.`),
  );
});

const readZiggy = (route, rest) =>
  parseManifest(JSON.stringify({ url: 'https://app.test', routes: { post: route }, ...rest }), 'ziggy.json');
const POST = { uri: 'posts/{post}', methods: ['GET'] };

test.each([
  ['the route "post" is not an object', 'posts'],
  ['the route "post" has no "methods"', { uri: 'posts' }],
  ['the route "post" has an invalid or too long "bindings"', { ...POST, bindings: 'slug' }],
  ['it has an invalid or too long "defaults"', POST, { defaults: { team: {} } }],
])("Ziggy's JSON is refused where %s", (fault, route, rest = undefined) =>
  expect(() => readZiggy(route, rest)).toThrow(
    failure('badManifest', `ziggy.json is not in Ziggy's format: ${fault}.`),
  ),
);

test("Ziggy's JSON may have PHP's empty lists for its maps", () =>
  expect(readZiggy({ ...POST, wheres: [], bindings: [] }, { defaults: [] })).toEqual(readZiggy(POST)));

test.each(['rails', 'laravel', 'translated'])('the manifest of %s keeps its bytes through a reading', (app) => {
  const text = fs.readFileSync(fixture(app, 'manifest.json'), 'utf8');
  expect(printManifest(parseManifest(text, app))).toBe(text);
});
