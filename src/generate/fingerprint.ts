// A generated file's first line ends with two hashes: one of what the file was made from, and one of the rest of its
// text. By them `--check` knows that a file is current even if another version of this package wrote it.
import { hash } from '../support/data';

const FINGERPRINT = /^(.*) Fingerprint: ([\da-f]{16})-([\da-f]{16})$/m;

/** Strips what may differ between two copies of a file that say the same. */
export type Essence = (text: string) => string;

export const withFingerprint = (text: string, source: string, essenceOf: Essence = (whole) => whole): string =>
  text.replace('\n', ` Fingerprint: ${source}-${hash(essenceOf(text))}\n`);

/** How a file on disk compares with the text that would be written now. */
export type Comparison = 'same' | 'otherVersion' | 'otherSource' | 'edited' | 'noFingerprint';

function parse(text: string, essenceOf: Essence): { essence: string; source?: string; content?: string } {
  const [, , source, content]: (string | undefined)[] = FINGERPRINT.exec(text) ?? [];
  return { essence: essenceOf(text.replace(FINGERPRINT, '$1')), source, content };
}

export function compareGenerated(found: string, wanted: string, essenceOf: Essence = (whole) => whole): Comparison {
  const [old, fresh] = [found, wanted].map((text) => parse(text, essenceOf));
  if (old.essence === fresh.essence) return 'same';
  // Ziggy's JSON has no place for a fingerprint. Its format is not ours, so only its source can change it.
  if (!fresh.source) return 'otherSource';
  if (!old.source) return 'noFingerprint';
  if (old.content !== hash(old.essence)) return 'edited';
  return old.source === fresh.source ? 'otherVersion' : 'otherSource';
}
