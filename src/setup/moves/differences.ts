// Finds calls whose URL will change, because the old tool wrote it differently from the backend. Only literal arguments
// can show that.
import type { Argument, Expression } from '../../compile/reference';
import type { Script } from './move';

type Braces = Extract<Argument, { kind: 'braces' }>;

/** The call at the end of a chain of members, and the last member's name. */
export function callIn(expression: Expression, name: string): { name: string; args: Argument[] } | undefined {
  if (expression.use === 'call') return { name, args: expression.args };
  if (expression.use !== 'member' || expression.key.kind !== 'literal') return undefined;
  return callIn(expression.result, String(expression.key.value));
}

const valuesIn = (argument: Argument): Argument[] =>
  argument.kind === 'braces'
    ? argument.members.flatMap(([, value]) => [value, ...valuesIn(value)])
    : argument.kind === 'list'
      ? argument.items
      : [];

const holds = (argument: Argument, test: (value: Argument) => boolean): boolean => valuesIn(argument).some(test);

const isText = (value: Argument, pattern: RegExp): boolean =>
  value.kind === 'literal' && typeof value.value === 'string' && pattern.test(value.value);

/** `skipped` lists the keys that do not go into the query, such as route parameters. */
export function compareRailsQuery(script: Script, query: Braces, skipped: string[] = []): void {
  const members = query.members.filter(([key]) => key !== undefined && !skipped.includes(key));
  const pairs = members.map(([key]) => `${key}=`);
  if (pairs.join() !== [...pairs].sort().join())
    script.differs(query.node, 'The query will be sorted by key, as Rails sorts it.');
  if (holds({ ...query, members }, (value) => isText(value, / /)))
    script.differs(query.node, 'A space in the query will be +, as Rails writes it.');
}

export function compareLaravelQuery(script: Script, query: Argument): void {
  if (holds(query, ({ kind }) => kind === 'list' || kind === 'braces'))
    script.differs(query.node, 'A list or object in the query will be written as Laravel writes it, as in a%5B0%5D=1.');
}

export function compareLaravelParts(script: Script, parts: Argument): void {
  if ([parts, ...valuesIn(parts)].some((value) => isText(value, /[/?#%]/)))
    script.differs(
      parts.node,
      'A ?, # or % in a route parameter will be escaped. So will a /, unless the route allows it.',
    );
}

/** Rails drops a `null` only at the top of a query. */
export const holdsNestedNull = (query: Braces): boolean =>
  query.members.some(([, member]) => holds(member, (value) => value.kind === 'literal' && value.value === null));
