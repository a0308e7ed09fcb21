import type { App } from '../../catalog/app';
import type { Argument } from '../../compile/reference';
import { findUses, type Found } from '../../syntax/find';
import { SOURCE_FILE } from '../../hosts/text/transform';
import type { Route } from '../../manifest/format';
import { RoutesError } from '../../support/errors';
import { MACRO } from '../../support/package';
import { WINDOW } from '../inline-scripts';
import type { Workspace } from '../workspace';
import { compareLaravelParts, compareLaravelQuery } from './differences';
import { CannotMove, type FindTool, freeUsesOf, hasOldFreeCalls, listMatches, offsetsOf, Script } from './move';
import { argumentsAt, partsGiven, REFUSED, refusesLiteral } from './refused-values';
import { importsOf, isInProject, modulesIn } from './resolve-import';
import { configureServer, moveImport } from './ziggy-imports';
import { filtersIn, needsOfZiggyVue, SETTINGS } from './ziggy-set-up';

const PACKAGE = /^ziggy(-js|-vue)?(\/|$)|(^|\/)vendor\/tighten(co)?\/ziggy(\/|$)/;
/** Matches Ziggy's globals: a bare `route(`, `window.route` or `window.Ziggy`, `this.route(`, and `Ziggy.member`. */
const GLOBAL = new RegExp(
  `(?<![\\w$#]|[^.]\\.|->|::)route(?=\\s*(?:\\?\\.)?\\()|(?<=${WINDOW})(?:route|Ziggy)\\b|(?<=\\bthis\\.)route(?=\\()|\\bZiggy(?=\\.[a-z])`,
  'g',
);

const PER_REQUEST =
  'Ziggy gets these URL defaults from @routes and routes.macro would not, so no code was moved. List their names in the option runtimeDefaults, pass their values to configure({ defaults }), and run init again.';
const OTHER_ORIGIN =
  "Ziggy's URLs get their origin from this config, so no code was moved. Call configure({ origin, location }) in this file, and run init again.";
const NEEDS_PLUGIN =
  'Only ZiggyVue provides route here. Call route() directly instead, in a script or in the HTML template of a .vue file.';

/** The route that a call names, and the values that it gives. */
function callOf(app: App, [name, params]: Argument[]): [Route | undefined, Argument[]] {
  const route = name?.kind === 'literal' ? app.byName.get(String(name.value)) : undefined;
  return [route, params?.kind === 'list' ? params.items : params ? [params] : []];
}

function isRefused(app: App, args: Argument[]): boolean {
  const [route, values] = callOf(app, args);
  return !!route && refusesLiteral(app, route, values);
}

/**
 * Ziggy leaves a `%` in a path as it is, so callers escape values themselves, and we would escape them again. This
 * replaces `encodeURIComponent(x)` with `String(x)`, and returns whether it edited anything.
 */
function escapeOnce(script: Script, app: App, { expression }: Found): boolean {
  if (expression.use !== 'call') return false;
  if (isRefused(app, expression.args)) throw new CannotMove(REFUSED, expression.node);
  const [route, values] = callOf(app, expression.args);
  let isEdited = false;
  for (const { node } of route ? partsGiven(app, route, values).map(([, value]) => value) : values) {
    const text = script.textOf(node);
    const escaper = /^encodeURI(Component)?(?=\((?:[^()]|\([^()]*\))*\)$)/.exec(text)?.[0];
    const isEscaped =
      text.includes('encodeURI') ||
      (/^\w+$/.test(text) && new RegExp(`\\b${text}\\s*=\\s*encodeURI`).test(script.code));
    script.rewrites(node);
    isEdited ||= !!escaper;
    if (escaper) script.text.update(node.start, node.start + escaper.length, 'String');
    else if (isEscaped)
      script.differs(node, 'If this value is escaped already, it will be escaped twice. Pass it unescaped.');
  }
  return isEdited;
}

function compareCall(script: Script, app: App, { imported, expression }: Found): void {
  const args = imported === 'route' && expression.use === 'call' ? expression.args : [];
  const [[route], [, params]] = [callOf(app, args), args];
  if (args.length > 3)
    script.differs(
      args[3].node,
      'This config will be ignored. Pass its values to configure({ origin, location }) instead.',
    );
  if (!route || !params) return;
  if (params.kind !== 'braces') return compareLaravelParts(script, params);
  const members = params.members.flatMap((member) =>
    member[0] === '_query' && member[1].kind === 'braces' ? member[1].members : [member],
  );
  const isPart = (key?: string): boolean => key !== undefined && app.shape(route).parts.includes(key);
  compareLaravelParts(script, { ...params, members: params.members.filter(([key]) => isPart(key)) });
  compareLaravelQuery(script, { ...params, members: members.filter(([key]) => !isPart(key)) });
}

