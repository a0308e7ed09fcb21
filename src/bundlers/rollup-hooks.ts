import { dirname, resolve } from 'node:path';
import type { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from 'unplugin';
import { MAY_USE_GLOBALS } from '../compile/reference';
import type { Options } from '../options/types';
import { routeSource, type RouteSource } from '../project/source';
import { RoutesError } from '../support/errors';
import { MACRO, RUNTIME } from '../support/package';
import { notCompiled, share, sharedText } from './shared-modules';
import { SOURCE_FILE } from './source/find';
import { sourceMapOf, transformText } from './transform';
import { type DevServer, watchRoutes } from './vite-watch';

interface ViteConfig {
  configFile?: string;
  root: string;
  command: string;
  build: { sourcemap: unknown; watch: unknown };
}

/** The file that a module id stands for, if it is source as its author wrote it. */
function sourceFileOf(id: string): string | undefined {
  const [path, query = ''] = id.split('?');
  if (/(^|&)(raw|url)\b/.test(query)) return undefined;
  if (query.startsWith('html-proxy')) return id.endsWith('.js') ? `${path}.js` : undefined;
  // The parts of a component come from the whole of it, which is compiled already.
  return SOURCE_FILE.test(path) && !(/\.(vue|svelte)$/.test(path) && query.includes('type=')) ? path : undefined;
}

/** The hooks that Rollup and Vite share. */
export function rollupHooks(options: Options): Omit<UnpluginOptions, 'name'> {
  let cwd = process.cwd();
  let wantsMaps = true;
  let wantsWatchFiles = true;
  let noteUse: ((file?: string) => void) | undefined;
  const source = (): RouteSource => routeSource(cwd, options);

  function transform(this: UnpluginBuildContext & UnpluginContext, code: string, id: string): object | undefined {
    const file = sourceFileOf(id);
    if (!file) return undefined;
    const onUse = (): void => {
      noteUse?.(id.split('?')[0]);
      if (wantsWatchFiles) for (const path of Object.values(source().inputs.list()).flat()) this.addWatchFile(path);
    };
    try {
      const text = transformText(code, file, { source: source(), share, onUse });
      return (
        text && { code: text.toString(), map: wantsMaps ? sourceMapOf(text, file) : null, meta: { [MACRO]: true } }
      );
    } catch (error) {
      throw error instanceof RoutesError ? Object.assign(error, { stack: '' }) : error;
    }
  }

  return {
    enforce: 'pre',
    buildStart() {
      if (source().configuration().options.types) source().state();
      noteUse?.();
    },
    resolveId: {
      filter: { id: /^(virtual:routes\.macro\/|routes\.macro$)/ },
      handler(id, importer, extra) {
        if (id !== MACRO) return `\0${id}`;
        // Vite's search for dependencies reads files that no plugin has seen yet.
        if ((extra as { scan?: boolean }).scan) return { id, external: true };
        throw new RoutesError(notCompiled(importer));
      },
    },
    load: { filter: { id: /^\0virtual:routes\.macro\// }, handler: (id) => sharedText(id.slice(1)) },
    transform: {
      filter: { code: new RegExp(`routes\\.macro|${MAY_USE_GLOBALS.source}`) },
      handler: transform as never,
    },

    // A cached module cannot tell that the routes changed.
    rollup: { shouldTransformCachedModule: ({ meta }: { meta: object }) => MACRO in meta || null } as object,
    vite: {
      config: () => ({ optimizeDeps: { include: [RUNTIME] } }),
      configResolved({ configFile, root, command, build }: ViteConfig) {
        cwd = resolve(configFile ? dirname(configFile) : root);
        wantsMaps = command === 'serve' || !!build.sourcemap;
        wantsWatchFiles = command === 'build' && !!build.watch;
      },
      configureServer(server: unknown) {
        noteUse = watchRoutes(server as DevServer, source());
      },
    } as object,
  };
}
