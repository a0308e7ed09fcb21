import type { Options } from '../../options/types';

/** Plugins are typed by shape, so that no bundler's types need be installed for another's. */
export interface Entry<Plugin> {
  (options?: Options): Plugin;
  default(options?: Options): Plugin;
}

export interface RollupPlugin {
  name: string;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: unknown): void | Promise<void>;
}

export interface WebpackPlugin {
  apply(compiler: unknown): void;
}

/** An entry point's export. It is its own `default`, so that `import` and `require` both get the function. */
export function entryFor<Plugin>(create: (options: Options) => Plugin): Entry<Plugin> {
  const entry = (options: Options = {}): Plugin => create(options);
  return Object.assign(entry, { default: entry });
}
