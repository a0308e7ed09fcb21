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
    // Several actions share one URL, and a resource may have only some of them, so each name is tried in turn.
    { action: '', member: named('show', 'update', 'destroy'), collection: named('index', 'store') },
    ofCollection('new', 'create'),
    ...['create', 'index', 'store'].map((action) => ofCollection(action)),
    naming('%a'),
  ];
};

const wordOf = (segment: string): string => segment.replaceAll('-', '_');

/** The segments of a name before its action. */
const resourcesOf = (name: string): string[] =>
  name
    .split('.')
    .slice(0, -1)
    .filter((text) => /^[\w-]+$/.test(text));

/**
 * The key for a resource with a singular name, as in `profile.show`. It is a singleton if the path has no parameter for
 * it.
 */
function singularResource({ name, path }: NamedRoute): [key: string, words: Words][] {
  const word = /\.(show|edit|update)$/.test(name) && wordOf(resourcesOf(name).at(-1) ?? '');
  if (!word || singular(word) !== word) return [];
  return [[word, /\}(\/edit)?$/.test(path) ? [word, word, word] : [word, word, word, 'singleton']]];
}

export function laravelModels(routes: NamedRoute[]): Map<string, Words> {
  const flags = new Set<string>();
  // Both map a singular to its resource's name: `drawn` from the route parameters, `guessed` by English inflection.
  const drawn = new Map<string, string>();
  const guessed = new Map<string, string>();
  for (const { name, path } of routes)
    for (const segment of resourcesOf(name)) {
      const word = wordOf(segment);
      // A resource's parameter is its singular, by the app's own inflections.
      const parameter = /^\w+/.exec(path.split(`/${segment}/{`)[1] ?? '')?.[0];
      if (parameter && parameter !== 'id' && !drawn.has(parameter)) drawn.set(parameter, word);
      const one = singular(word);
      if (one !== word || (parameter && !guessed.has(one))) guessed.set(one, word);
      flags.add(word);
    }
  // If a key has two meanings, the later one in this list wins.
  return new Map([
    ...[...flags].map((word): [string, Words] => [word, [word]]),
    ...routes.flatMap(singularResource),
    ...[...drawn, ...guessed].map(([key, word]): [string, Words] => [key, [flags.has(key) ? key : word, word, word]]),
  ]);
}
