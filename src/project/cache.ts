import { join } from 'node:path';
import type FindCacheDir from 'find-cache-dir';
import type { AppOptions } from '../options/types';
import { type Guards, hash, isString, isStrings, objectOf, parseStored } from '../support/data';
import { textIfAny } from '../support/files';
import { lazy } from '../support/lazy';
import { MACRO } from '../support/package';
import { isSources } from './app-sources';
import type { Evidence } from './evidence';
import { isSnapshot } from './snapshot';
import { isVariableDigests } from './variables';

const findCacheDir = lazy<typeof FindCacheDir>('find-cache-dir');

/** The SWC plugin looks for its table here, so the table stays here even if the option `cache` names another folder. */
export const defaultCacheDir = (root: string): string => join(root, 'node_modules', '.cache', MACRO);

export const cacheDirOf = (root: string, { cache }: AppOptions): string =>
  typeof cache === 'string' ? cache : (findCacheDir()({ name: MACRO, cwd: root }) ?? defaultCacheDir(root));

/**
 * What one boot of the app produced, as two JSON texts. Only the type declarations need the notes, so they are kept
 * apart and are not parsed at startup.
 */
export interface Dump {
  manifest: string;
  notes: string;
}

/** A dump, with the state of the app's files and variables that it is valid for. */
export interface CacheEntry extends Evidence, Dump {}

const EVIDENCE_GUARDS: Guards<Evidence> = {
  sources: isSources,
  watched: isSnapshot,
  backend: isSnapshot,
  unsettled: isStrings,
  variables: isVariableDigests,
};

export const isCacheEntry = objectOf<CacheEntry>({ ...EVIDENCE_GUARDS, manifest: isString, notes: isString });

/** The first line of a cache file. The notes and the manifest follow it, and `digest` shows whether they are intact. */
interface Header extends Evidence {
  format: string;
  digest: string;
}

const isHeader = objectOf<Header>({ ...EVIDENCE_GUARDS, format: isString, digest: isString });

export function printEntry({ manifest, notes, ...header }: CacheEntry): string {
  return [
    JSON.stringify({ format: 'routes.macro/cache', ...header, digest: hash(notes, manifest) }),
    notes,
    manifest,
  ].join('\n');
}

/** Returns undefined for an entry that is missing or damaged, so that the app simply boots again. */
export function readEntry(file: string): CacheEntry | undefined {
  const text = textIfAny(file);
  const [head, notes = ''] = text.split('\n', 2);
  const header = parseStored(head, isHeader);
  if (!header) return undefined;
  const { format: _format, digest, ...evidence } = header;
  const manifest = text.slice(head.length + notes.length + 2);
  return digest === hash(notes, manifest) ? { ...evidence, manifest, notes } : undefined;
}
