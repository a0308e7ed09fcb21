import type * as Babel from '@babel/core';
import { projectRoot } from '../../options/config-file';
import type { Options } from '../../options/types';
import { stateOfBackendFiles } from '../../project/live-app';
import { routeSource } from '../../project/source';
import { optionsInBabelConfig, pluginOptions } from './options';
import { transformFile } from './transform';

type Api = typeof Babel & Babel.ConfigAPI & { addExternalDependency?(path: string): void };

function routesMacroPlugin(api: Api, options: Options, dirname: string): Babel.PluginObj {
  const source = routeSource(projectRoot(dirname), pluginOptions(options));
  // The paths are part of the key, so that Babel asks again for dependencies when there are new ones.
  api.cache.invalidate(() => source.state() + source.inputs.files.size);
  for (const file of source.inputs.list().files) api.addExternalDependency?.(file);

  return { name: 'routes.macro', visitor: { Program: (_program, pass) => transformFile(api.types, pass, source) } };
}

let configured: ReturnType<typeof optionsInBabelConfig> | undefined;
let backendState: string | undefined;

Object.assign(routesMacroPlugin, {
  /** Lets the command find this plugin in Babel's config. */
  routesMacro: true,

  /** Jest keys its cache on the JSON of Babel's config and never runs a plugin to ask, so this puts the routes in that JSON. */
  toJSON(): string | undefined {
    const root = projectRoot(process.cwd());
    configured ??= optionsInBabelConfig(root);
    if (configured.hasPlugin) return routeSource(root, configured.options).state();
    // The plugin is listed in a loader's options, which cannot be seen from here and may forbid a boot. So the state of
    // the backend's files stands for its routes.
    return (backendState ??= stateOfBackendFiles(routeSource(root).configuration()));
  },
});

export = routesMacroPlugin as (api: object, options: Options, dirname: string) => object;
