// Stand-ins are names that compile although they have no route: optional routes, and the helpers of an absent app.
import { isRegExp } from '../support/data';
import type { App } from './app';
import { calleeOf, json } from './code';
import type { StandIns } from './entry';
import { camelCase } from './helper-names';

const isRegExpText = (pattern: string): boolean => /^\/.+\/[a-z]*$/s.test(pattern);

/** Turns a pattern for route names into patterns for the names of their helpers. */
function helperPatterns(pattern: string): string[] {
  if (isRegExpText(pattern)) return [pattern.replace(/\$(\/[a-z]*)$/, '(_path|_url)?$$$1')];
  const stem = pattern.replace(/_(path|url)$/, '').replace(/(?!^!)[^\p{L}\p{M}\p{N}_$*]+/gu, '_');
  const suffixed = [`${stem}_path`, `${stem}_url`];
  // A wildcard gets no bare camel-case form: `user_*` would become `user*`, which also accepts typos of `users_path`.
  return [...new Set([stem, ...suffixed, ...[...suffixed, ...(stem.includes('*') ? [] : [stem])].map(camelCase)])];
}

/** Adds the parents of a pattern, since `Actions.teams.create` compiles only if `Actions.teams` does. */
function withParents(pattern: string): string[] {
  const names = pattern.split('.');
  return isRegExpText(pattern) || pattern.startsWith('!')
    ? [pattern]
    : names.map((_, at) => names.slice(0, at + 1).join('.'));
}

const PATTERNS_BELOW = {
  route: (pattern: string): string[] => [pattern],
  Routes: helperPatterns,
  Actions: withParents,
};

/** The stand-ins that the option `optional` allows below `route`, `Routes` or `Actions`. */
export function optionalRoutes({ options }: App, root: keyof typeof PATTERNS_BELOW): StandIns | undefined {
  const patterns = [options.optional ?? []].flat().map((pattern) => (isRegExp(pattern) ? String(pattern) : pattern));
  if (patterns.length === 0) return undefined;
  return {
    patterns: patterns.flatMap(PATTERNS_BELOW[root]),
    callee: calleeOf('absentRoute'),
    haveMembers: root === 'Actions',
  };
}

/** The stand-ins of an app whose routes cannot be found: any helper name compiles, and builds a placeholder URL. */
export const placeholders = (app: string): StandIns => ({
  patterns: ['*'],
  callee: calleeOf('placeholderUrl', json(app)),
  haveMembers: false,
});
