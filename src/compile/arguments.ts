// What can be known of a call's arguments at build time.
import type { RouteEntry } from '../catalog/entry';
import { own } from '../support/data';
import { HELPER_ENDINGS } from './language';
import type { Argument, Span } from './reference';

export const nameOf = (key: Argument): string | undefined =>
  key.kind === 'literal' && (typeof key.value === 'string' || typeof key.value === 'number')
    ? `${key.value}`
    : undefined;

/** A route name in the source. For a template literal, `text` is a pattern with a `*` for each `${…}`. */
export interface Choice {
  text: string;
  isTemplate: boolean;
  node: Span;
}

/** Whether a template's fixed texts rule out any route. Those of `${name}_path` and `${a}.${b}` do not. */
function narrows(texts: string[]): boolean {
  const fixed = texts.join('');
  const ending = HELPER_ENDINGS.find((text) => fixed.endsWith(text)) ?? '';
  return /[\p{L}\p{N}]/u.test(fixed.slice(0, fixed.length - ending.length));
}

/** The names that an argument can be, if the source says. */
export function choicesOf(argument?: Argument): Choice[] | undefined {
  switch (argument?.kind) {
    case 'literal':
      return typeof argument.value === 'string'
        ? [{ text: argument.value, isTemplate: false, node: argument.node }]
        : undefined;
    case 'template':
      return narrows(argument.texts)
        ? [{ text: argument.texts.join('*'), isTemplate: true, node: argument.node }]
        : undefined;
    case 'choice': {
      const options = argument.options.map(choicesOf);
      return options.every((choices) => choices !== undefined) ? options.flat() : undefined;
    }
  }
}

/** The members of an object literal, if the source shows the key of each. */
export function namedMembers(argument?: Argument): [key: string, value: Argument][] | undefined {
  if (argument?.kind !== 'braces') return undefined;
  const named = argument.members.flatMap(([key, value]): [string, Argument][] =>
    key === undefined ? [] : [[key, value]],
  );
  return named.length === argument.members.length ? named : undefined;
}

const UNKNOWN = Symbol('unknown');

function valueOf(argument: Argument): unknown {
  if (argument.kind === 'literal') return argument.value;
  if (argument.kind === 'list') return literalValues(argument.items) ?? UNKNOWN;
  const members = namedMembers(argument);
  const values = members && literalValues(members.map(([, value]) => value));
  // In an object literal, `__proto__: x` sets the prototype and adds no key, so such an object is left to run time.
  if (!values || members.some(([key]) => key === '__proto__')) return UNKNOWN;
  return Object.fromEntries(members.map(([key], index) => [key, values[index]]));
}

/** The values of these arguments, if all are literals. */
export function literalValues(args: Argument[]): unknown[] | undefined {
  const values = args.map(valueOf);
  return values.includes(UNKNOWN) ? undefined : values;
}

export const endsInBraces = (args: Argument[]): 0 | 1 => (args.at(-1)?.kind === 'braces' ? 1 : 0);

function literalsIn(argument: Argument): Span[] {
  if (argument.kind === 'braces') return [argument.node];
  if (argument.kind === 'choice') return argument.options.flatMap(literalsIn);
  if (argument.kind !== 'logical') return [];
  const { operator, left, right, node } = argument;
  if (operator !== '&&') return [left, right].flatMap(literalsIn);
  // All of `flag && { tab }` is marked, since its `false` would otherwise be read as the format.
  return right.kind === 'braces' ? [node] : literalsIn(right);
}

/** The object literals that a last argument may turn out to be, behind `?:`, `??`, `||` or `&&`. */
export function possibleBraces(args: Argument[]): Span[] {
  const last = args.at(-1);
  return last && last.kind !== 'braces' ? literalsIn(last) : [];
}

/**
 * The required parts that these arguments certainly leave out. If the last argument could hold any key, the list is
 * empty.
 */
export function missingParts(entry: RouteEntry, args: Argument[]): string[] {
  const { needs, aliases, recordKeys } = entry;
  const last = args.at(-1);
  if (!last) return needs;
  if (args.some(({ kind }) => kind === 'spread')) return [];
  if (last.kind === 'literal' && last.value == null) return missingParts(entry, args.slice(0, -1));
  if (last.kind === 'literal' || last.kind === 'template') return needs.slice(args.length);

  const keys = namedMembers(last)?.map(([key]) => own(aliases, key) ?? key);
  if (!keys) return [];
  const unnamed = needs.filter((part) => !keys.includes(part));
  const isRecord = recordKeys.some((key) => keys.includes(key) && !needs.includes(key));
  return unnamed.slice(args.length - (isRecord ? 0 : 1));
}
