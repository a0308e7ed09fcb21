// Wayfinder and Typelizer take `(parts, { query })`. An action takes parts in order, and then one object of params.
import type { Argument, Span } from '../../compile/reference';
import type { Node } from '../../hosts/tree/node';
import { isNamed } from '../../hosts/tree/syntax';
import { armsOf } from './action-values';
import { CannotMove, type Script } from './move';

type Braces = Extract<Argument, { kind: 'braces' }>;

/** Text in the place of a stretch of the source, which may be empty. */
export type Edit = [start: number, end: number, text: string];

/** A parameter of a route. */
export interface Part {
  name: string;
  /** The keys under which the old tool takes it. */
  keys: string[];
  /** The field of a model that fills it. */
  field: string;
  isNeeded: boolean;
  holdsSlashes?: boolean;
  /** Set where the old tool may fill it from a default that we do not have: `known` if that is seen to exist. */
  oldDefault?: 'known' | 'possible';
}

export interface CallToMove {
  script: Script;
  node: Span;
  /** The arguments, each with its parentheses and type assertions in `written`. */
  args: Argument[];
  written: Node[];
  parts: Part[];
  /** The old tool's options. */
  options: string[];
  /** Set where the function is called through a variable or a condition. */
  isIndirect: boolean;
  heldBy(argument: Argument): Argument | undefined;
  /** Throws for a part's value that would give another URL, or gives the edits that keep the URL. */
  keepValue(value: Argument, part: Part): Edit[];
}

/** Edits that leave an object literal open at `tail`, so that options can join it. `closed` ends it without them. */
interface Named {
  tail: number;
  closed: string;
}

export const MAY_NAME_PARTS =
  'If this is an object, its route key (usually id) will fill the URL, and without one its keys become parameters. To be sure, name the parameter, as in { post: post.id }.';
const NAME_THE_PARTS =
  "It cannot be seen which of the route's parameters this holds. Name each in braces, as in { post: post.id }, and run this again.";
export const ESCAPED =
  'We escape the value of a route parameter, and refuse an empty one. Pass the real value, with no placeholder and no escaping, and run this again.';
const OLD_DEFAULT =
  'This may rely on a URL default from a middleware or setUrlDefaults. Pass the value, or set the option defaults, or runtimeDefaults with configure({ defaults }). Then run this again.';

const isNullish = (value: Argument): boolean => value.kind === 'literal' && value.value == null;
const isScalar = (value: Argument): boolean => value.kind === 'template' || value.kind === 'literal';
const around = ({ start, end }: Span, before: string, after: string): Edit[] => [
  [start, start, before],
  [end, end, after],
];

const childrenOf = ({ node }: Argument): Node[] => {
  // Safe: the arguments were described from this file's tree.
  const literal = node as Node;
  if (literal.type === 'ObjectExpression') return literal.properties;
  return literal.type === 'ArrayExpression' ? literal.elements.filter((item) => item !== null) : [];
};

function rename(property: Node, name: string): Edit[] {
  if (!('shorthand' in property) || isNamed(property.key, name)) return [];
  const { key, shorthand } = property;
  return [shorthand ? [key.start, key.start, `${name}: `] : [key.start, key.end, name]];
}

/** The keys of a value that is always an object literal or nothing, and the way to read one from its variable. */
function keysOf(value: Argument): { keys: (string | undefined)[]; dot: string } | undefined {
  const arms = armsOf(value).filter((arm) => !isNullish(arm));
  if (!arms.every((arm) => arm.kind === 'braces')) return undefined;
  const keys = [...new Set(arms.flatMap(({ members }) => members.map(([key]) => key)))];
  return { keys, dot: value.kind === 'braces' ? '.' : '?.' };
}

/** Gathers the edits of one call. */
export class ArgumentsMove {
  readonly edits: Edit[] = [];
  private readonly filled = new Set<Part>();

