import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type * as Diff from 'diff';
import { remember } from '../support/data';
import { lazy } from '../support/lazy';
import { type Remark, siteAt } from './site';
import { readAny, trackedFiles } from './sources';

const diff = lazy<typeof Diff>('diff');

/**
 * Finds which added line corresponds to the removed line at `index`: the most similar one, and on a tie the nearest.
 */
function counterpartOf(index: number, removed: string[], added: string[]): number {
  if (removed.length === added.length) return index;
  const words = new Set(removed[index].match(/\w+|\S/g));
  const likeness = added.map((line) => {
    const others = new Set(line.match(/\w+|\S/g));
    return [...others].filter((word) => words.has(word)).length / (new Set([...words, ...others]).size || 1);
  });
  const [best = 0] = [...added.keys()].sort(
    (a, b) => likeness[b] - likeness[a] || Math.abs(a - index) - Math.abs(b - index),
  );
  return best;
}

/** The number that a line of `before` has in `after`. */
function lineAfter(line: number, before: string, after: string): number {
  let [oldLine, newLine] = [1, 1];
  const runs = diff().diffArrays(before.split('\n'), after.split('\n'));
  for (const [at, { added, removed, count, value }] of runs.entries()) {
    const [index, next] = [line - oldLine, runs.at(at + 1)];
    if (!added && index < count)
      return newLine + (removed ? counterpartOf(index, value, next?.added ? next.value : []) : index);
    if (!added) oldLine += count;
    if (!removed) newLine += count;
  }
  return line;
}

export interface Change {
  file: string;
  /** Absent for a new file. */
  before?: string;
  after: string;
}

/**
 * A project's files with the edits that are not yet written to disk, and the messages for the user. Its methods take
 * paths that are absolute or relative to `root`.
 */
export class Workspace {
  /** Calls whose URL will differ. */
  readonly differences: Remark[] = [];
  /** What the user must still do by hand. */
  readonly steps: Remark[] = [];
  private readonly originals = new Map<string, string | undefined>();
  private readonly edited = new Map<string, string>();
  private tracked?: string[];

  /** `appDir` is the backend's folder, which may lie above the JavaScript. */
  constructor(
    readonly root: string,
    readonly appDir = root,
  ) {}

  inApp(file: string): string {
    return resolve(this.appDir, file);
  }

  path(file: string): string {
    return resolve(this.root, file);
  }

  has(file: string): boolean {
    return this.edited.has(this.path(file)) || existsSync(this.path(file));
  }

  /** Every file that git would track in the project and its backend, by its absolute path. */
  files(): string[] {
    return (this.tracked ??= [...new Set([...new Set([this.appDir, this.root])].flatMap(trackedFiles))].sort());
  }

  /** A file's text before any edit, if the file is there. */
  original(file: string): string | undefined {
    const path = this.path(file);
    return remember(this.originals, path, () => (existsSync(path) ? readAny(path).text : undefined));
  }

  /** A missing file reads as empty. */
  read(file: string): string {
    return this.edited.get(this.path(file)) ?? this.original(file) ?? '';
  }

  /**
   * Stores an edit in memory. It keeps the file's line ends, and updates the line numbers of messages about the file.
   */
  write(file: string, text: string): void {
    const original = this.original(file);
    const isCrLf = original?.includes('\r\n') && !/(?<!\r)\n/.test(original);
    const after = isCrLf ? text.replace(/\r?\n/g, '\r\n') : text;
    for (const remark of [...this.steps, ...this.differences])
      if (remark.file && remark.line && resolve(remark.file) === this.path(file))
        remark.line = lineAfter(remark.line, this.read(file), after);
    if (after === (original ?? '')) this.edited.delete(this.path(file));
    else this.edited.set(this.path(file), after);
  }

  remarkAt(file: string, offset: number, message: string): Remark {
    return { ...siteAt(this.path(file), this.read(file), offset), message };
  }

  changes(): Change[] {
    return [...this.edited.keys()]
      .sort()
      .map((file) => ({ file, before: this.original(file), after: this.read(file) }));
  }
}
