import { readFileSync } from 'node:fs';
import type { Warn } from '../../support/run-task';
import { own } from '../../support/data';
import { messageOf, RoutesError } from '../../support/errors';
import { decode, writeIfChanged } from '../../support/files';
import { LIMITS, megabytes } from '../../support/limits';
import { INDEX_FILE, parseEntry, parseIndex } from './entry';

interface Copy {
  text: string;
  etag?: string;
  modified?: string;
}

/** By file name. */
type Copies = Record<string, Copy>;

/** A URL without its password or token, for messages. */
export const shownUrl = (url: string): string => url.replace(/\/\/[^?]*@/, '//').replace(/\?.*/, '');

function readCopies(file: string): Copies | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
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
    // A date is only good to the second, so it serves where there is no tag.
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
        throw new RoutesError('poolUnreachable', `it is over the limit of ${megabytes(LIMITS.fileBytes)}`);
      chunks.push(chunk);
    }
    const [etag, modified] = ['etag', 'last-modified'].map((name) => response.headers.get(name) ?? undefined);
    return { text: decode(Buffer.concat(chunks)), etag, modified };
  };

  const index = await get(INDEX_FILE);
  const entries = parseIndex(index.text, INDEX_FILE).map(async (name): Promise<[string, Copy]> => {
    const copy = await get(`${name}.json`);
    parseEntry(copy.text, name, `${name}.json`);
    return [`${name}.json`, copy];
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
    const cause = messageOf((error as Error).cause ?? error).replace(/\.$/, '');
    const problem = `Cannot read the pool ${shownUrl(url)}: ${cause}.`;
    if (!copies)
      throw new RoutesError(
        'poolUnreachable',
        `${problem} There is no earlier copy. Check the option "pool" and that server.`,
      );
    warn(isFresh ? cause : `${problem} Using the last good copy.`);
  }
  return parseIndex(copies[INDEX_FILE].text, INDEX_FILE).map((name) => [name, copies[`${name}.json`].text]);
}
