import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type App, isTranslated, type TranslatedRoute } from '../catalog/app';
import type { Route } from '../manifest/format';
import { isIdentifier, printValue, quote } from '../support/print';
import type { Details } from '../runtime/spec';
import { compact, type Json, own, remember } from '../support/data';
import { RoutesError } from '../support/errors';
import { PACKAGE_ROOT, RUNTIME } from '../support/package';
import { printPlainActions } from './plain-actions';
import { OWN_EXPORTS, type PlainHelper } from './plain-names';
import { generatedBy, isReserved } from './type-text';

export interface Layout {
  format: 'esm' | 'cjs' | 'global';
  namespace: string;
  /** Whether it exports `Actions`. */
  hasActions: boolean;
  /** Set where it imports the package's runtime, and does not hold a copy. */
  sharesRuntime?: true;
  /** Set for a TypeScript file, with the import that leads to its declarations if it has any. */
  typescript?: { typesFrom: string | false };
}

/** A name of the module, with its value as source. */
interface Export {
  name: string;
  value: string;
  /** Makes the export non-enumerable, since code that lists the module's keys expects only functions. */
  isHidden?: boolean;
}

interface ModuleRuntime {
  code: string;
  local(name: string): string;
}

const hasUrls = (helpers: PlainHelper[]): boolean => helpers.some(({ kind }) => kind === 'url');

