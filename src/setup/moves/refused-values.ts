// The old tools put any text into a URL, such as a placeholder to replace later. routes.macro throws for some such
// values, so this finds the calls that would start to throw.
import type { App } from '../../catalog/app';
import type { Argument } from '../../compile/reference';
import { parseProgram } from '../../syntax/parse';
import { describeExpression } from '../../syntax/describe';
import { findPaths } from '../../syntax/path';
import { isNamed } from '../../syntax/questions';
import type { Route } from '../../manifest/format';
import * as runtime from '../../runtime';
import { fillPart } from '../../runtime/parts';
import { loadRoute } from '../../runtime/route';
import { ifParsed } from '../sources';

export const REFUSED =
  "This call would throw: a route parameter is empty, is a dot, or breaks the route's constraint. Pass the real value in place of a placeholder, and run init again.";

/** The arguments that fill a route's parameters, each with its parameter's name. */
export function partsGiven(app: App, route: Route, args: Argument[]): [part: string, value: Argument][] {
  const needs = app.needs(route);
  const inOrder = args.filter(({ kind }) => kind !== 'braces');
  const { parts } = app.shape(route);
  const open = inOrder.length > needs.length ? parts : needs;
  const given = [
    ...inOrder.map((value, index) => [open.at(index), value] as const),
    ...args.flatMap((argument) => (argument.kind === 'braces' ? argument.members : [])),
  ];
  return given.flatMap(([part, value]): [string, Argument][] => (part && parts.includes(part) ? [[part, value]] : []));
}

export function refusesLiteral(app: App, route: Route, args: Argument[]): boolean {
  const [pattern, details] = app.spec(route);
  const prepared = loadRoute(runtime[app.dialect.runtime.prepare], '', [...pattern, () => details]);
  return partsGiven(app, route, args).some(([name, given]) => {
    const part = prepared.parts.find((one) => one.name === name);
    // In a view, the server replaces its own tags before the script runs.
    const isText = given.kind === 'literal' && typeof given.value === 'string' && !/<%|#\{|\{\{/.test(given.value);
    return part && isText && fillPart(prepared, part, given.value) === undefined;
  });
}

/**
 * Parses the parenthesised arguments at an offset, in a file of any kind. The list is empty if they contain no string
 * or are not valid JavaScript.
 */
export function argumentsAt(text: string, offset: number): Argument[] {
  const code = `call${/^\((?:[^()]|\([^()]*\))*\)/.exec(text.slice(offset, offset + 500))?.[0] ?? ''}`;
  if (!/['"`]/.test(code)) return [];
  const program = ifParsed(() => parseProgram(code, { start: 0, end: code.length }, 'ts'));
  const call = program && describeExpression(findPaths(program, (node) => isNamed(node, 'call'))[0]);
  return call?.use === 'call' ? call.args : [];
}
