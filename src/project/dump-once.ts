import { rmSync } from 'node:fs';
import { BACKENDS } from '../backends';
import { readDump } from '../backends/read-dump';
import { printManifest } from '../manifest/format';
import { hash, isNumber, isString, objectOf, parseStored } from '../support/data';
import { errorFrom, type Failure, failureOf, isFailure, messageOf, RoutesError } from '../support/errors';
import { textIfAny, writeIfChanged } from '../support/files';
import { acquire } from '../support/lock';
import type { Warn } from '../support/run-task';
import { type AppSetting, completeSources, stampWatched } from './app-sources';
import { exampleFor, type Launch } from './boot';
import { type CacheEntry, printEntry, readEntry } from './cache';
import { backendChange, beginBoot, gatherEvidence, redated, watchedChange } from './evidence';
import { type LastBoot, lastBootFile, printLastBoot, readLastBoot } from './last-boot';
import { manifestWithoutPasswords } from './passwords';
import { tracedBoot } from './traced-boot';
import { changedVariable, digestVariables } from './variables';

export interface DumpJob extends Launch, AppSetting {
  /** Absent where the cache is off. */
  cacheFile?: string;
  /** The settings that make up the cache's key, each with the name that a message uses for it. */
  settings: [name: string, value: string][];
  /** Boots even if the cache is fresh. */
  force: boolean;
  progress: boolean;
}

/** A build says nothing of a boot that is shorter than this. */
const QUIET_BOOT = 1500;
const PROGRESS_INTERVAL = 5000;

/** Says that a boot is going on. Gives the function that stops it. */
function announce({ backend, dir, progress }: DumpJob, cause?: string): () => void {
  const { label } = BACKENDS[backend].runner;
  const say = (message: string): unknown => process.stderr.write(`${message}\n`);
  const started = Date.now();
  if (progress) say(`Booting ${label} in ${dir} …`);
  const timer = progress
    ? setInterval(() => say(`  still booting (${Math.round((Date.now() - started) / 1000)} s)`), PROGRESS_INTERVAL)
    : setTimeout(
        () => say(`routes.macro: booting ${label} to read its routes${cause ? `, because ${cause}` : ''} …`),
        QUIET_BOOT,
      );
  return () => clearTimeout(timer);
}

function readFacts(job: DumpJob, reported: unknown): Pick<CacheEntry, 'sources' | 'manifest' | 'notes'> {
  const { runner } = BACKENDS[job.backend];
  const [manifest, notes] = readDump(runner, reported, job.dir);
  if (manifest.routes.length === 0)
    throw new RoutesError(
      'noRoutes',
      `The ${runner.label} app in ${job.dir} has no routes. Check the options "appDir" and "env".`,
    );
  return {
    sources: completeSources(job, reported),
    manifest: printManifest(manifestWithoutPasswords(manifest, `the ${runner.label} app`)),
    notes: JSON.stringify(notes),
  };
}

async function dump(job: DumpJob, earlier?: CacheEntry, cause?: string): Promise<CacheEntry> {
  const beginning = beginBoot(job, earlier);
  const booting = tracedBoot(BACKENDS[job.backend].runner, job, (reported) => readFacts(job, reported));
  const { facts, samples = 'null', findings } = await booting.finally(announce(job, cause));
  return { ...facts, ...gatherEvidence(job, facts.sources, beginning), samples, findings };
}

/**
 * A failed boot writes this beside the cache's entry, so that the processes waiting for the lock report the same error
 * and do not each boot again.
 */
interface FailedBoot {
  time: number;
  /** A hash of the watched files' stamps at the time of that boot. */
  signature: string;
  failure: Failure;
}

const isFailedBoot = objectOf<FailedBoot>({ time: isNumber, signature: isString, failure: isFailure });

/** The error of a boot that ended while this process waited for the lock. */
function failureSince(file: string, time: number, signature: string): Failure | undefined {
  const failed = parseStored(textIfAny(file), isFailedBoot);
  return failed && failed.time >= time && failed.signature === signature ? failed.failure : undefined;
}

/** Why the cache has no entry for this job. */
function causeOfMiss({ settings }: DumpJob, lastBoot?: LastBoot): string {
  const setting = lastBoot && changedVariable(lastBoot.settings, settings);
  return setting ? `${setting} changed` : 'the cache was empty';
}

/** Under the lock: gives the cache's entry if it is fresh, and else boots and stores the new one. */
async function refresh(
  job: DumpJob,
  cacheFile: string,
  store: (file: string, text: string) => void,
  warn: Warn,
): Promise<CacheEntry> {
  const cached = readEntry(cacheFile);
  const cause = cached
    ? (watchedChange(job, cached) ?? backendChange(job, cached))
    : causeOfMiss(job, readLastBoot(lastBootFile(job)));
  if (cached && !cause && !job.force) return cached;

  const failureFile = `${cacheFile}.failed`;
  const signature = hash(JSON.stringify([...stampWatched(job).stamps]));
  const failure = failureSince(failureFile, performance.timeOrigin, signature);
  if (failure) throw errorFrom(failure);

  try {
    const entry = await dump(job, cached, cause);
    store(cacheFile, printEntry(entry));
    const time = new Date().toISOString();
    if (cause) store(lastBootFile(job), printLastBoot({ time, cause, settings: digestVariables(job.settings) }));
    rmSync(failureFile, { force: true });
    return entry;
  } catch (error) {
    // A Docker stage with no Ruby or PHP may build from a copied cache. It seldom has every file and variable of the
    // stage that wrote the cache, nor their times, so a difference there is only a warning.
    const isMissing = error instanceof RoutesError && error.code === 'cannotStart';
    const copied = cached && isMissing && !job.force && redated(job, cached);
    if (copied) {
      warn(
        `Using the cached routes, which may be stale: ${cause} since they were read, and ${BACKENDS[job.backend].runner.label} cannot be started here. ` +
          'Run `npx routes-macro preparse` where it can, or set the option "preparsedRoutes". ' +
          exampleFor(job, 'preparsedRoutes', 'routes.json'),
      );
      return copied;
    }
    const failed: FailedBoot = { time: Date.now(), signature, failure: failureOf(error) };
    store(failureFile, JSON.stringify(failed));
    throw error;
  }
}

/** Boots the app and fills the cache, unless another process does so first. */
export async function dumpOnce(job: DumpJob, warn: Warn): Promise<CacheEntry> {
  const { cacheFile } = job;
  if (!cacheFile) return dump(job);
  const noCache = (error: unknown): undefined =>
    void warn(
      `The cache is not in use, so every build boots the app. ${messageOf(error).replace(/\.$/, '')}. The option "cache" can name another folder. ${exampleFor(job, 'cache', 'tmp/routes-macro')}`,
    );
  const store = (file: string, text: string): void => {
    try {
      writeIfChanged(file, text);
    } catch (error) {
      noCache(error);
    }
  };

  const release = await acquire(cacheFile, job.timeout).catch(noCache);
  return release ? refresh(job, cacheFile, store, warn).finally(release) : dump(job);
}
