import { readFile } from 'node:fs/promises';
import { routeSource } from '../../project/source';
import { MACRO } from '../../support/package';
import { entryFor, type EsbuildPlugin } from './entry';
import { type Build, compileForLoading, serveSharedModules } from './esbuild-setup';
import { SOURCE_FILE } from '../text/transform';

/** Bun's hooks are a subset of esbuild's, and report an error by throwing. */
interface BunBuild extends Build {
  config?: { root?: string; sourcemap?: unknown; loader?: Record<string, string> };
}

export = entryFor<EsbuildPlugin>((options) => ({
  name: MACRO,
  setup(given) {
    const build = given as BunBuild;
    const { sourcemap, loader: loaders } = build.config ?? {};
    const source = routeSource(process.cwd(), options);
    source.restart();
    serveSharedModules(build, (message) => {
      throw new Error(message);
    });
    build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, async ({ path }) =>
      compileForLoading(await readFile(path, 'utf8'), path, {
        source,
        onUse() {},
        loaders,
        wantsMap: !!sourcemap && sourcemap !== 'none',
      }),
    );
    return source.keepTypes();
  },
}));
