import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { compareGenerated, type Comparison, type Essence } from '../generate/fingerprint';
import { messageOf } from '../support/errors';
import { holds, readText, textIfAny, writeIfChanged } from '../support/files';
import { Inputs } from '../support/inputs';
import { complain, EXIT, note, printJson, shownPath } from './terminal';

export interface OutputFlags {
  out?: string;
  check?: boolean;
  watch?: boolean;
  json?: boolean;
}

export const withOutputFlags = (command: Command): Command =>
  command
    .option('--check', 'write nothing, and fail if a file is out of date')
    .addOption(new Option('--watch', 'keep the files up to date until stopped').conflicts('check'));

export interface Output {
  file: string;
  status: 'written' | 'unchanged' | 'outdated';
  /** Set under `--check`. */
  comparison?: Comparison;
}

function compare(file: string, text: string, essenceOf?: Essence): Comparison {
  if (holds(file, text, essenceOf)) return 'same';
  const found = textIfAny(file) && readText(file).replaceAll('\r\n', '\n');
  return found ? compareGenerated(found, text, essenceOf) : 'otherSource';
}

/** Writes a file, or under `--check` only compares it. `essenceOf` strips what that comparison should ignore. */
export function deliver(file: string, text: string, { check }: OutputFlags, essenceOf?: Essence): Output {
  if (!check) return { file: shownPath(file), status: writeIfChanged(file, text) ? 'written' : 'unchanged' };
  const comparison = compare(file, text, essenceOf);
  const isCurrent = comparison === 'same' || comparison === 'otherVersion';
  return { file: shownPath(file), status: isCurrent ? 'unchanged' : 'outdated', comparison };
}

const REMEDY = 'Run this command again without --check.';

/** What is said of a file, after its name. */
const FINDINGS: Record<Comparison, string> = {
  same: 'is up to date',
  otherVersion:
    "is up to date with your routes. Another version of routes.macro wrote it. To get this version's, run this command without --check.",
  otherSource: `is out of date. ${REMEDY}`,
  edited: `is out of date: it was edited, merged or cut short after it was written. ${REMEDY}`,
  noFingerprint: `is out of date: it has no fingerprint, so an older routes.macro may have written it, and then it differs even if no route has changed. ${REMEDY} From then on, an upgrade alone does not fail this check.`,
};

function report(outputs: Output[], { json }: OutputFlags): void {
  if (json) printJson({ files: outputs.map(({ file, status }) => ({ file, status })) });
  for (const { file, status, comparison = 'same' } of outputs) {
    if (status === 'outdated') complain(`${file} ${FINDINGS[comparison]}`);
    else if (!json) note(status === 'written' ? `Wrote ${file}` : `${file} ${FINDINGS[comparison]}`);
  }
}

/** Polling is cheap, and unlike file events it also works on Docker and network mounts. */
const POLL_INTERVAL = 200;

/** How the last round of a watch went, so that the same thing is not said twice. */
type Round = { kind: 'none' } | { kind: 'done' } | { kind: 'failed'; complaint: string };

/** Runs a command that writes files: once, or under `--watch` whenever one of the inputs that it notes changes. */
export async function produce(flags: OutputFlags, run: (inputs: Inputs) => Output[]): Promise<void> {
  if (!flags.watch) {
    const outputs = run(new Inputs());
    report(outputs, flags);
    if (outputs.some(({ status }) => status === 'outdated')) process.exitCode = EXIT.no;
    return;
  }
  let last: Round = { kind: 'none' };
  let earlier = new Inputs();
  for (;;) {
    const inputs = new Inputs();
    try {
      const outputs = run(inputs);
      if (last.kind !== 'done' || outputs.some(({ status }) => status === 'written')) report(outputs, flags);
      if (last.kind !== 'done') note('Watching the routes …');
      last = { kind: 'done' };
    } catch (error) {
      const complaint = messageOf(error);
      if (last.kind !== 'failed' || last.complaint !== complaint) complain(complaint);
      last = { kind: 'failed', complaint };
      for (const file of earlier.files.keys()) inputs.addFile(file);
    }
    do await sleep(POLL_INTERVAL);
    while (!inputs.hasChanged());
    earlier = inputs;
  }
}

/**
 * Runs `use`, and adds the files that the source read to `inputs`. It does so on failure too, so that a watch sees the
 * fix.
 */
export function watchingInputs<Result>(inputs: Inputs, source: { inputs: Inputs }, use: () => Result): Result {
  try {
    return use();
  } finally {
    inputs.include(source.inputs);
  }
}
