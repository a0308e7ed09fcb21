// Records why an app last had to boot, so that `doctor` can report it.
import { join } from 'node:path';
import { hash, isString, objectOf, parseStored } from '../support/data';
import { textIfAny } from '../support/files';
import type { AppSetting } from './app-sources';
import { isVariableDigests, type VariableDigests } from './variables';

export interface LastBoot {
  time: string;
  /** Completes "because …". */
  cause: string;
  /** The settings that make up the cache key, so that the next boot can say which of them changed. */
  settings: VariableDigests;
}

const isLastBoot = objectOf<LastBoot>({ time: isString, cause: isString, settings: isVariableDigests });

const FORMAT = 'routes.macro/last-boot';

export const lastBootFile = ({ cacheDir, backend, dir }: Pick<AppSetting, 'cacheDir' | 'backend' | 'dir'>): string =>
  join(cacheDir, `last-boot-${hash(backend, dir)}`);

export const printLastBoot = (lastBoot: LastBoot): string => JSON.stringify({ format: FORMAT, ...lastBoot });

export const readLastBoot = (file: string): LastBoot | undefined => parseStored(textIfAny(file), isLastBoot);
