import { join, posix, resolve } from 'node:path';
import type * as Glob from 'tinyglobby';
import { statOf } from './files';
import { lazy } from './lazy';

const glob = lazy<typeof Glob>('tinyglobby');

export const ABSENT = 'absent';

/** The last of these shows an edit that kept the size and put the time back. */
export function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.mtimeMs} ${stats.size} ${stats.ctimeMs}` : ABSENT;
}

/** Whether a stamp is that of a file that exists, and not a word such as `ABSENT`. */
export const isOfFile = (stamp: string): boolean => /^-?\d/.test(stamp);

const isOutdated = (stamps: Map<string, string>): boolean => {
  for (const [path, stamp] of stamps) if (stampOf(path) !== stamp) return true;
  return false;
};

/** A glob, and the paths that it found. */
class Listing {
  /** Each folder in which a new match could appear. While their stamps hold, there is no need to search again. */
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
    const folders: string[] = [];
    let base = posix.dirname(pattern);
    for (; glob().isDynamicPattern(base); base = posix.dirname(base))
      folders.push(...glob().globSync(base, { ...settings, onlyDirectories: true }));
    this.folders = new Map(
      [...folders, base].map((folder) => resolve(cwd, folder)).map((path) => [path, stampOf(path)]),
    );
    const paths = glob().globSync(pattern, { ...settings, onlyFiles: false });
    return paths
      .map((path) => resolve(path))
      .filter(this.counts)
      .sort();
  }

  /** The paths that it finds now, if those differ from the first. */
  news(): string[] | undefined {
    if (isOutdated(this.folders)) this.latest = this.search();
    const { latest, paths } = this;
    return latest.length === paths.length && latest.every((path, at) => path === paths[at]) ? undefined : latest;
  }
}

/** What a result was made from: files, each with its stamp at that time, globs and variables. */
export class Inputs {
  readonly files = new Map<string, string>();
  private readonly listings = new Map<string, Listing>();
  /** Folders that are worth a second look when they change, but far too busy to watch. */
  private readonly hints = new Map<string, string>();
  readonly variables = new Map<string, string | undefined>();
  /** When what came over the network must be asked for again. */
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

  /** Notes which files and folders fit a glob, and gives them. Their contents are no input. */
  addListing(cwd: string, pattern: string, counts: (path: string) => boolean = () => true): string[] {
    const listing = new Listing(cwd, pattern, counts);
    this.listings.set(join(cwd, pattern), listing);
    return listing.paths;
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

  /** Takes over what `other` has and this lacks. */
  include(other: Inputs): void {
    for (const kind of ['files', 'hints'] as const)
      for (const [path, stamp] of other[kind]) if (!this[kind].has(path)) this[kind].set(path, stamp);
    for (const [key, listing] of other.listings) if (!this.listings.has(key)) this.listings.set(key, listing);
    for (const [name, value] of other.variables) this.variables.set(name, value);
    this.expires = Math.min(this.expires, other.expires);
  }

  /** For each glob that finds other paths than it did, those that it finds now. */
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
