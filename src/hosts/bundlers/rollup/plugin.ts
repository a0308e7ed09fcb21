import { relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { MAY_USE_GLOBALS } from '../../../compile/reference';
import type { Options } from '../../../options/types';
import { noteRun, type PluginName } from '../../../project/seen';
import { routeSource, type RouteSource } from '../../../project/source';
import { messageOf, RoutesError } from '../../../support/errors';
import { isInstalled } from '../../../support/files';
import { MACRO } from '../../../support/package';
import { isJavaScript } from '../../../syntax/parse';
import { SOURCE_FILE, sourceMapOf, transformText } from '../../text/transform';
import { endBuild, startBuild } from '../../warnings';
import type { RollupPlugin } from '../entry';
import { share, SHARED_ID, sharedText } from '../shared-modules';
import { globalNotCompiled, globalsLeftIn, IN_A_MODULE, notCompiled } from '../uncompiled';
import { wrongImport } from '../wrong-imports';

/** As much of Rollup's plugin context as the plugin needs. */
interface PluginContext {
  meta: { watchMode: boolean };
  /** `isBundled` is set in Vite's full-bundle mode, where the bundler has a watcher of its own. */
  environment?: { config?: { isBundled?: boolean } };
  addWatchFile(path: string): void;
  getModuleIds?(): Iterable<string>;
  getModuleInfo(id: string): { code: string | null } | null;
  warn(message: string): void;
}

/** Vite resolves most of these only after its plugins are created, so they are filled in later. */
export interface RollupSettings {
  plugin: PluginName;
  options: Options;
  cwd: string;
  wantsMaps: boolean;
  /** Set for a dev server, which has its own watcher and must start listening without waiting for a boot. */
  isServing: boolean;
  /** Overrides Rollup's `watchMode`, since Vite's build of a worker does not know that it is part of a watch. */
  isWatching?: boolean;
  /** Called at a build's start, and then with each file that uses routes. */
  noteUse?(file?: string): void;
}

export const MAY_USE_ROUTES = new RegExp(`routes\\.macro['"\`]|${MAY_USE_GLOBALS.source}`);

/** Source is also searched for calls of `configure`, which may earn a warning, and for our own plain module. */
const MAY_CONCERN_US = new RegExp(`${MAY_USE_ROUTES.source}|routes\\.macro/runtime|routes-macro generate`);

/** Matches an import such as `?raw` or `?url`, which gives a file's text or URL and does not run its code. */
const IS_ASSET = /[?&](raw|url)\b/;

/** The file that a module id stands for, if it is source as its author wrote it. */
function sourceFileOf(id: string): string | undefined {
  const [path, query = ''] = id.split('?');
  if (IS_ASSET.test(id)) return undefined;
  if (query.startsWith('html-proxy')) return id.endsWith('.js') ? `${path}.js` : undefined;
  // Skips the blocks (`?type=script`) of a Vue or Svelte component: they are cut from a file that we already compiled.
  return SOURCE_FILE.test(path) && !(/\.(vue|svelte)$/.test(path) && query.includes('type=')) ? path : undefined;
}

type Hooks = RollupPlugin & Record<string, unknown>;

/**
 * The plugins that Rollup and Vite share. A plugin transforms each module only once, so there are two: `early` compiles
 * source as it was written, and `late` runs after all other plugins, for what they turned into JavaScript (such as
 * CoffeeScript). Older versions of Rollup and Vite ignore a hook's `filter`, so each hook checks again.
 */
export function rollupPlugins(settings: RollupSettings): { early: Hooks; late: Hooks } {
  const source = (): RouteSource => routeSource(settings.cwd, settings.options);
  const isWatching = ({ meta }: PluginContext): boolean => settings.isWatching ?? meta.watchMode;
  let hasStarted = false;

  /** The modules that `late` has handled, which `buildEnd` need not check. */
  const checked = new Set<string>();

  async function compile(
    this: PluginContext,
    code: string,
    id: string,
    file: string,
    isBuilt?: boolean,
  ): Promise<object | undefined> {
    const current = source();
    const plainFiles = settings.isServing ? 'module' : 'detected';
    const onUse = (): void => {
      settings.noteUse?.(id.split('?')[0]);
      if (isWatching(this) && (!settings.isServing || this.environment?.config?.isBundled))
        for (const path of Object.values(current.watchList()).flat()) this.addWatchFile(path);
    };
    try {
      const text = await transformText(code, file, {
        source: current,
        share,
        onUse,
        plainFiles,
        isBuilt,
      });
      return (
        text && {
          code: text.toString(),
          map: settings.wantsMaps ? sourceMapOf(text, file) : null,
          meta: { [MACRO]: true },
        }
      );
    } catch (error) {
      throw error instanceof RoutesError ? Object.assign(error, { stack: '' }) : error;
    }
  }

  function transformSource(this: PluginContext, code: string, id: string): Promise<object | undefined> | undefined {
    const file = sourceFileOf(id);
    return file ? compile.call(this, code, id, file) : undefined;
  }

  async function transformOutput(this: PluginContext, code: string, id: string): Promise<object | undefined> {
    const [path] = id.split('?');
    // A module that is not JavaScript yet is skipped. If a still later hook converts it, `buildEnd` checks the result.
    if (IS_ASSET.test(id) || !MAY_USE_ROUTES.test(code) || !(sourceFileOf(id) || isJavaScript(code))) return undefined;
    checked.add(id);
    // A component has been compiled to JavaScript by now, so it is parsed as a `.js` file.
    return compile.call(this, code, id, path.replace(/\.(vue|svelte)$/, '$&.js'), true);
  }

  function resolveId(id: string, importer: string | undefined, { scan }: { scan?: boolean } = {}): unknown {
    if (id !== MACRO) return SHARED_ID.test(id) ? id : undefined;
    // Vite's dependency scan reads files before any plugin transforms them, so the import is no error there.
    if (scan) return { id, external: true };
    throw new RoutesError('notCompiled', notCompiled(importer));
  }

  const early = {
    name: MACRO,
    async buildStart(this: PluginContext) {
      if (!hasStarted || !isWatching(this)) source().restart();
      hasStarted = true;
      if (!settings.isServing) startBuild();
      noteRun(settings.plugin, source());
      const types = source()
        .keepFiles()
        .finally(() => settings.noteUse?.());
      // Vitest may check types or exit right after it starts, and a module that is not written yet cannot be imported.
      if (!settings.isServing || process.env.VITEST || source().configuration().options.module) await types;
      else types.catch((error: unknown) => this.warn(messageOf(error)));
    },
    onLog(_level: string, { message, id }: { message: string; id?: string }) {
      const error = wrongImport(source(), stripVTControlCharacters(message), id && relative(process.cwd(), id));
      if (error) throw Object.assign(new RoutesError('unknownName', error), { stack: '' });
    },
    resolveId: { filter: { id: new RegExp(`${SHARED_ID.source}|^routes\\.macro$`) }, handler: resolveId },
    load: { filter: { id: SHARED_ID }, handler: sharedText },
    transform: { filter: { code: MAY_CONCERN_US }, handler: transformSource },
    buildEnd(this: PluginContext, error?: Error) {
      endBuild();
      if (error || !this.getModuleIds || !source().usesGlobals()) return;
      for (const id of this.getModuleIds()) {
        if (checked.has(id) || isInstalled(id)) continue;
        const [use] = globalsLeftIn(this.getModuleInfo(id)?.code ?? '');
        if (use) throw new RoutesError('notCompiled', globalNotCompiled(id, use, IN_A_MODULE));
      }
    },
    // Rollup's cache does not know when the routes change, so a module that uses them is always compiled again.
    shouldTransformCachedModule: ({ meta }: { meta: object }) => MACRO in meta || null,
  };
  const late = { name: `${MACRO}:late`, transform: { filter: { code: MAY_USE_ROUTES }, handler: transformOutput } };
  return { early, late };
}
