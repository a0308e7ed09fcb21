import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Loader, OnLoadResult, OnResolveResult, PluginBuild } from 'esbuild';
import type { Options } from '../../../options/types';
import { noteRun } from '../../../project/seen';
import { routeSource, type RouteSource } from '../../../project/source';
import { RoutesError } from '../../../support/errors';
import { textIfAny } from '../../../support/files';
import { type Host, SOURCE_FILE, sourceMapOf, transformText } from '../../text/transform';
import { endBuild, startBuild } from '../../warnings';
import { share, SHARED_ID, sharedText } from '../shared-modules';
import { IN_A_MODULE, notCompiled, ONE_PLUGIN } from '../uncompiled';
import { wrongImport } from '../wrong-imports';
import { checkUnseenFiles } from './unseen-files';

const NAMESPACE = 'routes-macro';

const NO_COMPONENTS = `${ONE_PLUGIN}, so routes cannot be compiled in a Vue or Svelte component. ${IN_A_MODULE}`;

export type Build = Pick<PluginBuild, 'onResolve' | 'onLoad'>;

/** `refuse` reports an import of the macro that was left in a file. */
export function serveSharedModules(build: Build, refuse: (message: string) => OnResolveResult): void {
  build.onResolve({ filter: /^routes\.macro$/ }, ({ importer }) => refuse(notCompiled(importer)));
  build.onResolve({ filter: SHARED_ID }, ({ path }) => ({ path, namespace: NAMESPACE }));
  build.onLoad({ filter: SHARED_ID, namespace: NAMESPACE }, ({ path }) => ({
    contents: sharedText(path),
    loader: 'js',
  }));
}

interface Loading extends Omit<Host, 'share'> {
  loaders?: Record<string, string>;
  wantsMap: boolean;
}

/** What `onLoad` gives for a file that uses routes. */
export async function compileForLoading(
  code: string,
  path: string,
  { loaders, wantsMap, ...host }: Loading,
): Promise<OnLoadResult | undefined> {
  const text = await transformText(code, path, { ...host, share });
  if (!text) return undefined;
  const [extension, language] = /\.[cm]?([jt]sx?)$/.exec(path) ?? [];
  if (!extension) throw new RoutesError('notCompiled', `${path}: ${NO_COMPONENTS}`);
  const map = wantsMap ? `\n//# sourceMappingURL=${sourceMapOf(text, path).toUrl()}` : '';
  // Safe: it is the loader that the build's own config names, or else js, jsx, ts or tsx.
  return { contents: text + map, loader: (loaders?.[extension] ?? language) as Loader };
}

function checkAtEnd(build: PluginBuild, cwd: string, seen: Set<string>): void {
  build.initialOptions.metafile = true;
  build.onEnd(async ({ metafile, outputFiles }) => {
    if (!metafile) return undefined;
    const isScript = (path: string): boolean => !/\.(map|css)$/.test(path);
    const readScripts = async (): Promise<string[]> =>
      outputFiles?.filter(({ path }) => isScript(path)).map(({ text }) => text) ??
      Object.keys(metafile.outputs)
        .filter(isScript)
        .map((path) => textIfAny(resolve(cwd, path)));
    const errors = await checkUnseenFiles({ inputs: Object.keys(metafile.inputs), readScripts }, cwd, seen);
    return { errors: errors.map((text) => ({ text })) };
  });
}

function watchedBy(source: RouteSource): OnLoadResult {
  return { watchFiles: Object.values(source.watchList()).flat() };
}

export function setUpEsbuild(build: PluginBuild, options: Options): void {
  const { absWorkingDir = process.cwd(), loader: loaders, sourcemap, bundle, packages } = build.initialOptions;
  // An added `require` is safe only if esbuild bundles the runtime. Left external, it would break ES module output.
  const plainFiles = bundle && packages !== 'external' ? 'script' : 'detected';
  const source = routeSource(absWorkingDir, options);
  const seen = new Set<string>();

  source.restart();
  noteRun('esbuild', source);
  build.onStart(startBuild);
  build.onStart(() => source.keepFiles());
  build.onEnd(endBuild);
  build.onEnd(({ warnings }) => ({
    errors: warnings.flatMap(({ text, location }) => {
      const error = wrongImport(source, text, location?.file);
      return error ? { text: error, location } : [];
    }),
  }));
  serveSharedModules(build, (text) => ({ errors: [{ text }] }));
  if (source.usesGlobals()) checkAtEnd(build, absWorkingDir, seen);

  build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, async ({ path }): Promise<OnLoadResult | undefined> => {
    const code = await readFile(path, 'utf8');
    seen.add(path);
    let watched: OnLoadResult | undefined;
    const onUse = (): unknown => (watched = watchedBy(source));
    try {
      const result = await compileForLoading(code, path, { source, plainFiles, onUse, loaders, wantsMap: !!sourcemap });
      return (result ?? watched) && { ...watched, ...result };
    } catch (error) {
      if (!(error instanceof RoutesError)) throw error;
      // Returned and not thrown, so that a watcher goes on watching the routes.
      return { ...watched, errors: [{ text: error.message }] };
    }
  });
}
