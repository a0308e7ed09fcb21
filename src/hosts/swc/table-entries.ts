// The entries of the table: everything that the SWC plugin may look up. swc-plugin/src/rows.rs has the matching types.
import { ACTION_MEMBERS, actionMembers } from '../../catalog/action-members';
import type { ActionNode } from '../../catalog/action-tree';
import type { App } from '../../catalog/app';
import type { AppCatalog } from '../../catalog/app-catalog';
import { type Catalog, type Chain, keyOf } from '../../catalog/catalog';
import { type Callee, type Code, hole } from '../../catalog/code';
import { DYNAMIC_CALLS, DYNAMIC_VALUES } from '../../catalog/dynamic-entries';
import type { Entry, RouteEntry } from '../../catalog/entry';
import { fold } from '../../catalog/fold';
import {
  callback,
  chooser,
  helperValue,
  madeOnce,
  matcher,
  nameCheck,
  PARAMS_MARK,
  refusingOthers,
  routeByName,
  router,
} from '../../catalog/forms';
import { POLYMORPHIC_HELPERS } from '../../catalog/polymorphic';
import { adviceFor, lacks } from '../../compile/advice';
import { ownerOf } from '../../compile/guesses';
import {
  CALLBACK_PLACES,
  DIRECT_USES,
  EXPORTS,
  FUNCTION_KEYS,
  HELPER_ENDINGS,
  MAX_MODELS,
  METHODS,
  PROPERTIES,
} from '../../compile/language';
import type { OptionsPlace } from '../../options/place';
import type { Route } from '../../manifest/format';
import { remember } from '../../support/data';
import { RUNTIME } from '../../support/package';
import { dynamicAdviceRow, GAP, messageRows } from './table-messages';

type TableEntry = [key: string, value: unknown];

/** Writes `Code` in the form that serde expects of a Rust enum: an object with the variant's name as its one key. */
function codeRow(code: Code): unknown {
  switch (code.kind) {
    case 'json':
      return { json: code.value };
    case 'runtime':
      return { runtime: [code.exported, code.local] };
    case 'call':
      return { call: [codeRow(code.callee), code.args.map(codeRow)] };
    case 'array':
      return { array: code.items.map(codeRow) };
    case 'object':
      return { object: code.members.map(([key, value]) => [key, codeRow(value)]) };
    case 'hoist':
      return { hoist: [code.id, code.local, codeRow(code.body)] };
    case 'hole':
      return { hole: code.index };
  }
}

const calleeRow = ({ run, leadingArguments }: Callee): unknown => [codeRow(run), leadingArguments.map(codeRow)];

function foldedWithoutArguments([root]: Chain, entry: RouteEntry): Code | undefined {
  try {
    return entry.needs.length > 0 ? undefined : fold(entry, root === 'route' ? [] : [0]);
  } catch {
    // The call is left unfolded, and throws the same error at run time.
    return undefined;
  }
}

function ownFields(chain: Chain, entry: Entry, place: OptionsPlace): object {
  switch (entry.kind) {
    case 'namespace':
      return {};
    case 'refused':
      return { error: adviceFor(entry.refusal, place) };
    case 'standIn':
      return { callee: calleeRow(entry.callee), isStandIn: true };
    case 'polymorphic': {
      const { label, action, namings } = entry;
      return { label, polymorphic: { action, namings }, error: adviceFor({ code: 'hiddenModels', label }, place) };
    }
    case 'route': {
      const { label, needs, aliases, recordKeys, callee, helper, withMembers } = entry;
      const folded = foldedWithoutArguments(chain, entry);
      const value = withMembers && codeRow(withMembers(hole(0)));
      return {
        label,
        needs,
        aliases,
        recordKeys,
        callee: calleeRow(callee),
        value,
        description: helper?.describe(),
        fields: helper?.fields(),
        foldedCode: folded && codeRow(folded),
      };
    }
  }
}

function entryRow(chain: Chain, entry: Entry, place: OptionsPlace): object {
  const standIns = entry.members?.standIns;
  return {
    ...ownFields(chain, entry, place),
    unknown: entry.members && lacks(chain, GAP, ownerOf(entry)),
    standIns: standIns && {
      patterns: standIns.patterns,
      callee: calleeRow(standIns.callee),
      unknown: standIns.haveMembers ? lacks(chain, GAP, { kind: 'standIn' }) : undefined,
    },
  };
}

function* suggestionEntries(catalog: Catalog, scope: Chain): Iterable<TableEntry> {
  const rows = catalog.listMembers(scope).map(({ name, shown, route }) => [name, shown, route ?? null]);
  if (rows.length > 0) yield [keyOf(['suggestions', ...scope]), rows];
}

function* actionChains(app: App, chain: Chain, node: ActionNode): Iterable<Chain> {
  yield chain;
  for (const [name, { members }] of actionMembers(app, node)) {
    yield [...chain, name];
    for (const verb of members?.keys() ?? []) yield [...chain, name, verb];
  }
  for (const [name, member] of node.members) yield* actionChains(app, [...chain, name], member);
}

