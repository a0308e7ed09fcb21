// Rewrites the arguments of a call. Wayfinder and Typelizer take `(parameters, { query })`. Our actions take the route
// parameters in order, and then one object of named parameters.
import type { Argument, Span } from '../../../compile/reference';
import type { Node } from '../../../syntax/node';
import { isNamed } from '../../../syntax/questions';
import { armsOf } from './action-values';
import { CannotMove, type Script } from '../../edit/script';

type Braces = Extract<Argument, { kind: 'braces' }>;
type List = Extract<Argument, { kind: 'list' }>;

/** Replaces the source from `start` to `end` with `text`. If the two are equal, it inserts the text. */
export type TextEdit = [start: number, end: number, text: string];

/** A parameter of a route. */
export interface Part {
  name: string;
  /** The keys under which the old tool takes it. */
  keys: string[];
  /** The field of a model that fills it. */
  field: string;
  isNeeded: boolean;
  holdsSlashes?: boolean;
  /** Set if the old tool may fill it from a default that our options lack: `known` if we found that default. */
  oldDefault?: 'known' | 'possible';
}

export interface CallToMove {
  script: Script;
  node: Span;
  /** The arguments. `written` has the same ones with their parentheses and type assertions. */
  args: Argument[];
  written: Node[];
  parts: Part[];
  /** The keys that the old tool accepts in its options argument, such as `query`. */
  options: string[];
  /** Set where the function is called through a variable or a condition. */
  isIndirect: boolean;
  heldBy(argument: Argument): Argument | undefined;
  /** Returns the edits that a parameter's value needs to give the same URL as before. Throws if no edit can do that. */
  keepValue(value: Argument, part: Part): TextEdit[];
}

/**
 * An object literal of named parameters that is being written. The options can be appended at the offset `tail`. If
 * there are none, the text `closed` is inserted there to finish the literal.
 */
interface Named {
  tail: number;
  closed: string;
}

export const MAY_NAME_PARTS =
  'init cannot tell what is passed here. An object with a route key (usually id) will be read as a model, and any other object as named parameters. To be safe, name the parameter, as in { post: post.id }.';
const NAME_THE_PARTS =
  'init cannot tell which route parameters this holds. Name each one in the call, as in { post: post.id }, and run init again.';
export const ESCAPED =
  'routes.macro escapes each route parameter itself, and throws for an empty one. Pass the real value, with no placeholder and no escaping, and run init again.';
const OLD_DEFAULT =
  'This may rely on a URL default from a middleware or setUrlDefaults. Pass the value, or set it in the option defaults, or list it in runtimeDefaults and pass it to configure({ defaults }). Then run init again.';

const isBraces = (value: Argument): value is Braces => value.kind === 'braces';
const isNullish = (value: Argument): boolean => value.kind === 'literal' && value.value == null;
const isScalar = (value: Argument): boolean => value.kind === 'template' || value.kind === 'literal';
const around = ({ start, end }: Span, before: string, after: string): TextEdit[] => [
  [start, start, before],
  [end, end, after],
];

const childrenOf = ({ node }: Argument): Node[] => {
  // Safe: the arguments were described from this file's tree.
  const literal = node as Node;
  if (literal.type === 'ObjectExpression') return literal.properties;
  return literal.type === 'ArrayExpression' ? literal.elements.filter((item) => item !== null) : [];
};

function rename(property: Node, name: string): TextEdit[] {
  if (!('shorthand' in property) || isNamed(property.key, name)) return [];
  const { key, shorthand } = property;
  return [shorthand ? [key.start, key.start, `${name}: `] : [key.start, key.end, name]];
}

/** Whether a value is always an object literal, or else absent. */
const areObjects = (value: Argument): boolean => armsOf(value).every((arm) => isBraces(arm) || isNullish(arm));

const read = (variable: string, held: Argument, key: string): string =>
  `${variable}${isBraces(held) ? '.' : '?.'}${key}`;

