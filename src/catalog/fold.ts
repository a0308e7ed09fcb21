import * as runtime from '../runtime';
import type { Params } from '../runtime/spec';
import { call, type Callee, type Code, json } from './code';
import type { RouteCall } from './entry';

function evaluate(code: Code): unknown {
  switch (code.kind) {
    case 'json':
      return code.value;
    case 'runtime':
      return runtime[code.exported];
    case 'array':
      return code.items.map(evaluate);
    case 'hoist':
      return () => evaluate(code.body);
    default:
      throw new Error(`A callee holds no ${code.kind}.`);
  }
}

/** A URL, an action, or the attributes of a form. */
type Result = string | { url: string; method: string } | { action: string; method: string };

const urlIn = (result: Result): string =>
  typeof result === 'string' ? result : 'url' in result ? result.url : result.action;

/**
 * Runs a call with these run-time defaults. A dummy origin is set, so that a `_url` call fails for its arguments and
 * not for the lack of a host name.
 */
function runWith(defaults: Params, { run, leadingArguments }: Callee, args: unknown[]): Result | Error {
  runtime.configure({ origin: 'http://host.invalid', defaults });
  try {
    // Safe: a `RouteCall` runs a function of the runtime that gives such a result.
    return (evaluate(run) as (...args: unknown[]) => Result)(...leadingArguments.map(evaluate), ...args);
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  } finally {
    runtime.configure({ origin: undefined, defaults: undefined });
  }
}

/**
 * The code for the result of a call with these values, if it is the same wherever and whenever the code runs.
 * Throws what the call would always throw.
 */
export function fold({ callee, foldsUnless, locales }: RouteCall, args: unknown[]): Code | undefined {
  if (!foldsUnless) return undefined;
  const standIns = (names: string[]): Params => Object.fromEntries(names.map((name) => [name, 'set-at-run-time']));
  const possibleDefaults = [
    ...(foldsUnless.length > 0 ? [foldsUnless, ...foldsUnless.map((name) => [name])].map(standIns) : []),
    ...locales.map((locale) => ({ locale })),
  ];
  const result = runWith({}, callee, args);
  const others = possibleDefaults.map((defaults) => runWith(defaults, callee, args));
  if (result instanceof Error) {
    // With run-time defaults the error may not be real, since our dummy value can fail a constraint that the real
    // default would pass.
    if (foldsUnless.length > 0 || others.some((other) => !(other instanceof Error))) return undefined;
    throw result;
  }
  if (others.some((other) => JSON.stringify(other) !== JSON.stringify(result))) return undefined;
  if (!/^\/(?!\/)/.test(urlIn(result))) return undefined;
  const isMarked = typeof result !== 'string' && 'url' in result && runtime.leadsToRack(result);
  return isMarked ? call('toRack', json(result)) : json(result);
}
