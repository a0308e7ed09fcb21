import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeIfChanged } from '../../support/files';

const CONFIG_FILES = ['js', 'mjs', 'ts', 'mts'].map((extension) => `next.config.${extension}`);
const CACHE_FOLDERS = ['.next/cache', '.next/dev/cache'];

/**
 * Deletes Next.js's webpack cache when the routes change, since Next.js leaves `swcPlugins` out of that cache's key.
 * The routes' version is stored inside the cache folder, because CI often restores that folder alone.
 */
export function expireNextCache(cwd: string, name: string, version: string): void {
  if (!CONFIG_FILES.some((file) => existsSync(join(cwd, file)))) return;
  for (const folder of CACHE_FOLDERS)
    if (writeIfChanged(join(cwd, folder, name), version))
      rmSync(join(cwd, folder, 'webpack'), { recursive: true, force: true });
}
