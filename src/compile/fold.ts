import * as runtime from '../runtime';
import type { Action } from '../runtime/actions';
import type { Params, Spec } from '../runtime/spec';
import type { Json } from '../support/data';
import type { Code } from './code';
import type { FullEntry } from './entry';

/** Runs code with a stand-in host, so that a URL call gets far enough to show its other faults. */
function evaluate(code: Code, defaults: Params): unknown {
  switch (code[0]) {
    case 'runtime':
      return runtime[code[1] as keyof typeof runtime];
    case 'array':
      return code[1].map((item) => evaluate(item, defaults));
    case 'hoist': {
      const spec = code[3][1] as unknown as Spec;
      return () => ({ host: 'http://host.invalid', ...spec, defaults: { ...spec.defaults, ...defaults } });
    }
    default:
      return code[1];
  }
}

/**
 * The result of a call with these values, if it is the same wherever and whenever the code runs.
 * Throws what the call would always throw.
 */
export function fold({ call, foldsUnless }: FullEntry, args: unknown[]): Json | undefined {
  if (!call || !foldsUnless) return undefined;
  const run = (late: string[]): string | Action => {
    const defaults = Object.fromEntries(late.map((name) => [name, 'set-at-run-time']));
    const [get, ...lead] = call.map((code) => evaluate(code, defaults));
    return (get as (...args: unknown[]) => string | Action)(...lead, ...args);
  };
  let result: string | Action;
  try {
    result = run([]);
    const isSettled = (late: string[]): boolean => JSON.stringify(run(late)) === JSON.stringify(result);
    if (foldsUnless.length > 0 && ![foldsUnless, ...foldsUnless.map((name) => [name])].every(isSettled))
      return undefined;
  } catch (error) {
    if (foldsUnless.length > 0) return undefined;
    throw error;
  }
  return /^\/(?!\/)/.test(typeof result === 'string' ? result : result.url) ? (result as Json) : undefined;
}
