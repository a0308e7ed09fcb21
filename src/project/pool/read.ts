import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isUrl } from '../../options/resolve';
import { type Steps, task } from '../../support/run-task';
import { hash, isStringPair, listOf } from '../../support/data';
import { warnOnce } from '../../support/errors';
import { readText } from '../../support/files';
import type { Inputs } from '../../support/inputs';
import { appsIn, entryFile } from './directory';
import { parseEntry, type PoolEntry } from './entry';
import { type fetchPool, shownUrl } from './fetch';

/** How long one process trusts what a pool's server said. */
const REVALIDATE_AFTER = 30_000;

export function* readPool(location: string, cacheDir: string, inputs: Inputs): Steps<Map<string, PoolEntry>> {
  if (isUrl(location)) {
    const cacheFile = join(cacheDir, `pool-${hash(location)}`);
    const job = { url: location, cacheFile };
    const texts = yield* task<typeof fetchPool>(join(__dirname, 'fetch-task.js'), job, listOf(isStringPair));
    inputs.expires = Math.min(inputs.expires, Date.now() + REVALIDATE_AFTER);
    return new Map(
      texts.map(([name, text]) => [name, parseEntry(text, name, `${name}.json in ${shownUrl(location)}`)]),
    );
  }
  inputs.addListing(location, '*.json');
  if (!existsSync(location)) warnOnce(`The pool ${location} does not exist, so it has no apps.`);
  return new Map(
    appsIn(location).map((name) => {
      const file = inputs.addFile(entryFile(location, name));
      return [name, parseEntry(readText(file), name, file)];
    }),
  );
}
