import type { Warn } from '../../support/run-task';
import { fieldOf, isString, objectOf, optional, own, parseStored, recordOf } from '../../support/data';
import { messageOf, RoutesError } from '../../support/errors';
import { decode, textIfAny, writeIfChanged } from '../../support/files';
import { LIMITS, megabytes } from '../../support/limits';
import { INDEX_FILE, parseEntry, parseIndex } from './entry';

interface Copy {
  text: string;
  etag?: string;
  modified?: string;
}

/** By file name. */
type Copies = Record<string, Copy>;

const isCopies = recordOf(objectOf<Copy>({ text: isString, etag: optional(isString), modified: optional(isString) }));

/** A URL without its password or token, for messages. */
export const shownUrl = (url: string): string => url.replace(/\/\/[^?]*@/, '//').replace(/\?.*/, '');

/**
 * The last good copy of the pool. A damaged one is dropped whole, or its ETags would make the server answer 304 and it
 * would never be replaced.
 */
function readCopies(cacheFile: string): Copies | undefined {
  const copies = parseStored(textIfAny(cacheFile), isCopies);
  try {
    if (copies) for (const [name, text] of entriesIn(copies)) parseEntry(text, name, cacheFile);
    return copies;
  } catch {
    return undefined;
  }
}

/** The text of each app's entry, by name. */
function entriesIn(copies: Copies): [name: string, text: string][] {
  const textOf = (file: string): string => {
    const copy = own(copies, file);
    if (!copy) throw new RoutesError('badPool', `The copy of the pool has no ${file}.`);
    return copy.text;
  };
  return parseIndex(textOf(INDEX_FILE), INDEX_FILE).map((name) => [name, textOf(`${name}.json`)]);
}

/** Fetches the index and every entry, within one budget of time and bytes. */
async function download(base: string, earlier?: Copies): Promise<Copies> {
  const signal = AbortSignal.timeout(LIMITS.poolMilliseconds);
  let bytes = 0;
  const get = async (file: string): Promise<Copy> => {
    const url = new URL(base);
    const copy = own(earlier, file);
    const headers = new Headers();
    if (url.username)
      headers.set('Authorization', `Basic ${btoa(decodeURIComponent(`${url.username}:${url.password}`))}`);
    // A date is precise only to the second, so it is used only where there is no ETag.
    if (copy?.etag) headers.set('If-None-Match', copy.etag);
    else if (copy?.modified) headers.set('If-Modified-Since', copy.modified);
    url.username = url.password = '';
    url.pathname = `${url.pathname.replace(/\/$/, '')}/${file}`;

    // A redirect could send the build to any host.
    const response = await fetch(url, { headers, signal, redirect: 'manual' });
    if (response.status === 304 && copy) return copy;
    if (!response.ok) throw new RoutesError('poolUnreachable', `${file} answered ${response.status}`);
    const chunks: Uint8Array[] = [];
    for await (const chunk of response.body ?? []) {
      bytes += chunk.length;
      if (bytes > LIMITS.fileBytes)
        throw new RoutesError('badPool', `it is over the limit of ${megabytes(LIMITS.fileBytes)}`);
      chunks.push(chunk);
    }
    const [etag, modified] = ['etag', 'last-modified'].map((name) => response.headers.get(name) ?? undefined);
    return { text: decode(Buffer.concat(chunks)), etag, modified };
  };

  const index = await get(INDEX_FILE);
  const entries = parseIndex(index.text, INDEX_FILE).map(async (name): Promise<[string, Copy]> => {
    const file = `${name}.json`;
    const copy = await get(file);
    if (copy !== own(earlier, file)) parseEntry(copy.text, name, file);
    return [file, copy];
  });
  return { [INDEX_FILE]: index, ...Object.fromEntries(await Promise.all(entries)) };
}

/** The text of each app's entry, by name: fresh if the server gives it, else the last good copy. */
export async function fetchPool(
  { url, cacheFile }: { url: string; cacheFile: string },
  warn: Warn,
): Promise<[string, string][]> {
  let copies = readCopies(cacheFile);
  let isFresh = false;
  try {
    copies = await download(url, copies);
    isFresh = true;
    writeIfChanged(cacheFile, JSON.stringify(copies));
  } catch (error) {
    const cause = messageOf(fieldOf(error, 'cause') ?? error).replace(/\.$/, '');
    const problem = `Cannot read the pool ${shownUrl(url)}: ${cause}.`;
    if (!copies)
      throw new RoutesError(
        error instanceof RoutesError ? error.code : 'poolUnreachable',
        `${problem} There is no earlier copy. Check the option "pool" and that server.`,
      );
    warn(isFresh ? cause : `${problem} Using the last good copy.`);
  }
  return entriesIn(copies);
}
