import type { ActionNode } from '../compile/action-tree';
import type { AppCatalog } from '../compile/app-catalog';
import { type Catalog, type Chain, keyOf } from '../compile/catalog';
import { fromRuntime } from '../compile/code';
import { DYNAMIC_FORMS } from '../compile/dynamic-entries';
import { type FullEntry, MESSAGES } from '../compile/entry';
import { fold } from '../compile/fold';
import { remember } from '../support/data';

function* actionChains(chain: Chain, node: ActionNode): Iterable<Chain> {
  yield chain;
  for (const [name, member] of node.members) yield* actionChains([...chain, name], member);
}

function* chainsOf(app: AppCatalog, scope: Chain): Iterable<Chain> {
  const direct = app.app.manifest.direct ?? [];
  yield ['Routes', ...scope];
  for (const [spelling] of [...app.names.all(), ...app.directSpellings()]) yield ['Routes', ...scope, spelling];
  for (const name of direct) yield ['Routes', ...scope, name];
  yield* actionChains(['Actions', ...scope], app.actions);
  for (const form of DYNAMIC_FORMS) if (scope.length === 0 || /helpers/i.test(form)) yield ['dynamic', form, ...scope];
  if (scope.length > 0) return;
  yield ['route'];
  for (const name of [...app.app.byName.keys(), ...direct]) yield ['route', name];
}

function foldedWithoutArguments([root]: Chain, entry: FullEntry): unknown {
  try {
    return entry.needs?.length ? undefined : fold(entry, root === 'route' ? [] : [0]);
  } catch {
    // Left as a call, it throws the same error when it runs.
    return undefined;
  }
}

/** Everything that the Wasm plugin may look up. swc-plugin/src/table.rs reads these keys. */
export function* tableEntries(catalog: Catalog): Iterable<[key: string, value: unknown]> {
  const { main, others, absent } = catalog;
  const chains = [
    ...chainsOf(main, []),
    ...[...others].flatMap(([name, app]) => [...chainsOf(app, [name])]),
    ...absent.flatMap((name) => [
      ['Routes', name],
      ['Actions', name],
    ]),
  ];
  // The spellings of one helper differ only in their label, so the first stands for all.
  const firsts = new Map<unknown, Map<string, string>>();
  for (const [key, chain] of new Map(chains.map((chain) => [keyOf(chain), chain]))) {
    const full = catalog.lookup(chain)!;
    const { routes, foldsUnless: _late, ...entry } = full;
    const isHelper = chain[0] === 'Routes' && routes && entry.call;
    const first = isHelper
      ? remember(
          remember(firsts, routes[0], () => new Map()),
          `${entry.call![0]} ${chain.length > 2 && chain[1]}`,
          () => key,
        )
      : key;
    yield [
      key,
      first === key ? { ...entry, folded: foldedWithoutArguments(chain, full) } : { alias: first, label: entry.label },
    ];
    if (entry.unknown) yield [keyOf(['suggestions', ...chain]), catalog.suggestions(chain)];
  }

  const { matches, app } = main;
  const places = app.allowed().map((route): [string, number | null] => [route.name, matches.placeOf(route) ?? null]);
  yield ['messages', MESSAGES];
  yield ['matcher', [fromRuntime(app.dialect.runtime.read), matches.header()]];
  yield ['places', places];
  for (const [name, place] of places) yield [keyOf(['place', name]), place];
  for (const place of matches.routes.keys()) yield [keyOf(['row', `${place}`]), matches.row(place)];
  for (const [, place] of places) if (place !== null) yield [keyOf(['rivals', `${place}`]), matches.rivalsOf(place)];
}
