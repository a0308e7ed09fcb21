import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeIfChanged } from '../../support/files';

const CONFIG_FILES = ['js', 'mjs', 'ts', 'mts'].map((extension) => `next.config.${extension}`);
const CACHE_FOLDERS = ['.next/cache', '.next/dev/cache'];

/**
 * Next.js leaves `swcPlugins` out of the key of its webpack cache, so that cache would outlive a route change.
 * The version is kept beside it, since CI often restores that folder alone.
 */
export function expireNextCache(cwd: string, name: string, version: string): void {
  if (!CONFIG_FILES.some((file) => existsSync(join(cwd, file)))) return;
  for (const folder of CACHE_FOLDERS)
    if (writeIfChanged(join(cwd, folder, name), version))
      rmSync(join(cwd, folder, 'webpack'), { recursive: true, force: true });
}
