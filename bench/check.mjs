// What asking the app for sample URLs adds to a boot.
import { laravelApp, node, railsApp, WORK, write } from './apps.mjs';
import { race, ratioRow } from './measure.mjs';

const ROUTES = 2000;

/** In a new process: a boot, and then the verdict on one route, as the first file of a build needs it. */
const LOAD = `const { routeSource } = require('${WORK}/node_modules/routes.macro/dist/src/project/source.js');
  const { app, check } = routeSource(process.cwd()).load().catalog.main;
  if (check.doubtAbout(app.manifest.routes[0])) throw new Error('A stock route is in doubt.');`;

export async function* check() {
  for (const [label, appOf] of Object.entries({ Rails: railsApp, Laravel: laravelApp })) {
    const app = appOf(ROUTES);
    const boot = (verify) => () => {
      write(app, { 'routes.macro.config.json': JSON.stringify({ verify, cache: false }) });
      node(app, '-e', LOAD);
    };
    const { asked, unasked } = await race({ asked: boot(true), unasked: boot(false) }, { rounds: 21, warmUp: 1 });
    yield ratioRow(
      `A boot of 2,000 ${label} routes with the check, against one without`,
      asked / unasked,
      1.1,
      `${unasked.toFixed(0)} ms without`,
    );
  }
}
