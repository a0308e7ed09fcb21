import type { Dialect } from '../backends/backend';
import type * as runtime from '../runtime';
import type { Json } from '../support/data';

/** An expression that each host builds in its own way. Users' text only ever stands in `json` and in keys, so it stays text. */
export type Code =
  | { kind: 'json'; value: Json }
  | { kind: 'runtime'; exported: RuntimeName; local: string }
  /** It has no side effects. */
  | { kind: 'call'; callee: Code; args: Code[] }
  | { kind: 'array'; items: Code[] }
  | { kind: 'object'; members: [key: string, value: Code][] }
  /** A function that returns `body`. A file declares it once for each `id`. */
  | { kind: 'hoist'; id: string; local: string; body: Code }
  /** A gap in code that is prepared before its source is seen. */
  | { kind: 'hole'; index: number };

// Safe: specs and tables hold only JSON, but the compiler takes no interface for `Json`.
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

/** Whichever backend serves them, compiled calls read `getPath(…)` and `getUrl(…)`. */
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