/** The runtime for one backend as plain statements, and the local name of each of its exports. */
function embeddedRuntime(app: App, helpers: PlainHelper[], hasActions: boolean): ModuleRuntime {
  const translates = hasActions ? app.translated.size > 0 : helpers.some(({ route }) => isTranslated(route));
  const extent = hasActions ? '-actions' : hasUrls(helpers) ? '' : '-paths';
  const file = join(
    PACKAGE_ROOT,
    'dist',
    'plain',
    `${app.manifest.backend}${translates ? '-translated' : ''}${extent}.mjs`,
  );
  const [code, list] = readFileSync(file, 'utf8').split(/^export \{/m);
  return { code: code.trim(), local: (name) => new RegExp(`([\\w$]+) as ${name}\\b`).exec(list)?.[1] ?? name };
}

/** The same for a module that imports the package's runtime, which then serves it and compiled calls alike. */
function importedRuntime({ dialect }: App, { format }: Layout): ModuleRuntime {
  return {
    code:
      format === 'esm'
        ? `import * as runtime$ from ${quote(RUNTIME)};`
        : `const runtime$ = require(${quote(RUNTIME)});`,
    local: (name) => `runtime$.${own<string>(dialect.runtime, name) ?? name}`,
  };
}

/** The statements that the exports need, and the exports. */
function contentsOf(app: App, helpers: PlainHelper[], layout: Layout): { prelude: string[]; exports: Export[] } {
  const { hasActions } = layout;
  const withUrls = hasUrls(helpers);
  const { code, local } = layout.sharesRuntime
    ? importedRuntime(app, layout)
    : embeddedRuntime(app, helpers, hasActions);
  const detailNames = new Map<string, string>();
  const specOf = (route: Route): string => {
    // A plain module folds no calls, so `configure` may change any setting, even for another app's routes.
    const [
      pattern,
      { host, otherApp: _other, runtimeDefaults: _names, unfolded: _always, ignoresLocale: _locale, ...rest },
    ] = app.spec(route);
    const details = { ...rest, ...(withUrls && host && { host }) };
    const args = pattern.map((item) => printValue(item));
    if (Object.keys(details).length > 0)
      // Safe: the details that a build makes are plain data. Only `configure` adds a function to them.
      args.push(
        remember(
          detailNames,
          printValue({ ...details, unfolded: true } as unknown as Json),
          () => `details$${detailNames.size}`,
        ),
      );
    return args.join(', ');
  };
  const translationsOf = ({ translations }: TranslatedRoute): string => {
    // Safe: a route is a translation only if it has a locale.
    const rows = translations.map((route) => `[${quote(app.dialect.localeOf(route)!)}, [${specOf(route)}]]`);
    return [quote(app.defaultLocale(translations)), ...rows].join(', ');
  };
  const exports = helpers.map(({ name, kind, route }): Export => {
    const [maker, args] = isTranslated(route) ? ['Translated', translationsOf(route)] : ['Helper', specOf(route)];
    return { name, value: `/* @__PURE__ */ ${local(kind + maker)}(${args})` };
  });

  const shared: Details = helpers[0] ? app.spec(helpers[0].route)[1] : {};
  const { prefix = '', prefixOrigin = '', bareNull = false, noEmptyItems = false } = shared;
  const built = {
    prefix: prefixOrigin + prefix,
    default_url_options: app.defaultsFor(app.allowed()),
  };
  const settings = [printValue(built), local('writeQuery'), printValue(compact({ bareNull, noEmptyItems }))];
  const ownExports = OWN_EXPORTS.map((name): Export => ({
    name,
    value: name === 'ParametersMissing' ? local(name) : `(given) => settings$.${name}(given)`,
  }));
  return {
    prelude: [
      code,
      '',
      `const settings$ = /* @__PURE__ */ ${local('moduleSettings')}(${settings.join(', ')});`,
      ...[...detailNames].map(([details, name]) => `const ${name} = () => (${details});`),
    ],
    exports: [
      ...ownExports,
      ...exports,
      ...(hasActions ? [{ name: 'Actions', value: printPlainActions(app, local), isHidden: true }] : []),
    ],
  };
}

/** TypeScript ignores a declaration file beside a `.ts` file, so there each export gets its type by an annotation. */
function annotationOf(name: string, { typescript }: Layout): string {
  if (!typescript) return '';
  return typescript.typesFrom ? `: typeof import(${quote(typescript.typesFrom)})[${quote(name)}]` : ': any';
}

/** A helper whose name is a reserved word, or is used by the embedded runtime, is declared under another local name. */
const exportStatements = ({ name, value }: Export, annotation: string, isTaken: boolean): string[] =>
  isTaken
    ? [`const ${name}$$${annotation} = ${value};`, `export { ${name}$$ as ${name} };`]
    : [`export const ${name}${annotation} = ${value};`];

/** A module of helpers that needs no build step, and unless it shares the runtime, no package. */
export function printPlainModule(app: App, helpers: PlainHelper[], layout: Layout): string {
  const { format, namespace } = layout;
  if (!namespace.split('.').every((name) => isIdentifier(name) && name !== '__proto__'))
    throw new RoutesError(
      'badFlag',
      `The namespace must be a name such as Routes or App.routes, not ${quote(namespace)}.`,
    );
  const { prelude, exports } = contentsOf(app, helpers, layout);
  const words = new Set(prelude.join(' ').match(/[\w$]+/g));
  const assignTo = (target: string): string[] =>
    exports.map(({ name, value, isHidden }) =>
      isHidden
        ? `Object.defineProperty(${target}, ${quote(name)}, { value: ${value}, configurable: true });`
        : `${target}.${name} = ${value};`,
    );
  const globalObject = namespace.split('.').reduce((owner, name) => `(${owner}.${name} ??= {})`, 'globalThis');
  const layouts = {
    esm: () => [
      ...prelude,
      ...exports.flatMap((item) =>
        exportStatements(item, annotationOf(item.name, layout), isReserved(item.name) || words.has(item.name)),
      ),
    ],
    cjs: () => ["'use strict';", ...prelude, ...assignTo('exports')],
    global: () => [
      ';(() => {',
      "'use strict';",
      ...prelude,
      `const exports$ = ${globalObject};`,
      ...assignTo('exports$'),
      '})();',
    ],
  };
  // The code has no types to check, and a project with `checkJs` would check a .js file too.
  return [generatedBy('generate'), '/* eslint-disable */', '// @ts-nocheck', ...layouts[format](), ''].join('\n');
}
