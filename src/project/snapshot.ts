// The state of some files at one time, and how they have changed since.
import { type Guard, hash, isStringPair, recordOf } from '../support/data';
import { statOf, textIfAny } from '../support/files';
import { ABSENT, isOfFile } from '../support/inputs';

/** By path: a file's stamp, and a digest that settles it where the stamp has changed. */
export type Snapshot = Record<string, [stamp: string, digest: string]>;

export const isSnapshot: Guard<Snapshot> = recordOf(isStringPair);

export type Digest = (file: string, stamp: string) => string;

export interface FileChange {
  file: string;
  how: 'edited' | 'added' | 'removed';
}

/** Reading a larger file would slow a start, so it goes by its size and time. */
const MAX_DIGESTED_BYTES = 1024 * 1024;

/** A stamp that is not a time, as for a file that is absent or counts by its name, is its own digest. */
export function contentDigest(file: string, stamp: string): string {
  const stats = isOfFile(stamp) ? statOf(file) : undefined;
  if (!stats) return stamp;
  return stats.size > MAX_DIGESTED_BYTES ? `${stats.size} ${stats.mtimeMs}` : hash(textIfAny(file, 'latin1'));
}

/** In a snapshot, this fits no state of the file. */
export const UNKNOWN: Snapshot[string] = ['unknown', 'unknown'];

export const takeSnapshot = (stamps: Map<string, string>, digest: Digest): Snapshot =>
  Object.fromEntries([...stamps].map(([file, stamp]) => [file, [stamp, digest(file, stamp)]]));

export function* changesSince(earlier: Snapshot, stamps: Map<string, string>, digest: Digest): Generator<FileChange> {
  for (const file in earlier) if (!stamps.has(file) && earlier[file][0] !== ABSENT) yield { file, how: 'removed' };
  for (const [file, stamp] of stamps) {
    const [earlierStamp, earlierDigest] = earlier[file] ?? [ABSENT];
    if (stamp === earlierStamp) continue;
    if (earlierStamp === ABSENT) yield { file, how: 'added' };
    else if (stamp === ABSENT) yield { file, how: 'removed' };
    else if (digest(file, stamp) !== earlierDigest) yield { file, how: 'edited' };
  }
}
