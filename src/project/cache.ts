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

/** The Wasm plugin looks here too, so its table ignores the `cache` option. */
export const defaultCacheDir = (root: string): string => join(root, 'node_modules', '.cache', MACRO);

export const cacheDirOf = (root: string, { cache }: AppOptions): string =>
  typeof cache === 'string' ? cache : (findCacheDir()({ name: MACRO, cwd: root }) ?? defaultCacheDir(root));

/** Both as JSON. Only the declarations need the notes, so a start does not parse them. */
export interface Dump {
  manifest: string;
  notes: string;
}

/** A dump, and the state of the app that it holds for. */
export interface CacheEntry extends Evidence, Dump {}

const EVIDENCE_GUARDS: Guards<Evidence> = {
  sources: isSources,
  watched: isSnapshot,
  backend: isSnapshot,
  unsettled: isStrings,
  variables: isVariableDigests,
};

export const isCacheEntry = objectOf<CacheEntry>({ ...EVIDENCE_GUARDS, manifest: isString, notes: isString });

/** The first line of an entry's file. Its digest is that of the notes and the manifest, which follow it. */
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

/** An entry that is missing or damaged is no entry. */
export function readEntry(file: string): CacheEntry | undefined {
  const text = textIfAny(file);
  const [head, notes = ''] = text.split('\n', 2);
  const header = parseStored(head, isHeader);
  if (!header) return undefined;
  const { format: _format, digest, ...evidence } = header;
  const manifest = text.slice(head.length + notes.length + 2);
  return digest === hash(notes, manifest) ? { ...evidence, manifest, notes } : undefined;
}
