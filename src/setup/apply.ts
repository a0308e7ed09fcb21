// Writes a plan, unless that would change text that git could not restore.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import { writeAtomically } from '../support/atomic-write';
import { hash, isRecord, isStrings, parseStored } from '../support/data';
import { RoutesError } from '../support/errors';
import { textIfAny } from '../support/files';
import type { Plan } from './plan';
import { isGenerated, readAny } from './sources';

/** Whether the file's present content is committed or staged. For a symlink, this checks the file that it points to. */
function gitCanRestore(link: string): boolean {
  const file = realpathSync(link);
  const flags = ['--literal-pathspecs', 'ls-files', '-v', '--cached', '--modified', '--', basename(file)];
  // An unchanged file gives one line, which starts with H. A modified file is listed twice, and one that is marked
  // assume-unchanged or skip-worktree has another letter.
  return /^H .*\n$/.test(spawnSync('git', flags, { cwd: dirname(file), encoding: 'utf8' }).stdout ?? '');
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

export function applyPlan({ changes, writes, types, generated, journal }: Plan, force = false): void {
  const all = [...changes, ...types];
  if (all.length === 0) return;
  const written = parseStored(textIfAny(journal), isStrings) ?? [];
  const unsafe = all.filter(({ file, before }) => {
    if (force || before === undefined || isGenerated(before) || generated.includes(file)) return false;
    return !written.includes(hash(file, before)) && !gitCanRestore(file) && !hasOnlyNewDependencies(file, before);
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
  for (const { file, after } of [...writes, ...types]) {
    try {
      writeAtomically(file, [readAny(file).encode(after)]);
      done.add(file);
    } catch (error) {
      if (!(error instanceof RoutesError)) throw error;
      const progress = `${done.size} of ${all.length} files were written, and none is half-written. Run init --write again to finish.`;
      throw new RoutesError(error.code, `${error.message}. ${progress}`);
    }
  }
}
