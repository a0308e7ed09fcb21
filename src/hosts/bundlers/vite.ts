import { entryFor, type RollupPlugin } from './entry';
import { vitePlugin } from './vite-plugin';

export = entryFor<RollupPlugin>(vitePlugin);
