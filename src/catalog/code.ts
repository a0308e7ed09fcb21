import type { Dialect } from '../backends/backend';
import type * as runtime from '../runtime';
import type { Json } from '../support/data';

/**
 * An expression to emit, which each host turns into its own nodes or text. Text from the user's app appears only in
 * `json` values and in keys, so it can never be run as code.
 */
export type Code =
  | { kind: 'json'; value: Json }
  | { kind: 'runtime'; exported: RuntimeName; local: string }
  /** A call with no side effects, which a bundler may drop if its result is unused. */
  | { kind: 'call'; callee: Code; args: Code[] }
  | { kind: 'array'; items: Code[] }
  | { kind: 'object'; members: [key: string, value: Code][] }
  /** A top-level function that returns `body`. A file declares it once for each `id`. */
  | { kind: 'hoist'; id: string; local: string; body: Code }
  /** A placeholder that the SWC plugin fills in once it has seen the source. */
  | { kind: 'hole'; index: number };

// Safe: specs and tables hold only JSON, but TypeScript does not accept an interface type as `Json`.
export const json = (value: unknown): Code => ({ kind: 'json', value: value as Json });

export const array = (items: Code[]): Code => ({ kind: 'array', items });

export const object = (members: [string, Code][]): Code => ({ kind: 'object', members });

export const hole = (index: number): Code => ({ kind: 'hole', index });

export type RuntimeName = keyof typeof runtime;

export const fromRuntime = (exported: RuntimeName, local: string = exported): Code => ({
  kind: 'runtime',
  exported,
  local,
});

/** Imports a backend's URL builder as `getPath` or `getUrl`, so that compiled calls look alike for every backend. */
export const urlBuilder = (dialect: Dialect, form: 'path' | 'url' | 'route'): Code =>
  fromRuntime(dialect.runtime[form], form === 'path' ? 'getPath' : 'getUrl');

export const call = (name: RuntimeName, ...args: Code[]): Code => ({ kind: 'call', callee: fromRuntime(name), args });

export const hoist = (id: string, local: string, body: Code): Code => ({
  kind: 'hoist',
  id,
  local: local.replace(/\W+/g, '_').slice(0, 60),
  body,
});

/** A runtime function, and the arguments that go before the user's. */
export interface Callee {
  run: Code;
  leadingArguments: Code[];
}

export const calleeOf = (name: RuntimeName, ...leadingArguments: Code[]): Callee => ({
  run: fromRuntime(name),
  leadingArguments,
});

/** Whether code is only data, so that a module with no imports can hold it. */
export const isData = (code: Code): boolean =>
  code.kind === 'json' ||
  (code.kind === 'hoist' && isData(code.body)) ||
  (code.kind === 'array' && code.items.every(isData));
