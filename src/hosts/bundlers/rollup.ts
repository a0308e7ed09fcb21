import { entryFor, type RollupPlugin } from './entry';
import { rollupPlugins } from './rollup-plugin';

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
    // Configs list one plugin of ours, so it adds the other itself.
    options: (given: { plugins?: unknown }) => ({ ...given, plugins: [given.plugins, late].flat() }),
  };
});
