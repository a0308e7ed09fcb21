// Proposes the edit of one file, and verifies it.
import { SourceError } from '../../compile/edit';
import type { ProjectFiles } from '../../inspect/files';
import { positionIn, type Remark, remarkAt } from '../../inspect/remark';
import { compileUses, type RouteUses, type Routing } from '../../inspect/route-uses';
import { scanDocument, type ScannedFile, type Search } from '../../inspect/scan';
import { MACRO } from '../../support/package';
import type { Move } from '../old-tool';
import { checkEdit } from './check-edit';
import { CannotMove, Script } from './script';

export type MoveResult =
  | { kind: 'unchanged' }
  | { kind: 'refused'; reasons: Remark[] }
  | {
      kind: 'changed';
      after: ScannedFile;
      uses: RouteUses['uses'];
      /** These have the lines from before the edit. */
      differences: Remark[];
      /** Pairs of a line's number before the edit and after it, in order. Lines between two pairs move with the first. */
      lines: [before: number, after: number][];
    };

function linePairs({ file, text }: ScannedFile, after: string, starts: Map<number, number>): [number, number][] {
  // Most nodes move as far as the one before them does, and need no pair.
  const turns = [...starts].filter(
    ([old, now], index, all) => index === 0 || now - old !== all[index - 1][1] - all[index - 1][0],
  );
  const olds = turns.map(([old]) => positionIn(file, text, old).line);
  const news = turns.map(([, now]) => positionIn(file, after, now).line);
  return olds.map((line, index): [number, number] => [line, news[index]]).sort(([a], [b]) => a - b);
}

/** `routing` has the options that the project will have. */
export function moveFile(
  files: ProjectFiles,
  routing: Routing,
  search: Search,
  before: ScannedFile,
  { edit }: Move,
): MoveResult {
  const { file } = before;
  const refused = (...reasons: [offset: number, message: string][]): MoveResult => ({
    kind: 'refused',
    reasons: reasons.map((reason) => remarkAt(before, ...reason)),
  });
  const script = new Script(file, before.text, files);
  try {
    edit(script, before);
  } catch (error) {
    if (!(error instanceof SourceError || error instanceof CannotMove)) throw error;
    return refused(...script.refusals, [error.node.start, error.message]);
  }
  const text = script.finish();
  if (text === before.text) return { kind: 'unchanged' };

  const checked = checkEdit(file, script, text, script.intent);
  if (checked.kind === 'refused')
    return refused([checked.offset, `Move this file to ${MACRO} by hand: the automatic edit ${checked.cause}.`]);
  const after = scanDocument(file, text, checked.document, search);
  const lines = linePairs(before, text, checked.starts);
  const { uses, errors } = compileUses(routing, [after]);
  if (errors.length === 0 || errors.length <= compileUses(routing, [before]).errors.length)
    return {
      kind: 'changed',
      after,
      uses,
      lines,
      differences: script.differences.map((one) => remarkAt(before, ...one)),
    };
  const backwards = lines.map(([old, now]): [number, number] => [now, old]);
  return {
    kind: 'refused',
    reasons: errors.map(({ file: shown, line, column, message }) => ({
      file: shown,
      line: movedLine(backwards, line),
      column,
      message: `This would fail the build. ${message} Until that is fixed, init does not move this file.`,
    })),
  };
}

export function movedLine(lines: [number, number][], line: number): number {
  const [from, to] = lines.findLast(([old]) => old <= line) ?? [0, 0];
  return line - from + to;
}
