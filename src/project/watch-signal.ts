// A watcher that is given a folder rebuilds for anything written below it, including the build's own output, and so
// loops forever. Watchers therefore get only files. We poll the folders ourselves, and when a new file appears we write
// to a signal file that the watcher follows.
import { lstatSync, mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hash } from '../support/data';
import { messageOf, warnOnce } from '../support/errors';
import { statOf, textIfAny } from '../support/files';
import type { Inputs } from '../support/inputs';

const POLL_INTERVAL = 300;

/**
 * Watchers rebuild for a file that was modified around the time they started, so a new signal file gets an old date.
 */
const LONG_AGO = new Date(2001, 0);

/**
 * Creates the signal file. It is outside node_modules, which most watchers ignore, and its path is the same on every
 * run, since a bundler's file cache remembers it.
 */
function createSignal(project: string): string | undefined {
  const user = process.getuid?.();
  const folder = join(tmpdir(), `routes-macro-${user ?? 'watch'}`);
  const file = join(folder, hash(project));
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (user !== undefined && lstatSync(folder).uid !== user) throw new Error(`${folder} belongs to another user`);
    if (statOf(file)) return file;
    writeFileSync(file, '');
    utimesSync(file, LONG_AGO, LONG_AGO);
    return file;
  } catch (error) {
    warnOnce(`In watch mode, a new route file will be noticed only when an existing one changes: ${messageOf(error)}.`);
    return undefined;
  }
}

/**
 * Gives a file that changes whenever a glob among the inputs finds other paths. `settledInputs` gives nothing while the
 * routes are being read.
 */
export function signalNewFiles(project: string, settledInputs: () => Inputs | undefined): string | undefined {
  const file = createSignal(project);
  if (!file) return undefined;
  let told = '';
  const look = (): void => {
    const inputs = settledInputs();
    const listings = inputs?.changedListings() ?? [];
    // The watcher sees a changed file for itself, and a signal on top of that would give a second build.
    if (!inputs || listings.length === 0 || inputs.hasChangedFile()) return;
    const news = hash(JSON.stringify([listings, [...inputs.files]]));
    // Every worker of a build sees the same change, and only the first one writes it.
    if (news !== told && news !== textIfAny(file)) writeFileSync(file, news);
    told = news;
  };
  setInterval(() => {
    try {
      look();
    } catch (error) {
      warnOnce(`Cannot tell the watcher of a new route file: ${messageOf(error)}.`);
    }
  }, POLL_INTERVAL).unref();
  return file;
}
