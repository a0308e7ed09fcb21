import type { WebpackPlugin } from './entry';
import { entryFor } from './plugin';

export = entryFor<WebpackPlugin>('rspack');
