import { dirname, resolve } from 'node:path';
import type { Options } from '../../options/types';
import { routeSource } from '../../project/source';
import { MACRO, RUNTIME } from '../../support/package';
import type { RollupPlugin } from './entry';
import { packagesUsingMacro } from './installed-packages';
import { MAY_USE_ROUTES, rollupPlugins, type RollupSettings } from './rollup-plugin';
import { type DevServer, watchRoutes } from './vite-watch';

interface UserConfig {
  root?: string;
  build?: { ssr?: unknown };
  environments?: object;
}

interface ResolvedConfig {
  configFile?: string;
  root: string;
  command: string;
  plugins: RollupPlugin[];
  build: { sourcemap: unknown; watch: unknown };
}

interface Vitest {
  experimental_defineCacheKeyGenerator?(generate: (module: { sourceCode: string }) => false | undefined): void;
}

export function vitePlugin(options: Options): RollupPlugin & Record<string, unknown> {
  const plugin = process.env.VITEST ? 'vitest' : 'vite';
  const settings: RollupSettings = { plugin, options, cwd: process.cwd(), wantsMaps: true, isServing: false };
  const { early, late } = rollupPlugins(settings);
  const { shouldTransformCachedModule: _rollupOnly, ...hooks } = early;
  // Vite bundles each worker in a separate build, which runs only the plugins in `worker.plugins`.
  const forWorkers = { ...hooks, enforce: 'pre' };

  return {
    ...forWorkers,
    config({ root = '.', build, environments }: UserConfig, { command }: { command: string }) {
      const rendersOnServer = command === 'serve' || build?.ssr || environments;
      return {
        // Excluding the macro lets a pre-bundled dependency keep its import, so that we compile it when it is served.
        optimizeDeps: { include: [RUNTIME], exclude: [MACRO] },
        // Packages that use the macro must go through Vite on the server too, or Node would load them uncompiled.
        ssr: rendersOnServer ? { noExternal: packagesUsingMacro(resolve(root)) } : undefined,
        worker: { plugins: () => [{ ...forWorkers }, { ...late, enforce: 'post' }] },
      };
    },
    configResolved({ configFile, root, command, build, plugins }: ResolvedConfig) {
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
      settings.noteUse = watchRoutes(server, routeSource(settings.cwd, options));
    },
    // Vitest's cache on disk knows nothing of routes, so a file that may use them stays out of it.
    configureVitest: (vitest: Vitest) =>
      vitest.experimental_defineCacheKeyGenerator?.(({ sourceCode }) =>
        MAY_USE_ROUTES.test(sourceCode) ? false : undefined,
      ),
  };
}
