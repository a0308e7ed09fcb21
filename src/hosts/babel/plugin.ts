import type * as Babel from '@babel/core';
import { projectRoot } from '../../options/config-file';
import type { Options } from '../../options/types';
import { noteRun } from '../../project/seen';
import { routeSource } from '../../project/source';
import { stateOfRoutes, writeStateForLoader } from './cache-state';
import { pluginOptions } from './options';
import { transformFile } from './transform';

type Api = typeof Babel & Babel.ConfigAPI & { addExternalDependency?(path: string): void };

// This runs on import, because loading the plugin is all that babel-loader does before it checks its cache.
const stateFile = writeStateForLoader();

function routesMacroPlugin(api: Api, options: Options, dirname: string): Babel.PluginObj {
  const source = routeSource(projectRoot(dirname), pluginOptions(options));
  // The paths of the input files are part of the key, so that Babel runs this again and learns of new dependencies.
  api.cache.invalidate(() => source.state() + [...source.inputs.files.keys()].join());
  // Only after a failure is the signal file worth its polling, since then the fix may be in any file.
  const { files } = source.lastVersion ? source.inputs.list() : source.watchList();
  for (const file of files) api.addExternalDependency?.(file);
  if (stateFile) api.addExternalDependency?.(stateFile);

  const Program = (_program: unknown, pass: Babel.PluginPass): void => {
    // The `routes-macro` command also loads this plugin, to read its options. So only compiling a file counts as a run.
    noteRun('babel', source);
    transformFile(api.types, pass, source);
  };
  return { name: 'routes.macro', visitor: { Program } };
}

Object.assign(routesMacroPlugin, {
  /** Lets the `routes-macro` command recognize this plugin in Babel's config. */
  routesMacro: true,

  /** Jest keys its cache on the JSON of Babel's config, so this puts the routes in that JSON. */
  toJSON: stateOfRoutes,
});

// Safe: only Babel calls it. The published type avoids Babel's types, so that a project need not install them.
const plugin = routesMacroPlugin as (api: object, options: Options, dirname: string) => object;

export = plugin;
