// `Routes.polymorphic_path({ season, episode })`: the keys at the call say which routes it can reach.
import { type Chain, keyOf } from '../catalog/catalog';
import { type Candidate, choiceAmong } from '../catalog/choices';
import { json } from '../catalog/code';
import type { Polymorphic } from '../catalog/entry';
import type { Naming, Words } from '../runtime/choice/by-models';
import { namedMembers } from './arguments';
import type { Context } from './context';
import { type Edit, SourceError } from './edit';
import { unknownName } from './guesses';
import { MAX_MODELS } from './language';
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

/** The `action` among the params, or `''`. */
function actionIn(params?: Argument): string {
  const written = params?.kind === 'braces' ? params.members.findLast(([key]) => key === 'action')?.[1] : undefined;
  if (!written) return '';
  const action = written.kind === 'literal' && (written.value ?? '');
  if (typeof action !== 'string') throw new SourceError({ code: 'action' }, written.node);
  return action;
}

function namingFor({ action: own, namings }: Polymorphic, params?: Argument): Naming {
  const given = actionIn(params);
  const action = own ?? given;
  const known = namings.find((naming) => naming.action === action) ?? namings[namings.length - 1];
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
      mayBeRecord && record && many
        ? [
            [record, member],
            [many, collection],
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

export function compilePolymorphic(context: Context, chain: Chain, helper: Polymorphic, call: Call): Edit {
  const { catalog } = context;
  const { label } = helper;
  const [models, params] = call.args;
  const members = namedMembers(models) ?? [];
  const { node } = models ?? call.result;
  if (members.length === 0) throw new SourceError({ code: 'hiddenModels', label }, node);
  if (members.length > MAX_MODELS) throw new SourceError({ code: 'manyModels' }, node);

  const scope = chain.slice(0, -1);
  const [, app = ''] = scope;
  const keys = members.map(([name, value]) => {
    const words = catalog.appNamed(app)?.models.get(name);
    if (!words) throw context.error(unknownName(catalog, ['models', app], name), node);
    return keyFor(name, words, value);
  });
  const naming = namingFor(helper, params);
  const lists = helperLists(keys, naming);
  const isRoute = (name: string): boolean => catalog.lookup([...scope, name])?.kind === 'route';
  const names = [...new Set(lists.flatMap((list) => list.find(isRoute) ?? []))];
  if (names.length === 0) {
    const tried = [...new Set(lists.map(([first]) => first))];
    throw new SourceError(tried.length > 0 ? { code: 'unreached', label, tried } : { code: 'noModel', label }, node);
  }

  const candidates = names.flatMap((name): Candidate[] => {
    const entry = context.use([...scope, name], node);
    if (entry.kind !== 'route') return [];
    const fields = entry.helper?.fields();
    return [[json(fields ? [name, fields] : name), entry]];
  });
  const about = json([label, naming, keys.map(({ name, words }) => [name, words])]);
  return context.compileCall(choiceAmong(keyOf([...scope, ...names]), 'byModels', about, candidates), call, 0, [1]);
}
