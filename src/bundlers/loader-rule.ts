import { join } from 'node:path';
import { isUrl } from '../options/resolve';
import type { Options } from '../options/types';
import { environmentKey } from '../project/live-app';
import { routeSource } from '../project/source';
import { hash, stringify } from '../support/data';
import { BUILD } from '../support/package';
import { SOURCE_FILE } from './source/find';

/** As much of webpack's and Rspack's compiler as the plugin needs. */
export interface Compiler {
  context: string;
  options: { module: { rules: unknown[] } };
}

/** Runs the loader before all others, so that it sees each file as it was written. */
export function addLoaderRule(compiler: Compiler, options: Options): void {
  const source = routeSource(compiler.context, options);
  const resolved = source.configuration().options;
  const isRemote = resolved.pool !== undefined && isUrl(resolved.pool);
  if (resolved.types) source.state();
  // A file cache checks files for itself. All else that shapes the output must be in the loader's name.
  const ident = `routes-macro-${hash(BUILD, environmentKey(), stringify(resolved), isRemote ? source.state() : '')}`;
  compiler.options.module.rules.push({
    test: SOURCE_FILE,
    resourceQuery: { not: [/[?&](raw|url)\b/] },
    enforce: 'pre',
    use: [{ loader: join(__dirname, 'loader.js'), ident, options: JSON.parse(stringify(options)) }],
  });
}
