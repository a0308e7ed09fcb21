import { MAY_USE_GLOBALS } from '../../compile/reference';
import type { Options } from '../../options/types';
import { routeSource, type RouteSource } from '../../project/source';
import { messageOf, RoutesError } from '../../support/errors';
import { MACRO } from '../../support/package';
import { SOURCE_FILE, sourceMapOf, transformText } from '../text/transform';
import type { RollupPlugin } from './entry';
import { share, SHARED_ID, sharedText } from './shared-modules';
import { notCompiled, warningOfGlobals } from './uncompiled';

/** As much of Rollup's plugin context as the plugin needs. */
interface PluginContext {
  meta: { watchMode: boolean };
  addWatchFile(path: string): void;
  getModuleIds?(): Iterable<string>;
  getModuleInfo(id: string): { code: string | null } | null;
  warn(message: string): void;
}

/** Vite learns most of these only after it has its plugins. */
export interface RollupSettings {
  options: Options;
  cwd: string;
  wantsMaps: boolean;
  /** A dev server watches for itself, and must not wait for a boot before it listens. */
  isServing: boolean;
  /** Vite's build of a worker does not know for itself that it is part of a watch. */
  isWatching?: boolean;
  /** Called at a build's start, and then with each file that uses routes. */
  noteUse?(file?: string): void;
}

export const MAY_USE_ROUTES = new RegExp(`routes\\.macro|${MAY_USE_GLOBALS.source}`);

/** The file that a module id stands for, if it is source as its author wrote it. */
function sourceFileOf(id: string): string | undefined {
  const [path, query = ''] = id.split('?');
  if (/(^|&)(raw|url)\b/.test(query)) return undefined;
  if (query.startsWith('html-proxy')) return id.endsWith('.js') ? `${path}.js` : undefined;
  // The parts of a component come from the whole of it, which is compiled already.
  return SOURCE_FILE.test(path) && !(/\.(vue|svelte)$/.test(path) && query.includes('type=')) ? path : undefined;
}

/** The hooks that Rollup and Vite share. Older versions of both ignore a hook's filter, so each hook checks again. */
export function rollupPlugin(settings: RollupSettings): RollupPlugin & Record<string, unknown> {
  const source = (): RouteSource => routeSource(settings.cwd, settings.options);
  const isWatching = ({ meta }: PluginContext): boolean => settings.isWatching ?? meta.watchMode;
  let hasStarted = false;

  async function transform(this: PluginContext, code: string, id: string): Promise<object | undefined> {
    const file = sourceFileOf(id);
    if (!file) return undefined;
    const current = source();
    const onUse = (): void => {
      settings.noteUse?.(id.split('?')[0]);
      if (isWatching(this) && !settings.isServing)
        for (const path of Object.values(current.watchList()).flat()) this.addWatchFile(path);
    };
    try {
      const text = await transformText(code, file, { source: current, share, onUse });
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

  function resolveId(id: string, importer: string | undefined, { scan }: { scan?: boolean } = {}): unknown {
    if (id !== MACRO) return SHARED_ID.test(id) ? id : undefined;
    // Vite's search for dependencies reads files that no plugin has seen yet.
    if (scan) return { id, external: true };
    throw new RoutesError('notCompiled', notCompiled(importer));
  }

  return {
    name: MACRO,
    async buildStart(this: PluginContext) {
      if (!hasStarted || !isWatching(this)) source().restart();
      hasStarted = true;
      const types = source()
        .keepTypes()
        .finally(() => settings.noteUse?.());
      // Vitest may check types, or end, as soon as it has started.
      if (!settings.isServing || process.env.VITEST) await types;
      else types.catch((error: unknown) => this.warn(messageOf(error)));
    },
    resolveId: { filter: { id: new RegExp(`${SHARED_ID.source}|^routes\\.macro$`) }, handler: resolveId },
    load: { filter: { id: SHARED_ID }, handler: sharedText },
    transform: { filter: { code: MAY_USE_ROUTES }, handler: transform },
    buildEnd(this: PluginContext, error?: Error) {
      if (error || !this.getModuleIds || !source().usesGlobals()) return;
      for (const id of this.getModuleIds()) {
        const warning = warningOfGlobals(id, () => this.getModuleInfo(id)?.code ?? '');
        if (warning) this.warn(warning);
      }
    },
    // A cached module cannot tell that the routes changed.
    shouldTransformCachedModule: ({ meta }: { meta: object }) => MACRO in meta || null,
  };
}
