import { dirname, resolve } from 'node:path';
import type { Options } from '../../../options/types';
import { routeSource } from '../../../project/source';
import { MACRO, RUNTIME } from '../../../support/package';
import type { RollupPlugin } from '../entry';
import { packagesUsingMacro } from './installed-packages';
import { MAY_USE_ROUTES, rollupPlugins, type RollupSettings } from '../rollup/plugin';
import { type DevServer, type Watching, watchRoutes } from './watch';

/** The packages that Vite must compile for a server, and not leave to Node. */
interface Externals {
  noExternal?: unknown;
}

interface ResolvedConfig {
  configFile?: string;
  root: string;
  command: string;
  plugins: RollupPlugin[];
  build: { sourcemap: unknown; watch: unknown; ssr: unknown };
  ssr: Externals;
  /** Vite 5 has none. */
  environments?: object;
}

type DefineCacheKey = (generate: (module: { sourceCode: string }) => false | undefined) => void;

interface VitestContext {
  vitest: { vite?: Pick<DevServer, 'watcher'> };
  defineCacheKeyGenerator?: DefineCacheKey;
  /** Its name before Vitest 5. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

export function vitePlugin(options: Options): RollupPlugin & Record<string, unknown> {
  const plugin = process.env.VITEST ? 'vitest' : 'vite';
  const settings: RollupSettings = { plugin, options, cwd: process.cwd(), wantsMaps: true, isServing: false };
  const { early, late } = rollupPlugins(settings);
  const { shouldTransformCachedModule: _rollupOnly, ...hooks } = early;
  // Vite bundles each worker in a separate build, which runs only the plugins in `worker.plugins`.
  const forWorkers = { ...hooks, enforce: 'pre' };

  let projectRoot = '.';
  let watching: Watching | undefined;

  /** Packages that use the macro must go through Vite on a server too, or Node would load them uncompiled. */
  function externalsFor({ noExternal = [] }: Externals = {}): Externals | undefined {
    const packages = noExternal === true ? [] : packagesUsingMacro(resolve(projectRoot));
    return packages.length > 0 ? { noExternal: packages } : undefined;
  }

  return {
    ...forWorkers,
    config({ root = '.' }: { root?: string }, { command }: { command: string }) {
      projectRoot = root;
      return {
        // Excluding the macro lets a pre-bundled dependency keep its import, so that we compile it when it is served.
        ...(command === 'serve' && { optimizeDeps: { include: [RUNTIME], exclude: [MACRO] } }),
        worker: { plugins: () => [{ ...forWorkers }, { ...late, enforce: 'post' }] },
      };
    },
    configEnvironment(name: string, { consumer, resolve: given }: { consumer?: string; resolve?: Externals }) {
      const isServer = consumer ? consumer === 'server' : name !== 'client';
      const externals = isServer && externalsFor(given);
      return externals ? { resolve: externals } : undefined;
    },
    configResolved({ configFile, root, command, build, plugins, ssr, environments }: ResolvedConfig) {
      const externals = !environments && (command === 'serve' || !!build.ssr) && externalsFor(ssr);
      if (externals) ssr.noExternal = [ssr.noExternal ?? [], externals.noExternal].flat();
      // Users list only one plugin of ours, so this one adds `late`. It goes before Vite's import analysis, which must
      // see the imports that `late` writes.
      const analysis = plugins.findIndex(({ name }) => name === 'vite:import-analysis');
      if (!plugins.includes(late)) plugins.splice(analysis < 0 ? plugins.length : analysis, 0, late);
      settings.cwd = resolve(configFile ? dirname(configFile) : root);
      settings.wantsMaps = command === 'serve' || !!build.sourcemap;
      settings.isServing = command === 'serve';
      settings.isWatching = settings.isServing || !!build.watch;
    },
    configureServer(server: DevServer) {
      watching = watchRoutes(server, routeSource(settings.cwd, options));
      settings.noteUse = watching.noteUse;
      if (plugin === 'vitest') watching.rerunThrough(server.watcher);
    },
    configureVitest(context: VitestContext) {
      // Vitest listens only to the watcher of its main server, and a project's own server has none.
      if (context.vitest.vite) watching?.rerunThrough(context.vitest.vite.watcher);
      // Vitest's cache on disk knows nothing of routes, so a file that may use them stays out of it.
      const defineCacheKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      defineCacheKey?.(({ sourceCode }) => (MAY_USE_ROUTES.test(sourceCode) ? false : undefined));
    },
  };
}
