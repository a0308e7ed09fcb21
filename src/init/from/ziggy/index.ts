// Calls of Ziggy's `route` are compiled where they stand, through an import or the option `globals`. The bridge serves
// whatever else an app does with it.
import { relative } from 'node:path';
import { isUsedLikeOurs, type Reference, type Span } from '../../../compile/reference';
import { SOURCE_FILE } from '../../../hosts/text/transform';
import { isGenerated, SOURCE_ROOTS, VIEW_FILE } from '../../../inspect/files';
import { type GlobalUse, nameUsedBy } from '../../../inspect/global-uses';
import { type Remark, remarkAt } from '../../../inspect/remark';
import { leadsInto } from '../../../inspect/resolve-import';
import { faultIn, freeReferences, type Routing } from '../../../inspect/route-uses';
import type { ScannedFile } from '../../../inspect/scan';
import { compact } from '../../../support/data';
import { isInside } from '../../../support/files';
import { MACRO } from '../../../support/package';
import { CannotMove, type Script } from '../../edit/script';
import { type Decision, type FindTool, IN_A_VIEW, type Move, type ScannedApp } from '../../old-tool';
import { withOptions } from '../../set-up/options';
import { callBlockers } from '../shared/call-blockers';
import { type FileReferences, neededOptions } from '../shared/needed-options';
import { BRIDGE_EXPORTS, bridgeFor, findEntries, isBridge, moduleNameOf } from './bridge';
import { configureServer, importDirectly } from './edits';
import { idleFilters, perRequestBlockers, readFilters } from './settings';
import {
  callOf,
  canImportDirectly,
  differencesOf,
  escaperIn,
  importedRouteUses,
  isPackage,
  ownConfigIn,
  packageImports,
  partsOf,
} from './uses';

const OWN_CONFIG =
  "Ziggy's URLs get their origin from this config. Call configure({ origin, location }) in this file, as docs/from-ziggy.md shows, and run init again.";
const ESCAPED_TWICE =
  'routes.macro escapes each route parameter, so this one would be escaped twice. Pass it unescaped, and run init again.';
const NO_ENTRY =
  "This needs the global route, and init found no entry point in which to set it. Import route from 'routes.macro' here, or name your entry in the bundler's config.";
const NO_COUNTERPART =
  'routes.macro has no counterpart of this part of Ziggy. Remove it, or declare the type yourself.';
const HIDES_TYPES =
  'This declaration hides the generated types of route. Delete it, and your editor will check route names.';

type IsOutput = (file: string, module: string) => boolean;

const routeUses = ({ globalUses }: ScannedFile): GlobalUse[] => globalUses.filter(({ global }) => global === 'route');

/** Whether a file is in a language such as CoffeeScript, and among the bundle's sources. */
const isOtherLanguage = ({ files }: ScannedApp, { file }: ScannedFile): boolean =>
  /\.(coffee|cjsx|civet|mdx|marko|pug)$/.test(file) && SOURCE_ROOTS.some((root) => isInside(files.path(root), file));

/** Whether a use makes the imported `route` a global, as `window.route = route` does. */
const providesRoute = (one: ScannedFile, { assigned }: GlobalUse): boolean =>
  [...importedRouteUses(one), ...one.macroUses].some(({ expression }) => expression.node.start === assigned);

