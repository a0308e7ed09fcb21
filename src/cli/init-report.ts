// What `init` prints. It starts with what blocks the move, and ends with one screen, however large the app is.
import type * as Diff from 'diff';
import { BACKENDS } from '../backends';
import type { Change, Plan } from '../init/plan';
import { isGenerated } from '../inspect/files';
import type { Remark } from '../inspect/remark';
import { remember } from '../support/data';
import { lazy } from '../support/lazy';
import { count, heading, print, shownPath } from './terminal';

const diff = lazy<typeof Diff>('diff');

/** A diff or a set of lists with more lines than this is summarised, unless `--full` is passed. */
const LONG_DIFF = 200;
const LONG_LISTS = 24;
const CAUSES_SHOWN = 4;
const LINES_SHOWN = 3;

function patchOf({ file, before, after }: Change): string[] {
  const path = shownPath(file).replaceAll('\\', '/');
  const patch = diff().createTwoFilesPatch(
    before === undefined ? '/dev/null' : `a/${path}`,
    `b/${path}`,
    before ?? '',
    after,
  );
  return patch.replace(/^=+\n/, '').replace(/\n$/, '').split('\n');
}

function sizeOf(patches: string[][]): string {
  const marked = (mark: string): number =>
    patches.flatMap((patch) => patch.slice(2)).filter((line) => line.startsWith(mark)).length;
  return `+${marked('+')} -${marked('-')}`;
}

/** Shows each distinct message once, with the places that it applies to below it. */
function listOf(title: string, remarks: Remark[], isCut: boolean): string[] {
  const causes = new Map<string, Set<string>>();
  for (const { message, file, line } of remarks) {
    const places = remember(causes, message, () => new Set());
    if (file) places.add(`${file}:${line}`);
  }
  const groups = [...causes].map(([message, [...places]]) => {
    const shown = isCut ? places.slice(0, LINES_SHOWN) : places;
    const more = places.length > shown.length ? `, and ${places.length - shown.length} more` : '';
    const lines = isCut && shown.length > 0 ? [shown.join(', ') + more] : shown;
    return [`  ${message}`, ...lines.map((line) => `    ${line}`)];
  });
  const hidden = isCut ? groups.splice(CAUSES_SHOWN).length : 0;
  const more = hidden > 0 ? [`  And ${count(hidden, 'more message')}.`] : [];
  return groups.length > 0 ? ['', heading(title), ...groups.flat(), ...more] : [];
}

function nextCommand({ changes, types, keep, errors }: Plan, isWritten: boolean): string {
  if (!isWritten && changes.length + types.length > 0) return 'npx routes-macro init --write';
  if (keep.length > 0 || errors.length > 0) return 'fix what is listed, and run npx routes-macro init --write again';
  return 'run your build, and then npx routes-macro doctor';
}

export function printReport(plan: Plan, { write = false, full = false }: { write?: boolean; full?: boolean }): void {
  const { types } = plan;
  const blockers = listOf('What blocks the move', plan.blockers, false).slice(1);
  if (blockers.length > 0) print(`${blockers.join('\n')}\n`);
  print(`Found ${[BACKENDS[plan.backend].runner.label, ...plan.toolchains, ...plan.tools].join(', ')}.`);
  // A generated file is replaced whole, and comparing two long texts that share no line would take minutes.
  const generated = plan.changes.filter(
    ({ kind, before, after }) => kind === 'generated' && (before !== undefined || isGenerated(after)),
  );
  const changes = plan.changes.filter((change) => !generated.includes(change));
  const patches = changes.map(patchOf);
  const isDiffCut = !full && patches.flat().length > LONG_DIFF;
  // Config edits are few and each is worth reading, so they are always shown. Edits to scripts are all much alike.
  const isShown = ({ kind }: Change): boolean => !isDiffCut || kind !== 'script';
  for (const [index, change] of changes.entries()) if (isShown(change)) print(`\n${patches[index].join('\n')}`);
  const hidden = patches.filter((_, index) => !isShown(changes[index]));
  if (hidden.length > 0) print(`\nThe edits to ${count(hidden.length, 'script')} (${sizeOf(hidden)}) are not shown.`);

  const lists = (isCut: boolean): string[] => [
    ...listOf('Worth knowing', plan.notes, isCut),
    ...listOf('URLs that will differ', plan.differences, isCut),
    ...listOf('What would still fail the build', plan.errors, isCut),
    ...listOf('Left for you', plan.steps, isCut),
  ];
  const areListsCut = !full && lists(false).length > LONG_LISTS;
  const summary = [
    changes.length > 0 &&
      `${write ? 'Changed' : 'Would change'} ${count(changes.length, 'file')} (${sizeOf(patches)}).`,
    generated.length > 0 && `${write ? 'Wrote' : 'Would write'} the bridge to ${shownPath(generated[0].file)}.`,
    types.length > 0 && `${write ? 'Wrote' : 'Would write'} the route types to ${shownPath(types[0].file)}.`,
  ].filter(Boolean);
  const seeAll =
    hidden.length > 0 || areListsCut
      ? ['To see every line, pass --full. After --write, git diff shows the edits.']
      : [];
  const isBlocked = blockers.length > 0 ? ['What blocks the move is listed at the top.'] : [];
  const ending = [...seeAll, ...isBlocked, ...plan.verdicts, `Next: ${nextCommand(plan, write)}`];
  print(['', heading(summary.join(' ') || 'Nothing to change.'), ...lists(areListsCut), '', ...ending].join('\n'));
}
