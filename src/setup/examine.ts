// What `doctor` finds.
import { existsSync } from 'node:fs';
import { optionsFileIn } from '../options/config-file';
import type { Configuration } from '../options/resolve';
import type { Options } from '../options/types';
import { cacheDirOf } from '../project/cache';
import { lastBootFile, readLastBoot } from '../project/last-boot';
import { findApp, liveDump, type Location, settingOf } from '../project/live-app';
import { readRuns } from '../project/seen';
import { shownCommand } from '../project/secrets';
import type { Project, RouteSource } from '../project/source';
import { isZiggyText } from '../manifest/ziggy';
import { remember, stringify, withoutUndefined } from '../support/data';
import { RoutesError, withoutSecrets } from '../support/errors';
import { holds, readText } from '../support/files';
import { Inputs } from '../support/inputs';
import { findToolchains, installedVersion } from './toolchains';
import { findTraps, type Sighting, sightingOf, type Trap } from './traps';
import { Workspace } from './workspace';

const HOSTS = [
  'vite',
  'vitest',
  'webpack',
  '@rspack/core',
  'rollup',
  'esbuild',
  'next',
  'laravel-mix',
  '@babel/core',
  '@swc/core',
  'jest',
  'metro',
  'vue',
  'svelte',
  'typescript',
];

export interface Examination {
  /** The config file and its options. The options are only for display, so anything that may be secret is left out. */
  config?: { file: string | null; options: unknown };
  app?: Location;
  /**
   * The boot that `doctor` itself ran. `cause` is set if the cache was out of date, so a build would have booted too.
   */
  boot?: { milliseconds: number; cause?: string };
  /** The last time before this run that the cache could not be used and the app had to boot. */
  lastBoot?: { time: string; cause: string };
  routes?: number;
  /** The cache's folder, or null if the cache is off. */
  cache?: string | null;
  /** The installed version of each build tool, by package name. */
  hosts: Record<string, string>;
  /** When each plugin last ran in this project, by the plugin's name. */
  seen: Record<string, string>;
  /** One for each config that needs a plugin. */
  builds: Sighting[];
  /** For each host name that is fixed at build time, the names of the routes that have it. */
  bakedHosts: Record<string, string[]>;
  traps: Trap[];
}

const installedVersions = (root: string): Record<string, string> =>
  withoutUndefined(Object.fromEntries(HOSTS.map((name) => [name, installedVersion(root, name)])));

function bakedHosts({ catalog: { main } }: Project): Record<string, string[]> {
  const routes = new Map<string, string[]>();
  for (const { name, domain, defaults } of main.app.allowed()) {
    const host = domain ?? defaults?.host;
    if (host) remember(routes, String(host), () => []).push(name);
  }
  return Object.fromEntries(routes);
}

/** Leaves out what may be secret: the values in `env` and `command`, and a pool's password or token. */
function shownOptions({ env, command, pool, apps, ...options }: Options): unknown {
  const shown = {
    ...options,
    env: typeof env === 'object' ? Object.keys(env) : env,
    command: Array.isArray(command) ? shownCommand(command).split(' ') : command && shownCommand(command),
    pool: pool?.replace(/\?.*/, ''),
    apps: apps && Object.keys(apps),
  };
  return JSON.parse(withoutSecrets(stringify(shown)));
}

/** Boots the app whatever the cache holds, and compares what it gives with a committed manifest. */
function bootAfresh(report: Examination, configuration: Configuration, app: Location): void {
  const { root, options } = configuration;
  const { preparsedRoutes } = options;
  const noted = lastBootFile(settingOf(root, app, options));
  const earlier = readLastBoot(noted);
  if (earlier) report.lastBoot = { time: earlier.time, cause: earlier.cause };
  const started = performance.now();
  try {
    const { manifest } = liveDump(configuration, app, options, new Inputs(), { force: true, progress: true });
    report.boot = { milliseconds: Math.round(performance.now() - started) };
    const latest = readLastBoot(noted);
    if (latest && latest.time !== earlier?.time) report.boot.cause = latest.cause;
    if (
      preparsedRoutes &&
      existsSync(preparsedRoutes) &&
      !isZiggyText(readText(preparsedRoutes)) &&
      !holds(preparsedRoutes, manifest)
    )
      report.traps.push({
        effect: 'stale',
        message: `${preparsedRoutes} is out of date. Run \`npx routes-macro preparse\`.`,
      });
  } catch (error) {
    if (!preparsedRoutes || !(error instanceof RoutesError)) throw error;
    report.traps.push({
      effect: 'warning',
      message: `The routes in ${preparsedRoutes} could not be checked against the app. ${error.message}`,
    });
  }
}

/** Collects as much of the report as it can. An error that stops it is reported as one more problem. */
export function examine(openSource: () => RouteSource): Examination {
  const report: Examination = {
    hosts: installedVersions(process.cwd()),
    seen: {},
    builds: [],
    bakedHosts: {},
    traps: [],
  };
  try {
    const source = openSource();
    const configuration = source.configuration();
    const { cwd, root, options } = configuration;
    report.config = { file: optionsFileIn(root) ?? null, options: shownOptions(options) };
    report.cache = options.cache === false ? null : cacheDirOf(root, options);
    report.app = findApp(options, cwd);
    const workspace = new Workspace(root, report.app?.dir);
    report.seen = readRuns(configuration);
    report.builds = findToolchains(workspace).map((toolchain) => sightingOf(workspace, toolchain, report.seen));
    if (report.app) bootAfresh(report, configuration, report.app);

    const project = source.load();
    report.routes = project.catalog.main.app.byName.size;
    report.bakedHosts = bakedHosts(project);
    report.traps.push(...findTraps(source, project, workspace, report.seen));
  } catch (error) {
    if (!(error instanceof RoutesError)) throw error;
    report.traps.push({ effect: 'fails', message: error.message });
  }
  return report;
}
