import type { AppCatalog } from '../../catalog/app-catalog';
import { camelCase } from '../../catalog/helper-names';
import type { Route } from '../../manifest/format';
import { moveActionCalls } from './action-calls';
import type { Target } from './action-variants';
import { compareRailsQuery, holdsNestedNull } from './differences';
import type { FindTool } from './move';
import { importsOf } from './resolve-import';
import { RubySettings } from './ruby-settings';

/** `Settings/ProfilesController`, `settings/profiles` and `settingsProfiles` are one controller. */
const plain = (name: string): string =>
  name
    .replace(/Controller$/, '')
    .replace(/[/_]/g, '')
    .toLowerCase();

function targetOf(app: AppCatalog, route: Route | undefined, length: number): Target | undefined {
  if (!route) return undefined;
  const [chain] = app.app.dialect.actionChains(route);
  const routes = chain && app.actionNode(chain)?.routes;
  const isAlone = routes?.length === 1 && routes[0] === route;
  return isAlone || route.name ? { route, chain: isAlone ? chain : undefined, length } : undefined;
}

/** A controller's action, a route with no controller under `Routes`, or a route's own name. */
function resolve(app: AppCatalog, names: string[]): Target | undefined {
  const named = (name?: string): Route | undefined => app.app.allowed().find((route) => camelCase(route.name) === name);
  if (/^Routes(Controller)?$/.test(names[0])) return targetOf(app, named(names[1]), 2);
  if (names.length === 1) return targetOf(app, named(names[0]), 1);

  const [controller, member] = [plain(names.slice(0, -1).join('')), names.at(-1)];
  const ofController = app.app.manifest.routes.filter(
    (route) => route.controller && plain(route.controller) === controller,
  );
  const ofAction = ofController.filter(({ action }) => action && camelCase(action) === member);
  const isOnePath = new Set(ofAction.map(({ path }) => path)).size === 1;
  return targetOf(app, isOnePath ? ofAction[0] : ofController.find((route) => route === named(member)), names.length);
}

export const findTypelizer: FindTool = (workspace, app) => {
  const settings = new RubySettings(workspace, 'Typelizer.configure');
  if (!settings.file || !/^[^#\n]*routes\.enabled\s*=\s*true/m.test(workspace.read(settings.file))) return undefined;
  const output =
    settings.path('routes\\.output_dir') ??
    (workspace.has('app/frontend') ? 'app/frontend/routes' : 'app/javascript/routes');
  return {
    name: 'Typelizer',
    outputs: [output],
    // Its filters select by path, and only keep routes out of the generated files.
    options: {},
    ownFiles: [settings.file],
    mentionsIn: (file, text) => importsOf(workspace, file, text, [output]),
    move: (script) =>
      moveActionCalls(script, app, {
        namesOf: (request) => script.pathWithin(request, output),
        resolve: (names) => resolve(app, names),
        compare(_parts, query) {
          if (query?.kind !== 'braces') return;
          compareRailsQuery(script, query);
          if (holdsNestedNull(query))
            script.differs(query.node, 'A nested null will keep its key, as in Rails. Pass undefined to leave it out.');
        },
      }),
    removal: `Turn off config.routes.enabled in ${settings.file}, and remove ${output}.`,
  };
};
