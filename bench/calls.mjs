import assert from 'node:assert';
import { bundle, HOST, project, SIZES, ziggyConfig } from './apps.mjs';
import { jsRoutes } from './js-routes.mjs';
import { race, ratioRow, row, times } from './measure.mjs';

const OURS = "import { Routes, route } from 'routes.macro'; import { configure } from 'routes.macro/runtime';";
const VALUES = [1234, 'my-first-post', 42, '9f1c2e7a-55b0-4c1d'];
const MILLISECONDS = 15;

/** Bundles a loop around an expression of `a` and `b`. Reading the last character makes the engine really build the string. */
async function contender(dir, setUp, expression) {
  const source = `${setUp}
    export const once = (a, b) => ${expression};
    export function loop(values, count) {
      let sum = 0;
      for (let i = 0; i < count; i++) { const text = '' + once(values[i & 3], values[(i + 1) & 3]); sum += text.charCodeAt(text.length - 1); }
      return sum;
    }`;
  const module = { exports: {} };
  new Function('module', await bundle(dir, source, 'cjs'))(module);
  return module.exports;
}

/** Milliseconds for one call of each, after a check that all give the same text. */
async function compare(contenders) {
  const entries = Object.entries(contenders).filter(([, found]) => found);
  const counts = {};
  for (const [name, { once, loop }] of entries) {
    assert.equal(String(once(...VALUES)), String(entries[0][1].once(...VALUES)), name);
    for (counts[name] = 4; ; counts[name] *= 2)
      if ((await race({ name: () => loop(VALUES, counts[name]) }, { rounds: 1, warmUp: 1 })).name > MILLISECONDS) break;
  }
  const result = await race(
    Object.fromEntries(entries.map(([name, { loop }]) => [name, () => loop(VALUES, counts[name])])),
  );
  return Object.fromEntries(entries.map(([name]) => [name, result[name] / counts[name]]));
}

const FORMS = [
  {
    what: 'One dynamic part',
    limit: 1,
    hand: '`/users/${encodeURIComponent(a)}`',
    rails: 'Routes.user_path(a)',
    laravel: 'Routes.users_show_path(a)',
    formatUrl: "formatUrl('/users/:id', { id: a })",
  },
  {
    what: 'Two parts and a two-key query',
    limit: 3,
    hand: '`/users/${encodeURIComponent(a)}/projects/${encodeURIComponent(b)}?page=${encodeURIComponent(a)}&tab=${encodeURIComponent(b)}`',
    rails: 'Routes.user_project_path(a, b, { tab: b, page: a })',
    laravel: 'Routes.users_projects_show_path(a, b, { page: a, tab: b })',
    formatUrl: "formatUrl('/users/:user_id/projects/:id', { user_id: a, id: b, query: { page: a, tab: b } })",
  },
];

export async function* calls() {
  const [rails, laravel] = [project('rails', 500), project('laravel', 500)];
  const script = jsRoutes(500);
  for (const form of FORMS) {
    const { hand, ...result } = await compare({
      hand: await contender(rails, '', form.hand),
      Rails: await contender(rails, OURS, form.rails),
      Laravel: await contender(laravel, OURS, form.laravel),
      '@js-from-routes/core': await contender(
        rails,
        "import { formatUrl } from '@js-from-routes/core';",
        form.formatUrl,
      ),
      'js-routes':
        script &&
        (await contender(
          rails,
          `const holder = {}; new Function(${JSON.stringify(script)}).call(holder); const { Routes } = holder;`,
          form.rails.replace('tab: b, page: a', 'page: a, tab: b'),
        )),
    });
    const others = Object.entries(result)
      .slice(2)
      .map(([name, time]) => `${name} ${times(time / hand)}`);
    for (const backend of ['Rails', 'Laravel'])
      yield ratioRow(
        `${form.what}, ${backend}, against the hand-written line`,
        result[backend] / hand,
        form.limit,
        backend === 'Rails' ? others.join(', ') : '',
      );
  }

  const location = { protocol: 'https:', host: 'app.test', pathname: '/users/1', search: '' };
  for (const expression of ["route('users.show', a)", "route().current('users.*')"]) {
    const gains = [];
    for (const size of SIZES) {
      const dir = project('laravel', size);
      const { ours, ziggy } = await compare({
        ours: await contender(dir, `${OURS} configure(${JSON.stringify({ origin: HOST, location })});`, expression),
        ziggy: await contender(
          dir,
          `import { route } from 'ziggy-js'; globalThis.Ziggy = ${JSON.stringify({ ...ziggyConfig(size), location })};`,
          expression,
        ),
      });
      gains.push(ziggy / ours);
    }
    yield row(
      `\`${expression}\`, faster than ziggy-js at 50, 500, 5,000 routes`,
      gains.map(times).join(', '),
      '10× at least',
      Math.min(...gains) >= 10,
    );
  }
}