/** The lines for which the option `globals` would fail the build, or take a `route` or `Routes` that is not Ziggy's. */
function obstaclesToGlobals(app: ScannedApp, routing: Routing, isOutput: IsOutput): Remark[] {
  const scripts = app.scanned.filter(({ file }) => isInside(app.files.root, file) && !isBridge(file));
  const { failures } = neededOptions(
    routing,
    scripts.map((one) => ({ ...one, references: freeReferences(one) })),
  );
  const because = (cause: string): string =>
    `Calls of the global route() go through the bridge, and are not checked or compiled in place, because of this line. ${cause}`;
  const causeOf = (one: ScannedFile, use: GlobalUse): string | undefined => {
    const { global, via, assigned, expression } = use;
    if (global === 'Routes' && via === 'free' && isUsedLikeOurs({ imported: global, expression }))
      return 'This Routes is not Ziggy’s.';
    if (global !== 'route') return undefined;
    if (assigned && !providesRoute(one, use) && !ownConfigIn(one, (module) => isOutput(one.file, module)))
      return 'It gives route another value.';
    const isComponent = via === 'free' && /\.(vue|svelte)$/.test(one.file) && app.builds.whyNotCompiled(one.file);
    return isComponent || isOtherLanguage(app, one) ? 'init cannot tell that this file would compile.' : undefined;
  };
  return [
    ...failures.map((failure) => remarkAt(failure, failure.error.node.start, because(failure.error.message))),
    ...scripts.flatMap((one) => {
      const fault = faultIn(one, { globals: true });
      const causes = one.globalUses.map((use) => [use.start, causeOf(one, use)] as const);
      return [...causes, ...(fault ? [[fault.node.start, fault.message] as const] : [])].flatMap(([start, cause]) =>
        cause ? remarkAt(one, start, because(cause)) : [],
      );
    }),
  ];
}

/** How the uses that have no import will be served. */
interface Globals {
  isCompiled: boolean;
  notes: Remark[];
  /** Whether some use needs the bridge's `ZiggyVue`, and whether some needs its global. */
  needsPlugin: boolean;
  needsGlobal(one: ScannedFile, use: GlobalUse): boolean;
}

function decideGlobals(app: ScannedApp, routing: Routing, isOutput: IsOutput): Globals {
  const { builds, scanned, project } = app;
  const isCalled = scanned.some(
    (one) => builds.canEdit(one) && freeReferences(one).some(({ imported }) => imported === 'route'),
  );
  const notes = isCalled && project.options.globals === undefined ? obstaclesToGlobals(app, routing, isOutput) : [];
  const isCompiled = project.options.globals ?? (isCalled && notes.length === 0);
  const isLeft = ({ via, expression, assigned }: GlobalUse): boolean =>
    !assigned && !(isCompiled && via === 'free' && expression.use === 'call');
  const isThroughVue = ({ via, isInTemplate }: GlobalUse): boolean =>
    via === 'vue' || via === 'opaque' || (via === 'free' && !!isInTemplate);
  return {
    isCompiled,
    notes,
    needsPlugin: scanned.some(
      (one) =>
        !isBridge(one.file) && routeUses(one).some((use) => isLeft(use) && (isThroughVue(use) || use.via === 'text')),
    ),
    needsGlobal: (one, use) =>
      use.global === 'route' &&
      isLeft(use) &&
      !isBridge(one.file) &&
      (one.file.endsWith('.svelte') || !isThroughVue(use)) &&
      (builds.canEdit(one) || isOtherLanguage(app, one)),
  };
}

/** Takes a call's own escaping out. The file then imports `route`, so that the call stops reaching Ziggy in the same write. */
function escapeOnce(script: Script, routing: Routing, one: ScannedFile, free: Reference[], module: string): void {
  const escapersIn = (uses: Reference[]): Span[] =>
    uses
      .flatMap(({ expression }) => partsOf(routing.catalog.main.app, one, expression))
      .flatMap((part) => escaperIn(part) ?? []);
  const [first] = escapersIn(free);
  if (first && script.document.scripts.length === 0) throw new CannotMove(ESCAPED_TWICE, first);
  if (first) script.importName('route', module, 'route');
  for (const escaper of escapersIn([...importedRouteUses(one), ...free])) script.replace(escaper, 'String');
}

