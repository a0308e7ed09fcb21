// Rewrites a file's imports of Ziggy, and the uses that only set Ziggy up.
import { basename } from 'node:path';
import type { Span } from '../../compile/reference';
import { findUses, type Found } from '../../syntax/find';
import { isCall, isMember, isProperty } from '../../syntax/dialects';
import { loadAt } from '../../syntax/loads';
import type { Node } from '../../syntax/node';
import { closest, findPaths, nodesIn, type Path } from '../../syntax/path';
import { declarationOf } from '../../syntax/scope';
import { isNamed, keyName, memberName } from '../../syntax/questions';
import { findVariables } from '../../syntax/variables';
import { MACRO } from '../../support/package';
import { commentsIn } from '../code-style';
import type { Request, Script } from './move';

type Edit = () => void;

const OWN_CONFIG =
  'This passes Ziggy a custom config. Pass the same values to configure({ origin, location }), as docs/from-ziggy.md shows, and then remove the config.';
const PLUGIN_NEEDED =
  'ZiggyVue was not removed, since another listed line needs it. Fix that line, and run init again.';

const STORE = 'routeSettings';

/** Matches the global `Ziggy` that `@routes` defines. Its origin is the page's own, so it needs no `configure`. */
const PAGE_CONFIG = /^(?:\(?(?:window|globalThis)(?: as \w+)?\)?\.)?Ziggy$/;

/**
 * Recognises the config that Laravel's starter kits use for server rendering, and returns its `page.props.ziggy`:
 * `{ ...page.props.ziggy, location: new URL(page.props.ziggy.location) }`.
 */
function sharedConfigIn(script: Script, node: Node): Node | undefined {
  if (node.type !== 'ObjectExpression' || node.properties.length !== 2) return undefined;
  const [spread, location] = node.properties;
  const shared = spread.type === 'SpreadElement' ? nodesIn(spread)[1] : undefined;
  const text = shared && script.textOf(shared);
  const isPlain = text && /^[\w$]+(\.[\w$]+)+$/.test(text) && keyName(location) === 'location' && isProperty(location);
  return isPlain && script.textOf(location.value) === `new URL(${text}.location)` ? shared : undefined;
}

const isInBlock = ({ key, index }: Path): boolean => index !== undefined && (key === 'body' || key === 'consequent');

/**
 * A server has no `location`, so this adds a call of `configure` with the origin and location that Ziggy was given.
 * Returns whether the file now has such a call.
 */
