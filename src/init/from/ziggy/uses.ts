// What one file's uses of Ziggy mean for the move, judged by that file alone.
import type { App } from '../../../catalog/app';
import { nameOf } from '../../../compile/arguments';
import type { Argument, Expression, Reference, Span } from '../../../compile/reference';
import { LINE_DIRECTIVE } from '../../../inspect/code-style';
import type { GlobalUse } from '../../../inspect/global-uses';
import type { ImportUse, ModuleImport, ScannedFile } from '../../../inspect/scan';
import type { Node } from '../../../syntax/node';
import { isNamed } from '../../../syntax/questions';
import { type OldCall, partsGiven } from '../shared/call-blockers';
import { laravelPartDifferences, laravelQueryDifferences, messageIf } from '../shared/differences';

export const isPackage = (module: string): boolean =>
  /^ziggy(-js|-vue)?(\/|$)|(^|\/)vendor\/tighten(co)?\/ziggy(\/|$)/.test(module);

export const packageImports = ({ imports }: ScannedFile): ModuleImport[] =>
  imports.filter(({ module }) => isPackage(module));

export const routeUses = ({ globalUses }: ScannedFile): GlobalUse[] =>
  globalUses.filter(({ global }) => global === 'route');

const textOf = ({ text }: ScannedFile, { start, end }: Span): string => text.slice(start, end);

const isRoute = ({ imported }: Reference): boolean => imported === 'route' || imported === 'default';

/** The uses of the `route` that a file imports from Ziggy, or gets from `useRoute()`. */
export const importedRouteUses = (one: ScannedFile): Reference[] =>
  packageImports(one)
    .flatMap(({ uses }) => uses.flatMap((use) => (isRoute(use) ? use : (use.resultUses ?? []))))
    .map(({ expression }) => ({ imported: 'route', expression }));

function configGivenBy({ imported, expression, passedTo }: ImportUse): Argument | undefined {
  if (imported === 'ZiggyVue') return passedTo?.next;
  return expression.use === 'call' ? expression.args[imported === 'useRoute' ? 0 : 3] : undefined;
}

/** The global `Ziggy` that `@routes` defines. Its origin is the page's own, so it needs no `configure`. */
const isPageConfig = (code: string): boolean => /^(?:\(?(?:window|globalThis)(?: as \w+)?\)?\.)?Ziggy$/.test(code);

/** Where a file gives Ziggy a config of its own, such as a server's `{ ...page.props.ziggy }`, if it does. */
export function ownConfigIn(one: ScannedFile): number | undefined {
  const given = packageImports(one).flatMap(({ uses }) => uses.flatMap((use) => configGivenBy(use) ?? []));
  return [
    ...given.filter(({ node }) => !isPageConfig(textOf(one, node))).map(({ node }) => node.start),
    ...one.imports.filter(({ names }) => names.includes('Ziggy')).map(({ source }) => source.start),
    ...one.globalUses.filter(({ global, assigned }) => global === 'Ziggy' && assigned).map(({ start }) => start),
  ].at(0);
}

/** Whether a comment such as `@ts-expect-error` stands on the line above, and would lose its line if that went. */
function isUnderDirective({ text }: ScannedFile, offset: number): boolean {
  const lineStart = text.lastIndexOf('\n', offset);
  return lineStart > 0 && LINE_DIRECTIVE.test(text.slice(text.lastIndexOf('\n', lineStart - 1) + 1, lineStart));
}

/** Whether the file's imports of Ziggy can give way to `routes.macro`. `keepsPlugin` is set if the app needs ZiggyVue. */
export function canImportDirectly(one: ScannedFile, keepsPlugin: boolean): boolean {
  const isPlain = (use: ImportUse): boolean => {
    const { imported, expression, passedTo, resultUses } = use;
    const config = configGivenBy(use);
    if (isRoute(use)) return !config;
    if (isUnderDirective(one, expression.node.start) || (config && textOf(one, config.node).includes('/')))
      return false;
    return imported === 'useRoute' ? !!resultUses : !keepsPlugin && passedTo?.method === 'use';
  };
  return packageImports(one).every(
    ({ kind, names, uses, source }) =>
      kind === 'import' &&
      !isUnderDirective(one, source.start) &&
      names.every((name) => /^(route|default|useRoute|ZiggyVue|RouteName)$/.test(name)) &&
      uses.every((use) => isPlain(use) && !(use.imported === 'default' && use.expression.use !== 'call')),
  );
}

const valuesIn = (params?: Argument): Argument[] => (params?.kind === 'list' ? params.items : params ? [params] : []);

/** The call that a use of `route` makes, if it names a route that the app has. */
function callOf(app: App, one: ScannedFile, expression: Expression, start: number): OldCall[] {
  const [name, params] = expression.use === 'call' ? expression.args : [];
  const route = name && app.byName.get(nameOf(name) ?? '');
  return route ? [{ in: one, start, route, values: valuesIn(params) }] : [];
}

/** The route parameters of a call. If its route is not known, any value that is no object may be one. */
function partsOf(app: App, one: ScannedFile, expression: Expression): Argument[] {
  const [call] = callOf(app, one, expression, 0);
  if (call) return partsGiven(app, call.route, call.values).map(([, value]) => value);
  return expression.use === 'call' ? valuesIn(expression.args[1]).filter(({ kind }) => kind !== 'braces') : [];
}

/** Ziggy leaves a `%` in a path as it is, so callers escape values themselves, and we would escape them again. */
function escaperIn({ node }: Argument): Span | undefined {
  // Safe: the arguments were described from a tree.
  const call = node as Node;
  const isEscaper = (callee: Node): boolean => isNamed(callee, 'encodeURIComponent') || isNamed(callee, 'encodeURI');
  return call.type === 'CallExpression' && isEscaper(call.callee) ? call.callee : undefined;
}

export const escapersIn = (app: App, one: ScannedFile, uses: Pick<Reference, 'expression'>[]): Span[] =>
  one.text.includes('encodeURI')
    ? uses.flatMap(({ expression }) => partsOf(app, one, expression)).flatMap((part) => escaperIn(part) ?? [])
    : [];

export const callsIn = (app: App, one: ScannedFile): OldCall[] => [
  ...importedRouteUses(one).flatMap(({ expression }) => callOf(app, one, expression, expression.node.start)),
  ...routeUses(one).flatMap(({ expression, start }) => callOf(app, one, expression, start)),
];

export function differencesOf(app: App, { in: one, route, values }: OldCall): string[] {
  const parts = partsGiven(app, route, values).map(([, value]) => value);
  const query = values
    .flatMap((value) => (value.kind === 'braces' ? value.members : []))
    .filter(([, value]) => !parts.includes(value));
  const members = query.flatMap((member) =>
    member[0] === '_query' && member[1].kind === 'braces' ? member[1].members : [member],
  );
  const mayBeEscaped = (value: Argument): boolean => {
    const code = textOf(one, value.node);
    return !escaperIn(value) && (code.includes('encodeURI') || one.text.includes(` ${code} = encodeURI`));
  };
  return [
    ...laravelPartDifferences(parts),
    ...(values[0] ? laravelQueryDifferences({ kind: 'braces', node: values[0].node, members }) : []),
    ...messageIf(
      one.text.includes('encodeURI') && parts.some(mayBeEscaped),
      'If this value is escaped already, it will be escaped twice. Pass it unescaped.',
    ),
  ];
}
