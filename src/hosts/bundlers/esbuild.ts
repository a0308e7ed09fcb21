import type { PluginBuild } from 'esbuild';
import { MACRO } from '../../support/package';
import { entryFor, type EsbuildPlugin } from './entry';
import { setUpEsbuild } from './esbuild-setup';

export = entryFor<EsbuildPlugin>((options) => ({
  name: MACRO,
  setup: (build) => setUpEsbuild(build as PluginBuild, options),
}));
