import {
  chownSync,
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { messageOf, RoutesError, systemCodeOf } from './errors';
import { isRunning } from './processes';

const RETRY_PAUSE = 100;
const RETRIES = 5;

/** Windows refuses to replace a file while an editor or a virus scanner reads it. */
function renamePatiently(from: string, to: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const code = systemCodeOf(error);
      if ((code !== 'EBUSY' && code !== 'EPERM') || attempt === RETRIES) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_PAUSE);
    }
  }
}

/** Removes the temporary files left by processes that were killed in the middle of a write. */
function removeDeadDrafts(dir: string, prefix: string): void {
  for (const name of readdirSync(dir)) {
    const [, pid] = (name.startsWith(prefix) && /^(\d+)-\d+\.tmp$/.exec(name.slice(prefix.length))) || [];
    if (pid && !isRunning(Number(pid))) rmSync(join(dir, name), { force: true });
  }
}

/** Gives `path` the owner of `model` if it can. Only root may change an owner, and some file systems have none. */
function takeOwnerOf(model: string, path: string): void {
  const { uid, gid } = statSync(model);
  try {
    chownSync(path, uid, gid);
  } catch {
    // The file keeps its present owner, and is still usable.
  }
}

/** When root creates something in a user's folder, the user must own it, or they could not change it later. */
function takeOwnerOfFolder(path: string): void {
  if (process.getuid?.() === 0) takeOwnerOf(dirname(path), path);
}

function makeFolder(dir: string): void {
  if (existsSync(dir) || dirname(dir) === dir) return;
  makeFolder(dirname(dir));
  mkdirSync(dir, { recursive: true });
  takeOwnerOfFolder(dir);
}

/**
 * Writes a temporary file and renames it, so that the target is never left half written. It uses `writeFileSync`
 * because on a full disk `writeSync` may write only some bytes and report no error.
 */
export function writeAtomically(file: string, chunks: Iterable<string | Uint8Array>): void {
  const target = existsSync(file) ? realpathSync(file) : file;
  const prefix = `.${basename(target)}.`;
  const draft = join(dirname(target), `${prefix}${process.pid}-${threadId}.tmp`);
  try {
    makeFolder(dirname(target));
    removeDeadDrafts(dirname(target), prefix);
    const descriptor = openSync(draft, 'w');
    try {
      if (existsSync(target)) {
        takeOwnerOf(target, draft);
        fchmodSync(descriptor, statSync(target).mode);
      } else takeOwnerOfFolder(draft);
      for (const chunk of chunks) writeFileSync(descriptor, chunk);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renamePatiently(draft, target);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft, { force: true });
    throw new RoutesError('cannotWrite', `Cannot write ${file}: ${messageOf(error)}`);
  }
}