function* chainsOf(app: AppCatalog, scope: Chain): Iterable<Chain> {
  const direct = app.app.manifest.direct ?? [];
  yield ['Routes', ...scope];
  for (const [spelling] of [...app.names.all(), ...app.directSpellings, ...POLYMORPHIC_HELPERS])
    yield ['Routes', ...scope, spelling];
  for (const name of direct) yield ['Routes', ...scope, name];
  yield* actionChains(app.app, ['Actions', ...scope], app.actions);
  if (scope.length > 0) return;
  yield ['route'];
  for (const name of [...app.app.byName.keys(), ...app.app.translated.keys(), ...direct]) yield ['route', name];
}

function* allChains({ main, others, absent }: Catalog): Iterable<Chain> {
  yield* chainsOf(main, []);
  for (const [name, app] of others) yield* chainsOf(app, [name]);
  for (const name of absent)
    yield* [
      ['Routes', name],
      ['Actions', name],
    ];
}

function* nameEntries(catalog: Catalog): Iterable<TableEntry> {
  // A helper's spellings differ only in their label, so the later ones are stored as aliases of the first.
  const firstSpellings = new Map<string, Map<Route, string>>();
  for (const chain of allChains(catalog)) {
    const key = keyOf(chain);
    const entry = catalog.find(chain);
    if (!entry) continue;
    if (entry.kind === 'route' && entry.helper) {
      const group = `${entry.helper.kind} ${chain.length > 2 && chain[1]}`;
      const spellings = remember(firstSpellings, group, () => new Map<Route, string>());
      const first = remember(spellings, entry.routes[0], () => key);
      if (first !== key) {
        yield [key, { alias: first, label: entry.label }];
        continue;
      }
    }
    yield [key, entryRow(chain, entry, catalog.optionsPlace)];
    if (entry.members) yield* suggestionEntries(catalog, chain);
  }
}

function* modelEntries(catalog: Catalog, { app, models }: AppCatalog): Iterable<TableEntry> {
  const scope = ['models', app.name ?? ''];
  yield [keyOf(scope), { unknown: lacks(scope, GAP, { kind: 'scope' }) }];
  yield* suggestionEntries(catalog, scope);
  for (const [key, words] of models) yield [keyOf([...scope, key]), { words }];
}

function* dynamicEntries({ optionsPlace }: Catalog, { app, dynamic }: AppCatalog): Iterable<TableEntry> {
  const scope = app.name ? [app.name] : [];
  if (!dynamic) {
    yield [keyOf(['dynamicAdvice', ...scope]), dynamicAdviceRow(optionsPlace, app.name)];
    return;
  }
  // Another app can be reached dynamically only through its helpers, since `route()` and matching are for the main app.
  for (const form of DYNAMIC_VALUES.filter((name) => !app.name || name.startsWith('helpers')))
    yield [keyOf(['dynamic', form, ...scope]), { value: codeRow(dynamic.value(form)) }];
  for (const form of app.name ? [] : DYNAMIC_CALLS)
    yield [keyOf(['dynamic', form]), { callee: calleeRow(dynamic.callee(form)) }];
}

function* matchEntries({ matches, app }: AppCatalog): Iterable<TableEntry> {
  const places = app.allowed().map((route): [string, number | null] => [route.name, matches.placeOf(route) ?? null]);
  yield ['matchHeader', matches.header()];
  yield ['places', places];
  for (const [name, place] of places) yield [keyOf(['place', name]), place];
  for (const place of matches.routes.keys()) yield [keyOf(['row', `${place}`]), matches.row(place)];
  for (const [, place] of places) if (place !== null) yield [keyOf(['rivals', `${place}`]), matches.rivalsOf(place)];
}

/** What every file that uses the macro needs. It is one row, so that the plugin gets it with one read. */
const languageRow = ({ main: { app } }: Catalog): object => ({
  runtime: RUNTIME,
  exports: EXPORTS,
  functionKeys: FUNCTION_KEYS,
  properties: Object.entries(PROPERTIES),
  methods: Object.entries(METHODS),
  helperEndings: HELPER_ENDINGS,
  directUses: DIRECT_USES,
  maxModels: MAX_MODELS,
  actionMembers: ACTION_MEMBERS,
  callbackPlaces: Object.entries(CALLBACK_PLACES),
  forms: {
    madeOnce: codeRow(madeOnce(hole(0))),
    helperValue: codeRow(helperValue(hole(0), hole(1), hole(2), hole(3))),
    callback: codeRow(callback(hole(0))),
    refusingOthers: codeRow(refusingOthers(hole(0))),
    paramsMark: codeRow(PARAMS_MARK),
    nameCheck: codeRow(nameCheck(hole(0))),
    router: codeRow(router(app, hole(0))),
    matcher: calleeRow(matcher(app, hole(0))),
    byModels: calleeRow(chooser('byModels', hole(0), hole(1))),
    routeByName: calleeRow(routeByName(app, hole(0))),
  },
});

/** All entries of the table. A key may be yielded twice, but always with the same value. */
export function* tableEntries(catalog: Catalog, settings: object): Iterable<TableEntry> {
  yield ['settings', { ...settings, language: languageRow(catalog) }];
  yield ['messages', messageRows(catalog.optionsPlace)];
  yield* nameEntries(catalog);
  for (const app of catalog.apps) {
    yield* modelEntries(catalog, app);
    yield* dynamicEntries(catalog, app);
  }
  yield* matchEntries(catalog.main);
}
