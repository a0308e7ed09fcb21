import * as runtime from '../runtime';
import type { Action } from '../runtime/actions';
import type { Json } from '../support/data';
import type { Code } from './code';
import type { FullEntry } from './entry';

function evaluate(code: Code): unknown {
  switch (code[0]) {
    case 'runtime':
      return runtime[code[1] as keyof typeof runtime];
    case 'array':
      return code[1].map(evaluate);
    case 'hoist':
      return () => evaluate(code[3]);
    default:
      return code[1];
  }
}

/** Runs a call as an app would that has set these defaults. The origin lets a URL call get far enough to show its faults. */
function runWith(defaultNames: string[], call: Code[], args: unknown[]): string | Action {
  const [callee, ...leadingArguments] = call.map(evaluate);
  const defaults = Object.fromEntries(defaultNames.map((name) => [name, 'set-at-run-time']));
  runtime.configure(() => ({ origin: 'http://host.invalid', defaults }));
  try {
    return (callee as (...args: unknown[]) => string | Action)(...leadingArguments, ...args);
  } finally {
    runtime.configure(() => undefined);
  }
}

/**
 * The result of a call with these values, if it is the same wherever and whenever the code runs.
 * Throws what the call would always throw.
 */
export function fold({ call, foldsUnless }: FullEntry, args: unknown[]): Json | undefined {
  if (!call || !foldsUnless) return undefined;
  let result: string | Action;
  try {
    result = runWith([], call, args);
    const isSettled = (names: string[]): boolean =>
      JSON.stringify(runWith(names, call, args)) === JSON.stringify(result);
    if (foldsUnless.length > 0 && ![foldsUnless, ...foldsUnless.map((name) => [name])].every(isSettled))
      return undefined;
  } catch (error) {
    if (foldsUnless.length > 0) return undefined;
    throw error;
  }
  return /^\/(?!\/)/.test(typeof result === 'string' ? result : result.url) ? (result as Json) : undefined;
}
