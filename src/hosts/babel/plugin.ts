import type * as Babel from '@babel/core';
import { projectRoot } from '../../options/config-file';
import type { Options } from '../../options/types';
import { noteRun } from '../../project/seen';
import { routeSource } from '../../project/source';
import { stateOfRoutes, writeStateForLoader } from './cache-state';
import { pluginOptions } from './options';
import { transformFile } from './transform';

type Api = typeof Babel & Babel.ConfigAPI & { addExternalDependency?(path: string): void };

// Loading this module is the only step that babel-loader takes before it looks in its cache.
const stateFile = writeStateForLoader();

function routesMacroPlugin(api: Api, options: Options, dirname: string): Babel.PluginObj {
  const source = routeSource(projectRoot(dirname), pluginOptions(options));
  // The paths are part of the key, so that Babel asks again for dependencies when there are new ones.
  api.cache.invalidate(() => source.state() + source.inputs.files.size);
  for (const file of source.inputs.list().files) api.addExternalDependency?.(file);
  if (stateFile) api.addExternalDependency?.(stateFile);

  const Program = (_program: unknown, pass: Babel.PluginPass): void => {
    // The command loads this plugin too, to read its options, so only a file that it is given counts as a run.
    noteRun('babel', source);
    transformFile(api.types, pass, source);
  };
  return { name: 'routes.macro', visitor: { Program } };
}

Object.assign(routesMacroPlugin, {
  /** Lets the command find this plugin in Babel's config. */
  routesMacro: true,

  /** Jest keys its cache on the JSON of Babel's config, so this puts the routes in that JSON. */
  toJSON: stateOfRoutes,
});

// Safe: only Babel calls it. The published type leaves Babel's out, so that a project need not install those.
const plugin = routesMacroPlugin as (api: object, options: Options, dirname: string) => object;

export = plugin;
