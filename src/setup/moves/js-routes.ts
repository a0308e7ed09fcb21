import { basename, dirname, join } from 'node:path';
import { escapeRegExp } from '../../backends/constraint';
import type { AppCatalog } from '../../catalog/app-catalog';
import { EXPORTS } from '../../compile/language';
import { findUses, type Found } from '../../syntax/find';
import { SOURCE_FILE } from '../../hosts/text/transform';
import { loadAt } from '../../syntax/loads';
import { declarationAtTop } from '../../syntax/scope';
import type { Route } from '../../manifest/format';
import { isInside, portablePath } from '../../support/files';
import { MACRO } from '../../support/package';
import { isIdentifier } from '../../support/print';
import { WINDOW } from '../inline-scripts';
import { SOURCE_ROOTS } from '../sources';
import { callIn, compareRailsQuery } from './differences';
import { readJsRoutesSetUp } from './js-routes-set-up';
import {
  CannotMove,
  type FindTool,
  freeUsesOf,
  hasOldFreeCalls,
  listMatches,
  offsetsOf,
  type Request,
  type Script,
} from './move';
import { argumentsAt, REFUSED, refusesLiteral } from './refused-values';
import { importsOf, isInProject } from './resolve-import';

export const GLOBAL_MODULE = 'routes-global.js';

const NO_HELPERS = /^(configure|config|serialize|ParametersMissing)$/;
const OPTIONS = ['format', 'anchor', 'host', 'protocol', 'port', 'subdomain', 'trailing_slash', '_options'];
const NEVER_IN_QUERY = ['domain', 'action', 'controller'];

const NO_HELPER =
  'This is not a route helper, so Routes from routes.macro does not have it. See docs/from-js-routes.md for what to use instead.';
const CONFIGURED = `This call may change every URL, so no code was moved. Rewrite it with configure from '${MACRO}/runtime', as docs/from-js-routes.md shows, and run init again.`;
const STILL_NEEDED =
  "This makes js-routes' Routes object available to other code, and another listed line still needs it. Fix that line, and run init again.";

const routeOf = ({ names }: AppCatalog, helper: string): Route | undefined =>
  (names.exact(helper) ?? names.loose.get(helper))?.routes[0];

/**
 * js-routes reads an object literal with an `id` as a model, and ignores its other keys. We would read it as named
 * parameters, so `.id` is appended to keep the URL.
 */
function keepRecord(script: Script, { imported, expression }: Found, app: AppCatalog): void {
  const call = callIn(expression, imported);
  const route = call && routeOf(app, call.name);
  const last = call?.args.at(-1);
  if (!call || !route || last?.kind !== 'braces') return;
  const keys = last.members.map(([key]) => key ?? '');
  const isSameAsParams = keys.length === 1 && app.app.needs(route)[call.args.length - 1] === 'id';
  if (!keys.includes('id') || isSameAsParams || keys.some((key) => /^(_options|to_?param)$/i.test(key))) return;
  script.rewrites(last.node);
  script.text.appendLeft(last.node.end, '.id');
}

/** Throws if a use would behave differently after the move. */
function assertMovable({ imported, expression }: Found, app: AppCatalog, keepsGlobal: boolean): void {
  const { node, use } = expression;
  const member = use === 'member' && expression.key.kind === 'literal' ? [String(expression.key.value)] : [];
  const keys = use === 'destructure' ? expression.pattern.map(({ name }) => name ?? '') : member;
  const names = imported === 'default' ? keys : [imported];
  if (names.some((name) => NO_HELPERS.test(name))) throw new CannotMove(NO_HELPER, node);
  if (use === 'export' || use === 'write' || EXPORTS.includes(imported))
    throw new CannotMove(
      `Import Routes from '${MACRO}' in each file that needs this, and call its helpers there.`,
      node,
    );
  if (keepsGlobal && imported === 'default' && use === 'value') throw new CannotMove(STILL_NEEDED, node);
  const call = callIn(expression, imported);
  const route = call && routeOf(app, call.name);
  if (route && refusesLiteral(app.app, route, call.args)) throw new CannotMove(REFUSED, node);
}