  constructor(private readonly call: CallToMove) {
    const { args, written, parts, node } = call;
    const count = parts.length > 0 ? 2 : 1;
    const odd = args.find(({ kind }, index) => kind === 'spread' || index >= count);
    if (odd) throw new CannotMove('Write out the arguments that the route takes, and run this again.', odd.node);
    const [given, options] = count > 1 ? args : [undefined, ...args];
    const hasOptions = !!options && !isNullish(options);
    const named = given && !isNullish(given) ? this.moveParts(given, written[0], hasOptions) : undefined;
    if (parts.some((part) => (part.isNeeded || part.oldDefault) && !this.filled.has(part)))
      throw new CannotMove(OLD_DEFAULT, node);

    const last = written[written.length - 1];
    if (hasOptions) this.moveOptions(options, last, named);
    else if (named) this.edits.push([named.tail, named.tail, named.closed]);
    if (given && options && (isNullish(given) || !hasOptions))
      this.edits.push(hasOptions ? [written[0].start, last.start, ''] : [written[0].end, last.end, '']);
  }

  private fill(part: Part, value: Argument, isHeld = false): void {
    const { script, heldBy, keepValue } = this.call;
    const held = heldBy(value);
    const arms = armsOf(held ?? value);
    const edits = arms.flatMap((arm) => keepValue(arm, part));
    if ((held || isHeld) && edits.length > 0) throw new CannotMove(ESCAPED, value.node);
    this.edits.push(...edits);
    const mayBeAbsent = arms.some(
      (arm) =>
        isNullish(arm) || (part.oldDefault === 'known' && !isScalar(arm)) || script.textOf(arm.node).includes('?.'),
    );
    if (!(part.oldDefault && mayBeAbsent)) this.filled.add(part);
  }

  /** The part that each member of an object fills. The old tools ignore any other key, which we would put in the query. */
  private partsIn({ members, node }: Braces, isHeld: boolean): [key: string, part: Part][] {
    const { parts } = this.call;
    const isModel = parts.length === 1 && members.some(([key]) => key === parts[0].field);
    return members.flatMap(([key, value]): [string, Part][] => {
      const part = parts.find(({ keys, field }) => (isModel ? key === field : keys.some((one) => one === key)));
      if (key === undefined || !(part || isHeld)) throw new CannotMove(NAME_THE_PARTS, node);
      if (part) this.fill(part, value, isHeld);
      return part ? [[key, part]] : [];
    });
  }

