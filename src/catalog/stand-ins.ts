// Names that compile with no route behind them.
import { isRegExp } from '../support/data';
import type { App } from './app';
import { calleeOf, json } from './code';
import type { StandIns } from './entry';
import { camelCase } from './helper-names';

const isRegExpText = (pattern: string): boolean => /^\/.+\/[a-z]*$/s.test(pattern);

/** The patterns that a route's helpers fit, where the route's name fits this one. */
function helperPatterns(pattern: string): string[] {
  if (isRegExpText(pattern)) return [pattern.replace(/\$(\/[a-z]*)$/, '(_path|_url)?$$$1')];
  const stem = pattern.replace(/_(path|url)$/, '').replace(/(?!^!)[^\p{L}\p{M}\p{N}_$*]+/gu, '_');
  const suffixed = [`${stem}_path`, `${stem}_url`];
  // In camel case `user_*` would be `user*`, which lets through typos of `users_path` too.
  return [...new Set([stem, ...suffixed, ...[...suffixed, ...(stem.includes('*') ? [] : [stem])].map(camelCase)])];
}

/** `Actions.teams` must compile for `Actions.teams.create` to. */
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

/** The routes that the option `optional` lets a backend lack, as members of one of the macro's exports. */
export function optionalRoutes({ options }: App, root: keyof typeof PATTERNS_BELOW): StandIns | undefined {
  const patterns = [options.optional ?? []].flat().map((pattern) => (isRegExp(pattern) ? String(pattern) : pattern));
  if (patterns.length === 0) return undefined;
  return {
    patterns: patterns.flatMap(PATTERNS_BELOW[root]),
    callee: calleeOf('absentRoute'),
    haveMembers: root === 'Actions',
  };
}

/** An app that is nowhere to be found has every helper. */
export const placeholders = (app: string): StandIns => ({
  patterns: ['*'],
  callee: calleeOf('placeholderUrl', json(app)),
  haveMembers: false,
});
