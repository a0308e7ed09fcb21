// Rewrites a file's imports of Ziggy, and the uses that only set Ziggy up.
import { basename } from 'node:path';
import { MACRO } from '../../../support/package';
import { isCall, isMember, isProperty } from '../../../syntax/dialects';
import { findUses } from '../../../syntax/find';
import { loadAt } from '../../../syntax/loads';
import type { Node } from '../../../syntax/node';
import { closest, findPaths, nodesIn, type Path } from '../../../syntax/path';
import { isNamed, keyName } from '../../../syntax/questions';
import type { Script } from '../../edit/script';
import { isPackage } from './uses';

const STORE = 'routeSettings';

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

/** In a declaration file, the generated types take the place of `const route: typeof ziggyRoute`. */
function dropGlobalType(script: Script, local: string): void {
  const declared = new RegExp(`^(declare )?(var|let|const) route: typeof ${local};?$`);
  for (const node of script.document.scripts.flatMap(nodesIn))
    if (node.type === 'VariableDeclaration' && declared.test(script.textOf(node))) script.remove(node);
}

/** Replaces the imports of Ziggy, in a file for which `canImportDirectly` holds. */
export function importDirectly(script: Script, hasGlobals: boolean): void {
  for (const request of script.requests().filter(({ module }) => isPackage(module))) {
    const load = loadAt(request);
    for (const { imported, path } of findUses(script.code, script.document, [load])) {
      const call = path.parent;
      if (!call || !isCall(call.node)) continue;
      if (imported === 'ZiggyVue' && isMember(call.node.callee)) dropPlugin(script, call, call.node.callee);
      const declarator = imported === 'useRoute' ? call.parent : undefined;
      if (declarator?.node.type !== 'VariableDeclarator' || !declarator.parent) continue;
      // One import serves what each `const route = useRoute()` did.
      script.importName('route', MACRO, script.textOf(declarator.node.id));
      script.remove(declarator.parent.node);
    }
    for (const { imported, local } of load.bindings) {
      if (imported === 'RouteName') script.importName('type RouteName', MACRO, local.name);
      if (imported !== 'route' && imported !== 'default') continue;
      script.importName('route', MACRO, local.name);
      if (hasGlobals && script.file.endsWith('.d.ts')) dropGlobalType(script, local.name);
    }
    script.remove(request.node);
  }
}
