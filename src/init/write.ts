// Writes a plan, unless that would change text that git could not restore.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { writeAtomically } from '../support/atomic-write';
import { hash, isRecord, isStrings, parseStored, remember } from '../support/data';
import { RoutesError } from '../support/errors';
import { findUp, textIfAny } from '../support/files';
import { mapWithProgress } from '../inspect/progress';
import type { Plan } from './plan';
import { isGenerated, readAny } from '../inspect/files';

/** The real paths of the files below a folder whose present content is committed or staged. */
function restorableIn(dir: string): Set<string> {
  const flags = ['ls-files', '-z', '-v', '--cached', '--modified'];
  const lines = (spawnSync('git', flags, { cwd: dir, encoding: 'utf8', maxBuffer: Infinity }).stdout ?? '').split('\0');
  // An unchanged file gives one line, which starts with H. A modified file is listed twice, and one that is marked
  // assume-unchanged or skip-worktree has another letter.
  const changed = new Set(lines.filter((line) => !line.startsWith('H ')).map((line) => line.slice(2)));
  return new Set(
    lines
      .map((line) => line.slice(2))
      .filter((path) => !changed.has(path))
      .map((path) => join(dir, path)),
  );
}

/** Returns a test for whether git can restore a file, or the one that a symlink points to. It asks each repository once. */
function restorableFiles(): (link: string) => boolean {
  const repositories = new Map<string, Set<string>>();
  return (link) => {
    const file = realpathSync(link);
    const top = findUp(dirname(file), (dir) => (existsSync(join(dir, '.git')) ? dir : undefined));
    return !!top && remember(repositories, top, () => restorableIn(top)).has(file);
  };
}

const withoutDependencies = (packageJson: string): string =>
  JSON.stringify(
    Object.entries(parseStored(packageJson, isRecord) ?? {}).filter(([key]) => !/dependencies$/i.test(key)),
  );

/** Installing this package edits package.json just before `init` runs. That is no risk, since `init` edits no dependency. */
function hasOnlyNewDependencies(file: string, text: string): boolean {
  if (basename(file) !== 'package.json') return false;
  const staged = spawnSync('git', ['show', ':./package.json'], { cwd: dirname(file), encoding: 'utf8' });
  return staged.status === 0 && withoutDependencies(staged.stdout) === withoutDependencies(text);
}

export function writePlan({ changes, writes, types, journal }: Plan, force = false): void {
  const all = [...changes, ...types];
  if (all.length === 0) return;
  const written = new Set(parseStored(textIfAny(journal), isStrings));
  const gitCanRestore = restorableFiles();
  const unsafe = all.filter(({ file, before, kind }) => {
    if (force || before === undefined || isGenerated(before) || kind === 'generated') return false;
    return !written.has(hash(file, before)) && !gitCanRestore(file) && !hasOnlyNewDependencies(file, before);
  });
  if (unsafe.length > 0)
    throw new RoutesError(
      'uncommitted',
      `Nothing was written, since git could not restore ${unsafe.map(({ file }) => relative(process.cwd(), file)).join(', ')}. Commit your changes first, or pass --force.`,
    );

  try {
    writeAtomically(journal, [JSON.stringify([...written, ...writes.map(({ file, after }) => hash(file, after))])]);
  } catch (error) {
    // The journal is only a convenience: without it, a later run asks the user to commit first.
    if (!(error instanceof RoutesError)) throw error;
  }
  const done = new Set<string>();
  mapWithProgress('Wrote', [...writes, ...types], ({ file, after }) => {
    try {
      writeAtomically(file, [readAny(file).encode(after)]);
      done.add(file);
    } catch (error) {
      if (!(error instanceof RoutesError)) throw error;
      const progress = `${done.size} of ${all.length} files were written, and none is half-written. Run init --write again to finish.`;
      throw new RoutesError(error.code, `${error.message}. ${progress}`);
    }
  });
}
