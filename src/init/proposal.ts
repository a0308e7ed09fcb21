import type { FileText, ProjectFiles } from '../inspect/files';
import type { Remark } from '../inspect/remark';

/** What one step of the set-up would write, and what it leaves for the user to do. */
export interface Proposal {
  edits?: FileText[];
  steps?: Remark[];
}

export const byHand = (message: string): Proposal => ({ steps: [{ message }] });

/** Joins some steps. Each sees the files as those before it would leave them, since two may edit the same one. */
export function inTurn(files: ProjectFiles, proposers: ((files: ProjectFiles) => Proposal)[]): Required<Proposal> {
  const joined: Required<Proposal> = { edits: [], steps: [] };
  for (const propose of proposers) {
    const { edits = [], steps = [] } = propose(files.with(joined.edits));
    joined.edits.push(...edits);
    joined.steps.push(...steps);
  }
  return joined;
}

export const withLine = (text: string, line: string): string => `${text}${/(^|\n)$/.test(text) ? '' : '\n'}${line}\n`;