export function configureServer(script: Script): boolean {
  if (script.code.includes(`${MACRO}/runtime`)) return true;
  const configs = script.document.scripts.flatMap((program) =>
    findPaths(program, (node) => !!sharedConfigIn(script, node)),
  );
  const shared = configs.length === 1 ? sharedConfigIn(script, configs[0].node) : undefined;
  if (!shared) return false;
  const text = script.textOf(shared);
  const [holder] = text.split('.');
  const isTyped = script.document.language.includes('ts');
  const read = (key: string): string => (isTyped ? `(${text} as { ${key}: string }).${key}` : `${text}.${key}`);
  const settings = `{ origin: ${read('url')}, location: ${read('location')} }`;
  const takesPage = (node: Node): boolean =>
    'params' in node && node.params.flatMap(nodesIn).some((one) => isNamed(one, holder));
  const configure = (given: string): string => `${script.importName('configure', `${MACRO}/runtime`)}(${given});`;

  if (!/\bssr\b/i.test(basename(script.file)) && !/\/server(-renderer)?['"]/.test(script.code)) {
    const statement = closest(configs[0], isInBlock);
    // `configure` goes before this statement, so it could not read a `page` parameter that is declared inside it.
    if (!statement || nodesIn(statement.node).some(takesPage)) return false;
    script.addBefore(statement.node, configure(settings));
    return true;
  }

  // A server's renders overlap, so each keeps its own settings for as long as it runs.
  const render = closest(configs[0], ({ node }) => takesPage(node))?.node;
  const top = closest(configs[0], ({ parent }) => parent?.node.type === 'Program');
  if (render?.type !== 'ArrowFunctionExpression' || render.body.type === 'ObjectExpression') return false;
  if (!top || script.isTaken(STORE)) return false;
  const storage = script.importName('AsyncLocalStorage', 'node:async_hooks');
  const type = isTyped ? '<{ origin: string; location: string }>' : '';
  script.addBefore(top.node, `const ${STORE} = new ${storage}${type}();`, configure(`() => ${STORE}.getStore()`));
  const mayAwait = /^async\b/.test(script.textOf(render));
  script.rewrites(render);
  script.text.appendLeft(render.body.start, `${STORE}.run(${settings}, ${mayAwait ? 'async ' : ''}() => `);
  script.text.appendRight(render.body.end, ')');
  return true;
}

/** Takes `.use(ZiggyVue)` out of its chain, or its statement out of its block. */
function dropPlugin(script: Script, call: Path, callee: Node & { object: Node; property: Node }): void {
  const statement = call.parent;
  if (statement?.node.type === 'ExpressionStatement' && callee.object.type === 'Identifier') {
    if (isInBlock(statement)) return script.remove(statement.node);
    // An `if` or a loop must keep a body.
    const { start, end } = call.node;
    script.rewrites(statement.node);
    return void script.text.update(start, script.code[end] === ';' ? end + 1 : end, '{}');
  }
  const between = script.code.slice(callee.object.end, callee.property.start);
  script.rewrites(call.node);
  if (!between.includes('/')) script.text.remove(callee.object.end, call.node.end);
  else script.text.remove(callee.object.end + between.lastIndexOf('.'), call.node.end);
}

/** The statement of a plain `const route = useRoute()`. */
function hookStatement(id: Path): Node | undefined {
  const [declarator, statement] = [id.parent?.node, id.parent?.parent];
  const isHook =
    declarator?.type === 'VariableDeclarator' &&
    declarator.init &&
    isCall(declarator.init) &&
    isNamed(declarator.init.callee, 'useRoute');
  const isAlone =
    statement?.node.type === 'VariableDeclaration' &&
    statement.node.kind === 'const' &&
    statement.node.declarations.length === 1;
  return isHook && isAlone && isInBlock(statement) ? statement.node : undefined;
}

/**
 * Replaces a call of `useRoute()` with our `route`. If every `route` in the file comes from `const route = useRoute()`,
 * that whole statement is removed, and one import serves them all.
 */
function dropHook(script: Script, call: Path): void {
  const variables = script.document.scripts.flatMap((program) => findVariables(program, new Set(['route'])));
  const hooks = variables.filter(hookStatement);
  const areAllHooks = variables.every(
    (one) => one.parent?.node.type !== 'ExportSpecifier' && hooks.some(({ node }) => node === declarationOf(one)),
  );
  const id = hooks.find(({ parent }) => parent?.node === call.parent?.node);
  const statement = areAllHooks && id && hookStatement(id);
  if (!statement) return script.replace(call.node, script.importName('route'));
  script.importName('route', MACRO, 'route');
  script.remove(statement);
}

/** The edit that a use needs, or else why it cannot be moved. */
function editFor(script: Script, { imported, path, expression }: Found, keepsPlugin: boolean): Edit | string {
  const call = path.parent && isCall(path.parent.node) ? path.parent.node : undefined;
  const isKnown = (config?: Node): boolean => !config || PAGE_CONFIG.test(script.textOf(config));
  if (imported === 'route' || imported === 'default') {
    if (expression.use === 'export') return `Write import { route } from '${MACRO}' in each file that uses it.`;
    return expression.use === 'call' && !isKnown(call?.arguments[3]) ? OWN_CONFIG : () => {};
  }
  const { parent } = path;
  if (imported === 'useRoute') {
    if (!call || !parent || expression.use !== 'call') return `Replace this with route, imported from '${MACRO}'.`;
    return isKnown(call.arguments[0]) ? () => dropHook(script, parent) : OWN_CONFIG;
  }
  if (keepsPlugin) return PLUGIN_NEEDED;
  const callee = call?.callee;
  if (!call || !parent || !callee || !isMember(callee) || memberName(callee) !== 'use')
    return 'Remove ZiggyVue here. With the option globals, templates can call route() without it.';
  const [, config] = call.arguments;
  const isCarried = isKnown(config) || (sharedConfigIn(script, config) && commentsIn(script.code, config).length === 0);
  return isCarried ? () => dropPlugin(script, parent, callee) : OWN_CONFIG;
}

/** In a declaration file, the generated types take the place of `const route: typeof ziggyRoute`. */
function dropGlobalType(script: Script, local: string): void {
  const declared = new RegExp(`^(declare )?(var|let|const) route: typeof ${local};?$`);
  for (const node of script.document.scripts.flatMap(nodesIn))
    if (node.type === 'VariableDeclaration' && declared.test(script.textOf(node))) script.remove(node);
}

/** Moves an import only if all of its uses can be moved. Returns the uses of `route` that moved with it. */
export function moveImport(script: Script, request: Request, keepsPlugin: boolean): Found[] {
  const { node } = request;
  const stay = (at: Span, message: string): Found[] => (script.leave(at, message), []);
  if (
    node.type !== 'ImportDeclaration' ||
    node.specifiers.length === 0 ||
    node.specifiers.some(({ type }) => type === 'ImportNamespaceSpecifier')
  )
    return stay(node, `Write import { route } from '${MACRO}' in each file that uses it.`);
  const load = loadAt(request);
  if (load.bindings.some(({ imported }) => !/^(route|default|useRoute|ZiggyVue|RouteName)$/.test(imported)))
    return stay(
      node,
      "Of Ziggy's types, routes.macro has only RouteName. Remove the others, along with the config that they describe.",
    );
  const uses = findUses(script.code, script.document, [load]);
  const edits = uses.map((use) => editFor(script, use, keepsPlugin));
  for (const [index, edit] of edits.entries())
    if (typeof edit === 'string') return stay(uses[index].expression.node, edit);

  for (const edit of edits) if (typeof edit !== 'string') edit();
  for (const { imported, local } of load.bindings) {
    if (imported === 'RouteName') script.importName('type RouteName', MACRO, local.name);
    if (imported !== 'route' && imported !== 'default') continue;
    script.importName('route', MACRO, local.name);
    if (script.file.endsWith('.d.ts')) dropGlobalType(script, local.name);
  }
  script.remove(node);
  // What `useRoute()` gives is `route` too.
  const hooked = uses.flatMap(({ imported, path }) => {
    const holder = path.parent?.parent?.node;
    const local = imported === 'useRoute' && holder?.type === 'VariableDeclarator' ? holder.id : undefined;
    return local?.type === 'Identifier' ? { local, imported: 'route' } : [];
  });
  const calls = findUses(script.code, script.document, [{ ...load, bindings: [...load.bindings, ...hooked] }]);
  return calls.filter(({ imported }) => imported === 'route' || imported === 'default');
}
