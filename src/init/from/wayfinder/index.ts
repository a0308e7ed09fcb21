import { posix } from 'node:path';
import { ACTION_MEMBERS, actionMembers } from '../../../catalog/action-members';
import type { ActionNode } from '../../../catalog/action-tree';
import type { AppCatalog } from '../../../catalog/app-catalog';
import { camelCase } from '../../../catalog/helper-names';
import type { Argument } from '../../../compile/reference';
import type { Node } from '../../../syntax/node';
import { isNamed } from '../../../syntax/questions';
import type { Route } from '../../../manifest/format';
import { own } from '../../../support/data';
import type { ProjectFiles } from '../../../inspect/files';
import { type TextEdit, ESCAPED, type Part } from '../shared/action-arguments';
import { moveActionCalls, NO_MEMBER, NO_ROUTE, type Target } from '../shared/action-calls';
import { oldDefaults } from '../shared/action-defaults';
import { laravelQueryDifferences } from '../shared/differences';
import { CannotMove, type Script } from '../../edit/script';
import { fileByFile, type FindTool } from '../../old-tool';
import { leadsInto } from '../../../inspect/resolve-import';

const NEXT_LAYOUT =
  'This is the layout of Wayfinder’s next branch, which also generates types for models, enums and pages. init does not move it. Rewrite the calls with Actions, as docs/from-wayfinder.md shows, and keep Wayfinder for those types.';

const CONTROLLERS = ['App', 'Http', 'Controllers'];

/**
 * Finds our member for a name that Wayfinder generated. It adds a suffix to a reserved word (`exportMethod`), adds a
 * prefix to a leading digit, and replaces characters that an identifier cannot have.
 */
function memberOf({ members }: ActionNode, name: string): string | undefined {
  const spell = (key: string): string => {
    const safe = key.replace(/[^\p{L}\p{Nd}_$-]/gu, '_');
    return safe.includes('-') ? camelCase(safe) : safe;
  };
  const keys = [...members.keys()];
  const isSpelled = (key: string): boolean => [spell(key), `${key}Method`, `method${spell(key)}`].includes(name);
  return [spell(name), name].find((key) => members.has(key)) ?? keys.find(isSpelled);
}

/** Wayfinder keys an action's routes by URL. It marks a parameter that has a default as optional, so `?` is ignored. */
function routesAt(routes: Route[], key: string, base = ''): Route[] {
  const bare = (url: string): string => url.replace(/^(https?:)?\/\/|\?(?=})|\/$/g, '');
  return routes.filter(({ domain = '', path }) => bare(domain + base + path) === bare(key));
}

function resolve(catalog: AppCatalog, names: string[]): Target | string {
  const { app } = catalog;
  const isController = CONTROLLERS.every((name, index) => names[index] === name);
  const rest = names.slice(isController ? CONTROLLERS.length : Number(names[0] === 'namespaced'));
  let chain: string[] | undefined = [];
  let node: ActionNode | undefined = catalog.actions;
  for (let key; rest.length > 0 && (key = memberOf(node, rest[0])) !== undefined; rest.shift()) {
    chain.push(key);
    node = node.members.get(key);
    if (!node) return NO_ROUTE;
  }
  if (node.drawn.length === 0) return NO_ROUTE;
  const routes = node.drawn.length > 1 ? routesAt(node.drawn, rest.shift() ?? '?', app.manifest.base) : node.drawn;
  const [route] = routes;
  if (node.drawn.length > 1) {
    const isAlone = (names: string[]): boolean => catalog.actionNode(names)?.drawn.length === 1;
    chain = routes.length === 1 ? app.dialect.actionChains(route).find(isAlone) : undefined;
    node = chain && catalog.actionNode(chain);
  }
  if (!chain || !node)
    return 'This action has several routes. In the backend, name the route that you mean, import it by that name, and run init again.';

  const [name, verb, ...beyond] = rest;
  if (name !== undefined && ![...ACTION_MEMBERS, 'definition', 'options'].includes(name)) return NO_ROUTE;
  const members = actionMembers(app, node);
  // On a route with only one HTTP method, Wayfinder's `.form.post` becomes our plain `.form`.
  const forms = members.get('form')?.members;
  const isOnlyVerb = name === 'form' && !forms && verb !== 'head' && members.get(verb)?.gives === 'action';
  const hasVerb = verb === undefined || isOnlyVerb || (name === 'form' && forms?.has(verb));
  if (beyond.length > 0 || !hasVerb || (name !== undefined && !members.has(name))) return NO_MEMBER;
  return { route, chain: ['Actions', ...chain], members: isOnlyVerb ? [name] : rest };
}

