import { readFile } from 'node:fs/promises';
import type { Loader, OnLoadResult, PluginBuild } from 'esbuild';
import type { Options } from '../options/types';
import { routeSource } from '../project/source';
import { RoutesError } from '../support/errors';
import { MACRO } from '../support/package';
import { notCompiled, share, SHARED_ID, sharedText } from './shared-modules';
import { SOURCE_FILE } from './source/find';
import { sourceMapOf, transformText } from './transform';

const NO_COMPONENTS =
  'esbuild lets only one plugin load a file, so routes cannot be compiled in a component. Call the helpers in a module, and import that.';

/** Uses esbuild's own hooks: only they can watch a folder, or keep watching after an error. */
export function setUpEsbuild(build: PluginBuild, options: Options): void {
  const { absWorkingDir = process.cwd(), loader: loaders = {}, sourcemap } = build.initialOptions;
  const source = routeSource(absWorkingDir, options);

  build.onStart(() => void (source.configuration().options.types && source.state()));
  build.onResolve({ filter: /^routes\.macro$/ }, ({ importer }) => ({ errors: [{ text: notCompiled(importer) }] }));
  build.onResolve({ filter: SHARED_ID }, ({ path }) => ({ path, namespace: MACRO }));
  build.onLoad({ filter: SHARED_ID, namespace: MACRO }, ({ path }) => ({ contents: sharedText(path) }));

  build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, async ({ path }): Promise<OnLoadResult | undefined> => {
    const code = await readFile(path, 'utf8');
    const [extension, language] = /\.[cm]?([jt]sx?)$/.exec(path) ?? [];
    let watched: OnLoadResult | undefined;
    const onUse = (): void => {
      const { files, folders, missing } = source.inputs.list();
      watched = { watchFiles: [...files, ...missing], watchDirs: folders };
    };
    try {
      const text = transformText(code, path, { source, share, onUse });
      if (!text) return undefined;
      if (!extension) throw new RoutesError(`${path}: ${NO_COMPONENTS}`);
      const map = sourcemap ? `\n//# sourceMappingURL=${sourceMapOf(text, path).toUrl()}` : '';
      return { ...watched, contents: text + map, loader: loaders[extension] ?? (language as Loader) };
    } catch (error) {
      if (!(error instanceof RoutesError)) throw error;
      return { ...watched, errors: [{ text: error.message }] };
    }
  });
}
