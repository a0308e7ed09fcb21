// The singular and plural words that Rails' polymorphic helpers build names from. An app may have its own inflections,
// so the words are taken from its routes where possible, and guessed otherwise.
import type { NamedRoute } from '../../manifest/format';
import type { Words } from '../../runtime/choice/by-models';
import { remember } from '../../support/data';
import type { Namings } from '../backend';
import { plural, singular } from '../resources';
import { ownerIn } from './params';
import { withoutFormat } from './resources';

const named = (template: string): { member: string[]; collection: string[] } => ({
  member: [template],
  collection: [template],
});

export const railsNamings: Namings = (ending) => [
  { action: '', ...named(`%s${ending}`) },
  { action: 'new', ...named(`new_%s${ending}`), staysSingular: true },
  { action: '%a', ...named(`%a_%s${ending}`) },
];

/** Splits a nested route's name: `post_comment` with a `:post_id` has the parent `post`, and its own `comment`. */
function splitName({ name, path, action }: NamedRoute): { parents: string[]; own: string } {
  const parents: string[] = [];
  let own = action !== undefined && name.startsWith(`${action}_`) ? name.slice(action.length + 1) : name;
  for (const [, part] of path.matchAll(/:(\w+)/g)) {
    const parent = ownerIn(own, part);
    if (!parent) continue;
    const at = `_${own}`.indexOf(`_${parent}_`);
    parents.push(parent);
    own = own.slice(at + parent.length + 1);
  }
  return { parents, own };
}

/**
 * `admin_line_item` gives `item`, `line_item` and `admin_line_item`, since a name does not show where its namespace
 * ends.
 */
function endingsOf(name: string): string[] {
  const words = name.split(/_(?!index$)/);
  return words.map((_, count) => words.slice(-count - 1).join('_'));
}

const guessSingular = (word: string): string =>
  word.endsWith('_index') ? word.slice(0, -'_index'.length) : singular(word);

const guessPlural = (word: string): string => (plural(word) === word ? `${word}_index` : plural(word));

const COLLECTION = /\/([^/:*()]+)$/;
const MEMBER = /\/([^/:*()]+)\/(?::\w+(?:\/edit)?|new)$/;

/** A key that all routes of one resource share, even nested or shallow ones: the controller and the path segment. */
function resourceOf(
  { path, controller, action = '' }: NamedRoute,
  actions: string[],
  pattern: RegExp,
): string | undefined {
  const segment = actions.includes(action) && pattern.exec(withoutFormat(path))?.[1];
  return segment ? `${controller} ${segment}` : undefined;
}

/** Maps each singular to the plural that its collection route is named with. */
function pluralsIn(routes: NamedRoute[]): Map<string, string> {
  const members = new Map<string, string[][]>();
  for (const route of routes) {
    const resource = resourceOf(route, ['show', 'update', 'destroy', 'edit', 'new'], MEMBER);
    if (resource) remember(members, resource, () => []).push(endingsOf(splitName(route).own));
  }
  const plurals = new Map<string, string>();
  for (const route of routes) {
    const resource = resourceOf(route, ['index', 'create'], COLLECTION);
    const endings = resource ? endingsOf(splitName(route).own) : [];
    const known = (resource && members.get(resource)) || [];
    // A member route may have an extra name that is not the singular, so prefer the name that looks like one.
    const member = known.find(([word]) => word === guessSingular(endings[0])) ?? known[0];
    endings.forEach((many, count) => {
      const one = member?.[count] ?? guessSingular(many);
      if (one !== many && (count === endings.length - 1 || !plurals.has(one))) plurals.set(one, many);
    });
  }
  return plurals;
}

export function railsModels(routes: NamedRoute[]): Map<string, Words> {
  const plurals = pluralsIn(routes);
  const flags = new Set<string>();
  const models = new Set(plurals.keys());
  for (const route of routes) {
    const { name, path, controller = '' } = route;
    const { parents, own } = splitName(route);
    const segments = `${controller}${path}`.split(/\W+/).filter((segment) => `_${name}_`.includes(`_${segment}_`));
    for (const word of [...name.split('_'), ...segments]) flags.add(word);
    for (const word of [...parents, ...endingsOf(own)]) models.add(word);
  }
  const keys = new Map([...flags].map((word): [string, Words] => [word, [word]]));
  for (const word of models) keys.set(word, [word, word, plurals.get(word) ?? guessPlural(word)]);
  // A plural key takes only `true`. A model passed under it would end up as the format of the collection's URL.
  for (const [word, [, , many]] of [...keys]) if (many && many !== word && keys.has(many)) keys.set(many, [many]);
  keys.delete('');
  return keys;
}
