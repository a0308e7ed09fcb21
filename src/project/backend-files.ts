// The walk over all of a backend's files, which a process makes when it starts.
import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { isInside, statOf } from '../support/files';
import { stampOf } from '../support/inputs';
import { isLeftOut, isLocalSetting, isView } from './file-kinds';
import { type IgnoreRules, isIgnored, rulesAbove, withRulesOf } from './git-ignore';

/** The stamp of what counts by its name alone. */
export const PRESENT = 'present';

export interface BackendFolders {
  /** The app's folder, and those of its path gems or path packages. */
  roots: string[];
  /** What the framework keeps below a root that is not its code. */
  leftOut: RegExp[];
  /** Files and folders to pass by. */
  foreign: Set<string>;
}

export interface BackendFiles {
  /** By path. An empty folder counts too, since a route may ask whether it exists. */
  stamps: Map<string, string>;
  /** The folders in which nothing was passed by, at any depth. No build writes there. */
  wholeFolders: Set<string>;
}

export function entriesOf(dir: string): Dirent[] {
  try {
    return readdirSync(dir, { withFileTypes: true });
  } catch {
    return [];
  }
}

function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

export function backendFiles({ roots, leftOut, foreign }: BackendFolders): BackendFiles {
  const stamps = new Map<string, string>();
  const wholeFolders = new Set<string>();
  const walked = roots.map(realPathOf);

  /** A link that leads into a folder of the walk, or above one, would have it go round or take in the world. */
  const leadsElsewhere = (link: string): boolean => {
    const target = realPathOf(link);
    return walked.every((dir) => !isInside(dir, target) && !isInside(target, dir)) && walked.push(target) > 0;
  };

  function walk(dir: string, prefix: string, outerRules: IgnoreRules): boolean {
    const entries = entriesOf(dir);
    const rules = entries.some(({ name }) => name === '.gitignore') ? withRulesOf(dir, prefix, outerRules) : outerRules;
    let isWhole = true;
    if (entries.length === 0) stamps.set(dir, PRESENT);
    for (const entry of entries) {
      const file = dir + sep + entry.name;
      const isLinkedFolder = entry.isSymbolicLink() && !!statOf(file)?.isDirectory();
      const isFolder = entry.isDirectory() || isLinkedFolder;
      const path = prefix + entry.name + (isFolder ? '/' : '');
      const isPassedBy =
        isLeftOut(path) ||
        leftOut.some((pattern) => pattern.test(path)) ||
        foreign.has(file) ||
        (isIgnored(rules, path) && !isLocalSetting(path));
      if (isPassedBy || roots.includes(file)) isWhole = false;
      else if (isLinkedFolder) {
        stamps.set(file, `link to ${realPathOf(file)}`);
        if (leadsElsewhere(file)) walk(file, path, rules);
        isWhole = false;
      } else if (isFolder) isWhole = walk(file, path, rules) && isWhole;
      else stamps.set(file, isView(path) ? PRESENT : stampOf(file));
    }
    if (isWhole) wholeFolders.add(dir);
    return isWhole;
  }

  for (const root of roots) walk(root, '', rulesAbove(root));
  return { stamps, wholeFolders };
}