function moveRequest(script: Script, request: Request, app: AppCatalog, keepsGlobal: boolean): void {
  const { node, parent, program } = request;
  // As in `window.Routes = require('./routes')`.
  if (parent?.node.type === 'AssignmentExpression') {
    if (keepsGlobal) throw new CannotMove(STILL_NEEDED, node);
    return script.replace(
      node,
      script.importName('Routes', MACRO, declarationAtTop(program, 'Routes') ? undefined : 'Routes'),
    );
  }
  if (node.type !== 'ImportDeclaration' && parent?.node.type !== 'VariableDeclarator')
    throw new CannotMove(`${MACRO} cannot be re-exported or passed on. Import it where it is used.`, node);

  const load = loadAt(request);
  for (const use of findUses(script.code, script.document, [load])) {
    assertMovable(use, app, keepsGlobal);
    keepRecord(script, use, app);
  }
  const whole = load.bindings.find(({ imported }) => imported === 'default')?.local;
  if (whole && load.bindings.length > 1)
    throw new CannotMove(
      'This imports both the whole module and single helpers. Split it in two, and run init again.',
      node,
    );
  if (whole) {
    const isImport = node.type === 'ImportDeclaration';
    const rename = whole.name === 'Routes' ? '' : `${isImport ? ' as' : ':'} ${whole.name}`;
    script.replace(isImport ? node.specifiers[0] : whole, `{ Routes${rename} }`);
  }
  script.redirect(request, MACRO);
}

const isForEffect = ({ node, parent }: Request): boolean =>
  node.type === 'ImportDeclaration' ? node.specifiers.length === 0 : parent?.node.type === 'ExpressionStatement';

/**
 * Replaces `import './routes'`, which only set a global, with an import of a new module that sets ours. Imports run
 * before a file's own statements, so an assignment in this file would come too late for the imports that follow.
 */
function moveGlobal(script: Script, request: Request, namespace?: string): void {
  const { workspace, file } = script;
  const root = SOURCE_ROOTS.map((folder) => workspace.path(folder)).find((folder) => isInside(folder, file));
  const module = join(root ?? dirname(file), GLOBAL_MODULE);
  const code = `// @ts-nocheck: TypeScript knows no such member of globalThis.\nimport { Routes } from '${MACRO}';\n\n// For the scripts that no bundler compiles, such as those in views.\nglobalThis.${namespace} = Routes;\n`;
  if (!namespace || !isIdentifier(namespace) || ![code, ''].includes(workspace.read(module)))
    throw new CannotMove(
      `Set this global to Routes from '${MACRO}', or remove the import if nothing needs it.`,
      request.node,
    );
  script.companions.set(module, code);
  script.redirect(request, portablePath(dirname(file), module).replace(/^(?!\.)/, './'));
}

function compareCall(script: Script, { imported, expression }: Found, app: AppCatalog): void {
  const call = callIn(expression, imported);
  const route = call && routeOf(app, call.name);
  const last = call?.args.at(-1);
  if (!route || last?.kind !== 'braces') return;
  const { parts } = app.app.shape(route);
  const keys = last.members.map(([key]) => key ?? '');
  if (keys.includes('') && !keys.includes('_options'))
    script.differs(
      last.node,
      'If this object has an id, js-routes used only the id. Now each of its keys will be a named parameter.',
    );
  if (keys.some((key) => NEVER_IN_QUERY.includes(key) && !parts.includes(key)))
    script.differs(
      last.node,
      'The keys domain, action and controller will be left out of the query, as in Rails. To keep them, pass them under _query.',
    );
  compareRailsQuery(script, last, [...parts, ...OPTIONS, ...NEVER_IN_QUERY]);
}

