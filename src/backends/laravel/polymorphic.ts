// Polymorphic helpers on Laravel follow the names of resource routes, such as `seasons.episodes.show`.
import type { NamedRoute } from '../../manifest/format';
import type { Naming, Words } from '../../runtime/choice/by-models';
import type { Namings } from '../backend';
import { singular } from '../resources';

export const laravelNamings: Namings = (ending) => {
  const named = (...actions: string[]): string[] => actions.map((action) => `%s_${action}${ending}`);
  const naming = (action: string, name = action): Naming => ({ action, member: named(name), collection: named(name) });
  const ofCollection = (action: string, name?: string): Naming => ({ ...naming(action, name), takesNoRecord: true });
  return [
    // A resource may have only some of the actions that share a URL.
    { action: '', member: named('show', 'update', 'destroy'), collection: named('index', 'store') },
    ofCollection('new', 'create'),
    ...['create', 'index', 'store'].map((action) => ofCollection(action)),
    naming('%a'),
  ];
};

export function laravelModels(routes: NamedRoute[]): Map<string, Words> {
  const flags = new Set<string>();
  const guessed = new Map<string, string>();
  const drawn = new Map<string, string>();
  for (const { name, path } of routes)
    for (const segment of name
      .split('.')
      .slice(0, -1)
      .filter((text) => /^[\w-]+$/.test(text))) {
      const word = segment.replaceAll('-', '_');
      // A resource's parameter is its singular, by the app's own inflections.
      const parameter = /^\w+/.exec(path.split(`/${segment}/{`)[1] ?? '')?.[0];
      if (parameter && parameter !== 'id' && !drawn.has(parameter)) drawn.set(parameter, word);
      const one = singular(word);
      if (one !== word || (!guessed.has(one) && (parameter || path.includes(`{${word}}`)))) guessed.set(one, word);
      flags.add(word);
    }
  const keys = new Map([...flags].map((word): [string, Words] => [word, [word]]));
  for (const [key, word] of [...drawn, ...guessed]) keys.set(key, [flags.has(key) ? key : word, word, word]);
  return keys;
}
