import type { App } from '../catalog/app';
import type { AppCatalog } from '../catalog/app-catalog';
import { camelCase } from '../catalog/helper-names';
import { POLYMORPHIC_HELPERS } from '../catalog/polymorphic';
import type { Catalog } from '../catalog/catalog';
import type { Route } from '../manifest/format';
import { quote } from '../support/print';
import type { Options } from '../options/types';
import { ActionTypes } from './action-types';
import { indent, Lookup } from './lookup';
import { openActions, openHelpers, optionalPatterns, patternType } from './open-names';
import { describe, docOf, RouteTypes } from './route-types';
import { generatedBy, propertyKey } from './type-text';

/** Each gives a Markdown link to a route's place in the backend's source, if that is known. */
export type Links = Record<'toHelper' | 'toAction', (app: App, route: Route) => string | undefined>;

/**
 * TypeScript suggests the right name for a typo only if it checks the list of arguments as a whole. So the last branch,
 * for an unknown name, is a union of lists.
 */
const ROUTE_ARGUMENTS = [
  'type RouteOf<Name> = Name extends RouteName ? RoutesByName[Name][0] : string;',
  'type RouteArguments<Name extends string> = [Name] extends [RouteName]',
  '  ? [name: Name, ...RouteArgumentsByKey[RoutesByName[Name][1]][1]]',
  '  : [IsOpen<Name>] extends [true]',
  '    ? [name: Name, params?: unknown, absolute?: boolean | undefined]',
  '    : [name: RouteName] | [name: RouteName, ...params: unknown[]];',
];

class Declarations {
  private readonly types = new RouteTypes();
  private readonly models = new Lookup('PolymorphicByApp');

  constructor(
    private readonly catalog: Catalog,
    private readonly links: Links,
  ) {}

  private polymorphicMembers({ app, names, models }: AppCatalog): string[] {
    const camelKeys = new Set([...models.keys()].filter((key) => key.includes('_')).map(camelCase));
    const keysWith = (isModel: boolean): string =>
      [...models]
        .flatMap(([key, [, record]]) => (!!record === isModel && !camelKeys.has(key) ? quote(key) : []))
        .join(' | ') || 'never';
    const type = `PolymorphicByApp[${this.models.add(app.name ?? '', `Polymorphic<${keysWith(true)}, ${keysWith(false)}>`)}]`;
    return [...POLYMORPHIC_HELPERS.keys()]
      .filter((spelling) => !names.exact(spelling) && !names.loose.has(spelling))
      .map((spelling) => `${spelling}: ${type};`);
  }

  private helperMembers(catalog: AppCatalog, isTaken: (name: string) => boolean = () => false): string[] {
    const { app, names } = catalog;
    const direct = app.manifest.direct ?? [];
    const owner = app.name ? `Helpers[${quote(app.name)}]` : 'Helpers';
    // The first spelling of a route's helpers has the type, and the others refer to it.
    const known = new Map<Route, [doc: string, type: string]>();
    const members = names
      .usable()
      .filter(([spelling, , { name }]) => !isTaken(spelling) && !direct.includes(name))
      .map(([spelling, , route]) => {
        const earlier = known.get(route);
        if (earlier) return `${earlier[0]} ${propertyKey(spelling)}: ${earlier[1]};`;
        const link = this.links.toHelper(app, route);
        const doc = docOf(app, [route], link);
        known.set(route, [doc, `${owner}[${quote(spelling)}]`]);
        return `${doc} ${propertyKey(spelling)}: ${this.types.helper(app, route, link)};`;
      });
    return [...members, ...this.polymorphicMembers(catalog)];
  }

