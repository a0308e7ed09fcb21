import { spawnSync } from 'node:child_process';
import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import type * as Diff from 'diff';
import { BACKENDS } from '../backends';
import { type Plan, planSetUp } from '../setup/plan';
import { type Remark, showRemark } from '../setup/site';
import { readAny } from '../setup/sources';
import type { Change } from '../setup/workspace';
import { writeAtomically } from '../support/atomic-write';
import { RoutesError } from '../support/errors';
import { holds, writeIfChanged } from '../support/files';
import { lazy } from '../support/lazy';
import { type ProjectFlags, sourceFor } from './project-flags';
import { count, heading, print, printJson, shownPath } from './terminal';

const diff = lazy<typeof Diff>('diff');

interface Flags extends ProjectFlags {
  write?: boolean;
  force?: boolean;
}

/** Whether git holds the file as it is now, in a commit or staged. */
function gitCanRestore(file: string): boolean {
  const git = (...args: string[]): boolean =>
    spawnSync('git', ['--literal-pathspecs', ...args, '--', basename(file)], { cwd: dirname(file), stdio: 'ignore' })
      .status === 0;
  return git('ls-files', '--error-unmatch') && git('diff', '--quiet');
}

function apply({ changes, types }: Plan, force = false): void {
  const unsafe = force ? [] : changes.filter(({ file, before }) => before !== undefined && !gitCanRestore(file));
  if (unsafe.length > 0)
    throw new RoutesError(
      'uncommitted',
      `Nothing was written, since git could not bring back ${unsafe.map(({ file }) => shownPath(file)).join(', ')}. Commit first, or pass --force.`,
    );
  for (const { file, after } of changes) writeAtomically(file, [readAny(file).encode(after)]);
  for (const { file, after } of types) writeIfChanged(file, after);
}

function patchOf({ file, before, after }: Change): string {
  const path = shownPath(file).replaceAll('\\', '/');
  const patch = diff().createTwoFilesPatch(
    before === undefined ? '/dev/null' : `a/${path}`,
    `b/${path}`,
    before ?? '',
    after,
  );
  return patch.replace(/^=+\n/, '').trimEnd();
}

function printList(title: string, remarks: Remark[]): void {
  if (remarks.length > 0) print(['', heading(title), ...remarks.map((remark) => `  ${showRemark(remark)}`)].join('\n'));
}

function init(flags: Flags): void {
  const plan = planSetUp(sourceFor(flags));
  const { changes, types, ...report } = plan;
  const files = [...changes, ...types.filter(({ file, after }) => !holds(file, after))].map(({ file }) =>
    shownPath(file),
  );
  if (flags.write) apply(plan, flags.force);
  if (flags.json) return printJson({ ...report, files, written: !!flags.write });

  print(`Found ${[BACKENDS[plan.backend].runner.label, ...plan.toolchains, ...plan.tools].join(', ')}.`);
  for (const change of changes) print(`\n${patchOf(change)}`);
  printList('URLs that will differ', plan.differences);
  printList('What would still fail the build', plan.errors);
  printList('Left for you', plan.steps);
  const outcome = flags.write
    ? `Wrote ${count(files.length, 'file')}.`
    : `Run this with --write to change ${count(files.length, 'file')}.`;
  print(`\n${files.length === 0 ? 'Nothing to change.' : outcome}`);
}

export function addInit(program: Command): void {
  program
    .command('init')
    .summary('set a project up, and move it from another tool')
    .description(
      'Shows the changes that set this project up, and that move it from js-routes, rails.macro, Ziggy, Wayfinder or Typelizer.',
    )
    .option('--write', 'make the changes')
    .option('--force', 'also change files that git could not bring back')
    .option('--manifest <file>', 'read this manifest, and start no backend')
    .option('--json', 'print the report as JSON')
    .action(init);
}
