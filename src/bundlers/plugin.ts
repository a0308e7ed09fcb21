import { dirname, resolve } from 'node:path';
import { createUnplugin, type UnpluginBuildContext, type UnpluginContext, type UnpluginOptions } from 'unplugin';
import { MAY_USE_GLOBALS } from '../compile/reference';
import type { Options } from '../options/types';
import { routeSource, type RouteSource } from '../project/source';
import { hash } from '../support/data';
import { messageOf, RoutesError } from '../support/errors';
import { MACRO, RUNTIME } from '../support/package';
import type { Entry } from './entry';
import { addLoaderRule } from './loader-rule';
import { SOURCE_FILE } from './source/find';
import { sourceMapOf, transformText } from './transform';
import { type DevServer, watchRoutes } from './vite-watch';

const SHARED = 'virtual:routes.macro/';
const sharedModules = new Map<string, string>();

function share(module: string): string {
  const id = SHARED + hash(module);
  sharedModules.set(id, module);
  return id;
}

/** The file that a module id stands for, if it is source as its author wrote it. */
function sourceFileOf(id: string): string | undefined {
  const [path, query = ''] = id.split('?');
  if (/(^|&)(raw|url)\b/.test(query)) return undefined;
  if (query.startsWith('html-proxy')) return id.endsWith('.js') ? `${path}.js` : undefined;
  // The parts of a component come from the whole of it, which is compiled already.
  return SOURCE_FILE.test(path) && !(/\.(vue|svelte)$/.test(path) && query.includes('type=')) ? path : undefined;
}

/** For the bundlers whose plugins transform text and serve modules themselves. */
function textPlugin(options: Options, framework: string): UnpluginOptions {
  let cwd = process.cwd();
  let loaders: Record<string, string> = {};
  let noteUse: ((file?: string) => void) | undefined;
  const source = (): RouteSource => routeSource(cwd, options);

  function transform(this: UnpluginBuildContext & UnpluginContext, code: string, id: string): object | undefined {
    const file = sourceFileOf(id);
    if (!file) return undefined;
    const onUse = (): void => {
      if (noteUse) return noteUse(id.split('?')[0]);
      const { files, folders, missing } = source().inputs.list();
      for (const path of [...files, ...missing, ...(framework === 'esbuild' ? [] : folders)]) this.addWatchFile(path);
    };
    try {
      const text = transformText(code, file, { source: source(), share, onUse });
      if (text && framework === 'esbuild' && /\.(vue|svelte)$/.test(file))
        throw new RoutesError(
          `${file}: esbuild lets only one plugin load a file, so routes cannot be compiled in a component. Call the helpers in a module, and import that.`,
        );
      return text && { code: text.toString(), map: sourceMapOf(text, file), meta: { [MACRO]: true } };
    } catch (error) {
      if (!(error instanceof RoutesError)) throw error;
      this.error({ message: messageOf(error), stack: '' } as Error);
      // Only esbuild gets here. It needs a result, or it forgets the files to watch.
      return { code: ';' };
    }
  }

  return {
    name: MACRO,
    enforce: 'pre',
    buildStart() {
      if (source().configuration().options.types) source().state();
      noteUse?.();
    },
    resolveId: {
      filter: { id: /^(virtual:routes\.macro\/|routes\.macro$)/ },
      handler(id, importer, extra) {
        if (id !== MACRO) return framework === 'esbuild' ? id : `\0${id}`;
        if ((extra as { scan?: boolean }).scan) return { id, external: true };
        throw new RoutesError(
          `${importer} imports routes.macro, but is not a kind of file that it compiles. Call the helpers in a module, and import that.`,
        );
      },
    },
    load: { filter: { id: /^\0?virtual:routes\.macro\// }, handler: (id) => sharedModules.get(id.replace('\0', '')) },
    transform: {
      filter: { code: new RegExp(`routes\\.macro|${MAY_USE_GLOBALS.source}`) },
      handler: transform as never,
    },

    // A cached module cannot tell that the routes changed.
    rollup: { shouldTransformCachedModule: ({ meta }: { meta: object }) => MACRO in meta || null } as object,
    vite: {
      config: () => ({ optimizeDeps: { include: [RUNTIME] } }),
      configResolved({ configFile, root }: { configFile?: string; root: string }) {
        cwd = resolve(configFile ? dirname(configFile) : root);
      },
      configureServer(server: unknown) {
        noteUse = watchRoutes(server as DevServer, source());
      },
    } as object,
    esbuild: {
      onResolveFilter: /routes\.macro/,
      onLoadFilter: /\.([cm]?[jt]sx?|vue|svelte)$|^virtual:routes\.macro\//,
      config(build) {
        cwd = build.absWorkingDir ?? cwd;
        loaders = build.loader ?? {};
      },
      // Only esbuild's own hooks can watch a folder.
      setup: (build) =>
        build.onResolve({ filter: /^/ }, ({ kind }) => {
          if (kind !== 'entry-point') return undefined;
          source().state();
          return { watchDirs: source().inputs.list().folders };
        }),
      loader: (_code, id) => {
        const [extension = '.js', language = 'js'] = /\.[cm]?([jt]sx?)$/.exec(id) ?? [];
        return (loaders[extension] ?? language) as 'js';
      },
    },
  };
}

const plugins = createUnplugin<Options | undefined, false>((options = {}, { framework }) =>
  // Their loaders may run in other threads, where only a plain loader can follow.
  framework === 'webpack' || framework === 'rspack'
    ? { name: MACRO, [framework]: (compiler: never) => addLoaderRule(compiler, options) }
    : textPlugin(options, framework),
);

/** An entry point's export. It is its own `default`, so that `import` and `require` both get the function. */
export function entryFor<Plugin>(framework: 'vite' | 'rollup' | 'esbuild' | 'webpack' | 'rspack'): Entry<Plugin> {
  const entry = (options?: Options): Plugin => plugins[framework](options) as Plugin;
  return Object.assign(entry, { default: entry });
}
