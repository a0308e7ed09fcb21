import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type FindCacheDir from 'find-cache-dir';
import type { AppOptions } from '../options/types';
import { hash } from '../support/data';
import { lazy } from '../support/lazy';
import { MACRO } from '../support/package';
import type { Evidence } from './evidence';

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

export function printEntry({ manifest, notes, ...header }: CacheEntry): string {
  return [
    JSON.stringify({ format: 'routes.macro/cache', ...header, digest: hash(notes, manifest) }),
    notes,
    manifest,
  ].join('\n');
}

/** An entry that is missing or damaged is no entry. */
export function readEntry(file: string): CacheEntry | undefined {
  try {
    const text = readFileSync(file, 'utf8');
    const [head, notes] = text.split('\n', 2);
    const { format: _format, digest, ...header } = JSON.parse(head);
    const manifest = text.slice(head.length + notes.length + 2);
    return digest === hash(notes, manifest) ? { ...header, manifest, notes } : undefined;
  } catch {
    return undefined;
  }
}
