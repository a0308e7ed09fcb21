import { actionTree } from '../catalog/action-tree';
import type { App } from '../catalog/app';
import { ActionTypes } from './action-types';
import { indent } from './lookup';
import type { Layout } from './plain-module';
import { OWN_EXPORTS, type PlainHelper } from './plain-names';
import { docOf, RouteTypes } from './route-types';
import { generatedBy } from './type-text';

/** Local names are numbered, since a helper may be called `return` or `Part`. */
const localOf = (index: number): string => `route$${index}`;

const exportList = (own: string[], helpers: PlainHelper[]): string[] => [
  'export {',
  ...indent([
    ...own.map((name) => `${name}$ as ${name},`),
    ...helpers.map(({ name }, index) => `${localOf(index)} as ${name},`),
  ]),
  '};',
];

const OWN_DECLARATIONS = [
  'interface Config {',
  '  prefix: string;',
  '  default_url_options: Open;',
  '  special_options_key: string;',
  '  serializer: (query: Open) => string;',
  '  origin?: string;',
  '}',
  'function configure$(changes: { [Key in keyof Config]?: Config[Key] | undefined }): Config;',
  'function config$(): Config;',
  'function serialize$(query: Open): string;',
  'class ParametersMissing$ extends Error { readonly keys: string[] }',
];

/** The declarations of a plain module's real exports. */
export function printPlainDeclarations(
  app: App,
  helpers: PlainHelper[],
  { format, namespace, hasActions }: Layout,
): string {
  const types = new RouteTypes();
  const actions = new ActionTypes(types);
  const constants = helpers.flatMap(({ route }, index) => [
    docOf(app, [route]),
    `const ${localOf(index)}: ${types.helper(app, route)};`,
  ]);
  if (hasActions) constants.push(`const Actions$: ${actions.of(app, actionTree(app)) || '{}'};`);
  const own = [...OWN_EXPORTS, ...(hasActions ? ['Actions'] : [])];
  const body = [...types.prelude(), ...actions.lines(), ...OWN_DECLARATIONS, ...constants, ...exportList(own, helpers)];
  const lines =
    format === 'global'
      ? [`declare namespace ${namespace} {`, ...indent(body), '}']
      : body.map((line) => line.replace(/^(?=const |function |class )/, 'declare '));
  return [generatedBy('generate'), '/* eslint-disable */', ...lines, ''].join('\n');
}
