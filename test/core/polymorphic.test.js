import fs from 'node:fs';
import fc from 'fast-check';
import { sample } from '../support/arbitraries';
import { compile, IMPORTS, run } from '../support/compile';
import { askRails } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject, fixture } from '../support/project';

const OPTIONS = { preparsedRoutes: fixture('polymorphic', 'manifest.json'), host: 'http://www.example.com' };

const inlined = (call) =>
  [...compile(`${IMPORTS}${call}`, OPTIONS).matchAll(/_getPath, "(\w+)"/g)].map(([, name]) => name).sort();

test.each([
  ['{ season, episode }', ['episode', 'episodes', 'season', 'season_episode', 'season_episodes', 'seasons']],
  ['{ admin: true, season: 1, episode: {} }, params', ['admin_season_episode', 'admin_season_episodes']],
  ["{ season, episode: { id } }, { action: 'edit' }", ['edit_episode', 'edit_season_episode']],
])('polymorphic_path(%s) inlines only the routes that it can reach', (args, names) =>
  expect(inlined(`Routes.polymorphic_path(${args})`)).toEqual(names),
);

test('a call of literals folds', () =>
  expect(compile(`${IMPORTS}Routes.polymorphic_path({ season: 1, episode: { id: 2 } })`, OPTIONS)).toBe(
    '"/seasons/1/episodes/2";',
  ));

describeWith('Rails')('against Rails’ own polymorphic_path, with Active Model classes', () => {
  const MODELS = ['season', 'episode', 'comment', 'line_item', 'staff', 'person', 'profile', 'sheep', 'cow', 'basket'];
  const NESTINGS = [
    'season episode comment',
    'admin season episode',
    'season line_item',
    'season staff',
    'person profile',
    'admin person sheep',
    'season episodes',
    'cow',
    'basket',
  ].map((keys) => keys.split(' '));

  const valueFor = (key) =>
    MODELS.includes(key)
      ? fc.constantFrom({ id: 1 }, { id: 2 }, { id: 'a b' }, { id: 42 }, { id: null }, null, true)
      : fc.constantFrom(true, null);
  const keys = fc.oneof(
    { arbitrary: fc.constantFrom(...NESTINGS), weight: 9 },
    { arbitrary: fc.uniqueArray(fc.constantFrom('admin', ...MODELS), { minLength: 1, maxLength: 3 }), weight: 1 },
  );
  const questions = sample(
    fc.record({
      models: keys.chain((names) => fc.tuple(...names.map((key) => fc.tuple(fc.constant(key), valueFor(key))))),
      helper: fc
        .tuple(fc.constantFrom('', '', '', '', 'edit_', 'new_'), fc.constantFrom('path', 'url'))
        .map(([action, kind]) => `${action}polymorphic_${kind}`),
      params: fc.constantFrom({}, {}, { q: 'a b' }, { format: 'json', anchor: 'top' }),
      action: fc.constantFrom(...Array(8).fill(undefined), 'edit', 'new', 'preview', 'search'),
    }),
    1500,
  ).map(({ helper, params, action, models }) => ({
    helper,
    models,
    params: action && helper.startsWith('polymorphic') ? { ...params, action } : params,
  }));

  /** Null where the build or the call refuses. The values are hidden from the build, so that the runtime chooses. */
  const compiled = new Map();
  function ours({ helper, models, params: { action, ...params } }) {
    const call = `Routes.${helper}({ ${models.map(([key], index) => `${key}: values[${index}]`)} }, { ...params${action ? `, action: '${action}'` : ''} })`;
    try {
      if (!compiled.has(call))
        compiled.set(call, run(`${IMPORTS}export default (values, params) => ${call};`, OPTIONS).default);
      return compiled.get(call)(
        models.map(([, value]) => value),
        params,
      );
    } catch (error) {
      expect(error.message).toMatch(/reaches no route|looked for|needs one of|needs a valid|an object with no id/);
      return null;
    }
  }

  test('every call gives the same URL, or both refuse', () => {
    const project = createProject({}, { app: 'rails/app' });
    fs.cpSync(fixture('polymorphic', 'app'), project.dir, { recursive: true });
    const routesOf = (text) => JSON.parse(text).routes;
    expect(routesOf(project.output([project.bin, 'preparse', '--stdout']))).toEqual(
      require(OPTIONS.preparsedRoutes).routes,
    );

    const theirs = askRails(project, questions);
    expect(new Set(theirs).size).toBeGreaterThan(200);
    expect(theirs).toEqual(
      expect.arrayContaining([null, expect.stringMatching(/kine$/), expect.stringMatching(/\/sheep$/)]),
    );
    const differing = questions.map((question, index) => [JSON.stringify(question), ours(question), theirs[index]]);
    expect(differing.filter(([, left, right]) => left !== right).slice(0, 5)).toEqual([]);
  });
});