  private moveParts(given: Argument, written: Node, hasOptions: boolean): Named | undefined {
    const { script, parts, heldBy } = this.call;
    const held = heldBy(given);
    const value = held ?? given;
    const arms = armsOf(value);
    const name = script.textOf(given.node);
    const open = (edits: Edit[], tail = written.end, closed = ' }'): Named => {
      if (this.call.isIndirect && parts.some((part) => ['id', part.field].includes(part.name)))
        throw new CannotMove('Call this function directly, and run this again.', given.node);
      this.edits.push(...edits);
      return { tail, closed };
    };
    const pick = (pairs: string[]): Named => open([[written.start, written.end, `{ ${pairs.join(', ')}`]]);

    if (value.kind === 'list') {
      const { items } = value;
      if (items.length === 0 || items.length > parts.length || items.some(({ kind }) => kind === 'spread'))
        throw new CannotMove(NAME_THE_PARTS, given.node);
      items.forEach((item, index) => this.fill(parts[index], item, !!held));
      if (held) return pick(items.map((_item, index) => `${parts[index].name}: ${name}[${index}]`));
      // By position, an optional part or an object literal could be read otherwise.
      const isInOrder =
        parts.every(({ isNeeded }) => isNeeded) && !items.flatMap(armsOf).some(({ kind }) => kind === 'braces');
      const nodes = childrenOf(value);
      const tail = nodes[nodes.length - 1].end;
      this.edits.push([written.start, nodes[0].start, isInOrder ? '' : '{ '], [tail, written.end, '']);
      return isInOrder ? undefined : open(nodes.map(({ start }, index) => [start, start, `${parts[index].name}: `]));
    }

    const shape = keysOf(value);
    if (shape) {
      const objects = arms.filter((arm) => arm.kind === 'braces');
      const pairs = objects.map((object) => this.partsIn(object, !!held));
      // A part counts as given only if every arm gives it.
      for (const part of parts)
        if (objects.length < arms.length || pairs.some((some) => !some.some((pair) => pair[1] === part)))
          this.filled.delete(part);
      if (held) return pick([...new Map(pairs.flat())].map(([key, part]) => `${part.name}: ${name}${shape.dot}${key}`));
      const renames = objects.flatMap((object, arm) =>
        childrenOf(object).flatMap((property, index) => rename(property, pairs[arm][index][1].name)),
      );
      const last = written === given.node && given.kind === 'braces' ? childrenOf(given).at(-1) : undefined;
      return last ? open(renames, last.end, '') : open([...renames, ...around(written, '{ ...(', ')')]);
    }

    const [part, another] = parts;
    // What is named like the parameter, or like a key, is taken for its value or its model.
    const likeValue = new RegExp(
      `(^|\\.)(${[...part.keys, part.field].join('|')}|id|\\w*([a-z]Id|_id|[sS]lug|[uU]uid))$|^(String|Number|encodeURIComponent)\\(`,
    );
    const isValue = (arm: Argument): boolean => isScalar(arm) || likeValue.test(script.textOf(arm.node));
    const isSure = (part.isNeeded && part.name === part.field) || isValue(given) || arms.every(isValue);
    if (
      another ||
      arms.some(({ kind }) => kind === 'braces' || kind === 'list') ||
      (!isSure && (hasOptions || !part.isNeeded))
    )
      throw new CannotMove(NAME_THE_PARTS, given.node);
    if (!isSure) script.differs(given.node, MAY_NAME_PARTS);
    this.fill(part, given);
    // By position, a model for an optional part would be read as params.
    return part.isNeeded ? undefined : open([[written.start, written.start, `{ ${part.name}: `]]);
  }

  private moveOptions(options: Argument, written: Node, named: Named | undefined): void {
    const { script, heldBy } = this.call;
    const held = heldBy(options);
    const shape = keysOf(held ?? options);
    const keys = shape?.keys.filter((key) => key !== undefined).filter((key) => this.call.options.includes(key)) ?? [];
    const mergesSometimes = keys.includes('mergeQuery') && (keys.includes('query') || (held && held.kind !== 'braces'));
    if (keys.length !== shape?.keys.length || mergesSometimes)
      throw new CannotMove(
        'These options cannot be read here. Write them as { query: … }, and run this again.',
        options.node,
      );
    const nameOf = (key?: string): string => (key === 'anchor' ? '_fragment' : '_query');
    const wrapping = (key?: string): [string, string] =>
      key === 'mergeQuery' ? [`{ ...${script.importName('route')}().queryParams, ...`, ' }'] : ['', ''];

    if (held) {
      const pairs = keys.map(
        (key) => `${nameOf(key)}: ${wrapping(key).join(script.textOf(options.node) + shape.dot + key)}`,
      );
      this.edits.push([named?.tail ?? written.start, written.end, `${named ? ',' : '{'} ${pairs.join(', ')} }`]);
      return;
    }
    if (named && options.kind === 'braces' && written === options.node)
      this.edits.push([named.tail, written.start + 1, ',']);
    else if (named) this.edits.push([named.tail, written.start, ', ...('], [written.end, written.end, ') }']);
    for (const arm of armsOf(options).filter((one) => one.kind === 'braces'))
      childrenOf(arm).forEach((property, index) => {
        const [key, value] = arm.members[index];
        this.edits.push(...rename(property, nameOf(key)));
        const [before, after] = wrapping(key);
        if (!before || !('shorthand' in property)) return;
        const { start } = value.node;
        if (value.kind === 'braces') this.edits.push([start + 1, start + 1, before.slice(1, -4)]);
        else this.edits.push(...around(property.value, before, after));
      });
  }
}