/** Wayfinder escapes nothing, so callers do that themselves, or put a placeholder in the URL and replace it later. */
function keepValue(script: Script, value: Argument, { holdsSlashes, isNeeded }: Part): TextEdit[] {
  // Safe: the arguments were described from this file's tree.
  const node = value.node as Node;
  const inner = node.type === 'CallExpression' && isNamed(node.callee, 'encodeURIComponent') && node.arguments[0];
  const texts = value.kind === 'template' ? value.texts : value.kind === 'literal' ? [String(value.value)] : [];
  const isEscaped = /\b(encodeURI\w*|escape)\(/.test(script.textOf(inner || node));
  const isRefused = value.kind === 'literal' && /^\.{0,2}$/.test(texts[0]) && (isNeeded || texts[0] !== '');
  if (
    isEscaped ||
    isRefused ||
    texts.some((text) => /[%?#{}<>[\]$()]/.test(text) || (!holdsSlashes && text.includes('/')))
  )
    throw new CannotMove(ESCAPED, node);
  return inner
    ? [
        [node.start, inner.start, ''],
        [inner.end, node.end, ''],
      ]
    : [];
}

/** Config files that may run Wayfinder's generator or list its output, as a linter's ignore file does. */
const SET_UP =
  /(^|[\\/])((composer|package|boost)\.json|vite\.config\.\w+|(eslint|prettier)\.config\.\w+|\.\w+(ignore|rc[.\w]*))$/;

/** The folders that Wayfinder writes. One that it is told to skip is left out, since it may hold the app's own code. */
function foldersOf(files: ProjectFiles, setUp: string[]): { functions: string[]; runtime: string } {
  const calls = setUp
    .flatMap((file) => files.read(file).match(/\bwayfinder\(\{[^}]*|wayfinder:generate.*/g) ?? [])
    .join('\n');
  const base = /(?:\bpath:\s*['"]|--path[= ])([\w./-]+)/.exec(calls)?.[1] ?? 'resources/js';
  const written = ['routes', 'actions'].filter(
    (name) => !new RegExp(`\\b${name}:\\s*false|--skip-${name}`).test(calls),
  );
  return { functions: written.map((name) => posix.join(base, name)), runtime: posix.join(base, 'wayfinder') };
}

export const findWayfinder: FindTool = (files, catalog) => {
  if (!files.hasComposerPackage('laravel/wayfinder')) return undefined;
  const { app } = catalog;
  const setUp = files.all().filter((file) => SET_UP.test(file));
  const { functions, runtime } = foldersOf(files, setUp);
  const folders = [...functions, runtime];
  const outputs = folders.map((folder) => files.path(folder));
  const follows = leadsInto(files, outputs);
  const oldDefaultOf = oldDefaults(files, app, outputs);
  const edit = (script: Script): void => {
    const ofNextLayout = script.requests().find((request) => script.pathWithin(request, runtime)?.length);
    if (ofNextLayout) throw new CannotMove(NEXT_LAYOUT, ofNextLayout.node);
    moveActionCalls(script, {
      options: ['query', 'mergeQuery'],
      namesOf: (request) => functions.map((folder) => script.pathWithin(request, folder)).find(Boolean),
      isRuntime: (request) => !!script.pathWithin(request, runtime),
      resolve: (names) => resolve(catalog, names),
      partsOf: (route) =>
        app.shape(route).parts.map((name, index) => ({
          name,
          keys: [name],
          field: own(route.fields, name) ?? 'id',
          isNeeded: app.needs(route).includes(name),
          holdsSlashes: !!app.shape(route).constraints[index]?.mayHold('/'),
          oldDefault: oldDefaultOf(name),
        })),
      keepValue: (value, part) => keepValue(script, value, part),
      compare(call, route, queries) {
        if (app.dialect.hasOwnHost(route))
          script.differs(call, 'A route with its own domain or scheme will give an absolute URL, as in Laravel.');
        for (const query of queries) script.differs(query.node, ...laravelQueryDifferences(query));
      },
    });
  };
  const removal = `Remove wayfinder() from Vite's config, any wayfinder:generate step, both Wayfinder packages, and ${folders.join(', ')}.`;
  return {
    name: 'Wayfinder',
    outputs,
    globals: [],
    follows,
    decide: (scanned) => ({ ...fileByFile(scanned, follows, edit), removal }),
  };
};
