import type { IncomingMessage, ServerResponse } from 'node:http';
import type { RouteSource } from '../../../project/source';
import { messageOf } from '../../../support/errors';

interface ModuleOwner {
  moduleGraph: { getModulesByFile(file: string): Set<object> | undefined; invalidateModule(module: object): void };
  reloadModule(module: object): Promise<void>;
}

type Payload = { type: 'full-reload' } | { type: 'error'; err: { message: string; stack: string; plugin: string } };

/** As much of Vite's dev server as the plugin needs. From Vite 6, each environment has its own modules. */
export interface DevServer extends ModuleOwner {
  environments?: Record<string, ModuleOwner>;
  watcher: {
    add(paths: string[]): unknown;
    on(event: 'all', listener: (event: string, path: string) => void): unknown;
    emit(event: 'change', path: string): unknown;
  };
  middlewares: { use(handle: (request: IncomingMessage, response: ServerResponse, next: () => void) => void): unknown };
  ws: { send(payload: Payload): void };
  config: { logger: { error(message: string): void } };
}

/** Milliseconds to wait for more events, since one save in an editor can fire several. */
const SETTLE_TIME = 30;

/**
 * Vite lets a browser cache a dependency for a year, which would keep its routes stale. So a dependency that uses
 * routes is served with `no-cache`.
 */
function revalidateDependencies({ middlewares }: DevServer, users: Map<string, unknown>): void {
  middlewares.use(({ url = '' }, response, next) => {
    const path = /\/node_modules\/[^?]*/.exec(url)?.[0];
    if (path) {
      const setHeader = response.setHeader.bind(response);
      const usesRoutes = (): boolean => [...users.keys()].some((file) => file.endsWith(path));
      response.setHeader = (name, value) =>
        setHeader(name, /^cache-control$/i.test(name) && usesRoutes() ? 'no-cache' : value);
    }
    next();
  });
}

export interface Watching {
  /** Registers a module that uses routes, and starts to watch what the routes come from. */
  noteUse(file?: string): void;
  /** Has a change to the routes reported to this watcher as an edit of each such module, so that Vitest reruns its tests. */
  rerunThrough(watcher: DevServer['watcher']): void;
}

/** Hot-updates the modules that use routes when the routes change. */
export function watchRoutes(server: DevServer, source: RouteSource): Watching {
  /** Each file that uses routes, with the version of the routes it was compiled with (none if loading failed). */
  const users = new Map<string, string | undefined>();
  const watched = new Set<string>();
  let testWatcher: DevServer['watcher'] | undefined;
  let showsError = false;
  let refreshed = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  const note = (file?: string): void => {
    if (file) users.set(file, source.lastVersion);
    const paths = Object.values(source.watchList())
      .flat()
      .filter((path) => !watched.has(path));
    for (const path of paths) watched.add(path);
    if (paths.length > 0) (testWatcher ?? server.watcher).add(paths);
  };

  const modulesOf = (files: string[]): [ModuleOwner, object][] =>
    (server.environments ? Object.values(server.environments) : [server]).flatMap((owner) =>
      files
        .flatMap((file) => [...(owner.moduleGraph.getModulesByFile(file) ?? [])])
        .map((module): [ModuleOwner, object] => [owner, module]),
    );

  const rerun = (files: string[], version: string | undefined): void => {
    for (const file of files) {
      users.set(file, version);
      testWatcher?.emit('change', file);
    }
  };

  const refresh = async (): Promise<void> => {
    // Invalidating before the boot makes a page that loads meanwhile wait for the new routes, and not get the old ones.
    const compiled = [...users];
    if (source.inputs.hasChanged())
      for (const [owner, module] of modulesOf([...users.keys()])) owner.moduleGraph.invalidateModule(module);
    let version: string;
    try {
      ({ version } = await source.loadInBackground());
    } catch (error) {
      showsError = true;
      server.config.logger.error(messageOf(error));
      rerun([...users.keys()], undefined);
      return server.ws.send({
        type: 'error',
        err: { message: messageOf(error), stack: '', plugin: 'routes.macro' },
      });
    } finally {
      note();
    }
    const stale = [...new Map([...users, ...compiled])].filter(([, compiledUnder]) => compiledUnder !== version);
    // After an error the page's code may never have run, so it cannot accept a hot update and must reload.
    const reloadPage = showsError || stale.some(([, compiledUnder]) => compiledUnder === undefined);
    showsError = false;
    for (const [owner, module] of modulesOf(stale.map(([file]) => file))) {
      owner.moduleGraph.invalidateModule(module);
      void owner.reloadModule(module);
    }
    rerun(
      stale.map(([file]) => file),
      version,
    );
    if (reloadPage) server.ws.send({ type: 'full-reload' });
  };

  const onEvent = (_event: string, path: string): void => {
    if (!watched.has(path)) return;
    clearTimeout(timer);
    timer = setTimeout(() => (refreshed = refreshed.then(refresh)), SETTLE_TIME).unref();
  };

  revalidateDependencies(server, users);
  server.watcher.on('all', onEvent);
  return {
    noteUse: note,
    rerunThrough(watcher) {
      testWatcher = watcher;
      if (watcher === server.watcher) return;
      watcher.on('all', onEvent);
      watcher.add([...watched]);
    },
  };
}
