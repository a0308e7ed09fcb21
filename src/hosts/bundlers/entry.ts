import type { Options } from '../../options/types';
import { fieldOf, isRecord } from '../../support/data';
import { MACRO } from '../../support/package';

/**
 * What an entry point such as `routes.macro/vite` exports. Its plugin's type is our own, so that a project needs no
 * bundler's types installed.
 */
export interface Entry<Plugin> {
  (options?: Options): Plugin;
  default(options?: Options): Plugin;
  /**
   * Returns the config with this plugin first in `plugins`, unless it is already there. It also takes an array of
   * configs, a promise of one, or a function that returns one.
   */
  addTo<Config>(config: Config, options?: Options): Config;
}

export interface RollupPlugin {
  name: string;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: unknown): void | Promise<void>;
}

export interface WebpackPlugin {
  name: string;
  apply(compiler: unknown): void;
}

function withPlugin(config: unknown, create: () => unknown): unknown {
  const again = (inner: unknown): unknown => withPlugin(inner, create);
  if (typeof config === 'function') return (...given: unknown[]) => again(Reflect.apply(config, undefined, given));
  if (typeof fieldOf(config, 'then') === 'function') return Promise.resolve(config).then(again);
  // Keeps the array's own properties, since webpack reads `parallelism` from there.
  if (Array.isArray(config)) return Object.assign([], config, config.map(again));
  if (!isRecord(config)) return config;
  const plugins = [config.plugins ?? []].flat();
  const hasIt = plugins.flat(Infinity).some((plugin) => fieldOf(plugin, 'name') === MACRO);
  return hasIt ? config : { ...config, plugins: [create(), ...plugins] };
}

/** An entry point's export. It is its own `default`, so that `import` and `require` both get the function. */
export function entryFor<Plugin>(create: (options: Options) => Plugin): Entry<Plugin> {
  const entry = (options: Options = {}): Plugin => create(options);
  const addTo = <Config>(config: Config, options?: Options): Config =>
    // Safe: each form of config comes back in that form, with one more plugin.
    withPlugin(config, () => entry(options)) as Config;
  return Object.assign(entry, { default: entry, addTo });
}