/** Whether `configure` can be given what this file gives Ziggy. */
function canConfigure(workspace: Workspace, file: string): boolean {
  try {
    const script = new Script(file, workspace);
    return configureServer(script) && !!script.finish();
  } catch (error) {
    if (error instanceof RoutesError || error instanceof CannotMove) return false;
    throw error;
  }
}

export const findZiggy: FindTool = (workspace, { app }) => {
  if (!/"tighten(co)?\/ziggy"/.test(workspace.read(workspace.inApp('composer.json')))) return undefined;
  const holding = (kind: RegExp, text: RegExp): string[] =>
    workspace.files().filter((file) => kind.test(file) && text.test(workspace.read(file)));
  const outputs = [
    ...new Set([
      workspace.path('resources/js/ziggy.js'),
      ...holding(SOURCE_FILE, /^const Ziggy = \{|^\/\* This file is generated by Ziggy/),
    ]),
  ];
  const importsIn = (file: string, text: string): number[] => [
    ...modulesIn(text, (module) => PACKAGE.test(module)),
    ...importsOf(workspace, file, text, outputs),
  ];
  const scripts = holding(SOURCE_FILE, /\broute\b|ziggy/i).filter((file) => !outputs.includes(file));

  // Service providers are skipped: their `URL::defaults` run at boot, so we read them along with the routes.
  const php = holding(/(?<!Provider|Test)\.php$/, /defaults\(/);
  const hasDefaults =
    !app.options.runtimeDefaults &&
    listMatches(workspace, php, /^[^/#*\n]*(URL::|url\(\)->|url'\)->|url->)defaults\(/gm, PER_REQUEST);
  // Signs of a custom config: `...page.props.ziggy`, an assignment such as `Ziggy.url = …`, a config passed to
  // ZiggyVue, or an import of the generated `Ziggy` object.
  const ownConfig =
    /\.\.\.[\w.$]*\bziggy\b|\bZiggy\.(url|location|defaults)\b.*=[^=>]|\(ZiggyVue,\s*(?!\s|\(?(window|globalThis)\b|Ziggy\s*\))|\bimport\s*\{[^}]*\bZiggy\b/g;
  const unconfigured = scripts.filter(
    (file) => workspace.read(file).search(ownConfig) >= 0 && !canConfigure(workspace, file),
  );
  const isHeld = listMatches(workspace, unconfigured, ownConfig, OTHER_ORIGIN) || hasDefaults;
  const unimported = scripts.filter((file) => importsIn(file, workspace.read(file)).length === 0);
  const refuses = listMatches(workspace, unimported, /(?<![\w$.])route(?=\()/g, REFUSED, ({ input, index }) =>
    isRefused(app, argumentsAt(input, index + 'route'.length)),
  );
  const hasGlobals = !isHeld && !refuses;

  const hasPlugin = scripts.some((file) => workspace.read(file).includes('ZiggyVue'));
  const needs = (hasPlugin ? [...scripts, ...holding(/\.blade\.php$/, /route\(/)] : []).flatMap((file) =>
    needsOfZiggyVue(file, workspace.read(file)).map((offset) => workspace.remarkAt(file, offset, NEEDS_PLUGIN)),
  );
  workspace.steps.push(...needs);

  return {
    name: 'Ziggy',
    outputs,
    options: filtersIn(workspace),
    hasGlobals,
    ownFiles: [workspace.inApp(SETTINGS), workspace.inApp('composer.json')],
    mentionsIn(file, text) {
      // In PHP, everything but the strings has been blanked. Most strings are prose, so "route(s)" and "route (" do not
      // count.
      if (/(?<!\.blade)\.php$/.test(file))
        return offsetsOf(text, GLOBAL).filter((offset) => /^route\((?!s\))/.test(text.slice(offset, offset + 8)));
      const free = ['route', 'Ziggy'].flatMap((name) => freeUsesOf(name, file, text));
      return [...new Set([...importsIn(file, text), ...offsetsOf(text, GLOBAL), ...free])];
    },
    move(script) {
      if (isHeld || !isInProject(workspace, script.file)) return;
      configureServer(script);
      const requests = script.requests().filter(({ module }) => PACKAGE.test(module));
      const calls = requests.flatMap((request) => moveImport(script, request, !hasGlobals || needs.length > 0));
      const free =
        hasGlobals && hasOldFreeCalls(app.options, requests)
          ? findUses(script.code, script.document, [], ['route'])
          : [];
      for (const call of calls) escapeOnce(script, app, call);
      // Once its escaping is removed, the call must not reach Ziggy. Adding an import switches it to our `route` in the
      // same write, without waiting for `globals`.
      const isModule = script.document.scripts.some(({ body }) =>
        body.some(({ type }) => /^(Import|Export)/.test(type)),
      );
      if (free.filter((call) => escapeOnce(script, app, call)).length > 0 && isModule)
        script.importName('route', MACRO, 'route');
    },
    compare: (script, references) => references.forEach((reference) => compareCall(script, app, reference)),
    removal: 'Remove the Ziggy packages, @routes, and any Ziggy data that the backend shares with pages.',
  };
};
