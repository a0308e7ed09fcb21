import { entryFor, type RollupPlugin } from './entry';
import { rollupPlugin } from './rollup-plugin';

export = entryFor<RollupPlugin>((options) =>
  rollupPlugin({ options, cwd: process.cwd(), wantsMaps: true, isServing: false }),
);
