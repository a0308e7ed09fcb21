// Calls of Ziggy's `route` are compiled where they stand, through an import or the option `globals`. The bridge serves
// whatever else an app does with it.
import { relative } from 'node:path';
import type { App } from '../../../catalog/app';
import type { Reference, Span } from '../../../compile/reference';
import { SOURCE_FILE } from '../../../hosts/text/transform';
import { isGenerated } from '../../../inspect/files';
import { type Remark, remarkAt } from '../../../inspect/remark';
import { leadsInto } from '../../../inspect/resolve-import';
import { freeReferences, type Routing } from '../../../inspect/route-uses';
import type { ScannedFile, Search } from '../../../inspect/scan';
import { compact } from '../../../support/data';
import { MACRO } from '../../../support/package';
import { CannotMove } from '../../edit/script';
import type { Decision, FindTool, Move, ScannedApp } from '../../old-tool';
import { withOptions } from '../../set-up/options';
import { callBlockers } from '../shared/call-blockers';
import { neededOptions } from '../shared/needed-options';
import { BRIDGE_EXPORTS, bridgeFor, isBridge, moduleNameOf } from './bridge';
import { configureServer, importDirectly } from './edits';
import { decideGlobals, type Globals, isOtherLanguage } from './globals';
import { idleFilters, perRequestBlockers, readFilters } from './settings';
import {
  callsIn,
  canImportDirectly,
  differencesOf,
  escapersIn,
  importedRouteUses,
  isPackage,
  ownConfigIn,
  packageImports,
  routeUses,
} from './uses';

const OWN_CONFIG =
  "Ziggy's URLs get their origin from this config. Call configure({ origin, location }) in this file, as docs/from-ziggy.md shows, and run init again.";
const ESCAPED_TWICE =
  'routes.macro escapes each route parameter, so this one would be escaped twice. Pass it unescaped, and run init again.';
const NO_COUNTERPART =
  'routes.macro has no counterpart of this part of Ziggy. Remove it, or declare the type yourself.';
const HIDES_TYPES =
  'This declaration hides the generated types of route. Delete it, and your editor will check route names.';

/** Where the imports of Ziggy will lead, for each file that has some which we can serve. */
type Imports = Map<string, 'macro' | 'bridge'>;

function decideImports(editable: ScannedFile[], routing: Routing, { needsPlugin }: Globals): Imports {
  const importers = editable.filter((one) => {
    const imports = packageImports(one);
    return imports.length > 0 && imports.every(({ names }) => names.every((name) => BRIDGE_EXPORTS.includes(name)));
  });
  const isMocked = importers.some((one) => packageImports(one).some(({ kind }) => kind === 'mock'));
  const { failures } = neededOptions(
    routing,
    importers.map((one) => ({ ...one, references: importedRouteUses(one) })),
  );
  const failing = new Set(failures.map(({ file }) => file));
  const isDirect = (one: ScannedFile): boolean =>
    !isMocked && !failing.has(one.file) && canImportDirectly(one, needsPlugin);
  return new Map(importers.map((one) => [one.file, isDirect(one) ? 'macro' : 'bridge']));
}

interface Choices {
  routes: App;
  globals: Globals;
  imports: Imports;
  /** The bridge's file, if one is needed. */
  bridge?: string;
  /** Whether `globals` was on already. A call with no import is then taken to be written for us. */
  hadGlobals: boolean;
}

function moveOf(one: ScannedFile, { routes, globals, imports, bridge, hadGlobals }: Choices): Move[] {
  const { file } = one;
  const [target, config, isEntry] = [imports.get(file), ownConfigIn(one), globals.entries.includes(file)];
  const freeEscapers = (now: ScannedFile): Span[] =>
    hadGlobals && !target ? [] : escapersIn(routes, now, freeReferences(now));
  const escapers = (now: ScannedFile): Span[] => [
    ...escapersIn(routes, now, target ? importedRouteUses(now) : []),
    ...freeEscapers(now),
  ];
  const isRequired = isEntry || config !== undefined || escapers(one).length > 0;
  if (!target && !isRequired) return [];

  const module = bridge ? moduleNameOf(bridge, file) : MACRO;
  const edit: Move['edit'] = (script, now) => {
    if (config !== undefined && !configureServer(script))
      throw new CannotMove(OWN_CONFIG, { start: config, end: config });
    if (isEntry && !isBridge(script.requests()[0]?.module ?? '')) script.importFirst(module);
    if (target === 'macro') importDirectly(script, globals.isCompiled);
    if (target === 'bridge') for (const { source } of packageImports(now)) script.redirect(source, module);
    // Once its escaping is gone, a call must not reach Ziggy. An import switches it over in the same write.
    const [free] = freeEscapers(now);
    if (free && script.document.scripts.length === 0) throw new CannotMove(ESCAPED_TWICE, free);
    if (free) script.importName('route', globals.isCompiled ? MACRO : module, 'route');
    for (const escaper of escapers(now)) script.replace(escaper, 'String');
  };
  const givesRoute =
    packageImports(one).some(({ names }) => names.includes('ZiggyVue')) ||
    routeUses(one).some(({ assigned }) => assigned);
  return [{ file, edit, isRequired, isLast: givesRoute || file.endsWith('.d.ts') }];
}

