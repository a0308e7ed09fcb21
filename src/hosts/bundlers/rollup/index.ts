import { entryFor, type RollupPlugin } from '../entry';
import { rollupPlugins } from './plugin';

export = entryFor<RollupPlugin>((options) => {
  const { early, late } = rollupPlugins({
    plugin: 'rollup',
    options,
    cwd: process.cwd(),
    wantsMaps: true,
    isServing: false,
  });
  return {
    ...early,
    // Users list only one plugin of ours, so this one adds `late` to the end of the list.
    options: (given: { plugins?: unknown }) => ({ ...given, plugins: [given.plugins, late].flat() }),
  };
});
