import { entryFor, type RollupPlugin } from '../entry';
import { vitePlugin } from './plugin';

export = entryFor<RollupPlugin>(vitePlugin);