/** Matches code that looks like a plain value and not an object, such as `post.id` or `String(x)`. */
const LIKE_A_KEY = /(\bid|[a-z]Id|_id|[sS]lug|[uU]uid)$|^(String|Number|encodeURIComponent)\(/;

/** Gathers the edits of one call. */
export class ArgumentsMove {
  readonly edits: TextEdit[] = [];
  private readonly filled = new Set<Part>();

  constructor(private readonly call: CallToMove) {
    const { args, written, parts, node } = call;
    const count = parts.length > 0 ? 2 : 1;
    const odd = args.find(({ kind }, index) => kind === 'spread' || index >= count);
    if (odd)
      throw new CannotMove(
        'This call has a spread or an extra argument. Write out the arguments that the route takes, and run init again.',
        odd.node,
      );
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

  /**
   * Pairs each key of an object with the route parameter that it fills. A literal in the call must have no other key,
   * since the old tools ignore it and we would put it in the query.
   */
  private partsIn({ members, node }: Braces, isHeld: boolean): [key: string, part: Part][] {
    const { parts } = this.call;
    const pairs = members.flatMap(([key, value]): [string, Part][] => {
      const part = parts.find(({ keys, field }) =>
        [...keys, ...(parts.length === 1 ? [field] : [])].some((one) => one === key),
      );
      if (key === undefined || !(part || isHeld)) throw new CannotMove(NAME_THE_PARTS, node);
      if (part) this.fill(part, value, isHeld);
      return part ? [[key, part]] : [];
    });
    // Two keys may fit one parameter, as in `{ id, token }`. Wayfinder uses the id only if the controller binds a
    // model, and the routes do not tell us whether it does.
    if (new Set(pairs.map(([, part]) => part)).size < pairs.length) throw new CannotMove(NAME_THE_PARTS, node);
    return pairs;
  }

  private moveParts(given: Argument, written: Node, hasOptions: boolean): Named | undefined {
    const { parts, isIndirect, heldBy } = this.call;
    const held = heldBy(given);
    const value = held ?? given;
    const variable = held && this.call.script.textOf(given.node);
    const named =
      value.kind === 'list'
        ? this.moveList(value, written, variable)
        : areObjects(value)
          ? this.moveObject(value, written, variable)
          : this.moveValue(given, armsOf(value), written, hasOptions);
    // An action that is called indirectly cannot tell an object literal from a variable, so it would take this for a
    // model.
    if (named && isIndirect && parts.some(({ name, field }) => name === 'id' || name === field))
      throw new CannotMove(
        'Through a variable or a condition, these named parameters would be read as a model. Call the function directly, and run init again.',
        given.node,
      );
    return named;
  }

  /** Replaces a variable with an object literal that picks values from it, such as `{ post: parts.post }`. */
  private pick({ start, end }: Span, pairs: string[]): Named {
    this.edits.push([start, end, `{ ${pairs.join(', ')}`]);
    return { tail: end, closed: ' }' };
  }

  private moveList(list: List, written: Node, variable?: string): Named | undefined {
    const { parts } = this.call;
    const { items } = list;
    if (items.length === 0 || items.length > parts.length || items.some(({ kind }) => kind === 'spread'))
      throw new CannotMove(NAME_THE_PARTS, written);
    items.forEach((item, index) => this.fill(parts[index], item, !!variable));
    if (variable)
      return this.pick(
        written,
        items.map((_item, index) => `${parts[index].name}: ${variable}[${index}]`),
      );

    // An optional parameter or an object literal could be misread if passed by position, so then each value is named.
    const isInOrder = parts.every(({ isNeeded }) => isNeeded) && !items.flatMap(armsOf).some(isBraces);
    const nodes = childrenOf(list);
    this.edits.push(
      [written.start, nodes[0].start, isInOrder ? '' : '{ '],
      [nodes[nodes.length - 1].end, written.end, ''],
    );
    if (isInOrder) return undefined;
    nodes.forEach(({ start }, index) => this.edits.push([start, start, `${parts[index].name}: `]));
    return { tail: written.end, closed: ' }' };
  }

  private moveObject(value: Argument, written: Node, variable?: string): Named {
    const arms = armsOf(value);
    const pairsByArm = arms.map((arm) => (isBraces(arm) ? this.partsIn(arm, !!variable) : []));
    // A parameter counts as given only if every branch of a conditional gives it.
    for (const part of this.filled)
      if (!pairsByArm.every((pairs) => pairs.some((pair) => pair[1] === part))) this.filled.delete(part);
    const pairs = [...new Map(pairsByArm.flat())];
    if (variable)
      return this.pick(
        written,
        pairs.map(([key, { name }]) => `${name}: ${read(variable, value, key)}`),
      );

    arms.forEach((arm, at) =>
      childrenOf(arm).forEach((property, index) => this.edits.push(...rename(property, pairsByArm[at][index][1].name))),
    );
    const last = written === value.node ? childrenOf(value).at(-1) : undefined;
    if (!last) this.edits.push(...around(written, '{ ...(', ')'));
    return last ? { tail: last.end, closed: '' } : { tail: written.end, closed: ' }' };
  }

  /**
   * Handles an argument that is not an array or object literal. It may be the only parameter's value, a model, or an
   * object of named parameters, and we can only guess which from how it is named.
   */
  private moveValue(given: Argument, arms: Argument[], written: Node, hasOptions: boolean): Named | undefined {
    const { script, parts } = this.call;
    const [part, another] = parts;
    const isValue = (value: Argument): boolean => {
      const code = script.textOf(value.node);
      // The last word of `props.currentStatus` is `status`.
      const name = code.slice(code.lastIndexOf('.') + 1);
      const lastWord = name
        .split(/(?=[A-Z])|_/)
        .at(-1)
        ?.toLowerCase();
      return (
        isScalar(value) ||
        LIKE_A_KEY.test(code) ||
        [...part.keys, part.field].includes(name) ||
        part.keys.some((key) => key === lastWord)
      );
    };
    const isSure = (part.isNeeded && part.name === part.field) || isValue(given) || arms.every(isValue);
    const isMixed = arms.some(({ kind }) => kind === 'braces' || kind === 'list');
    if (another || isMixed || (!isSure && (hasOptions || !part.isNeeded)))
      throw new CannotMove(NAME_THE_PARTS, written);
    if (!isSure) script.differs(written, MAY_NAME_PARTS);
    this.fill(part, given);
    if (part.isNeeded) return undefined;
    // Name an optional parameter, because a model passed by position would be read as named parameters.
    this.edits.push([written.start, written.start, `{ ${part.name}: `]);
    return { tail: written.end, closed: ' }' };
  }

  private moveOptions(options: Argument, written: Node, named: Named | undefined): void {
    const { script, heldBy } = this.call;
    const held = heldBy(options);
    const value = held ?? options;
    const members = armsOf(value).flatMap((arm) => (isBraces(arm) ? arm.members : []));
    const keys = this.call.options.filter((option) => members.some(([key]) => key === option));
    const mergesSometimes = keys.includes('mergeQuery') && (keys.includes('query') || (held && !isBraces(held)));
    if (!areObjects(value) || !members.every(([key]) => key && keys.includes(key)) || mergesSometimes)
      throw new CannotMove(
        'init cannot read these options. Write them in the call, as in { query: … }, and run init again.',
        written,
      );
    const nameOf = (key?: string): string => (key === 'anchor' ? '_fragment' : '_query');
    const pageQuery = (): string => `...${script.importName('route')}().queryParams,`;

    if (held) {
      const pairs = keys.map((key) => {
        const code = read(script.textOf(options.node), held, key);
        return `${nameOf(key)}: ${key === 'mergeQuery' ? `{ ${pageQuery()} ...${code} }` : code}`;
      });
      return void this.edits.push([
        named?.tail ?? written.start,
        written.end,
        `${named ? ',' : '{'} ${pairs.join(', ')} }`,
      ]);
    }
    if (named && isBraces(options) && written === options.node) this.edits.push([named.tail, written.start + 1, ',']);
    else if (named) this.edits.push([named.tail, written.start, ', ...('], [written.end, written.end, ') }']);
    armsOf(options)
      .flatMap(childrenOf)
      .forEach((property, index) => {
        const [key, query] = members[index];
        const inside = query.node.start + 1;
        this.edits.push(...rename(property, nameOf(key)));
        if (key !== 'mergeQuery' || !('shorthand' in property)) return;
        if (isBraces(query)) this.edits.push([inside, inside, ` ${pageQuery()}`]);
        else this.edits.push(...around(property.value, `{ ${pageQuery()} ...`, ' }'));
      });
  }
}
