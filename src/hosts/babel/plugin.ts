import type * as Babel from '@babel/core';
import { projectRoot } from '../../options/config-file';
import type { Options } from '../../options/types';
import { routeSource } from '../../project/source';
import { optionsInBabelConfig, pluginOptions } from './options';
import { transformFile } from './transform';

type Api = typeof Babel & Babel.ConfigAPI & { addExternalDependency?(path: string): void };

function routesMacroPlugin(api: Api, options: Options, dirname: string): Babel.PluginObj {
  const source = routeSource(projectRoot(dirname), pluginOptions(options));
  // The paths are part of the key, so that Babel asks again for dependencies when there are new ones.
  api.cache.invalidate(() => source.state() + source.inputs.files.size);
  const { files, folders } = source.inputs.list();
  for (const path of [...files, ...folders]) api.addExternalDependency?.(path);

  return { name: 'routes.macro', visitor: { Program: (_program, pass) => transformFile(api.types, pass, source) } };
}

let configured: ReturnType<typeof optionsInBabelConfig> | undefined;

Object.assign(routesMacroPlugin, {
  /** Lets the command find this plugin in Babel's config. */
  routesMacro: true,

  /** Jest keys its cache on the JSON of Babel's config and never runs a plugin to ask, so this puts the routes in that JSON. */
  toJSON(): string | undefined {
    const root = projectRoot(process.cwd());
    configured ??= optionsInBabelConfig(root);
    return configured.hasPlugin ? routeSource(root, configured.options).state() : undefined;
  },
});

export = routesMacroPlugin as (api: object, options: Options, dirname: string) => object;
