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

/** A dump, and the state of the app that it holds for. */
export interface CacheEntry extends Evidence {
  manifest: string;
}

export function printEntry({ manifest, ...header }: CacheEntry): string {
  return `${JSON.stringify({ ...header, digest: hash(manifest) })}\n${manifest}`;
}

/** An entry that is missing or damaged is no entry. */
export function readEntry(file: string): CacheEntry | undefined {
  try {
    const text = readFileSync(file, 'utf8');
    const split = text.indexOf('\n');
    const { digest, ...header } = JSON.parse(text.slice(0, split));
    const manifest = text.slice(split + 1);
    return digest === hash(manifest) ? { ...header, manifest } : undefined;
  } catch {
    return undefined;
  }
}
