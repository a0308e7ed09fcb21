// Says how a call's URL will change, because the old tool wrote it differently from the backend. Only literal arguments
// can show that.
import type { Argument } from '../../../compile/reference';

type Braces = Extract<Argument, { kind: 'braces' }>;

const valuesIn = (argument: Argument): Argument[] =>
  argument.kind === 'braces'
    ? argument.members.flatMap(([, value]) => [value, ...valuesIn(value)])
    : argument.kind === 'list'
      ? argument.items
      : [];

const isText = (value: Argument, pattern: RegExp): boolean =>
  value.kind === 'literal' && typeof value.value === 'string' && pattern.test(value.value);

export const messageIf = (holds: boolean, message: string): string[] => (holds ? [message] : []);

/** `skipped` lists the keys that do not go into the query, such as route parameters. */
export function railsQueryDifferences(query: Braces, skipped: string[] = []): string[] {
  const members = query.members.filter(([key]) => key !== undefined && !skipped.includes(key));
  const pairs = members.map(([key]) => `${key}=`);
  const hasSpace = valuesIn({ ...query, members }).some((value) => isText(value, / /));
  return [
    ...messageIf(pairs.join() !== [...pairs].sort().join(), 'The query will be sorted by key, as Rails sorts it.'),
    ...messageIf(hasSpace, 'A space in the query will be +, as Rails writes it.'),
  ];
}

export const laravelQueryDifferences = (query: Argument): string[] =>
  messageIf(
    valuesIn(query).some(({ kind }) => kind === 'list' || kind === 'braces'),
    'A list or object in the query will be written as Laravel writes it, as in a%5B0%5D=1.',
  );

export const laravelPartDifferences = (parts: Argument[]): string[] =>
  messageIf(
    parts.some((value) => isText(value, /[/?#%]/)),
    'A ?, # or % in a route parameter will be escaped. So will a /, unless the route allows it.',
  );

/** Rails drops a `null` only at the top of a query. */
export const holdsNestedNull = (query: Braces): boolean =>
  query.members.some(([, member]) =>
    valuesIn(member).some((value) => value.kind === 'literal' && value.value === null),
  );
