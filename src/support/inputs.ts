import { statSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import type * as Glob from 'tinyglobby';
import { hash } from './data';
import { lazy } from './lazy';

const glob = lazy<typeof Glob>('tinyglobby');

const ABSENT = 'absent';

/** The last of these shows an edit that kept the size and put the time back. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.mtimeMs} ${stats.size} ${stats.ctimeMs}` : ABSENT;
  } catch {
    return ABSENT;
  }
}

/** The files and folders that a result was made from, each with its stamp at that time, and the variables. */
export class Inputs {
  readonly files = new Map<string, string>();
  /** Folders whose new files would count. */
  readonly folders = new Map<string, string>();
  /** Folders that are worth a second look when they change, but far too busy to watch. */
  private readonly hints = new Map<string, string>();
  private readonly variables = new Map<string, string | undefined>();
  /** When what came over the network must be asked for again. */
  expires = Infinity;

  addFile(path: string): string {
    if (!this.files.has(path)) this.files.set(path, stampOf(path));
    return path;
  }

  addVariable(name: string): void {
    this.variables.set(name, process.env[name]);
  }

  variablesHash(): string {
    return hash(JSON.stringify([...this.variables].filter(([, value]) => value !== undefined).sort()));
  }

  addFolder(path: string): void {
    this.folders.set(path, stampOf(path));
  }

  addHint(path: string): void {
    this.hints.set(path, stampOf(path));
  }

  /** A whole folder's files that fit a pattern. */
  addTree(folder: string, pattern: string): void {
    this.addGlob(folder, `**/${pattern}`, (path) => this.addFolder(path));
  }

  addGlobs(cwd: string, patterns: string[]): void {
    for (const pattern of patterns) {
      const path = resolve(cwd, pattern);
      // One that starts with a wildcard would have a watcher follow the build's own output.
      const isWide = glob().isDynamicPattern(pattern.split('/')[0]);
      if (glob().isDynamicPattern(pattern))
        this.addGlob(cwd, pattern, (folder) => (isWide ? this.addHint(folder) : this.addFolder(folder)));
      else if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) this.addTree(path, '*');
      else this.addFile(path);
    }
  }

  private addGlob(cwd: string, pattern: string, noteFolder: (path: string) => void): void {
    const settings = { cwd, absolute: true, expandDirectories: false, ignore: ['**/node_modules/**'] };
    let base = posix.dirname(pattern);
    for (; glob().isDynamicPattern(base); base = posix.dirname(base))
      for (const folder of glob().globSync(base, { ...settings, onlyDirectories: true })) noteFolder(resolve(folder));
    noteFolder(resolve(cwd, base));
    for (const file of glob().globSync(pattern, settings)) this.addFile(resolve(file));
  }

  /** Takes over the paths of `other` that this lacks. */
  include(other: Inputs): void {
    for (const kind of ['files', 'folders', 'hints'] as const)
      for (const [path, stamp] of other[kind]) if (!this[kind].has(path)) this[kind].set(path, stamp);
    for (const [name, value] of other.variables) this.variables.set(name, value);
    this.expires = Math.min(this.expires, other.expires);
  }

  hasChanged(): boolean {
    for (const stamps of [this.files, this.folders, this.hints])
      for (const [path, stamp] of stamps) if (stampOf(path) !== stamp) return true;
    for (const [name, value] of this.variables) if (process.env[name] !== value) return true;
    return Date.now() > this.expires;
  }

  /** Whether an event at this path could matter. */
  covers(path: string): boolean {
    return this.files.has(path) || this.folders.has(path) || this.folders.has(dirname(path));
  }

  /** The paths as watchers want them. */
  list(): { files: string[]; folders: string[]; missing: string[] } {
    const paths = (stamps: Map<string, string>, present: boolean): string[] =>
      [...stamps].filter(([, stamp]) => (stamp !== ABSENT) === present).map(([path]) => path);
    return {
      files: paths(this.files, true),
      folders: paths(this.folders, true),
      missing: [...paths(this.files, false), ...paths(this.folders, false)],
    };
  }
}
