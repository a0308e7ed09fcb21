import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type * as Lockfile from 'proper-lockfile';
import { RoutesError, systemCodeOf } from './errors';
import { lazy } from './lazy';

const lockfile = lazy<typeof Lockfile>('proper-lockfile');

/** A holder touches its lock every second, so a lock this old belongs to a process that was killed. */
const STALE_AFTER = 5000;
const QUIET_WAIT = 1500;

/**
 * Waits for the lock on `file`, which works across processes and machines that share the folder. Gives the function
 * that releases it.
 */
export async function acquire(file: string, patience: number): Promise<() => Promise<void>> {
  mkdirSync(dirname(file), { recursive: true });
  const deadline = Date.now() + patience + STALE_AFTER;
  let saysAt = Date.now() + QUIET_WAIT;
  for (;;) {
    try {
      // Losing the lock costs at worst a second boot: every write under it is atomic.
      const release = await lockfile().lock(file, {
        realpath: false,
        stale: STALE_AFTER,
        update: 1000,
        onCompromised: () => {},
      });
      return () => release().catch(() => {});
    } catch (error) {
      if (systemCodeOf(error) !== 'ELOCKED') throw error;
      if (Date.now() > deadline)
        throw new RoutesError(
          'locked',
          `Another process has held ${file}.lock for too long. Wait for that build or command to end, or stop it, and try again.`,
        );
      if (Date.now() > saysAt) {
        process.stderr.write(`routes.macro: waiting for another process, which holds ${file}.lock …\n`);
        saysAt = Infinity;
      }
      await sleep(25 + Math.random() * 50);
    }
  }
}
