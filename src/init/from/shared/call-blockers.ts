// Finds the calls that no bridge can serve. The old tools put any text into a URL, such as a placeholder to replace
// later, and routes.macro throws for some such values. A route in doubt would give a wrong URL.
import type { App } from '../../../catalog/app';
import type { Argument } from '../../../compile/reference';
import { summarize } from '../../../compile/warnings';
import { positionIn, type Remark, remarkAt, type SourcePosition } from '../../../inspect/remark';
import { doubtsAmong, type Routing } from '../../../inspect/route-uses';
import type { ScannedFile } from '../../../inspect/scan';
import type { Route } from '../../../manifest/format';
import * as runtime from '../../../runtime';
import { fillPart } from '../../../runtime/parts';
import { loadRoute } from '../../../runtime/route';
import { remember } from '../../../support/data';

/** A call of the old tool that names its route with a literal. */
export interface OldCall {
  in: ScannedFile;
  start: number;
  route: Route;
  /** The route's parameters, as the call gives them. */
  values: Argument[];
}

const REFUSED =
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

function hasRefusedValue(app: App, { route, values }: OldCall): boolean {
  return partsGiven(app, route, values).some(([name, given]) => {
    // In a view, the server replaces its own tags before the script runs. The scan has left spaces in their place.
    if (given.kind !== 'literal' || typeof given.value !== 'string' || / {3}/.test(given.value)) return false;
    const [pattern, details] = app.spec(route);
    const prepared = loadRoute(runtime[app.dialect.runtime.prepare], '', [...pattern, () => details]);
    const part = prepared.parts.find((one) => one.name === name);
    // An optional parameter that is empty is only left out.
    const isLeftOut = given.value === '' && !app.shape(route).required.includes(name);
    return part && !isLeftOut && fillPart(prepared, part, given.value) === undefined;
  });
}

export function callBlockers({ catalog: { main, optionsPlace } }: Routing, calls: OldCall[]): Remark[] {
  const uses = new Map<Route, SourcePosition[]>();
  for (const call of calls)
    remember(uses, call.route, () => []).push(positionIn(call.in.file, call.in.text, call.start));
  return [
    ...calls.filter((call) => hasRefusedValue(main.app, call)).map((call) => remarkAt(call.in, call.start, REFUSED)),
    ...summarize(doubtsAmong({ uses }, main.check, optionsPlace)).map(({ cause: _cause, ...remark }) => remark),
  ];
}
