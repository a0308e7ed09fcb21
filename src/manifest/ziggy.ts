// The files that Ziggy writes. They are read in place of a manifest, and `generate` writes them for any backend.
import { isRecord } from '../support/data';
import type { Scalar } from './format';

export interface ZiggyRoute {
  uri: string;
  methods: string[];
  domain?: string | null;
  wheres?: Record<string, string>;
  parameters?: string[];
  bindings?: Record<string, string>;
}

export interface ZiggyConfig {
  url: string;
  port: number | null;
  defaults?: Record<string, Scalar>;
  routes: Record<string, ZiggyRoute>;
}

/** The object literal in a generated `ziggy.js`, which is JSON. The file is never run. */
export function ziggyJsonIn(text: string): string | undefined {
  const start = /^\s*\{/.test(text) ? null : /\b(?:const|var|let) Ziggy\s*=\s*(?=\{)/.exec(text);
  if (!start) return undefined;
  const rest = text.slice(start.index + start[0].length);
  let depth = 0;
  for (const found of rest.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}]/g)) {
    if (found[0] === '{') depth++;
    if (found[0] === '}' && --depth === 0) return rest.slice(0, found.index + 1);
  }
  return rest;
}

/** Whether this JSON is meant to be Ziggy's. Laravel's backend checks the rest as it reads it. */
export const isZiggy = (
  json: unknown,
): json is Record<string, unknown> & { url: string; routes: Record<string, unknown> } =>
  isRecord(json) && typeof json.url === 'string' && isRecord(json.routes);

/** Whether this text is a file in Ziggy's format. One that cannot be parsed is judged by how it starts. */
export function isZiggyText(text: string): boolean {
  try {
    return ziggyJsonIn(text) !== undefined || isZiggy(JSON.parse(text));
  } catch {
    return /^\s*\{\s*"url"/.test(text);
  }
}
