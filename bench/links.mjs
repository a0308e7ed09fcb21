// What links add to a bundle, for each way of writing them.
import { gzipSync } from 'node:zlib';
import { bundle, write, ziggyConfig } from './apps.mjs';
import { handWritten, partsOf, routeList } from './routes.mjs';

export const APP_SIZE = 500;
const ROUTES_IN_A_FILE = 5;
export const OURS = "import { Routes, route } from 'routes.macro';";
const ACTIONS = "import { Actions } from 'routes.macro';";

export const gzipped = (code) => gzipSync(code, { level: 9 }).length;

/** A sample of the app's routes, spread over all of it. The first has a part, so that it needs the runtime. */
function routesInUse(count) {
  const routes = routeList(APP_SIZE);
  const first = routes.find(({ rails }) => rails === 'user');
  const others = routes.filter((route) => route !== first);
  return [
    first,
    ...Array.from({ length: count - 1 }, (_, at) => others[Math.floor((at * others.length) / (count - 1))]),
  ];
}

/** The bytes that the links add to a bundle of small files, in which each route is used once. */
export async function addedByLinks(dir, count, { head = '', entry = '', link }) {
  const routes = routesInUse(count);
  const sizeOf = async (start, linkOf) => {
    const files = {};
    routes.forEach((route, index) => {
      const file = `links${Math.floor(index / ROUTES_IN_A_FILE)}.js`;
      const values = partsOf(route).map((_, at) => 'ab'[at]);
      files[file] = `${files[file] ?? start.head}\nlinks.push((a, b) => ${linkOf(route, values)});`;
    });
    write(dir, files);
    return gzipped(
      await bundle(
        dir,
        start.entry +
          Object.keys(files)
            .map((file) => `import './${file}';`)
            .join(''),
      ),
    );
  };
  return (await sizeOf({ head, entry }, link)) - (await sizeOf({ head: '', entry: '' }, () => 'a'));
}

const actionOf = ({ controller, action }) => ['Actions', ...controller.split('/'), action].join('.');

export const WAYS = {
  hand: { link: handWritten },
  rails: { head: OURS, link: (route, values) => `Routes.${route.rails}_path(${values})` },
  laravel: { head: OURS, link: (route, values) => `route('${route.laravel}', [${values}], false)` },
  railsActions: { head: ACTIONS, link: (route, values) => `${actionOf(route)}(${values})` },
  laravelActions: { head: ACTIONS, link: (route, values) => `Actions.${route.laravel}(${values})` },
  jsRoutes: {
    head: "import * as Routes from './js-routes.js';",
    link: (route, values) => `Routes.${route.rails}_path(${values})`,
  },
  ziggy: {
    head: "import { route } from 'ziggy-js';",
    entry: `globalThis.Ziggy = ${JSON.stringify(ziggyConfig(APP_SIZE))};`,
    link: (route, values) => `route('${route.laravel}', [${values}], false)`,
  },
};
