// The routes of a generated app, in the shapes that real ones have. Each is written for both backends.

const NOUNS =
  `account article assignment attachment badge board booking branch budget campaign card channel chapter client
  comment contact contract coupon course customer dashboard deal deployment device discount document domain draft employee
  episode event exam expense export feed folder form goal grade group import incident integration invitation invoice issue
  job label lead lesson license link listing location meeting member membership message milestone note notification offer
  organization page partner payment payout photo pipeline plan playlist poll post product proposal question quote rating
  refund region release reminder report request review role room rubric schedule section session shipment snippet
  submission subscription supplier survey tag task team template term thread token topic transfer upload vendor version
  video warehouse webhook widget workflow`.split(/\s+/);
const VERBS =
  `accept approve archive assign cancel close confirm download duplicate history lock merge move preview publish
  reject reopen resend restore share stats summary sync toggle verify`.split(/\s+/);
const LISTS = 'search autocomplete bulk_update export_csv pending recent sort'.split(' ');
const NAMESPACES = [[], [], [], [], [], ['admin'], ['admin'], ['api', 'v1'], ['settings'], ['manage']];
const LARAVEL_ACTIONS = { new: 'create' };

/** A fixed sequence of numbers from 0 to 1, so that every run has the same app. */
function randomNumbers(state) {
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** `chain` is the resource's parents and then itself. */
function resource({ namespace = [], chain, actions, members = [], collections = [], param = 'id', rule, defaults }) {
  const [one, parents] = [chain.at(-1), chain.slice(0, -1)];
  const scope = [...namespace, ...parents];
  const collection = ['', ...namespace, ...parents.map((parent) => `${parent}s/:${parent}_id`), `${one}s`].join('/');
  const member = `${collection}/:${param}`;
  const route = (action, rails, path, verb = 'GET') => ({
    rails: rails.join('_'),
    laravel: [...namespace, ...chain.map((name) => `${name}s`), LARAVEL_ACTIONS[action] ?? action].join('.'),
    verb,
    path,
    controller: [...namespace, `${one}s`].join('/'),
    action,
    constraints: rule && path.startsWith(member) ? { [param]: rule } : undefined,
    defaults,
  });
  const usual = {
    index: route('index', [...scope, `${one}s`], collection),
    new: route('new', ['new', ...scope, one], `${collection}/new`),
    edit: route('edit', ['edit', ...scope, one], `${member}/edit`),
    show: route('show', [...scope, one], member),
  };
  return [
    ...collections.map((action) => route(action, [action, ...scope, `${one}s`], `${collection}/${action}`)),
    ...members.map((action, at) => route(action, [action, ...scope, one], `${member}/${action}`, at ? 'GET' : 'POST')),
    ...actions.map((action) => usual[action]),
  ];
}

/** The routes that the benchmarks call. */
const CALLED = [
  ...resource({ chain: ['user'], actions: ['index', 'new', 'edit', 'show'] }),
  ...resource({ chain: ['user', 'project'], actions: ['show'] }),
  ...resource({ chain: ['ticket'], actions: ['show'], rule: '[a-z0-9-]+' }),
  { rails: 'catalog', laravel: 'catalog', verb: 'GET', path: '/:locale/catalog/:id', defaults: { locale: 'en' } },
].map((route) => ({ controller: 'pages', action: 'show', ...route }));

function* generatedResources() {
  const random = randomNumbers(7);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const some = (list, most) => [
    ...new Set(Array.from({ length: Math.floor(random() * (most + 1)) }, () => pick(list))),
  ];
  const taken = new Set();
  for (;;) {
    const namespace = pick(NAMESPACES);
    const one = random() < (taken.size < 300 ? 0.25 : 0.95) ? `${pick(NOUNS)}_${pick(NOUNS)}` : pick(NOUNS);
    const parent = random() < 0.4 && pick(NOUNS.slice(0, 12));
    const chain = parent ? [parent, one] : [one];
    const name = [...namespace, ...chain].join('_');
    if (taken.has(name) || parent === one) continue;
    taken.add(name);
    const isApi = namespace[0] === 'api';
    yield resource({
      namespace,
      chain,
      actions: isApi || random() < 0.3 ? ['index', 'show'] : ['index', 'new', 'edit', 'show'],
      members: some(VERBS, 2),
      collections: random() < 0.3 ? [pick(LISTS)] : [],
      param: random() < 0.1 ? 'slug' : 'id',
      rule: random() < 0.1 ? pick(['\\d+', '[^/]+', '[a-z0-9-]+']) : undefined,
      defaults: isApi ? { format: 'json' } : undefined,
    });
  }
}

/** The called routes stand in the middle, where a router that tries each route in turn finds them on average. */
export function routeList(size) {
  const byName = new Map();
  const count = Math.max(0, size - CALLED.length);
  for (const routes of generatedResources()) {
    for (const route of routes) byName.set(route.rails, route);
    if (byName.size >= count) break;
  }
  const routes = [...byName.values()].slice(0, count);
  routes.splice(count >> 1, 0, ...CALLED);
  return routes;
}

export const partsOf = ({ path, defaults = {} }) => (path.match(/(?<=:)\w+/g) ?? []).filter((part) => !defaults[part]);

/** The route as a template literal. `values` are the expressions for its parts. */
export function handWritten({ path, defaults = {} }, values) {
  const left = [...values];
  return `\`${path.replace(/:(\w+)/g, (_, part) => defaults[part] ?? `\${${left.shift()}}`)}\``;
}
