// Rails' `PolymorphicRoutes`: the models name a helper, and the saved records are its arguments.
import { valueAt } from '../entries';
import { fail } from '../errors';
import type { Params } from '../spec';
import { entriesOf, isKeyed, partText, resolve, unref } from '../values';
import type { Rule } from './choice';

/**
 * What a key adds to a helper's name for `true`, for a record, and for a last record that is not saved. A namespace has
 * only the first. A record of one of Laravel's singletons fills no part, and so counts as `true`.
 */
export type Words = [flag: string, record?: string, collection?: string, singleton?: 'singleton'];

/** How one action's helpers are named. Each list has the names to try, with `%s` for the words of the keys. */
export interface Naming {
  action: string;
  member: string[];
  collection: string[];
  /** Rails' `new`: an unsaved record keeps its singular. */
  staysSingular?: boolean;
  /** Laravel's `create`: the last record is no part, even if it is saved. */
  takesNoRecord?: boolean;
}

export type Polymorphic = [name: string, naming: Naming, keys: [key: string, words: Words][]];

// Safe: the caller has dropped the absent values, and any other value can be asked for an `id`.
const isSaved = (record: unknown, name: string, key: string): boolean =>
  (record as Params).id !== null && !!partText(record, name, key);

/** The params for the chosen helper, if there are any. Only the action that the build saw has its routes inlined. */
function withoutAction(name: string, { action }: Naming, given: unknown): unknown[] {
  const params = resolve(given, name, 'params');
  if (!isKeyed(params)) return params == null ? [] : [params];
  const entries = entriesOf(params);
  const asked = valueAt(entries, 'action');
  if (asked != null && asked != action)
    fail(`${name} cannot take the action "${asked}" here. Write it as a literal at the call.`);
  const others = entries.filter(([key]) => key != 'action');
  return others[0] ? [asked === undefined ? params : new Map(others)] : [];
}

export const byModels: Rule<Polymorphic, string> = ([name, naming, keys], candidates, [, models, params]) => {
  // Safe: the build compiles this call only where the models are an object literal.
  const valueOf = (key: string): unknown => unref((models as Params)[key]);
  const present = keys.filter(([key]) => (valueOf(key) ?? false) !== false);
  if (!present[0]) fail(`${name} needs one of ${keys.map(([key]) => key).join(', ')}`);

  const records: unknown[] = [];
  let templates = [...naming.collection, ...naming.member];
  const words = present.map(([key, [flag, record, collection, singleton]], index) => {
    const value = valueOf(key);
    if (value === true || singleton) return flag;
    if (!record) fail(`${name} takes ${key} as true or false, since it names no model`);
    const isLast = index == present.length - 1;
    const isPart = !isLast || (!naming.takesNoRecord && isSaved(value, name, key));
    if (isLast) templates = isPart ? naming.member : naming.collection;
    // In a list of its own, a record is never taken for params.
    if (isPart) records.push([value]);
    return isPart || naming.staysSingular ? record : collection;
  });

  const helpers = templates.map((template) => template.replace('%s', () => words.join('_')));
  const [chosen] = helpers.flatMap((helper) => candidates.filter(([mark]) => mark == helper));
  if (!chosen) fail(`${name} looked for ${helpers[0]}, and there is no such route`);
  return [chosen, [1, ...records, ...withoutAction(name, naming, params)]];
};
