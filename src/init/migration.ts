// Carries out the tools' decisions in memory: proposes each edit, verifies it, and finds what is left afterwards.
import { relative } from 'node:path';
import { summarize } from '../compile/warnings';
import type { FileText } from '../inspect/files';
import { mapWithProgress } from '../inspect/progress';
import { type Remark, remarkOf } from '../inspect/remark';
import { doubtsAmong } from '../inspect/route-uses';
import type { ScannedFile, Search } from '../inspect/scan';
import type { Options } from '../options/types';
import { movedLine, moveFile } from './edit/move-file';
import type { Decision, OldTool, ScannedApp } from './old-tool';
import type { Proposal } from './proposal';
import { addOptions, notYetSet, withOptions } from './set-up/options';

/** The move from all the old tools, once each edit has been verified. */
export interface Migration {
  blockers: Remark[];
  differences: Remark[];
  notes: Remark[];
  /** The lines that still need an old tool. */
  steps: Remark[];
  options: Options;
  bridges: FileText[];
  setUp: Proposal[];
  scripts: FileText[];
  lastScripts: FileText[];
  /** Every file as it will be. */
  scanned: ScannedFile[];
  stillUsed: OldTool[];
}

export const blocked = ({ scanned }: ScannedApp, stillUsed: OldTool[], blockers: Remark[]): Migration => ({
  options: {},
  bridges: [],
  setUp: [],
  scripts: [],
  lastScripts: [],
  differences: [],
  notes: [],
  steps: [],
  blockers,
  scanned,
  stillUsed,
});

export function proposeMoves(app: ScannedApp, search: Search, decisions: Map<OldTool, Decision>): Migration {
  const { files, project } = app;
  const all = [...decisions.values()];
  const options = notYetSet(
    all.reduce((joined, decision) => ({ ...joined, ...decision.options }), {}),
    project.options,
  );
  const routing = withOptions(project, options);
  const current = new Map(app.scanned.map((one) => [one.file, one]));
  const blockers = all.flatMap((decision) => decision.blockers ?? []);
  const [notes, differences] = [all.flatMap((one) => one.notes ?? []), all.flatMap((one) => one.differences ?? [])];
  const [scripts, lastScripts] = [new Map<string, string>(), new Map<string, string>()];
  const refusals = new Map<string, Remark[]>();
  const lineMoves = new Map<string | undefined, [number, number][]>();
  const doubts: ReturnType<typeof doubtsAmong> = [];

  mapWithProgress(
    'Moved',
    all.flatMap(({ moves }) => moves),
    (move) => {
      const before = current.get(move.file);
      const result = before && moveFile(files, routing, search, before, move);
      if (result?.kind === 'refused' && move.isRequired) blockers.push(...result.reasons);
      if (result?.kind === 'refused') refusals.set(move.file, result.reasons);
      if (result?.kind !== 'changed') return;
      current.set(move.file, result.after);
      (move.isLast || lastScripts.has(move.file) ? lastScripts : scripts).set(move.file, result.after.text);
      lineMoves.set(relative(process.cwd(), move.file), result.lines);
      differences.push(...result.differences);
      doubts.push(...doubtsAmong(result, routing.catalog.main.check, routing.catalog.optionsPlace));
    },
  );
  if (blockers.length === 0)
    blockers.push(...summarize(doubts).map(remarkOf), ...(addOptions(files, options).steps ?? []));
  if (blockers.length > 0) return blocked(app, [...decisions.keys()], blockers);

  const scanned = [...current.values()];
  const left = [...decisions].map(([tool, decision]) => ({
    tool,
    steps: scanned.flatMap((one) => {
      const uses = decision.usesLeftIn(one);
      return uses.length > 0 ? (refusals.get(one.file) ?? uses) : [];
    }),
  }));
  const afterEdits = (remark: Remark): Remark =>
    remark.line ? { ...remark, line: movedLine(lineMoves.get(remark.file) ?? [], remark.line) } : remark;
  return {
    options,
    bridges: all.flatMap(({ bridge = [] }) => bridge),
    setUp: all.map(({ setUp = {} }) => setUp),
    scripts: [...scripts],
    lastScripts: [...lastScripts],
    scanned,
    blockers,
    notes: notes.map(afterEdits),
    differences: differences.map(afterEdits),
    steps: left.flatMap(({ steps }) => steps),
    stillUsed: left.filter(({ steps }) => steps.length > 0).map(({ tool }) => tool),
  };
}
