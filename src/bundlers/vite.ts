import type { RollupPlugin } from './entry';
import { entryFor } from './plugin';

export = entryFor<RollupPlugin>('vite');
