import { readFileSync, rmSync } from 'node:fs';
import { BACKENDS } from '../backends';
import type { Sources } from '../backends/backend';
import { printManifest } from '../manifest/format';
import { splitNotes } from '../manifest/notes';
import { validateManifest } from '../manifest/validate';
import { hash } from '../support/data';
import { messageOf, RoutesError } from '../support/errors';
import { writeIfChanged } from '../support/files';
import { acquire } from '../support/lock';
import type { Warn } from '../support/run-task';
import { boot, type Launch } from './boot';
import { type CacheEntry, printEntry, readEntry } from './cache';
import { type AppSetting, completeSources, gatherEvidence, stampApp, stillHolds } from './evidence';

export interface DumpJob extends Launch, AppSetting {
  /** Absent where the cache is off. */
  cacheFile?: string;
  /** Boots even if the cache is fresh. */
  force: boolean;
  progress: boolean;
}

async function dump(job: DumpJob): Promise<CacheEntry> {
  const { runner } = BACKENDS[job.backend];
  const started = Date.now();
  const say = (message: string): unknown => job.progress && process.stderr.write(`${message}\n`);
  say(`Booting ${runner.label} in ${job.dir} …`);
  const ticker = setInterval(() => say(`  still booting (${Math.round((Date.now() - started) / 1000)} s)`), 5000);

  // Stamped before the boot, so that an edit during it makes this entry stale.
  const before = stampApp(job);
  const facts = (await boot(runner, job).finally(() => clearInterval(ticker))) as Partial<Sources>;
  const [manifest, notes] = splitNotes(runner.toManifest(facts));
  validateManifest(manifest, `The dump of ${job.dir}`);
  if (manifest.routes.length === 0)
    throw new RoutesError(`The ${runner.label} app in ${job.dir} has no routes. Check the options "appDir" and "env".`);

  return {
    ...gatherEvidence(job, completeSources(job, facts), before, started),
    manifest: printManifest(manifest),
    notes: JSON.stringify(notes),
  };
}

/** The error of a boot that ended while this process waited for the lock. */
function failureSince(file: string, time: number, signature: string): string | undefined {
  try {
    const failure = JSON.parse(readFileSync(file, 'utf8'));
    return failure.time >= time && failure.signature === signature ? failure.message : undefined;
  } catch {
    return undefined;
  }
}

/** Boots the app and fills the cache, unless another process does so first. */
export async function dumpOnce(job: DumpJob, warn: Warn): Promise<CacheEntry> {
  const { cacheFile } = job;
  if (!cacheFile) return dump(job);
  const noCache = (error: unknown): undefined =>
    void warn(
      `The cache is not in use, so every build boots the app. ${messageOf(error)}. The option "cache" can name another folder.`,
    );
  const store = (file: string, text: string): void => {
    try {
      writeIfChanged(file, text);
    } catch (error) {
      noCache(error);
    }
  };

  const arrived = performance.timeOrigin;
  const release = await acquire(cacheFile, job.timeout).catch(noCache);
  if (!release) return dump(job);
  try {
    const cached = job.force ? undefined : readEntry(cacheFile);
    if (cached && stillHolds(job, cached, stampApp(job, cached.sources))) return cached;
    const signature = hash(JSON.stringify([...stampApp(job).files]));
    const failure = failureSince(`${cacheFile}.failed`, arrived, signature);
    if (failure) throw new RoutesError(failure);

    const entry = await dump(job).catch((error: unknown) => {
      store(`${cacheFile}.failed`, JSON.stringify({ time: Date.now(), signature, message: messageOf(error) }));
      throw error;
    });
    store(cacheFile, printEntry(entry));
    rmSync(`${cacheFile}.failed`, { force: true });
    return entry;
  } finally {
    await release();
  }
}
