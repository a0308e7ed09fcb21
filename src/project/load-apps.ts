import { App, type Provenance } from '../catalog/app';
import { idlePatterns } from '../catalog/idle-patterns';
import { cacheDirOf } from './cache';
import { type Manifest, manifestOf } from '../manifest/format';
import { DEFAULT_BACKEND } from '../backends';
import { parseManifest } from '../backends/read-manifest';
import { howToSet } from '../options/place';
import type { Configuration } from '../options/resolve';
import type { AppOptions, Options } from '../options/types';
import type { PoolEntry } from './pool/entry';
import { shownUrl } from './pool/fetch';
import { readPool } from './pool/read';
import { own } from '../support/data';
import { RoutesError, warnOnce } from '../support/errors';
import { readText } from '../support/files';
import type { Inputs } from '../support/inputs';
import type { Steps } from '../support/run-task';
import { conventionOf, withDeclared } from './declared';
import { type BootSettings, dumpSteps, findApp, type LiveDump, noApp, noAppAround } from './live-app';
import { manifestWithoutPasswords, optionsWithoutPasswords } from './passwords';

export interface Apps {
  main: App;
  others: Map<string, App>;
  /** Named apps that are nowhere to be found, and get placeholder URLs. */
  absent: string[];
  /** The texts that all of this was read from. */
  texts: string[];
  /** The dump of each app whose routes came from a boot, whether now or through the cache. */
  dumps: LiveDump[];
}

function appOf(manifest: Manifest, options: AppOptions, name?: string, origin?: Provenance): App {
  const source = options.preparsedRoutes ?? (name ? `the app "${name}"` : 'the app');
  return new App(
    manifestWithoutPasswords(manifest, source),
    optionsWithoutPasswords(options, manifest.backend),
    name,
    origin,
  );
}

/** The options of one of the other apps, with those that it takes from the project's own. */
export function optionsOfApp(
  { fold, records, strict, verify, cache, timeout, apps }: Options,
  name: string,
): AppOptions {
  return { fold, records, strict, verify, cache, timeout, ...own(apps, name) };
}

export function* loadApps(configuration: Configuration, inputs: Inputs, settings: BootSettings): Steps<Apps> {
  const { cwd, root, options, place } = configuration;
  const dumps: LiveDump[] = [];
  const texts: string[] = [];
  const parse = (text: string, source: string): Manifest => (texts.push(text), parseManifest(text, source));

  const origins = new Map<AppOptions, Provenance>();
  function* backendManifest(app: AppOptions, optionKeys: string[], start?: string): Steps<Manifest | undefined> {
    const file = app.preparsedRoutes;
    const location = findApp(app, start);
    if (location) origins.set(app, { dir: location.dir });
    if (file) return parse(readText(inputs.addFile(file), 'Run `npx routes-macro preparse` to write it.'), file);
    if (!location && (app.appDir || app.command)) throw noApp(app.appDir ?? root);
    if (!location) return undefined;
    const dump = yield* dumpSteps(configuration, location, app, inputs, settings, optionKeys);
    dumps.push(dump);
    origins.set(app, { dir: location.dir, notes: dump.notes, samples: dump.samples });
    return parse(dump.manifest, location.dir);
  }
  const withRoutes = (manifest: Manifest | undefined, { routes, backend }: AppOptions): Manifest | undefined =>
    routes
      ? withDeclared(manifest ?? manifestOf({ backend: backend ?? conventionOf(routes), routes: [] }), routes)
      : manifest;

  const hasOthers = options.apps || options.pool;
  const main =
    withRoutes(yield* backendManifest(options, [], cwd), options) ??
    (hasOthers && manifestOf({ backend: DEFAULT_BACKEND, routes: [] }));
  if (!main) throw noAppAround(configuration);

  const pool = options.pool
    ? yield* readPool(options.pool, cacheDirOf(root, options), inputs)
    : new Map<string, PoolEntry>();
  const others = new Map<string, App>();
  const absent: string[] = [];
  for (const name of new Set([...Object.keys(options.apps ?? {}), ...pool.keys()])) {
    const app = optionsOfApp(options, name);
    const entry = pool.get(name);
    if (entry) texts.push(JSON.stringify(entry));
    const manifest = withRoutes((yield* backendManifest(app, ['apps', name])) ?? entry?.manifest, app);
    if (manifest)
      others.set(name, appOf(manifest, { host: entry?.host, prefix: entry?.prefix, ...app }, name, origins.get(app)));
    else if (options.placeholders) absent.push(name);
    else
      throw new RoutesError(
        'unknownApp',
        `The app "${name}" has no routes${options.pool ? `: it is not in the pool ${shownUrl(options.pool)}` : ''}. ` +
          'Give it "appDir", "preparsedRoutes" or "routes", or register it in a pool (a shared folder in which apps publish their routes). ' +
          'In tests, set "placeholders" to true to get made-up URLs for it. ' +
          `To give it "appDir", ${howToSet(place, ['apps', name, 'appDir'], `../${name}`).join(': ')}`,
      );
  }
  const mainApp = appOf(main, options, undefined, origins.get(options));
  for (const app of [mainApp, ...others.values()]) idlePatterns(app).forEach(warnOnce);
  return { main: mainApp, others, absent, texts, dumps };
}
