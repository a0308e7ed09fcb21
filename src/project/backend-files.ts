// Lists and stamps all of a backend's files. A process does this at startup, to see if its cached routes still hold.
import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { isInside, statOf } from '../support/files';
import { stampOf } from '../support/inputs';
import { isLeftOut, isLocalSetting, isScratch, isView } from './file-kinds';
import { type IgnoreRules, isIgnored, rulesAbove, withRulesOf } from './git-ignore';

/** The stamp of a path whose existence matters but whose contents do not. */
export const PRESENT = 'present';

export interface BackendFolders {
  /** The app's folder, and those of its path gems or path packages. */
  roots: string[];
  /** The paths below a root that are not the backend's code, such as `vendor/` and logs. */
  leftOut: RegExp[];
  /** Absolute paths of files and folders to skip. */
  foreign: Set<string>;
  /** The code that the boot loaded. A folder that holds some of it is part of the backend, even if git ignores it. */
  loaded: string[];
}

export interface BackendFiles {
  /** Each file's stamp, by path. Empty folders are included, since a routes file may check whether one exists. */
  stamps: Map<string, string>;
  /** The folders in which nothing was skipped, at any depth. No build writes there, so a bundler can depend on them. */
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

export function backendFiles({ roots, leftOut, foreign, loaded }: BackendFolders): BackendFiles {
  const stamps = new Map<string, string>();
  const wholeFolders = new Set<string>();
  const walked = roots.map(realPathOf);

  /**
   * A symlink into a folder that is already walked, or to a parent of one, is not followed: the walk could loop forever
   * or take in the whole disk.
   */
  const leadsElsewhere = (link: string): boolean => {
    const target = realPathOf(link);
    return walked.every((dir) => !isInside(dir, target) && !isInside(target, dir)) && walked.push(target) > 0;
  };

  function walk(dir: string, prefix: string, outerRules: IgnoreRules): boolean {
    const entries = entriesOf(dir);
    const rules = entries.some(({ name }) => name === '.gitignore') ? withRulesOf(dir, prefix, outerRules) : outerRules;
    let isWhole = true;
    if (entries.every(({ name }) => isScratch(name))) stamps.set(dir, PRESENT);
    for (const entry of entries) {
      const file = dir + sep + entry.name;
      const isLinkedFolder = entry.isSymbolicLink() && !!statOf(file)?.isDirectory();
      const isFolder = entry.isDirectory() || isLinkedFolder;
      const path = prefix + entry.name + (isFolder ? '/' : '');
      const isHidden = isIgnored(rules, path) && !isLocalSetting(path);
      const isModule = isHidden && isFolder && loaded.some((code) => code.startsWith(file + sep) && statOf(code));
      const isPassedBy =
        isLeftOut(path) ||
        leftOut.some((pattern) => pattern.test(path)) ||
        foreign.has(file) ||
        (isHidden && !isModule);
      const innerRules = isModule ? [] : rules;
      if (isPassedBy || roots.includes(file)) isWhole = false;
      else if (isLinkedFolder) {
        stamps.set(file, `link to ${realPathOf(file)}`);
        if (leadsElsewhere(file)) walk(file, path, innerRules);
        isWhole = false;
      } else if (isFolder) isWhole = walk(file, path, innerRules) && isWhole;
      else stamps.set(file, isView(path) ? PRESENT : stampOf(file));
    }
    if (isWhole) wholeFolders.add(dir);
    return isWhole;
  }

  for (const root of roots) walk(root, '', rulesAbove(root));
  return { stamps, wholeFolders };
}
