// Names that are no members, but that people write for one. Each leads to a suggestion.
import type { App } from './app';
import { suggest, type Suggestion } from './app-catalog';
import type { ActionNode } from './action-tree';
import { stemOf } from './helper-names';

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

/** A route by its helper, or by another name that people may write for it. */
export const routeHints = (app: App): Suggestion[] =>
  app.allowed().flatMap((route) => {
    const { name } = route;
    return [`${stemOf(name)}_path`, `${stemOf(name)}_url`, ...app.dialect.otherNames(route)].map((other) =>
      hint(other, suggest(name, app, route)),
    );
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
      ? names.filter((name) => !members.has(name)).map((name) => hint(name, suggest(action, app, route)))
      : [];
  });
