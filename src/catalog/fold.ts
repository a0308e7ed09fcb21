import * as runtime from '../runtime';
import type { Action } from '../runtime/actions';
import type { Json } from '../support/data';
import type { Callee, Code } from './code';
import type { FullEntry } from './entry';

function evaluate(code: Code): unknown {
  switch (code.kind) {
    case 'json':
      return code.value;
    case 'runtime':
      return runtime[code.exported as keyof typeof runtime];
    case 'array':
      return code.items.map(evaluate);
    case 'hoist':
      return () => evaluate(code.body);
    default:
      throw new Error(`A callee holds no ${code.kind}.`);
  }
}

/** Runs a call as an app would that has set these defaults. The origin lets a URL call get far enough to show its faults. */
function runWith(defaultNames: string[], { run, leadingArguments }: Callee, args: unknown[]): string | Action {
  const defaults = Object.fromEntries(defaultNames.map((name) => [name, 'set-at-run-time']));
  runtime.configure(() => ({ origin: 'http://host.invalid', defaults }));
  try {
    return (evaluate(run) as (...args: unknown[]) => string | Action)(...leadingArguments.map(evaluate), ...args);
  } finally {
    runtime.configure(() => undefined);
  }
}

/**
 * The result of a call with these values, if it is the same wherever and whenever the code runs.
 * Throws what the call would always throw.
 */
export function fold({ callee, foldsUnless }: FullEntry, args: unknown[]): Json | undefined {
  if (!callee || !foldsUnless) return undefined;
  let result: string | Action;
  try {
    result = runWith([], callee, args);
    const isSettled = (names: string[]): boolean =>
      JSON.stringify(runWith(names, callee, args)) === JSON.stringify(result);
    if (foldsUnless.length > 0 && ![foldsUnless, ...foldsUnless.map((name) => [name])].every(isSettled))
      return undefined;
  } catch (error) {
    if (foldsUnless.length > 0) return undefined;
    throw error;
  }
  return /^\/(?!\/)/.test(typeof result === 'string' ? result : result.url) ? (result as Json) : undefined;
}
