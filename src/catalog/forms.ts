// Code templates whose arguments come from the user's source. The SWC plugin receives them with holes for those
// arguments, so the Rust need not know the names of the runtime's exports.
import type { App } from './app';
import { call, type Callee, calleeOf, type Code, fromRuntime, hoist, json, urlBuilder } from './code';

/** The value of a hoisted function, made once for the file so that it keeps its identity. */
export const madeOnce = (hoisted: Code): Code => call('once', hoisted);

export const constant = (id: string, local: string, body: Code): Code => madeOnce(hoist(id, local, body));

export const helperValue = (run: Code, leadingArguments: Code, hasBraces: Code, description: Code): Code =>
  call('bindHelper', run, leadingArguments, hasBraces, description);

/** Wraps a helper that is passed to `map` or the like, so that it ignores the index and the array. */
export const callback = (helper: Code): Code => call('asCallback', helper);

/** An object of helpers that throws for any other name. */
export const refusingOthers = (helpers: Code): Code => call('refusingOthers', helpers);

/** The function that marks an object literal as params. */
export const PARAMS_MARK = fromRuntime('asParams');

/** The code for a `route()` that is used only to ask whether it `has` one of these names. */
export const nameCheck = (names: Code): Code => call('createNameCheck', names);

export const router = ({ dialect }: App, table: Code, ...names: Code[]): Code =>
  call('bindRouter', fromRuntime(dialect.runtime.read), table, ...names);

export const matcher = ({ dialect }: App, table: Code): Callee =>
  calleeOf('matchUrl', fromRuntime(dialect.runtime.read), table);

export const usuallyAbsolute = ({ options }: App): Code => json(options.absolute === false ? 0 : 1);

/** `route(name, …)`. Each of the `rows` starts with a name and a spec. */
export const routeByName = (app: App, rows: Code): Callee =>
  calleeOf('getRouteByName', urlBuilder(app.dialect, 'route'), rows, usuallyAbsolute(app));

export type RuleName = 'byArguments' | 'byLocale' | 'byModels';

/** A call that picks one of some hoisted candidates by a rule. */
export const chooser = (rule: RuleName, about: Code, candidates: Code): Callee =>
  calleeOf('callChosen', fromRuntime(rule), about, candidates);
