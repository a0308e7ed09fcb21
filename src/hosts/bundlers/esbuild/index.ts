import type { PluginBuild } from 'esbuild';
import { MACRO } from '../../../support/package';
import { entryFor, type EsbuildPlugin } from '../entry';
import { setUpEsbuild } from './setup';

export = entryFor<EsbuildPlugin>((options) => ({
  name: MACRO,
  // Safe: only esbuild calls this. The published type says `unknown`, so that a project need not have esbuild's types.
  setup: (build) => setUpEsbuild(build as PluginBuild, options),
}));
