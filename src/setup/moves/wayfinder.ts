import type { AppCatalog } from '../../catalog/app-catalog';
import { camelCase } from '../../catalog/helper-names';
import { moveActionCalls } from './action-calls';
import type { Target } from './action-variants';
import { compareLaravelParts, compareLaravelQuery } from './differences';
import type { FindTool } from './move';
import { importsOf } from './resolve-import';

const CONTROLLERS = ['App', 'Http', 'Controllers'];
const [ROUTES, ACTIONS, RUNTIME] = ['routes', 'actions', 'wayfinder'].map((folder) => `resources/js/${folder}`);

/** Follows the names as far as the tree of actions has them. */
function resolve(app: AppCatalog, names: string[]): Target | undefined {
  const skipped = CONTROLLERS.every((name, index) => names[index] === name)
    ? CONTROLLERS.length
    : Number(names[0] === 'namespaced');
  const chain: string[] = [];
  for (const name of names.slice(skipped)) {
    // Wayfinder writes a reserved word, such as `delete`, with a suffix.
    const spellings = [name.includes('-') ? camelCase(name) : name, name.replace(/Method$/, '')];
    const member = spellings.find((spelling) => app.actionNode([...chain, spelling]));
    if (member === undefined) break;
    chain.push(member);
  }
  const routes = app.actionNode(chain)?.routes;
  return routes?.length === 1 ? { route: routes[0], chain, length: skipped + chain.length } : undefined;
}

export const findWayfinder: FindTool = (workspace, app) => {
  if (!workspace.read(workspace.inApp('composer.json')).includes('"laravel/wayfinder"')) return undefined;
  return {
    name: 'Wayfinder',
    outputs: [ROUTES, ACTIONS, RUNTIME],
    options: {},
    ownFiles: [],
    mentionsIn: (file, text) => importsOf(workspace, file, text, [ROUTES, ACTIONS, RUNTIME]),
    move(script) {
      moveActionCalls(script, app, {
        namesOf: (request) => script.pathWithin(request, ROUTES) ?? script.pathWithin(request, ACTIONS),
        resolve: (names) => resolve(app, names),
        compare(parts, query) {
          if (parts) compareLaravelParts(script, parts);
          if (query) compareLaravelQuery(script, query);
        },
      });
      for (const request of script.requests())
        if (script.pathWithin(request, RUNTIME))
          script.leave(
            request.node,
            "This is Wayfinder's own runtime. For URL defaults, use runtimeDefaults and configure({ defaults }).",
          );
    },
    removal: `Remove wayfinder() from Vite's config, both Wayfinder packages, and ${ROUTES}, ${ACTIONS} and ${RUNTIME}.`,
  };
};
