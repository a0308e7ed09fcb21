// Wayfinder and Typelizer take `(parts, { query })`. A helper takes parts in order, and then one object of params.
import { camelCase } from '../../catalog/helper-names';
import type { Argument, Call } from '../../compile/reference';
import type { NodeOf } from '../../hosts/tree/node';
import { insertFirst } from '../code-style';
import { CannotMove, type Script } from './move';

export type Braces = Extract<Argument, { kind: 'braces' }>;

/** Edits are gathered first, so that an import is moved whole or not at all. */
export type Edits = (() => void)[];

export interface CallToMove {
  script: Script;
  call: Call;
  /** The route's parts, in order. */
  parts: string[];
  /** The field that stands for a record, where the route has one part. */
  field: string;
  /** A pair to add to the query, as code. */
  addedPair?: string;
  /** Gives the local name of an export of the macro. */
  nameOf(exported: string): string;
}

const KEYS: Record<string, string> = { query: '_query', mergeQuery: '_query', anchor: '_fragment' };

type Property = NodeOf<'Property'>;

// Safe: braces describe an object literal of ESTree. A spread in it has no key, so the move ends before one is edited.
const propertiesOf = ({ node }: Braces): Property[] => (node as NodeOf<'ObjectExpression'>).properties as Property[];

function rename(script: Script, { key, shorthand }: Property, name: string): void {
  if (shorthand) script.text.prependLeft(key.start, `${name}: `);
  else script.replace(key, name);
}

/** Puts some members before those of an object, which is spread unless it is written as braces. */
function prependMembers(script: Script, value: Argument, property: Property, members: string[]): void {
  if (value.kind === 'braces') return insertFirst(script.text, value.node.start, members);
  const { start, end } = property.value;
  script.text.appendLeft(start, `{ ${members.join(', ')}, ...`).appendLeft(end, ' }');
}

function moveOptions({ script, addedPair, nameOf }: CallToMove, options: Argument): Edits {
  const keys = options.kind === 'braces' ? options.members.map(([key]) => key ?? '') : [];
  if (
    options.kind !== 'braces' ||
    keys.some((key) => !Object.hasOwn(KEYS, key)) ||
    (keys.includes('query') && keys.includes('mergeQuery'))
  )
    throw new CannotMove(
      'These options cannot be read here. Write them as { query: … }, and run this again.',
      options.node,
    );
  const edits = options.members.map(([, value], index) => () => {
    const key = keys[index];
    const property = propertiesOf(options)[index];
    rename(script, property, KEYS[key]);
    const members = [
      ...(key === 'mergeQuery' ? [`...${nameOf('route')}().queryParams`] : []),
      ...(key !== 'anchor' && addedPair ? [addedPair] : []),
    ];
    if (members.length > 0) prependMembers(script, value, property, members);
  });
  const lacksQuery = addedPair && keys.every((key) => key === 'anchor');
  return lacksQuery
    ? [...edits, () => insertFirst(script.text, options.node.start, [`_query: { ${addedPair} }`])]
    : edits;
}

/** Braces that name the parts. The old tools also take camel case, and ignore any other key. */
function moveNamedParts({ script, parts }: CallToMove, named: Braces): Edits {
  return named.members.flatMap(([key], index) => {
    const property = propertiesOf(named)[index];
    const part = parts.find((name) => name === key) ?? parts.find((name) => camelCase(name) === key);
    if (!part)
      throw new CannotMove(
        `This would go into the query. Pass only ${parts.join(', ')}, and run this again.`,
        property,
      );
    return part === key ? [] : [() => rename(script, property, part)];
  });
}

export function moveArguments(move: CallToMove): Edits {
  const { script, call, parts, field, addedPair } = move;
  const { text } = script;
  const spread = call.args.find(({ kind }) => kind === 'spread');
  if (spread) throw new CannotMove('Write these arguments out, and run this again.', spread.node);
  const [given, options] = parts.length > 0 ? call.args : [undefined, ...call.args];
  const edits = options ? moveOptions(move, options) : [];
  const added = !options && addedPair ? `_query: { ${addedPair} }` : undefined;
  // Safe: the result of a call is described by the call's own node.
  const lastNode = (call.result.node as NodeOf<'CallExpression'>).arguments.at(-1);
  const append = (): void => {
    if (added && lastNode) text.appendLeft(lastNode.end, `, { ${added} }`);
    else if (added) text.appendLeft(call.result.node.end - 1, `{ ${added} }`);
  };

  if (given?.kind === 'list') {
    if (given.items.length === 0 || given.items.some(({ kind }) => kind === 'spread' || kind === 'braces'))
      throw new CannotMove('Name the parts in braces, and run this again.', given.node);
    // Safe: a list describes an array literal.
    const { start, end, elements } = given.node as NodeOf<'ArrayExpression'>;
    const items = elements.filter((item) => item !== null);
    return [...edits, () => text.remove(start, items[0].start).remove(items[items.length - 1].end, end), append];
  }
  if (given?.kind !== 'braces') {
    if (given && given.kind !== 'literal' && parts.length > 1)
      throw new CannotMove(
        `This may be a list or an object. Write it as [${parts.join(', ')}], and run this again.`,
        given.node,
      );
    return [...edits, append];
  }

  const keys = given.members.map(([key]) => key);
  const isRecord = parts.length === 1 && !keys.includes(parts[0]) && keys.includes(field);
  const { start, end } = given.node;
  // The parts and the options become one object.
  const tail = isRecord ? end : (propertiesOf(given).at(-1)?.end ?? start + 1);
  const join = (): void => {
    if (isRecord) text.appendLeft(start, `{ ${parts[0]}: `);
    if (options) text.update(tail, options.node.start + 1, tail === start + 1 ? '' : ',');
    else text.appendLeft(tail, `${added ? `${tail === start + 1 ? '' : ','} ${added}` : ''}${isRecord ? ' }' : ''}`);
  };
  return [...(isRecord ? [] : moveNamedParts(move, given)), join, ...edits];
}
