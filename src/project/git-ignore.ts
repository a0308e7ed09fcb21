// Works out what git would ignore by reading the ignore files directly, since git may not be installed.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { default as createIgnore, Ignore } from 'ignore';
import { findUp, portablePath, textIfAny } from '../support/files';
import { lazy } from '../support/lazy';

const ignore = lazy<typeof createIgnore>('ignore');

/** One ignore file. `pathOf` turns a path from the walk's root into one from that file's folder. */
interface Rules {
  patterns: Ignore;
  pathOf(path: string): string;
}

/** The ignore files that apply, nearest first, which is git's order of precedence. */
export type IgnoreRules = Rules[];

const patternsIn = (file: string): Ignore =>
  ignore()({ ignorecase: false, allowRelativePaths: true }).add(textIfAny(file).replace(/^\ufeff/, ''));

/** `path` is relative to the walk's root, and ends in a slash if it is a folder. */
export function isIgnored(rules: IgnoreRules, path: string): boolean {
  for (const { patterns, pathOf } of rules) {
    const { ignored, unignored } = patterns.test(pathOf(path));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Adds the ignore file of the folder `dir`, which lies at `prefix` below the walk's root. */
export const withRulesOf = (dir: string, prefix: string, rules: IgnoreRules): IgnoreRules => [
  { patterns: patternsIn(join(dir, '.gitignore')), pathOf: (path) => path.slice(prefix.length) },
  ...rules,
];

/**
 * The rules that `root` inherits from the repository around it. If those ignore `root` itself they are dropped, or
 * every file of the app would count as ignored.
 */
export function rulesAbove(root: string): IgnoreRules {
  const top = findUp(root, (dir) => (existsSync(join(dir, '.git')) ? dir : undefined));
  if (top === undefined) return [];
  const rulesIn = (dir: string, file: string): Rules => {
    const prefix = dir === root ? '' : `${portablePath(dir, root)}/`;
    return { patterns: patternsIn(join(dir, file)), pathOf: (path) => prefix + path };
  };
  const rules: IgnoreRules = [];
  for (let dir = root; dir !== top;) rules.push(rulesIn((dir = dirname(dir)), '.gitignore'));
  rules.push(rulesIn(top, '.git/info/exclude'));
  return root !== top && isIgnored(rules, '') ? [] : rules;
}

/** The rules of the user's global ignore file. */
export function usersOwnRules(root: string): IgnoreRules {
  const flags = ['config', '--path', 'core.excludesFile'];
  const named = spawnSync('git', flags, { cwd: root, encoding: 'utf8', windowsHide: true }).stdout?.trim();
  const file = named || join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git', 'ignore');
  return existsSync(file) ? [{ patterns: patternsIn(file), pathOf: (path) => path }] : [];
}

/** The files below `root` that git tracks although an ignore rule matches them. Only git itself can list those. */
export function trackedDespiteRules(root: string): string[] {
  const { stdout } = spawnSync('git', ['ls-files', '-z', '--cached', '--ignored', '--exclude-standard'], {
    cwd: root,
    encoding: 'utf8',
    windowsHide: true,
  });
  return (stdout ?? '').split('\0').filter(Boolean);
}
