import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isAppName } from '../../options/validate';
import { RoutesError } from '../../support/errors';
import { writeIfChanged } from '../../support/files';
import { LIMITS } from '../../support/limits';
import { acquire } from '../../support/lock';
import { INDEX_FILE, type PoolEntry, printEntry, printIndex } from './entry';

export const entryFile = (dir: string, name: string): string => join(dir, `${name}.json`);

export const appsIn = (dir: string): string[] =>
  (existsSync(dir) ? readdirSync(dir) : [])
    .filter((file) => file.endsWith('.json'))
    .map((file) => file.slice(0, -'.json'.length))
    .filter(isAppName)
    .sort();

/** Makes one change and lists the result, while no other process does. */
async function change(dir: string, apply: () => boolean): Promise<boolean> {
  const index = join(dir, INDEX_FILE);
  const release = await acquire(index, LIMITS.poolMilliseconds);
  try {
    const changed = apply();
    writeIfChanged(index, printIndex(appsIn(dir)));
    return changed;
  } finally {
    await release();
  }
}

export const register = (dir: string, entry: PoolEntry): Promise<boolean> =>
  change(dir, () => writeIfChanged(entryFile(dir, entry.name), printEntry(entry)));

export const remove = (dir: string, name: string): Promise<boolean> =>
  change(dir, () => {
    if (!appsIn(dir).includes(name))
      throw new RoutesError(
        'unknownApp',
        `The pool ${dir} has no app "${name}". It has: ${appsIn(dir).join(', ') || 'none'}.`,
      );
    rmSync(entryFile(dir, name));
    return true;
  });
