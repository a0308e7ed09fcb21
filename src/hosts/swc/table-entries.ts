// Everything that the Wasm plugin may look up. swc-plugin/src/rows.rs has the same shapes, as types.
import type { ActionNode } from '../../catalog/action-tree';
import type { AppCatalog } from '../../catalog/app-catalog';
import { type Catalog, type Chain, keyOf } from '../../catalog/catalog';
import { type Callee, type Code, hole } from '../../catalog/code';
import { DYNAMIC_FORMS } from '../../catalog/dynamic-entries';
import type { FullEntry } from '../../catalog/entry';
import { fold } from '../../catalog/fold';
import { chooser, helperValue, madeOnce, matcher, nameCheck, routeByName, router } from '../../catalog/forms';
import { POLYMORPHIC_HELPERS } from '../../catalog/polymorphic';
import {
  DIRECT_USES,
  EXPORTS,
  FUNCTION_KEYS,
  HELPER_ENDINGS,
  MAX_MODELS,
  MESSAGES,
  METHODS,
  PROPERTIES,
} from '../../compile/language';
import type { Route } from '../../manifest/format';
import { remember } from '../../support/data';
import { RUNTIME } from '../../support/package';

type TableEntry = [key: string, value: unknown];

/** Code as serde reads an enum: under the name of its kind. */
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

function foldedWithoutArguments([root]: Chain, entry: FullEntry): unknown {
  try {
    return entry.needs?.length ? undefined : fold(entry, root === 'route' ? [] : [0]);
  } catch {
    // Left as a call, it throws the same error when it runs.
    return undefined;
  }
}

function entryRow(chain: Chain, entry: FullEntry): unknown {
  const {
    routes: _routes,
    foldsUnless: _defaults,
    locales: _locales,
    kind: _kind,
    callee,
    value,
    standIns,
    describe,
    ...plain
  } = entry;
  return {
    ...plain,
    description: describe?.(),
    callee: callee && calleeRow(callee),
    value: value && codeRow(value),
    standIns: standIns && { ...standIns, callee: calleeRow(standIns.callee) },
    folded: foldedWithoutArguments(chain, entry),
  };
}

function* actionChains(chain: Chain, node: ActionNode): Iterable<Chain> {
  yield chain;
  for (const [name, member] of node.members) yield* actionChains([...chain, name], member);
}

function* chainsOf(app: AppCatalog, scope: Chain): Iterable<Chain> {
  const direct = app.app.manifest.direct ?? [];
  yield ['Routes', ...scope];
  for (const [spelling] of [...app.names.all(), ...app.directSpellings, ...POLYMORPHIC_HELPERS])
    yield ['Routes', ...scope, spelling];
  for (const name of direct) yield ['Routes', ...scope, name];
  yield ['models', scope[0] ?? ''];
  for (const key of app.models.keys()) yield ['models', scope[0] ?? '', key];
  yield* actionChains(['Actions', ...scope], app.actions);
  for (const form of DYNAMIC_FORMS) if (scope.length === 0 || /helpers/i.test(form)) yield ['dynamic', form, ...scope];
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
  // The spellings of one helper differ only in their label, so the first stands for all.
  const firstSpellings = new Map<string, Map<Route, string>>();
  for (const chain of allChains(catalog)) {
    const key = keyOf(chain);
    const entry = catalog.find(chain);
    if (!entry) continue;
    const { routes, label } = entry;
    const kind = entry.kind && `${entry.kind} ${chain.length > 2 && chain[1]}`;
    const first =
      kind && routes
        ? remember(
            remember(firstSpellings, kind, () => new Map()),
            routes[0],
            () => key,
          )
        : key;
    yield [key, first === key ? entryRow(chain, entry) : { alias: first, label }];
    if (entry.unknown)
      yield [
        keyOf(['suggestions', ...chain]),
        catalog.listMembers(chain).map(({ name, shown, route }) => [name, shown, route ?? null]),
      ];
  }
}

function* matchEntries({ matches, app }: AppCatalog): Iterable<TableEntry> {
  const places = app.allowed().map((route): [string, number | null] => [route.name, matches.placeOf(route) ?? null]);
  yield ['matchHeader', matches.header()];
  yield ['places', places];
  for (const [name, place] of places) yield [keyOf(['place', name]), place];
  for (const place of matches.routes.keys()) yield [keyOf(['row', `${place}`]), matches.row(place)];
  for (const [, place] of places) if (place !== null) yield [keyOf(['rivals', `${place}`]), matches.rivalsOf(place)];
}

/** What every file that uses the macro needs, so it is one row. */
const languageRow = ({ main: { app } }: Catalog): object => ({
  runtime: RUNTIME,
  exports: EXPORTS,
  functionKeys: FUNCTION_KEYS,
  properties: Object.entries(PROPERTIES),
  methods: Object.entries(METHODS),
  helperEndings: HELPER_ENDINGS,
  directUses: DIRECT_USES,
  maxModels: MAX_MODELS,
  forms: {
    madeOnce: codeRow(madeOnce(hole(0))),
    helperValue: codeRow(helperValue(hole(0), hole(1), hole(2), hole(3))),
    nameCheck: codeRow(nameCheck(hole(0))),
    router: codeRow(router(app, hole(0))),
    matcher: calleeRow(matcher(app, hole(0))),
    byModels: calleeRow(chooser('byModels', hole(0), hole(1))),
    routeByName: calleeRow(routeByName(app, hole(0))),
  },
});

/** A key may come twice, with the same value. */
export function* tableEntries(catalog: Catalog, settings: object): Iterable<TableEntry> {
  yield ['settings', { ...settings, language: languageRow(catalog) }];
  yield ['messages', Object.entries(MESSAGES)];
  yield* nameEntries(catalog);
  yield* matchEntries(catalog.main);
}
