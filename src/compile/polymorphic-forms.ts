// `Routes.polymorphic_path({ season, episode })`: the keys at the call say which routes it can reach.
import { type Chain, keyOf } from '../catalog/catalog';
import { type Candidate, choiceEntry } from '../catalog/choices';
import { json } from '../catalog/code';
import type { Entry, Polymorphic } from '../catalog/entry';
import type { Naming, Words } from '../runtime/choice/by-models';
import type { Context } from './context';
import { type Edit, SourceError } from './edit';
import { fill, MAX_MODELS, MESSAGES } from './language';
import type { Argument, Call } from './reference';

/** A key of the call, and what its value can be as far as the source shows. */
interface Key {
  name: string;
  words: Words;
  mayBeFlag: boolean;
  mayBeRecord: boolean;
  mayDrop: boolean;
}

function keyFor(name: string, words: Words, value: Argument): Key {
  const literal = value.kind === 'literal' ? (value.value ?? false) : undefined;
  const isFlag = literal === true;
  const isRecord = value.kind === 'braces' || (literal !== undefined && typeof literal !== 'boolean');
  return { name, words, mayBeFlag: !isRecord, mayBeRecord: !isFlag, mayDrop: !isFlag && !isRecord };
}

function namingFor({ action: own, namings }: Polymorphic, params?: Argument): Naming {
  const written = params?.kind === 'braces' ? params.members.findLast(([key]) => key === 'action')?.[1] : undefined;
  const given = !written ? '' : written.kind === 'literal' && (written.value ?? '');
  if (typeof given !== 'string') throw new SourceError(MESSAGES.action, written!.node);
  const action = own ?? given;
  const known = namings.find((naming) => naming.action === action) ?? namings.at(-1)!;
  const filled = (templates: string[]): string[] =>
    templates.map((template) => template.replace('%a', () => action.replaceAll('-', '_')));
  return { ...known, action, member: filled(known.member), collection: filled(known.collection) };
}

/** For each way that the values can turn out, the helpers that `byModels` would try. */
function helperLists(keys: Key[], { member, collection }: Naming): string[][] {
  let fronts = [''];
  let lists: string[][] = [];
  for (const { words, mayBeFlag, mayBeRecord, mayDrop } of keys) {
    const [flag, record, many] = words;
    const asFlag: [string, string[]][] = mayBeFlag ? [[flag, [...collection, ...member]]] : [];
    const asRecord: [string, string[]][] =
      mayBeRecord && record
        ? [
            [record, member],
            [many!, collection],
          ]
        : [];
    const asLast = fronts.flatMap((front) =>
      [...asFlag, ...asRecord].map(([word, templates]) =>
        templates.map((text) => text.replace('%s', () => front + word)),
      ),
    );
    const asParent = new Set([...asFlag, ...asRecord.slice(0, 1)].map(([word]) => `${word}_`));
    lists = mayDrop ? [...lists, ...asLast] : asLast;
    fronts = [...(mayDrop ? fronts : []), ...fronts.flatMap((front) => [...asParent].map((word) => front + word))];
  }
  return lists;
}

export function compilePolymorphic(
  context: Context,
  chain: Chain,
  { error, label, polymorphic }: Entry,
  call: Call,
): Edit {
  const [models, params] = call.args;
  const members = models?.kind === 'braces' ? models.members : [];
  const { node } = models ?? call.result;
  if (members.length === 0 || members.some(([name]) => name === undefined)) throw new SourceError(error!, node);
  if (members.length > MAX_MODELS) throw new SourceError(MESSAGES.manyModels, node);

  const scope = chain.slice(0, -1);
  const keys = members.map(([name, value]) =>
    keyFor(name!, context.use(['models', scope[1] ?? '', name!], node).words!, value),
  );
  const naming = namingFor(polymorphic!, params);
  const lists = helperLists(keys, naming);
  const isRoute = (helper: string): boolean => {
    const entry = context.catalog.lookup([...scope, helper]);
    return !!entry?.callee && !entry.isStandIn;
  };
  const helpers = [...new Set(lists.flatMap((list) => list.find(isRoute) ?? []))];
  if (helpers.length === 0) {
    const tried = [...new Set(lists.map(([first]) => first))].join(', ');
    throw new SourceError(fill(tried ? MESSAGES.unreached : MESSAGES.noModel, label!, tried), node);
  }

  const candidates = helpers.map((helper): Candidate => [json(helper), context.use([...scope, helper], node)]);
  const about = json([label, naming, keys.map(({ name, words }) => [name, words])]);
  return context.compileCall(choiceEntry(keyOf([...scope, ...helpers]), 'byModels', about, candidates), call, 0, [1]);
}
