import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from '../compile/app';
import { isIdentifier, printValue, quote } from '../compile/print';
import type { Route } from '../manifest/format';
import { type Json, remember } from '../support/data';
import { RoutesError } from '../support/errors';
import { PACKAGE_ROOT } from '../support/package';
import { OWN_EXPORTS, type PlainHelper } from './plain-names';
import { docOf, generatedBy, indent, RouteTypes } from './route-types';

export interface Layout {
  format: 'esm' | 'cjs' | 'global';
  namespace: string;
}

/** Local names are numbered, since a helper may be called `return` or `merge`. */
const localOf = (index: number): string => `route$${index}`;

const exportsOf = (helpers: PlainHelper[]): [local: string, name: string][] => [
  ...OWN_EXPORTS.map((name): [string, string] => [`${name}$`, name]),
  ...helpers.map(({ name }, index): [string, string] => [localOf(index), name]),
];

const exportList = (helpers: PlainHelper[]): string[] => [
  'export {',
  ...indent(exportsOf(helpers).map((pair) => `${pair.join(' as ')},`)),
  '};',
];

/** The runtime for one backend as plain statements, and the local name of each of its exports. */
function embeddedRuntime({ manifest }: App): { code: string; local: (name: string) => string } {
  const [code, list] = readFileSync(join(PACKAGE_ROOT, 'dist', 'plain', `${manifest.backend}.mjs`), 'utf8').split(
    /^export \{/m,
  );
  return { code: code.trim(), local: (name) => new RegExp(`(\\w+) as ${name}\\b`).exec(list)?.[1] ?? name };
}

function bodyOf(app: App, helpers: PlainHelper[]): string[] {
  const { code, local } = embeddedRuntime(app);
  const specs = new Map<Route, string>();
  const lines = helpers.flatMap(({ kind, route }, index) => {
    const isNew = !specs.has(route);
    const spec = remember(specs, route, () => `spec$${specs.size}`);
    // Nothing is folded here, so `configure` may set anything, whichever app this is.
    const { foreign: _foreign, ...own } = app.spec(route);
    const args = [
      local(kind === 'path' ? 'getPath' : 'getUrl'),
      quote(route.name),
      spec,
      printValue(app.description(route)),
    ];
    return [
      ...(isNew ? [`const ${spec} = () => (${printValue({ ...own, late: 1 } as unknown as Json)});`] : []),
      docOf(app, route),
      `const ${localOf(index)} = /* @__PURE__ */ ${local('plainHelper')}(${args.join(', ')});`,
    ];
  });
  const sample = helpers[0] && app.spec(helpers[0].route);
  const built = {
    prefix: sample?.prefix ?? '',
    default_url_options: { ...app.manifest.defaults, ...app.options.defaults },
  };
  return [
    code,
    '',
    `const built$ = ${printValue(built)};`,
    `const configure$ = (changes) => ${local('writeConfig')}(built$, changes);`,
    `const config$ = () => ${local('readConfig')}(built$);`,
    `const serialize$ = (query) => ${local('serializeWith')}((given) => ${local('toQuery')}(given${sample?.bareNull ? ', 1' : ''}), query);`,
    `const ParametersMissing$ = ${local('ParametersMissing')};`,
    '',
    ...lines,
    '',
  ];
}

/** A module of helpers that needs no build step and no package. */
export function printPlainModule(app: App, helpers: PlainHelper[], { format, namespace }: Layout): string {
  if (!namespace.split('.').every((name) => isIdentifier(name) && name !== '__proto__'))
    throw new RoutesError(`The namespace must be a name such as Routes or App.routes, not ${quote(namespace)}.`);
  const body = bodyOf(app, helpers);
  const assign = (target: string): string[] =>
    exportsOf(helpers).map(([local, name]) => `${target}.${name} = ${local};`);
  const globalObject = namespace.split('.').reduce((owner, name) => `(${owner}.${name} ??= {})`, 'globalThis');
  const layouts = {
    esm: [...body, ...exportList(helpers)],
    cjs: ["'use strict';", ...body, ...assign('exports')],
    global: [
      ';(() => {',
      "'use strict';",
      ...body,
      `const exports$ = ${globalObject};`,
      ...assign('exports$'),
      '})();',
    ],
  };
  return [generatedBy('generate'), '/* eslint-disable */', ...layouts[format], ''].join('\n');
}

const OWN_DECLARATIONS = [
  'interface Config {',
  '  prefix: string;',
  '  default_url_options: Open;',
  '  special_options_key: string;',
  '  serializer?: (query: Open) => string;',
  '  origin?: string;',
  '}',
  'function configure$(changes: Partial<Config>): Config;',
  'function config$(): Config;',
  'function serialize$(query: Open): string;',
  'class ParametersMissing$ extends Error { readonly keys: string[] }',
];

/** The declarations of that module's real exports. */
export function printPlainDeclarations(app: App, helpers: PlainHelper[], { format, namespace }: Layout): string {
  const types = new RouteTypes();
  const constants = helpers.flatMap(({ route }, index) => [
    docOf(app, route),
    `const ${localOf(index)}: ${types.helper(app, route)};`,
  ]);
  const body = [...types.prelude(), ...OWN_DECLARATIONS, ...constants, ...exportList(helpers)];
  const lines =
    format === 'global'
      ? [`declare namespace ${namespace} {`, ...indent(body), '}']
      : body.map((line) => line.replace(/^(?=const |function |class )/, 'declare '));
  return [generatedBy('generate'), '/* eslint-disable */', ...lines, ''].join('\n');
}
