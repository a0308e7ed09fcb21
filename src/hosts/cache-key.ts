import { projectRoot } from '../options/config-file';
import type { Options } from '../options/types';
import { routeSource } from '../project/source';
import { optionsInBabelConfig } from './babel/options';

/** A text that changes whenever compiled routes could, for a tool that keys its cache on its own config. */
export function cacheKey(options: Options = {}): string {
  const root = projectRoot(process.cwd());
  return routeSource(root, { ...optionsInBabelConfig(root).options, ...options }).state();
}
