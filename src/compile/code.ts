import type * as runtime from '../runtime';
import type { Json } from '../support/data';

/**
 * An expression that each host can build in its own way. Users' text only ever stands in `json` and in keys,
 * so it stays text. Calls have no side effects. A `hoist` is a function, declared once, that returns its code.
 */
export type Code =
  | [kind: 'json', value: Json]
  | [kind: 'runtime', exported: string, local: string]
  | [kind: 'call', callee: Code, args: Code[]]
  | [kind: 'array', items: Code[]]
  | [kind: 'object', members: [key: string, value: Code][]]
  | [kind: 'hoist', id: string, local: string, body: Code];

export const json = (value: unknown): Code => ['json', value as Json];

/** Whichever backend serves them, compiled calls read `getPath(…)` and `getUrl(…)`. */
const LOCAL_NAMES: Record<string, string> = {
  railsPath: 'getPath',
  railsUrl: 'getUrl',
  railsRoute: 'getUrl',
  laravelPath: 'getPath',
  laravelUrl: 'getUrl',
  laravelRoute: 'getUrl',
};

export type RuntimeName = keyof typeof runtime;

export const fromRuntime = (name: RuntimeName): Code => ['runtime', name, LOCAL_NAMES[name] ?? name];

export const call = (name: RuntimeName, ...args: Code[]): Code => ['call', fromRuntime(name), args];

export const hoist = (id: string, local: string, body: Code): Code => [
  'hoist',
  id,
  local.replace(/\W+/g, '_').slice(0, 60),
  body,
];

/** A value that is made once for the file, so that it keeps its identity. */
export const constant = (id: string, local: string, body: Code): Code => call('once', hoist(id, local, body));

/** Whether code is only data, so that a module with no imports can hold it. */
export const isData = (code: Code): boolean =>
  code[0] === 'json' || (code[0] === 'hoist' && isData(code[3])) || (code[0] === 'array' && code[1].every(isData));
