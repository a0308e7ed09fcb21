// What to suggest for an unknown name. A hint is a name that does not exist but that people often write, such as
// `delete` for `destroy`, paired with the member that they mean.
import type { Route } from '../manifest/format';
import type { ActionNode } from './action-tree';
import type { App } from './app';
import { stemOf } from './helper-names';

/** A member that could be meant: its name, how to show it, and the name of its route. */
export interface Suggestion {
  name: string;
  shown: string;
  route?: string;
}

export const suggestName = (name: string): Suggestion => ({ name, shown: name });

export const suggestRoute = (app: App, name: string, route: Route): Suggestion => ({
  name,
  shown: `${name} (${app.summaryOf(route)})`,
  route: route.name,
});

const hint = (name: string, { shown }: Pick<Suggestion, 'shown'>): Suggestion => ({ name, shown });

const ENTRY_POINTS = { request: 'request', form: 'request', configure: 'runtime' };

/** Hints for names that another entry point of this package exports, or that js-routes or Ziggy export. */
export const EXPORT_HINTS: Suggestion[] = [
  ...Object.entries(ENTRY_POINTS).map(([name, entry]) =>
    hint(name, { shown: `import { ${name} } from 'routes.macro/${entry}'` }),
  ),
  hint('serialize', {
    shown: "import { serializer } from 'routes.macro/qs', or the serialize of a module from `routes-macro generate`",
  }),
  hint('config', { shown: "import { configure } from 'routes.macro/runtime'" }),
  hint('useRoute', { shown: "import { route } from 'routes.macro'" }),
];

/**
 * Hints for `route(name)`, where the name given is that of a helper, or what the other backend would call the route.
 */
export const routeHints = (app: App): Suggestion[] =>
  app.allowed().flatMap((route) => {
    const stem = stemOf(route.name);
    const meant = suggestRoute(app, route.name, route);
    return [`${stem}_path`, `${stem}_url`, ...app.dialect.otherNames(route)].map((other) => hint(other, meant));
  });

/**
 * For each action, the names that people try in its place, such as its HTTP method or its name in the other backend.
 */
const SYNONYMS: Record<string, string[]> = {
  destroy: ['delete', 'remove'],
  store: ['post', 'save'],
  create: ['store', 'new', 'post'],
  update: ['put', 'patch'],
  index: ['list', 'all'],
  show: ['get', 'find'],
};

export const actionHints = (app: App, members: Map<string, ActionNode>): Suggestion[] =>
  Object.entries(SYNONYMS).flatMap(([action, names]) => {
    const route = members.get(action)?.routes[0];
    return route
      ? names.filter((name) => !members.has(name)).map((name) => hint(name, suggestRoute(app, action, route)))
      : [];
  });
