import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Loader, OnLoadResult, OnResolveResult, PluginBuild } from 'esbuild';
import type { Options } from '../../options/types';
import { routeSource, type RouteSource } from '../../project/source';
import { RoutesError, warnOnce } from '../../support/errors';
import { type Host, SOURCE_FILE, sourceMapOf, transformText } from '../text/transform';
import { share, SHARED_ID, sharedText } from './shared-modules';
import { notCompiled, warningOfGlobals } from './uncompiled';

const NAMESPACE = 'routes-macro';

const NO_COMPONENTS =
  'Only one plugin can load a file here, so routes cannot be compiled in a component. Call the helpers in a module, and import that.';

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
  return { contents: text + map, loader: (loaders?.[extension] ?? language) as Loader };
}

/** With `globals`, a file that another plugin loaded has no import to give it away. */
function warnOfUnseenFiles(build: PluginBuild, cwd: string, seen: Set<string>): void {
  build.initialOptions.metafile = true;
  build.onEnd(({ metafile }) => {
    const unseen = Object.keys(metafile?.inputs ?? {})
      .map((path) => resolve(cwd, path))
      .filter((file) => SOURCE_FILE.test(file) && !seen.has(file));
    // esbuild does not print the warnings of this hook.
    for (const file of unseen) {
      const warning = warningOfGlobals(file, () => readFileSync(file, 'utf8'), file);
      if (warning) warnOnce(warning);
    }
  });
}

function watchedBy(source: RouteSource): OnLoadResult {
  return { watchFiles: Object.values(source.watchList()).flat() };
}

export function setUpEsbuild(build: PluginBuild, options: Options): void {
  const { absWorkingDir = process.cwd(), loader: loaders, sourcemap } = build.initialOptions;
  const source = routeSource(absWorkingDir, options);
  const seen = new Set<string>();

  source.restart();
  build.onStart(() => source.keepTypes());
  serveSharedModules(build, (text) => ({ errors: [{ text }] }));
  if (source.usesGlobals()) warnOfUnseenFiles(build, absWorkingDir, seen);

  build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, async ({ path }): Promise<OnLoadResult | undefined> => {
    const code = await readFile(path, 'utf8');
    seen.add(path);
    let watched: OnLoadResult | undefined;
    const onUse = (): unknown => (watched = watchedBy(source));
    try {
      const result = await compileForLoading(code, path, { source, onUse, loaders, wantsMap: !!sourcemap });
      return result && { ...watched, ...result };
    } catch (error) {
      if (!(error instanceof RoutesError)) throw error;
      // Returned and not thrown, so that a watcher goes on watching the routes.
      return { ...watched, errors: [{ text: error.message }] };
    }
  });
}
