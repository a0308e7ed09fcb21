// Rails' `PolymorphicRoutes`: the models name a helper, and the saved records are its arguments.
import { valueAt } from '../entries';
import { fail } from '../errors';
import type { Params } from '../spec';
import { entriesOf, isKeyed, partText, resolve, unref } from '../values';
import type { Candidate, Rule } from './choice';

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

/** A helper's name. Where a part takes a field other than `id`, it comes with the fields of each part that a call must give. */
export type HelperMark = string | [helper: string, fields: string[][]];

const withFields = (mark: HelperMark = ''): [string, string[][]] => (typeof mark == 'string' ? [mark, []] : mark);

// Safe: the caller has dropped the absent values, and any other value can be asked for an `id`.
const isSaved = (record: unknown, name: string, key: string, fields: string[] = []): boolean =>
  (record as Params).id !== null && !!partText(record, name, key, [...fields, 'id']);

/**
 * The params for the chosen helper, without `action`. Only the routes of the action that the build saw are in the
 * bundle, so any other action throws.
 */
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

export const byModels: Rule<Polymorphic, HelperMark> = ([name, naming, keys], candidates, [, models, params]) => {
  // Safe: the build compiles this call only where the models are an object literal.
  const valueOf = (key: string): unknown => unref((models as Params)[key]);
  const present = keys.filter(([key]) => (valueOf(key) ?? false) !== false);
  if (!present[0]) fail(`${name} needs one of ${keys.map(([key]) => key).join(', ')}`);

  const helperFor = (template: string, words: string[]): string => template.replace('%s', () => words.join('_'));
  const candidateFor = (templates: string[], words: string[]): Candidate<HelperMark> | undefined =>
    templates.flatMap((template) =>
      candidates.filter(([mark]) => withFields(mark)[0] == helperFor(template, words)),
    )[0];

  const records: unknown[] = [];
  const words: string[] = [];
  let templates = [...naming.collection, ...naming.member];
  present.forEach(([key, [flag, record, collection = flag, singleton]], index) => {
    const value = valueOf(key);
    if (value === true || singleton) return words.push(flag);
    if (!record) return fail(`${name} takes ${key} as true or false, since it is not a model's name`);
    let isPart = true;
    if (index == present.length - 1) {
      // The last record counts as saved if it has the field that its member route reads.
      const [, fields] = withFields(candidateFor(naming.member, [...words, record])?.[0]);
      isPart = !naming.takesNoRecord && isSaved(value, name, key, fields[records.length]);
      templates = isPart ? naming.member : naming.collection;
    }
    // The record is wrapped in a list, so that the helper cannot mistake it for params.
    if (isPart) records.push([value]);
    words.push(isPart || naming.staysSingular ? record : collection);
  });

  const chosen =
    candidateFor(templates, words) ??
    fail(`${name} looked for ${helperFor(templates[0], words)}, and there is no such route`);
  return [chosen, [1, ...records, ...withoutAction(name, naming, params)]];
};