function decide(app: ScannedApp, isOutput: IsOutput): Decision {
  const { files, project, builds, scanned } = app;
  const filters = readFilters(files, project.options);
  const routing = withOptions(project, filters.options);
  const { app: routes } = routing.catalog.main;
  const globals = decideGlobals(app, routing, isOutput);
  const configIn = (one: ScannedFile): number | undefined => ownConfigIn(one, (module) => isOutput(one.file, module));

  const editable = scanned.filter((one) => !isBridge(one.file) && builds.canEdit(one));
  const importers = editable.filter(
    (one) =>
      packageImports(one).length > 0 &&
      packageImports(one).every(({ names }) => names.every((name) => BRIDGE_EXPORTS.includes(name))),
  );
  const isMocked = importers.some((one) => packageImports(one).some(({ kind }) => kind === 'mock'));
  const plain = importers.filter((one) => !isMocked && canImportDirectly(one, globals.needsPlugin));
  const failing = neededOptions(
    routing,
    plain.map((one) => ({ ...one, references: importedRouteUses(one) })),
  ).failures;
  const direct = new Set(plain.filter((one) => !failing.some(({ file }) => file === one.file)));
  const needing = scanned.filter(
    (one) => configIn(one) === undefined && one.globalUses.some((use) => globals.needsGlobal(one, use)),
  );
  const entries = needing.length > 0 ? findEntries(app) : [];
  const bridged = [...entries, ...importers.filter((one) => !direct.has(one)).map(({ file }) => file)];
  const bridge = bridgeFor(app, bridged);

  const compiled: FileReferences[] = editable.map((one) => ({
    ...one,
    references: [
      ...(direct.has(one) ? importedRouteUses(one) : []),
      ...(globals.isCompiled ? freeReferences(one) : []),
    ],
  }));
  const start = bridge.text.lastIndexOf('compiledRoute');
  const whole: Reference = { imported: 'route', expression: { use: 'value', node: { start, end: start } } };
  const needed = neededOptions(routing, [
    ...compiled,
    ...(bridged.length > 0 ? [{ ...bridge, references: [whole] }] : []),
  ]);

  // Once `globals` is on, a call with no import is taken to be written for us.
  const oldFreeCalls = (one: ScannedFile): Reference[] =>
    project.options.globals && packageImports(one).length === 0
      ? []
      : freeReferences(one).filter(({ imported }) => imported === 'route');
  const escapes = (one: ScannedFile, uses: Pick<Reference, 'expression'>[]): boolean =>
    uses.some(({ expression }) => partsOf(routes, one, expression).some(escaperIn));
  const moveOf = (one: ScannedFile): Move[] => {
    const { file } = one;
    const [isImporter, isEntry, config] = [importers.includes(one), entries.includes(file), configIn(one)];
    const isEscaping = escapes(one, [...(isImporter ? importedRouteUses(one) : []), ...oldFreeCalls(one)]);
    if (!isImporter && !isEntry && !isEscaping && config === undefined) return [];
    const module = moduleNameOf(bridge.file, file);
    const edit: Move['edit'] = (script, now) => {
      if (config !== undefined && !configureServer(script))
        throw new CannotMove(OWN_CONFIG, { start: config, end: config });
      if (isEntry && !script.requests().some((request) => isBridge(request.module) && request.index === 0))
        script.importFirst(module);
      if (direct.has(one)) importDirectly(script, globals.isCompiled);
      else if (isImporter) for (const { source } of packageImports(now)) script.redirect(source, module);
      if (isEscaping)
        escapeOnce(
          script,
          routing,
          now,
          oldFreeCalls(now),
          globals.isCompiled || bridged.length === 0 ? MACRO : module,
        );
    };
    const isLast =
      file.endsWith('.d.ts') ||
      packageImports(one).some(({ names }) => names.includes('ZiggyVue')) ||
      routeUses(one).some(({ assigned }) => assigned);
    return [{ file, edit, isLast, isRequired: isEntry || isEscaping || config !== undefined }];
  };

  const served = scanned.filter((one) => builds.canEdit(one) || isOtherLanguage(app, one));
  const calls = served.flatMap((one) => [
    ...importedRouteUses(one).flatMap(({ expression }) => callOf(routes, one, expression, expression.node.start)),
    ...routeUses(one).flatMap(({ expression, start: at }) => callOf(routes, one, expression, at)),
  ]);
  const uneditable = served.flatMap((one) =>
    routeUses(one)
      .filter((use) => use.via !== 'free' && escapes(one, [use]))
      .map((use) => remarkAt(one, use.start, ESCAPED_TWICE)),
  );
  const isProvided = scanned.some((one) => routeUses(one).some((use) => providesRoute(one, use)));
  const loadsEarly = scanned.some(({ file, text }) => file.endsWith('.blade.php') && /@routes\b/.test(text));
  const causeOf = (one: ScannedFile, use: GlobalUse): string | undefined => {
    if (use.global === 'Routes' || isBridge(one.file)) return undefined;
    if (use.global === 'Ziggy') return use.via === 'text' && !VIEW_FILE.test(one.file) ? undefined : NO_COUNTERPART;
    if (globals.needsGlobal(one, use)) return entries.length > 0 || isProvided || configIn(one) ? undefined : NO_ENTRY;
    if (builds.canEdit(one) || use.via === 'vue' || use.assigned) return undefined;
    if (one.isParsed) return builds.whyNotCompiled(one.file);
    // Outside a view, a pattern alone cannot tell a call from prose or from another library's function.
    const isSure = VIEW_FILE.test(one.file) || !!one.fault || routes.byName.has(nameUsedBy(use) ?? '');
    return isSure && (loadsEarly || !isProvided) ? IN_A_VIEW : undefined;
  };
  const declarations = scanned.filter(
    (one) => globals.isCompiled && one.file.endsWith('.d.ts') && !isGenerated(one.text) && !direct.has(one),
  );
  const optional = [...[needed.options.optional ?? []].flat(), ...idleFilters(routes, filters.options)];
  return {
    blockers: [
      ...perRequestBlockers(files, project.options),
      ...filters.blockers,
      ...callBlockers(routing, calls),
      ...uneditable,
    ],
    options: { ...filters.options, ...needed.options, ...compact({ optional, globals: globals.isCompiled }) },
    bridge: bridged.length > 0 ? [[bridge.file, bridge.text]] : [],
    moves: [...editable, ...scanned.filter((one) => !one.isParsed && !one.fault && entries.includes(one.file))].flatMap(
      moveOf,
    ),
    differences: calls.flatMap((call) =>
      differencesOf(routes, call).map((message) => remarkAt(call.in, call.start, message)),
    ),
    notes: [
      ...globals.notes,
      ...needed.notes,
      ...declarations.flatMap((one) =>
        [...one.text.matchAll(/\b(?:const|let|var|function) route\b/g)].map(({ index }) =>
          remarkAt(one, index, HIDES_TYPES),
        ),
      ),
    ],
    usesLeftIn: (one) => [
      ...one.imports
        .filter(({ module }) => isPackage(module) || isOutput(one.file, module))
        .map(({ source }) =>
          remarkAt(one, source.start, builds.whyNotCompiled(one.file) ?? one.fault?.message ?? NO_COUNTERPART),
        ),
      ...one.globalUses.flatMap((use) => {
        const cause = causeOf(one, use);
        return cause ? remarkAt(one, use.start, cause) : [];
      }),
    ],
    removal: `Remove the Ziggy packages, @routes, and any Ziggy data that the backend shares with pages, but for the url and location that configure is given.${bridged.length > 0 ? ` Keep ${relative(process.cwd(), bridge.file)}, which stands in for Ziggy.` : ''}`,
  };
}

export const findZiggy: FindTool = (files) => {
  if (!['tightenco/ziggy', 'tighten/ziggy'].some((name) => files.hasComposerPackage(name))) return undefined;
  const isGeneratedByZiggy = (file: string): boolean =>
    SOURCE_FILE.test(file) && /^(const Ziggy = \{|\/\* This file is generated by Ziggy)/.test(files.read(file));
  const outputs = [...new Set([files.path('resources/js/ziggy.js'), ...files.all().filter(isGeneratedByZiggy)])];
  const leadsToOutput = leadsInto(files, outputs);
  const isOutput: IsOutput = (file, module) => /ziggy|routes/i.test(module) && leadsToOutput(file, module);
  return {
    name: 'Ziggy',
    outputs,
    globals: ['route', 'Routes', 'Ziggy'],
    follows: (file, module) => isPackage(module) || isOutput(file, module),
    decide: (app) => decide(app, isOutput),
  };
};
