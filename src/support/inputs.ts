import { join, posix, resolve } from 'node:path';
import type * as Glob from 'tinyglobby';
import { statOf } from './files';
import { lazy } from './lazy';

const glob = lazy<typeof Glob>('tinyglobby');

export const ABSENT = 'absent';

/**
 * A stamp is a text that changes when a file does. The ctime catches an edit that kept the size and the mtime, and the
 * inode a link that now leads to another file.
 */
export function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.mtimeMs} ${stats.size} ${stats.ctimeMs} ${stats.ino}` : ABSENT;
}

/** Whether a stamp is that of a file that exists, and not a word such as `ABSENT`. */
export const isOfFile = (stamp: string): boolean => /^-?\d/.test(stamp);

const isOutdated = (stamps: Map<string, string>): boolean => {
  for (const [path, stamp] of stamps) if (stampOf(path) !== stamp) return true;
  return false;
};

const isSameList = (a: string[], b: string[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at]);

/** Something that no watcher can follow, and that we look at ourselves. */
interface Polled {
  /** The stamps of the folders in which a change would show. */
  folders: Map<string, string>;
  /** What it is now, or undefined if that is the same as at first. */
  news(): string[] | undefined;
}

/** A list that is slow to make. It is made again only after a rest of several times as long as that took. */
class SlowList implements Polled {
  readonly folders = new Map<string, string>();
  private latest: string[];
  private restsUntil = 0;

  constructor(
    private readonly first: string[],
    private readonly make: () => string[],
  ) {
    this.latest = first;
  }

  news(): string[] | undefined {
    const start = performance.now();
    if (start >= this.restsUntil) {
      this.latest = this.make();
      this.restsUntil = start + 10 * (performance.now() - start);
    }
    return isSameList(this.latest, this.first) ? undefined : this.latest;
  }
}

/** A glob, and the paths that it found. */
class Listing implements Polled {
  /** The stamp of each folder in which a new match could appear. The glob is searched again only if one changes. */
  folders = new Map<string, string>();
  readonly paths: string[];
  private latest: string[];

  constructor(
    private readonly cwd: string,
    private readonly pattern: string,
    private readonly counts: (path: string) => boolean,
  ) {
    this.paths = this.latest = this.search();
  }

  private search(): string[] {
    const { cwd, pattern } = this;
    const settings = { cwd, absolute: true, expandDirectories: false, ignore: ['**/node_modules/**'] };
    const levels = [posix.dirname(pattern)];
    while (glob().isDynamicPattern(levels[0])) levels.unshift(posix.dirname(levels[0]));
    const [base, ...below] = levels;
    // Many of the usual globs start in a folder that an app lacks, and compiling a glob is slow.
    const find = (one: string, kinds: object): string[] =>
      statOf(resolve(cwd, base)) || base.includes('\\') ? glob().globSync(one, { ...settings, ...kinds }) : [];
    const folders = [...below.flatMap((level) => find(level, { onlyDirectories: true })), base];
    this.folders = new Map(folders.map((folder) => resolve(cwd, folder)).map((path) => [path, stampOf(path)]));
    const paths = find(pattern, { onlyFiles: false });
    return paths
      .map((path) => resolve(path))
      .filter(this.counts)
      .sort();
  }

  /** The paths that the glob matches now, or undefined if they are the same as at first. */
  news(): string[] | undefined {
    if (isOutdated(this.folders)) this.latest = this.search();
    return isSameList(this.latest, this.paths) ? undefined : this.latest;
  }
}

/** The files, globs and environment variables that a result was made from, kept so that a change can be detected. */
export class Inputs {
  readonly files = new Map<string, string>();
  private readonly listings = new Map<string, Polled>();
  /** Folders that `hasChanged` checks, but that change far too often to hand to a watcher. */
  private readonly hints = new Map<string, string>();
  readonly variables = new Map<string, string | undefined>();
  /** The time at which data that came over the network must be fetched again. */
  expires = Infinity;

  addFile(path: string): string {
    if (!this.files.has(path)) this.files.set(path, stampOf(path));
    return path;
  }

  addVariable(name: string): void {
    this.variables.set(name, process.env[name]);
  }

  addHint(path: string): void {
    this.hints.set(path, stampOf(path));
  }

  /** Records and returns the paths that match a glob. Only the list is tracked, and not the files' contents. */
  addListing(cwd: string, pattern: string, counts: (path: string) => boolean = () => true): string[] {
    const listing = new Listing(cwd, pattern, counts);
    this.listings.set(join(cwd, pattern), listing);
    return listing.paths;
  }

  /** Tracks a list that was `first`, and that `make` gives anew. */
  addSlowList(key: string, first: string[], make: () => string[]): void {
    this.listings.set(key, new SlowList(first, make));
  }

  /** Notes the files that fit a glob, and their contents. */
  addMatches(cwd: string, pattern: string, counts: (path: string) => boolean = () => true): void {
    const isFile = (path: string): boolean => counts(path) && !statOf(path)?.isDirectory();
    for (const path of this.addListing(cwd, pattern, isFile)) this.addFile(path);
  }

  /** Each of `patterns` is a glob, a file, or a folder that stands for all below it. */
  addGlobs(cwd: string, patterns: string[], counts?: (path: string) => boolean): void {
    for (const pattern of patterns) {
      const path = resolve(cwd, pattern);
      if (glob().isDynamicPattern(pattern)) this.addMatches(cwd, pattern, counts);
      else if (statOf(path)?.isDirectory()) this.addMatches(path, '**/*', counts);
      else if (!counts || counts(path)) this.addFile(path);
    }
  }

  /** Adds the inputs of `other`, keeping our own stamp for a file that both have. */
  include(other: Inputs): void {
    for (const kind of ['files', 'hints'] as const)
      for (const [path, stamp] of other[kind]) if (!this[kind].has(path)) this[kind].set(path, stamp);
    for (const [key, listing] of other.listings) if (!this.listings.has(key)) this.listings.set(key, listing);
    for (const [name, value] of other.variables) this.variables.set(name, value);
    this.expires = Math.min(this.expires, other.expires);
  }

  /** The new list of paths for each glob whose matches have changed. */
  changedListings(): string[][] {
    return [...this.listings.values()].map((listing) => listing.news()).filter((paths) => paths !== undefined);
  }

  hasChangedFile(): boolean {
    return isOutdated(this.files);
  }

  hasChanged(): boolean {
    if (this.hasChangedFile() || isOutdated(this.hints) || this.changedListings().length > 0) return true;
    for (const [name, value] of this.variables) if (process.env[name] !== value) return true;
    return Date.now() > this.expires;
  }

  /** The paths as watchers want them. */
  list(): { files: string[]; folders: string[]; missing: string[] } {
    const paths = (stamps: Iterable<[string, string]>, present: boolean): string[] =>
      [...stamps].filter(([, stamp]) => (stamp !== ABSENT) === present).map(([path]) => path);
    const folders = new Map([...this.listings.values()].flatMap((listing) => [...listing.folders]));
    return { files: paths(this.files, true), folders: paths(folders, true), missing: paths(this.files, false) };
  }
}
