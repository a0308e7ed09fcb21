// Why an app last had to boot, for `doctor` to tell.
import { join } from 'node:path';
import { hash } from '../support/data';
import { textIfAny } from '../support/files';
import type { AppSetting } from './app-sources';
import type { VariableDigests } from './variables';

export interface LastBoot {
  time: string;
  /** Completes "because …". */
  cause: string;
  /** The settings that choose a cache entry, so that the next boot can tell which of them differs. */
  settings: VariableDigests;
}

const FORMAT = 'routes.macro/last-boot';

export const lastBootFile = ({ cacheDir, backend, dir }: Pick<AppSetting, 'cacheDir' | 'backend' | 'dir'>): string =>
  join(cacheDir, `last-boot-${hash(backend, dir)}`);

export const printLastBoot = (lastBoot: LastBoot): string => JSON.stringify({ format: FORMAT, ...lastBoot });

export function readLastBoot(file: string): LastBoot | undefined {
  try {
    const { time, cause, settings } = JSON.parse(textIfAny(file));
    return settings.digests && { time, cause, settings };
  } catch {
    return undefined;
  }
}