export const findJsRoutes: FindTool = (workspace, app) => {
  if (!/^\s*gem\s+['"]js-routes['"]/m.test(workspace.read(workspace.inApp('Gemfile')))) return undefined;
  const { outputs, ownFiles, options, plain, namespace, changesUrls } = readJsRoutesSetUp(workspace, app.app.options);
  const name = `(?<![\\w$/<-]|::)(?:Routes|${escapeRegExp(namespace ?? 'Routes')})`;
  // Matches the global where a member follows it, as in `Routes.user_path`, or where it is read from `window`.
  const global = new RegExp(
    `${name}(?=\\s*\\??\\.\\s*[a-z_]|\\??\\.?\\[)|(?<=${WINDOW}|\\bwindow\\[['"])${name}\\b`,
    'g',
  );
  const importsIn = (file: string, text: string): number[] => importsOf(workspace, file, text, outputs);
  const mentionsIn = (file: string, text: string): number[] => {
    if (/\.(rb|rake)$/.test(file)) return offsetsOf(text, new RegExp(`${name}\\.\\w+(_path|_url|Path|Url)\\(`, 'g'));
    const bySprockets = offsetsOf(text, /(?<==\s*require\s+)js-routes/g);
    const free = freeUsesOf((namespace ?? 'Routes').split('.')[0], file, text);
    return [...new Set([...importsIn(file, text), ...bySprockets, ...offsetsOf(text, global), ...free])];
  };

  const users = workspace
    .files()
    .filter(
      (file) =>
        ![...ownFiles, ...outputs].includes(file) &&
        !file.endsWith('.md') &&
        mentionsIn(file, workspace.read(file)).length > 0,
    );
  const onlyUnimported = users.filter((file) => importsIn(file, workspace.read(file)).length === 0);
  // Matches a call of `configure`, unless it passes an object literal with no setting that affects URLs.
  const configuring =
    /configure\((?!\s*\{(?:(?!prefix|default_url_options|serializer|special_options_key|\.\.\.)[^{}])*\})/.source;
  const isConfigured = listMatches(
    workspace,
    users,
    new RegExp(`(?<=${name}\\.|(?<![\\w$.]))${configuring}`, 'g'),
    CONFIGURED,
    ({ input }) => !input.includes(`${MACRO}/runtime`),
  );
  const isHeld = changesUrls || isConfigured;
  const refuses = listMatches(
    workspace,
    onlyUnimported,
    new RegExp(`${name}\\.(\\w+)(?=\\()`, 'g'),
    REFUSED,
    (found) => {
      const route = routeOf(app, found[1]);
      return !!route && refusesLiteral(app.app, route, argumentsAt(found.input, found.index + found[0].length));
    },
  );
  const members = new RegExp(`${name}\\.(?:configure|config|serialize|ParametersMissing)\\b`, 'g');
  // In a script, `Routes.serialize` with no import would fail the build under `globals`, so it keeps that option off.
  const inScripts = listMatches(
    workspace,
    onlyUnimported.filter((file) => SOURCE_FILE.test(file)),
    members,
    NO_HELPER,
  );
  const inViews = listMatches(
    workspace,
    onlyUnimported.filter((file) => !SOURCE_FILE.test(file)),
    members,
    NO_HELPER,
  );
  const hasGlobals = !isHeld && !refuses && !inScripts;
  const keepsGlobal = !hasGlobals || inViews;

  return {
    name: 'js-routes',
    outputs,
    options,
    hasGlobals,
    ownFiles,
    plain: isHeld || refuses ? undefined : plain,
    mentionsIn,
    move(script) {
      if (isHeld || !isInProject(workspace, script.file)) return;
      const requests = script.requests().filter((one) => outputs.some((output) => script.pathWithin(one, output)));
      for (const request of requests) {
        if (!isForEffect(request)) moveRequest(script, request, app, keepsGlobal);
        else if (keepsGlobal) throw new CannotMove(STILL_NEEDED, request.node);
        else moveGlobal(script, request, namespace);
      }
      if (hasGlobals && hasOldFreeCalls(app.app.options, requests))
        for (const use of findUses(script.code, script.document, [], ['Routes'])) keepRecord(script, use, app);
    },
    compare: (script, references) => references.forEach((reference) => compareCall(script, reference, app)),
    removal: `Remove the js-routes gem, its initializer, its middleware or task, and ${outputs[0] ? basename(outputs[0]) : 'its generated file'}.`,
  };
};
