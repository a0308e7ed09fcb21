// The state of some files at one time, and how they have changed since.
import { type Guard, hash, isStringPair, recordOf } from '../support/data';
import { statOf, textIfAny } from '../support/files';
import { ABSENT, isOfFile } from '../support/inputs';

/**
 * For each path, the file's stamp (its times and size) and a digest of its contents. The stamp is cheap, so it is
 * compared first. The digest decides only when the stamp differs.
 */
export type Snapshot = Record<string, [stamp: string, digest: string]>;

export const isSnapshot: Guard<Snapshot> = recordOf(isStringPair);

export type Digest = (file: string, stamp: string) => string;

export interface FileChange {
  file: string;
  how: 'edited' | 'added' | 'removed';
}

/** Reading a larger file would slow startup, so it is compared by size and modification time instead. */
const MAX_DIGESTED_BYTES = 1024 * 1024;

/** A hash of a file's contents. A stamp such as `ABSENT` or `PRESENT` has no contents, and is returned as it is. */
export function contentDigest(file: string, stamp: string): string {
  const stats = isOfFile(stamp) ? statOf(file) : undefined;
  if (!stats) return stamp;
  return stats.size > MAX_DIGESTED_BYTES ? `${stats.size} ${stats.mtimeMs}` : hash(textIfAny(file, 'latin1'));
}

/** A snapshot entry that matches no state of the file, so the file always counts as changed. */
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
