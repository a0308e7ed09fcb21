import assert from 'node:assert';
import { bundle, HOST, project, SIZES, write, ziggyConfig } from './apps.mjs';
import { jsRoutes } from './js-routes.mjs';
import { race, row, times } from './measure.mjs';

const OURS = "import { Routes, route } from 'routes.macro'; import { configure } from 'routes.macro/runtime';";
const VALUES = [1234, 'my-first-post', 42, '9f1c2e7a-55b0-4c1d'];
const RECORDS = VALUES.map((id) => ({ id, name: 'Ann', email: 'ann@example.com', admin: false }));
const MILLISECONDS = 15;

/**
 * Bundles a loop around an expression of the values `a` and `b`, and of `record`, whose id is `a`.
 * Reading the last character makes the engine really build the string.
 */
async function contender(dir, setUp, expression) {
  const source = `${setUp}
    export const once = (a, b, record) => ${expression};
    export function loop(values, records, count) {
      let sum = 0;
      for (let i = 0; i < count; i++) { const text = '' + once(values[i & 3], values[(i + 1) & 3], records[i & 3]); sum += text.charCodeAt(text.length - 1); }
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
    const sample = [VALUES[0], VALUES[1], RECORDS[0]];
    assert.equal(String(once(...sample)), String(entries[0][1].once(...sample)), name);
    for (counts[name] = 4; ; counts[name] *= 2)
      if (
        (await race({ name: () => loop(VALUES, RECORDS, counts[name]) }, { rounds: 1, warmUp: 1 })).name > MILLISECONDS
      )
        break;
  }
  const result = await race(
    Object.fromEntries(entries.map(([name, { loop }]) => [name, () => loop(VALUES, RECORDS, counts[name])])),
  );
  return Object.fromEntries(entries.map(([name]) => [name, result[name] / counts[name]]));
}

/** In `hand`, each `$x` stands for `${encodeURIComponent(x)}`. Laravel's line is given where its bytes differ. */
const FORMS = [
  { what: 'One id', limit: 2, hand: '/users/$a', rails: 'user_path(a)', laravel: 'users_show_path(a)' },
  {
    what: 'Two ids',
    limit: 2,
    hand: '/users/$a/projects/$b',
    rails: 'user_project_path(a, b)',
    laravel: 'users_projects_show_path(a, b)',
  },
  { what: 'A model', hand: '/users/$record.id', rails: 'user_path(record)', laravel: 'users_show_path(record)' },
  {
    what: 'Named parameters',
    hand: '/users/$a/projects/$b',
    rails: 'user_project_path({ user_id: a, id: b })',
    laravel: 'users_projects_show_path({ user_id: a, id: b })',
  },
  {
    what: 'A format',
    hand: '/users/$a.json',
    laravelHand: '/users/$a?format=json',
    rails: "user_path(a, { format: 'json' })",
    laravel: "users_show_path(a, { format: 'json' })",
  },
  {
    what: 'A flat query',
    hand: '/users/$a?page=$a&tab=$b',
    rails: 'user_path(a, { page: a, tab: b })',
    laravel: 'users_show_path(a, { page: a, tab: b })',
  },
  {
    what: 'A list in the query',
    hand: '/users?ids%5B%5D=$a&ids%5B%5D=$b',
    laravelHand: '/users?ids%5B0%5D=$a&ids%5B1%5D=$b',
    rails: 'users_path({ ids: [a, b] })',
    laravel: 'users_index_path({ ids: [a, b] })',
  },
  { what: 'A constraint', hand: '/tickets/$a', rails: 'ticket_path(a)', laravel: 'tickets_show_path(a)' },
  { what: 'A default', hand: '/en/catalog/$a', rails: 'catalog_path(a)', laravel: 'catalog_path(a)' },
  { what: 'A `_url`', hand: `${HOST}/users/$a`, rails: 'user_url(a)', laravel: 'users_show_url(a)' },
];

const byHand = (line) => `\`${line.replace(/\$(record\.id|\w)/g, '${encodeURIComponent($1)}')}\``;

export async function* calls() {
  // `strict` has Laravel check its constraints, as Rails always does.
  const [rails, laravel] = [
    project('rails', 500, { host: HOST }),
    project('laravel', 500, { host: HOST, strict: true }),
  ];
  const peer = jsRoutes(500, true);
  if (peer) write(rails, { 'js-routes.js': peer.code });
  const peerSetUp = `import * as Routes from './js-routes.js'; Routes.configure({ default_url_options: { host: 'app.test', protocol: 'https' } });`;

  for (const { what, limit = 4, hand, laravelHand = hand, ...call } of FORMS) {
    // js-routes reads a parameter that has a default differently, so it has no equal call there.
    const hasPeer = peer && what !== 'A default';
    const onRails = await compare({
      hand: await contender(rails, '', byHand(hand)),
      ours: await contender(rails, OURS, `Routes.${call.rails}`),
      peer:
        hasPeer &&
        (await contender(rails, peerSetUp, `Routes.${call.rails.replace('id: b }', 'id: b, _options: true }')}`)),
    });
    const onLaravel = await compare({
      hand: await contender(laravel, '', byHand(laravelHand)),
      ours: await contender(laravel, OURS, `Routes.${call.laravel}`),
    });
    const ratios = [onRails, onLaravel].map((time) => time.ours / time.hand);
    yield row(
      `${what}, against the hand-written line: Rails, Laravel`,
      ratios.map(times).join(', '),
      `${limit}× at most`,
      Math.max(...ratios) <= limit,
      hasPeer ? `js-routes ${times(onRails.peer / onRails.hand)}` : '',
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

  const missed = { ...location, pathname: '/no/such/page' };
  const matcher = (backend) =>
    contender(
      project(backend, 5000, { dynamic: '*' }),
      "import { matchRoute } from 'routes.macro';",
      `!matchRoute('${missed.pathname}')`,
    );
  const miss = await compare({
    rails: await matcher('rails'),
    laravel: await matcher('laravel'),
    ziggy: await contender(
      laravel,
      `import { route } from 'ziggy-js'; globalThis.Ziggy = ${JSON.stringify({ ...ziggyConfig(5000), location: missed })};`,
      '!route().current()',
    ),
  });
  yield row(
    'A `matchRoute` that misses among 5,000 routes: Rails, Laravel',
    `${miss.rails.toFixed(2)} ms, ${miss.laravel.toFixed(2)} ms`,
    '1.8 ms at most',
    Math.max(miss.rails, miss.laravel) <= 1.8,
    `ziggy-js ${times(miss.ziggy / miss.laravel)}`,
  );
}