const declarationsOfRoute = (one: ScannedFile): Remark[] =>
  one.file.endsWith('.d.ts') && !isGenerated(one.text)
    ? [...one.text.matchAll(/\b(?:const|let|var|function) route\b/g)].map(({ index }) =>
        remarkAt(one, index, HIDES_TYPES),
      )
    : [];

function decide(whole: ScannedApp, follows: Search['follows']): Decision {
  const app = { ...whole, scanned: whole.scanned.filter(({ file }) => !isBridge(file)) };
  const { files, project, builds, scanned } = app;
  const filters = readFilters(files, project.options);
  const routing = withOptions(project, filters.options);
  const { app: routes } = routing.catalog.main;
  const globals = decideGlobals(app, routing);
  const editable = scanned.filter((one) => builds.canEdit(one) || globals.entries.includes(one.file));
  const imports = decideImports(editable, routing, globals);
  const bridged = [...globals.entries, ...[...imports].flatMap(([file, target]) => (target === 'bridge' ? file : []))];
  const bridge = bridged.length > 0 ? bridgeFor(app, bridged) : undefined;

  const compiledIn = (one: ScannedFile): Reference[] => [
    ...(imports.get(one.file) === 'macro' ? importedRouteUses(one) : []),
    ...(globals.isCompiled ? freeReferences(one) : []),
  ];
  const needed = neededOptions(routing, [
    ...editable.map((one) => ({ ...one, references: compiledIn(one) })),
    ...(bridge ? [bridge] : []),
  ]);
  const optional = [...[needed.options.optional ?? []].flat(), ...idleFilters(routes, filters.options)];
  const served = [...editable, ...scanned.filter((one) => isOtherLanguage(app, one))];
  const calls = served.flatMap((one) => callsIn(routes, one));
  const uneditable = served.flatMap((one) =>
    routeUses(one)
      .filter((use) => use.via !== 'free' && escapersIn(routes, one, [use]).length > 0)
      .map(({ start }) => remarkAt(one, start, ESCAPED_TWICE)),
  );
  const choices = { routes, globals, imports, bridge: bridge?.file, hadGlobals: !!project.options.globals };
  return {
    blockers: [
      ...perRequestBlockers(files, project.options),
      ...filters.blockers,
      ...callBlockers(routing, calls),
      ...uneditable,
    ],
    options: { ...filters.options, ...needed.options, ...compact({ optional, globals: globals.isCompiled }) },
    bridge: bridge && [[bridge.file, bridge.text]],
    moves: editable.flatMap((one) => moveOf(one, choices)),
    differences: calls.flatMap((call) =>
      differencesOf(routes, call).map((message) => remarkAt(call.in, call.start, message)),
    ),
    notes: [
      ...globals.notes,
      ...needed.notes,
      ...scanned.filter(({ file }) => globals.isCompiled && !imports.has(file)).flatMap(declarationsOfRoute),
    ],
    usesLeftIn: (one) => [
      ...one.imports
        .filter(({ module }) => follows(one.file, module))
        .map(({ source }) =>
          remarkAt(one, source.start, builds.whyNotCompiled(one.file) ?? one.fault?.message ?? NO_COUNTERPART),
        ),
      ...(isBridge(one.file) ? [] : one.globalUses).flatMap((use) => {
        const cause = globals.whyLeft(one, use);
        return cause ? remarkAt(one, use.start, cause) : [];
      }),
    ],
    removal: `Remove the Ziggy packages, @routes, and any Ziggy data that the backend shares with pages, but for a url and location that configure is given.${bridge ? ` Keep ${relative(process.cwd(), bridge.file)}, which stands in for Ziggy.` : ''}`,
  };
}

export const findZiggy: FindTool = (files) => {
  if (!['tightenco/ziggy', 'tighten/ziggy'].some((name) => files.hasComposerPackage(name))) return undefined;
  const isGeneratedByZiggy = (file: string): boolean =>
    SOURCE_FILE.test(file) && /^(const Ziggy = \{|\/\* This file is generated by Ziggy)/.test(files.read(file));
  const outputs = [...new Set([files.path('resources/js/ziggy.js'), ...files.all().filter(isGeneratedByZiggy)])];
  const leadsToOutput = leadsInto(files, outputs);
  const follows: Search['follows'] = (file, module) =>
    isPackage(module) || (/ziggy|routes/i.test(module) && leadsToOutput(file, module));
  return {
    name: 'Ziggy',
    outputs,
    globals: ['route', 'Routes', 'Ziggy'],
    follows,
    decide: (app) => decide(app, follows),
  };
};