  lines({ dynamic }: Options): string[] {
    const { main, others, absent } = this.catalog;
    const isApp = (name: string): boolean => (others.has(name) || absent.includes(name)) && !main.names.exact(name);
    const helpers = [
      ...this.helperMembers(main, isApp),
      ...[...others]
        .filter(([name]) => isApp(name))
        .flatMap(([name, app]) => [`${propertyKey(name)}: {`, ...indent(this.helperMembers(app)), '};']),
      ...absent
        .filter(isApp)
        .map((name) => `${propertyKey(name)}: { [helper: string]: (...args: unknown[]) => string };`),
    ];
    const actionTypes = new ActionTypes(this.types, this.links.toAction);
    const otherActions = new Map(
      [...others].map(([name, { app, actions }]) => [name, actionTypes.of(app, actions, `Actions.${name}`)]),
    );
    const actions = actionTypes.of(main.app, main.actions, 'Actions', otherActions) || '{}';
    const named = main.app
      .allowed()
      .map(
        (route) =>
          `${quote(route.name)}: [${quote(describe(main.app, [route]))}, ${this.types.signatures.of(main.app, route).forRoute}];`,
      );
    const optional = optionalPatterns(this.catalog, 'route').map(patternType).join(' | ') || 'never';
    // `Routes[`settings_${page}_path`]` has a pattern as its key's type, which only an index signature takes.
    const dynamicHelpers = [dynamic ?? []]
      .flat()
      .filter((pattern): pattern is string => typeof pattern === 'string' && /^\w+\*[\w*]*$/.test(pattern))
      .flatMap((pattern) => ['_path', '_url'].map((ending) => pattern.replace(/(_path|_url)?$/, ending)));
    const open = openHelpers([...optionalPatterns(this.catalog, 'Routes'), ...dynamicHelpers]);
    return [
      // This is a statement and not an `import()` type, which is slow: with one of those in a file, TypeScript searches
      // the tree again for each "import" and "require" in its text.
      "import type { Options as ConfigOptions } from 'routes.macro/config';",
      ...this.types.prelude(),
      ...actionTypes.lines(),
      ...this.models.lines(),
      'interface Helpers {',
      ...indent(helpers),
      '}',
      '/** For each route name: a description of the route, and its key in `RouteArgumentsByKey`. */',
      'interface RoutesByName {',
      ...indent(named),
      '}',
      'type RouteName = Extract<keyof RoutesByName, string>;',
      `type OptionalName = ${optional};`,
      `type IsOpen<Name extends string> = string extends Name ? ${!!dynamic} : Name extends RouteName | OptionalName | Fitting<Name, RouteName> ? true : false;`,
      ...ROUTE_ARGUMENTS,
      'interface Exports {',
      `  Routes: ${['Helpers', ...open].join(' & ')};`,
      `  Actions: ${[actions, ...openActions(optionalPatterns(this.catalog, 'Actions'))].join(' & ')};`,
      '  /** The URL of a route, by its name. With no name, it returns an object that describes the current page. */',
      `  route(): Router<RouteName | OptionalName, ${!!dynamic}>;`,
      '  route<Name extends RouteName, Route = RoutesByName[Name][0]>(name: Name, params: RouteArgumentsByKey[RoutesByName[Name][1]][0], absolute?: boolean): string;',
      '  route<Name extends string, Route = RouteOf<Name>>(...args: RouteArguments<Name>): string;',
      `  matchRoute<Text extends string>(url: string | { href: string }, pattern${dynamic ? '?' : ''}: NamePattern<RouteName | OptionalName> | Unseen<Text, ${!!dynamic}>): Match<RouteName> | null;`,
      '}',
      // This is an interface, since an intersection would make TypeScript look at every helper. If a helper has the
      // name of an export, the export wins.
      'interface Macro extends Exports, Helpers {}',
      `const macro: ${['Macro', ...open].join(' & ')};`,
      'type AnyRouteName = RouteName;',
      'namespace macro {',
      '  type RouteName = AnyRouteName;',
      '  type Options = ConfigOptions;',
      '}',
      'export = macro;',
    ];
  }
}

const GLOBALS = ['route', 'Routes'].map((name) => `${name}: typeof macro.${name};`);

/**
 * A Vue template looks a global up on its component, so Vue's types need the globals too. `module 'vue'` adds to those
 * types only when it stands inside another module.
 */
const GLOBAL_DECLARATIONS = [
  "declare module 'routes.macro/globals' {",
  "  import macro = require('routes.macro');",
  '  global {',
  ...GLOBALS.map((line) => `    const ${line}`),
  '  }',
  "  module 'vue' {",
  '    interface ComponentCustomProperties {',
  ...GLOBALS.map((line) => `      ${line}`),
  '    }',
  '  }',
  '}',
];

/** Exact types for the project's routes. An ambient module takes the place of the package's loose types. */
export function printDeclarations({ catalog, options }: { catalog: Catalog; options: Options }, links: Links): string {
  const body = indent(new Declarations(catalog, links).lines(options));
  return [
    generatedBy('types'),
    '/* eslint-disable */',
    // TypeScript still checks each use of these types. The file itself is checked by our tests, so projects need not
    // check it.
    '// @ts-nocheck',
    "declare module 'routes.macro' {",
    ...body,
    '}',
    ...(options.globals ? GLOBAL_DECLARATIONS : []),
    '',
  ].join('\n');
}
