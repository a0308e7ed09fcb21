import { join } from 'node:path';
import type FindCacheDir from 'find-cache-dir';
import type { AppOptions } from '../options/types';
import { type Guards, hash, isString, isStrings, objectOf, optional, parseStored } from '../support/data';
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

/** What one boot of the app produced, as JSON texts. They are kept apart so that each is parsed only if it is needed. */
export interface Dump {
  manifest: string;
  notes: string;
  samples: string;
  /** Only `doctor` asks for these, and it always boots, so they are not stored. */
  findings?: string;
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

export const isCacheEntry = objectOf<CacheEntry>({
  ...EVIDENCE_GUARDS,
  manifest: isString,
  notes: isString,
  samples: isString,
  findings: optional(isString),
});

/** The first line of a cache file. The notes, the samples and the manifest follow, and `digest` shows that they are intact. */
interface Header extends Evidence {
  format: string;
  digest: string;
}

const isHeader = objectOf<Header>({ ...EVIDENCE_GUARDS, format: isString, digest: isString });

export function printEntry({ manifest, notes, samples, findings: _findings, ...header }: CacheEntry): string {
  return [
    JSON.stringify({ format: 'routes.macro/cache', ...header, digest: hash(notes, samples, manifest) }),
    notes,
    samples,
    manifest,
  ].join('\n');
}

/** Returns undefined for an entry that is missing or damaged, so that the app simply boots again. */
export function readEntry(file: string): CacheEntry | undefined {
  const text = textIfAny(file);
  const [head, notes = '', samples = ''] = text.split('\n', 3);
  const header = parseStored(head, isHeader);
  if (!header) return undefined;
  const { format: _format, digest, ...evidence } = header;
  const manifest = text.slice(head.length + notes.length + samples.length + 3);
  return digest === hash(notes, samples, manifest) ? { ...evidence, manifest, notes, samples } : undefined;
}
