import type { EsbuildPlugin } from './entry';
import { entryFor } from './plugin';

export = entryFor<EsbuildPlugin>('esbuild');
