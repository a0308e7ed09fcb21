import { globSync } from 'tinyglobby';
import type { Found } from '../../hosts/text/find';
import { isCall, isMember } from '../../hosts/tree/dialects';
import { loadAt } from '../../hosts/tree/loads';
import { isNamed, memberName } from '../../hosts/tree/syntax';
import type { Options } from '../../options/types';
import { compact } from '../../support/data';
import { MACRO } from '../../support/package';
import { loadStatement } from '../code-style';
import type { Workspace } from '../workspace';
import { compareLaravelParts, compareLaravelQuery } from './differences';
import type { FindTool, Request, Script } from './move';

const PACKAGE = /^ziggy(-js|-vue)?$|(^|\/)vendor\/tighten(co)?\/ziggy(\/|$)/;
const SETTINGS = 'config/ziggy.php';

/** The ways to `route` that only ZiggyVue provides. */
const THROUGH_VUE = /\bthis\.\$?route\(|\binject(<[^>]*>)?\(['"]route['"]/g;

/** The edit that makes a use of one of Ziggy's exports needless, if there is one. */
function editFor(script: Script, { imported, path }: Found): (() => void) | undefined {
  if (imported === 'route' || imported === 'default') return () => {};
  const call = path.parent?.node;
  const holder = path.parent?.parent;
  if (!call || !holder || !isCall(call)) return undefined;
  const { callee } = call;
  // `app.use(ZiggyVue)`. With a config it stays, since a server needs the origin and location that are in it.
  if (imported === 'ZiggyVue' && isMember(callee) && memberName(callee) === 'use' && call.arguments.length === 1)
    return holder.node.type === 'ExpressionStatement' && callee.object.type === 'Identifier'
      ? () => script.remove(holder.node)
      : () => script.replace(call, script.textOf(callee.object));
  // `const route = useRoute()`.
  const statement = holder.parent?.node;
  const isWholeStatement =
    statement?.type === 'VariableDeclaration' &&
    statement.declarations.length === 1 &&
    isNamed(statement.declarations[0].id, 'route');
  return imported === 'useRoute' && isWholeStatement ? () => script.remove(statement) : undefined;
}

const ADVICE: Record<string, string> = {
  ZiggyVue: 'Replace ZiggyVue by configure({ origin, location }), as docs/recipes.md shows for server rendering.',
  useRoute: `Replace this by route, imported from '${MACRO}'.`,
};

function moveImport(script: Script, request: Request): void {
  if (request.node.type !== 'ImportDeclaration' || request.node.specifiers.length === 0)
    return script.leave(request.node, `Write import { route } from '${MACRO}' in each file that uses it.`);
  const load = loadAt(request);
  const uses = script.usesOf(load);
  const edits = uses.map((use) => editFor(script, use));
  const stuck = uses[edits.indexOf(undefined)];
  const unknown = load.bindings
    .map(({ imported }) => imported)
    .find((name) => !['route', 'default', ...Object.keys(ADVICE)].includes(name));
  if (unknown)
    return script.leave(request.node, `${MACRO} has no ${unknown}. Its types come from \`routes-macro types\`.`);
  if (stuck) return script.leave(stuck.expression.node, ADVICE[stuck.imported]);

  for (const edit of edits) edit?.();
  const locals = load.bindings.flatMap(({ local, imported }) =>
    imported === 'ZiggyVue' ? [] : imported === 'useRoute' ? 'route' : local.name,
  );
  const names = [...new Set(locals)].map((local) => (local === 'route' ? local : `route as ${local}`));
  if (names.length === 0) script.remove(request.node);
  else
    script.replace(request.node, loadStatement(script.textOf(request.node), `{ ${names.join(', ')} }`, MACRO, false));
}

function filtersIn(workspace: Workspace): Options {
  const php = workspace
    .read(workspace.inApp(SETTINGS))
    .replace(/^\s*(\/\/|#).*|^\s*\/\*[^]*?\*\//gm, (comment) => ' '.repeat(comment.length));
  const LIST = /\[((?:\s*(['"])[^'"$]*\2\s*,?)*)\s*\]/.source;
  const textsIn = (list: string): string[] => [...list.matchAll(/['"]([^'"]*)['"]/g)].map(([, text]) => text);
  const filter = (key: string, option: string): string[] | undefined => {
    const at = php.search(`['"]${key}['"]\\s*=>`);
    const list = at < 0 ? undefined : new RegExp(`^[^>]*>\\s*${LIST}`).exec(php.slice(at))?.[1];
    if (at >= 0 && list === undefined)
      workspace.steps.push(
        workspace.remarkAt(
          workspace.inApp(SETTINGS),
          at,
          `${key} was not carried over. Write it as the option ${option}.`,
        ),
      );
    return list ? textsIn(list) : undefined;
  };
  const [include, exclude] = [filter('only', 'include'), filter('except', 'exclude')];
  const groups = [
    ...php
      .slice(php.search(/['"]groups['"]|$/))
      .matchAll(new RegExp(`['"]([\\w.-]+)['"]\\s*=>\\s*${LIST.replace('\\2', '\\3')}`, 'g')),
  ]
    .filter(([, name]) => !['only', 'except', 'groups', 'middleware'].includes(name))
    .map(([, name, list]): [string, string[]] => [name, textsIn(list)]);
  // Ziggy ignores both where both are set.
  return compact({
    ...(!(include && exclude) && { include, exclude }),
    groups: groups.length > 0 && Object.fromEntries(groups),
  });
}

export const findZiggy: FindTool = (workspace, { app }) => {
  if (!/"tighten(co)?\/ziggy"/.test(workspace.read(workspace.inApp('composer.json')))) return undefined;
  for (const file of globSync('resources/views/**/*.blade.php', { cwd: workspace.appDir, absolute: true }).sort())
    for (const { index } of workspace.read(file).matchAll(/@routes\b/g))
      workspace.steps.push(workspace.remarkAt(file, index, 'Remove @routes, once no inline script calls route().'));
  for (const file of globSync('resources/**/*.d.ts', { cwd: workspace.root }).sort()) {
    const index = workspace.read(file).indexOf('ziggy-js');
    const advice = "Remove Ziggy's types, and any declaration of a global route. The generated types declare it.";
    if (index >= 0) workspace.steps.push(workspace.remarkAt(file, index, advice));
  }
  return {
    name: 'Ziggy',
    outputs: ['resources/js/ziggy.js'],
    options: filtersIn(workspace),
    hasGlobals: true,
    ownFiles: [workspace.inApp(SETTINGS)],
    mentionsIn: (_file, text) => [...text.matchAll(/(?<=['"/])ziggy\b|\broute\(/g)].map(({ index }) => index),
    move(script) {
      for (const request of script.requests()) {
        if (PACKAGE.test(request.module)) moveImport(script, request);
        else if (script.pathWithin(request, 'resources/js/ziggy.js'))
          script.leave(request.node, 'Remove this import: route() needs no config, and ignores its fourth argument.');
      }
      for (const { index } of script.code.matchAll(THROUGH_VUE))
        script.leave(
          { start: index, end: index },
          'Call route() itself here. Without ZiggyVue, a component has no such member.',
        );
    },
    compare(script, references) {
      for (const { imported, expression } of references) {
        const [name, params] = imported === 'route' && expression.use === 'call' ? expression.args : [];
        const route = name?.kind === 'literal' && app.byName.get(String(name.value));
        if (!route || !params) continue;
        const { parts } = app.shape(route);
        if (params.kind !== 'braces') {
          compareLaravelParts(script, params);
          continue;
        }
        const members = params.members.flatMap((member) =>
          member[0] === '_query' && member[1].kind === 'braces' ? member[1].members : [member],
        );
        const isPart = (key?: string): boolean => key !== undefined && parts.includes(key);
        compareLaravelParts(script, { ...params, members: params.members.filter(([key]) => isPart(key)) });
        compareLaravelQuery(script, { ...params, members: members.filter(([key]) => !isPart(key)) });
      }
    },
    removal: 'Remove the Ziggy packages, and any Ziggy data that the backend shares with pages.',
  };
};
