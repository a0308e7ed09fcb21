// What to suggest for a name that its scope lacks. A hint is no member, but a name that people write for one.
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

/** What is exported from elsewhere, or what js-routes and Ziggy export. */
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

/** A route by its helper, or by what else its backend's users may call it. */
export const routeHints = (app: App): Suggestion[] =>
  app.allowed().flatMap((route) => {
    const stem = stemOf(route.name);
    const meant = suggestRoute(app, route.name, route);
    return [`${stem}_path`, `${stem}_url`, ...app.dialect.otherNames(route)].map((other) => hint(other, meant));
  });

/** By action: what its verb, or the other backend, calls it. */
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
