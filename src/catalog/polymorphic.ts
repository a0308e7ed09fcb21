// `polymorphic_path` and its variants, and the keys that they take. `compile/polymorphic-forms.ts` combines the two.
import type { Words } from '../runtime/choice/by-models';
import type { App } from './app';
import type { Polymorphic } from './entry';
import { camelCase } from './helper-names';

/** Each spelling, with its action and its ending. */
export const POLYMORPHIC_HELPERS = new Map(
  [undefined, 'edit', 'new'].flatMap((action) =>
    ['_path', '_url'].flatMap((ending) => {
      const name = `${action ? `${action}_` : ''}polymorphic${ending}`;
      return [name, camelCase(name)].map((spelling) => [spelling, { action, ending }] as const);
    }),
  ),
);

export function polymorphicEntry({ dialect }: App, spelling: string): Polymorphic | undefined {
  const helper = POLYMORPHIC_HELPERS.get(spelling);
  return (
    helper && { kind: 'polymorphic', label: spelling, action: helper.action, namings: dialect.namings(helper.ending) }
  );
}

/** The keys that an app's polymorphic helpers accept, in snake case and in camel case. */
export function modelKeys(app: App): Map<string, Words> {
  const translated = [...app.translated.values()];
  const translations = new Set(translated.flatMap((route) => route.translations));
  const routes = [...app.byName.values(), ...translated].filter(
    (route) => !translations.has(route) && !app.filteredBy(route.name),
  );
  const keys = app.dialect.models(routes);
  for (const [key, words] of [...keys]) if (!keys.has(camelCase(key))) keys.set(camelCase(key), words);
  return keys;
}
