// The files of a plain module: its code, and its declarations.
import { basename } from 'node:path';
import { filterNames } from '../catalog/action-tree';
import { App } from '../catalog/app';
import { AppCatalog } from '../catalog/app-catalog';
import type { Catalog } from '../catalog/catalog';
import type { ModuleOptions } from '../options/types';
import { RoutesError } from '../support/errors';
import { withFingerprint } from './fingerprint';
import { printPlainDeclarations } from './plain-declarations';
import { type Layout, printPlainModule } from './plain-module';
import { plainHelpers } from './plain-names';
import { moduleSourceHash } from './source-hash';

export type Files = [file: string, text: string][];

/** `out` must be absolute. */
export function printModuleFiles(catalog: AppCatalog, settings: ModuleOptions, sharesRuntime?: true): Files {
  const {
    out,
    format = 'esm',
    namespace = 'Routes',
    camelCase,
    compact,
    url = true,
    actions = true,
    types = true,
  } = settings;
  if (/\.d\.[cm]?ts$/.test(out))
    throw new RoutesError(
      'badFlag',
      `${basename(out)} is a declaration file, which can hold no code. Name a .js or .ts file: its types are written beside it.`,
    );
  const naming = { camelCase, compact, url };
  const helpers = plainHelpers(catalog, naming);
  const given = [catalog.app, helpers] as const;
  // If a helper is named `Actions`, it keeps that name and the module exports no actions.
  const hasActions = actions && !helpers.some(({ name }) => name === 'Actions');
  // An import of `routes.ts.js` is how TypeScript finds `routes.ts.d.ts`.
  const typescript = /\.[cm]?tsx?$/.test(out) ? { typesFrom: types && `./${basename(out)}.js` } : undefined;
  const layout: Layout = { format, namespace, typescript, hasActions, sharesRuntime };
  const declarations: Files = types
    ? [[out.replace(/(?:\.([cm]?)js)?$/, '.d.$1ts'), printPlainDeclarations(...given, layout)]]
    : [];
  const files: Files = [[out, printPlainModule(...given, layout)], ...declarations];
  const source = moduleSourceHash(catalog.app, layout, naming);
  return files.map(([name, text]) => [name, withFingerprint(text, source)]);
}

/** The app with only those of its routes that also pass the module's own filters. */
export function narrowed(main: AppCatalog, { include, exclude = [], group }: ModuleOptions): AppCatalog {
  const { app } = main;
  if (include === undefined && group === undefined && [exclude].flat().length === 0) return main;
  const hidden = app.manifest.routes.map(filterNames(app)).filter(app.filteredBy);
  const options = { ...app.options, include, group, exclude: [...new Set([exclude, hidden].flat())] };
  return new AppCatalog(new App(app.manifest, options, undefined, app.origin));
}

/** The files of the option `module`. A script that defines a global cannot import, so it holds its own runtime. */
export const moduleFiles = ({ catalog }: { catalog: Catalog }, settings: ModuleOptions): Files =>
  printModuleFiles(narrowed(catalog.main, settings), settings, settings.format !== 'global' || undefined);
