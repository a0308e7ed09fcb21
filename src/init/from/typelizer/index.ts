import { methodOf } from '../../../catalog/action-tree';
import type { AppCatalog } from '../../../catalog/app-catalog';
import { camelCase, stemOf } from '../../../catalog/helper-names';
import type { Route } from '../../../manifest/format';
import { portablePath } from '../../../support/files';
import { ESCAPED } from '../shared/action-arguments';
import { moveActionCalls, NO_ROUTE, type Target } from '../shared/action-calls';
import { oldDefaults, scriptsCalling } from '../shared/action-defaults';
import { holdsNestedNull, railsQueryDifferences } from '../shared/differences';
import { CannotMove, type Script } from '../../edit/script';
import { fileByFile, type FindTool } from '../../old-tool';
import { textIn } from '../shared/literals';
import { leadsInto, viteRubyRoot } from '../../../inspect/resolve-import';
import { blockSettings } from '../shared/ruby-settings';

/** `Settings/ProfilesController`, `settings/profiles` and `settingsProfiles` are one controller. */
const plain = (name = ''): string => name.replace(/Controller$|[/_]/g, '').toLowerCase();

/** Typelizer has a function for each route of a controller, named by its action, or else by the route's name. */
function routesNamed({ app }: AppCatalog, names: string[]): Route[] {
  const [controller, key] = [plain(names.slice(0, -1).map(plain).join('')), plain(names.at(-1))];
  const { routes } = app.manifest;
  const ofController = routes.filter((route) => !controller || plain(route.controller ?? 'routes') === controller);
  const isPutBesidePatch = ({ verbs, path, action }: Route): boolean =>
    verbs[0] === 'PUT' &&
    ofController.some((one) => one.verbs[0] === 'PATCH' && one.path === path && one.action === action);
  const ofAction = ofController.filter(
    (route) => controller && plain(route.action) === key && !isPutBesidePatch(route),
  );
  return ofAction.length === 1 ? ofAction : ofController.filter(({ name }) => plain(name) === key);
}

/** Uses an action if this is the only route that it stands for, and otherwise the route's path helper. */
function resolve(catalog: AppCatalog, names: string[]): Target | string {
  const { app } = catalog;
  const [route, another] = routesNamed(catalog, names);
  if (!route || another) return NO_ROUTE;
  const [chain] = app.dialect.actionChains(route);
  const routes = (chain && catalog.actionNode(chain)?.routes) ?? [];
  if (routes.length === 1 && routes[0] === route) return { route, chain: ['Actions', ...chain], members: [] };
  if (!route.name || app.filteredBy(route.name)) return NO_ROUTE;
  return { route, chain: ['Routes', `${stemOf(route.name)}_path`], members: [], method: methodOf(route) };
}

export const findTypelizer: FindTool = (files, catalog) => {
  const { app } = catalog;
  const settings = blockSettings(files, 'Typelizer.configure');
  const enabled = settings.get('routes.enabled');
  if (!enabled || (enabled.value.kind === 'scalar' && !enabled.value.value)) return undefined;
  const root = viteRubyRoot(files, files.appDir) ?? (files.has('app/frontend') ? 'app/frontend' : 'app/javascript');
  const folder = textIn(settings.get('routes.output_dir')?.value)?.replace(/^\//, '') ?? `${root}/routes`;
  const output = files.path(folder);
  const follows = leadsInto(files, [output]);
  const oldDefaultOf = oldDefaults(files, app, [output]);
  const lacksBase = app.options.prefix === undefined && scriptsCalling(files, [output], /\bsetBaseUrl\b/).length > 0;
  const edit = (script: Script): void =>
    moveActionCalls(script, {
      options: ['query', 'anchor'],
      namesOf: (request) => script.pathWithin(request, output),
      isRuntime: (request) => script.pathWithin(request, output)?.join() === 'runtime',
      resolve: (names) =>
        lacksBase
          ? 'The app calls setBaseUrl. Set the option prefix to that URL, and run init again.'
          : resolve(catalog, names),
      partsOf(route) {
        const { parts, required } = app.shape(route);
        return parts
          .filter((name) => name !== 'format' || required.includes(name))
          .map((name) => ({
            name,
            keys: [name, camelCase(name)],
            // Typelizer knows no models, and reads the key that is named like the parameter. So do we, except for a
            // name that ends in `_id`, so for other names any object gives the same URL.
            field: name.endsWith('_id') ? '' : name,
            isNeeded: app.needs(route).includes(name),
            oldDefault: oldDefaultOf(name),
          }));
      },
      keepValue(value, { isNeeded }) {
        if (isNeeded && value.kind === 'literal' && /^\.{0,2}$/.test(String(value.value)))
          throw new CannotMove(ESCAPED, value.node);
        return [];
      },
      compare(call, route, queries) {
        const defaults = Object.keys(app.defaultsFor([route])).filter((key) => !/^(host|port|protocol)$/.test(key));
        if (defaults.length > 0 || app.dialect.hasOwnHost(route))
          script.differs(
            call,
            "The URL will include Rails' default_url_options and any host name that the route has. Typelizer leaves those out.",
          );
        for (const query of queries.filter((one) => one.kind === 'braces')) {
          script.differs(query.node, ...railsQueryDifferences(query));
          if (holdsNestedNull(query))
            script.differs(
              query.node,
              'A nested null will keep its key in the query, as in Rails. Pass undefined to leave it out.',
            );
        }
      },
    });
  const removal = `Turn off config.routes.enabled in ${portablePath(files.root, enabled.file)}, and remove ${folder}.`;
  // Typelizer's filters are not carried over: they match paths and not names, and only trim its generated files.
  return {
    name: 'Typelizer',
    outputs: [output],
    globals: [],
    follows,
    decide: (scanned) => ({ ...fileByFile(scanned, follows, edit), removal }),
  };
};
