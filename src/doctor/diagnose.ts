// What `doctor` finds.
import { existsSync } from 'node:fs';
import { optionsFileIn } from '../options/config-file';
import type { Configuration } from '../options/resolve';
import type { AppOptions, Options } from '../options/types';
import { cacheDirOf, type Dump } from '../project/cache';
import { lastBootFile, readLastBoot } from '../project/last-boot';
import { findApp, liveDump, type Location, settingOf } from '../project/live-app';
import { optionsOfApp } from '../project/load-apps';
import { readRuns } from '../project/seen';
import { shownCommand, shownDefaults } from '../project/secrets';
import type { Project, RouteSource } from '../project/source';
import { isZiggyText } from '../manifest/ziggy';
import { remember, stringify, withoutUndefined } from '../support/data';
import { RoutesError, withoutSecrets } from '../support/errors';
import { holds, readText } from '../support/files';
import { Inputs } from '../support/inputs';
import { type BackendCheck, checkBackend } from './backend-check';
import { findRouteUses } from '../inspect/route-uses';
import { findToolchains, installedVersion } from '../inspect/toolchains';
import { findProblems, type PluginRun, pluginRunOf, type SetUpProblem } from './problems';
import { ProjectFiles } from '../inspect/files';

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

export interface Diagnosis {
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
  builds: PluginRun[];
  /** For each host name that is fixed at build time, the names of the routes that have it. */
  bakedHosts: Record<string, string[]>;
  /** For each app that was booted, how its routes compare with its own helpers. */
  checks: BackendCheck[];
  /** The problems that were found. */
  traps: SetUpProblem[];
}

interface Booted {
  dir: string;
  dump: Dump;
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

/** Leaves out what may be secret: the values in `env` and `command`, and a password or token elsewhere. */
function shownOptions({ env, command, defaults, pool, apps, ...options }: Options): unknown {
  const shown = {
    ...options,
    env: typeof env === 'object' ? Object.keys(env) : env,
    command: Array.isArray(command) ? shownCommand(command).split(' ') : command && shownCommand(command),
    defaults: defaults && shownDefaults(defaults),
    pool: pool?.replace(/\?.*/, ''),
    apps: apps && Object.keys(apps),
  };
  return JSON.parse(withoutSecrets(stringify(shown)));
}

/**
 * Boots an app whatever the cache holds, and compares what it gives with a committed manifest. With such a manifest, a
 * boot that fails is only a warning. `optionKeys` lead to the options of an app other than the project's own.
 */
function bootAfresh(
  { traps }: Diagnosis,
  configuration: Configuration,
  app: Location,
  options: AppOptions,
  optionKeys: string[] = [],
): Booted | undefined {
  const { preparsedRoutes } = options;
  try {
    const settings = { force: true, progress: true, wantsFindings: true };
    const dump = liveDump(configuration, app, options, new Inputs(), settings, optionKeys);
    if (
      preparsedRoutes &&
      optionKeys.length === 0 &&
      existsSync(preparsedRoutes) &&
      !isZiggyText(readText(preparsedRoutes)) &&
      !holds(preparsedRoutes, dump.manifest)
    )
      traps.push({ effect: 'stale', message: `${preparsedRoutes} is out of date. Run \`npx routes-macro preparse\`.` });
    return { dir: app.dir, dump };
  } catch (error) {
    if (!preparsedRoutes || !(error instanceof RoutesError)) throw error;
    traps.push({
      effect: 'warning',
      message: `The routes in ${preparsedRoutes} could not be checked against the app. ${error.message}`,
    });
  }
}

/** The same for the project's own app, with how long that took and why the app last had to boot. */
function bootOwnApp(report: Diagnosis, configuration: Configuration, app: Location): Booted | undefined {
  const noted = lastBootFile(settingOf(configuration.root, app, configuration.options));
  const earlier = readLastBoot(noted);
  if (earlier) report.lastBoot = { time: earlier.time, cause: earlier.cause };
  const started = performance.now();
  const booted = bootAfresh(report, configuration, app, configuration.options);
  const latest = readLastBoot(noted);
  const cause = latest?.time === earlier?.time ? undefined : latest?.cause;
  if (booted) report.boot = { milliseconds: Math.round(performance.now() - started), cause };
  return booted;
}

/** Boots each app that is at hand. The project's own has no name. */
function bootApps(report: Diagnosis, configuration: Configuration): Map<string | undefined, Booted | undefined> {
  const booted = new Map<string | undefined, Booted | undefined>();
  if (report.app) booted.set(undefined, bootOwnApp(report, configuration, report.app));
  for (const name of Object.keys(configuration.options.apps ?? {})) {
    const options = optionsOfApp(configuration.options, name);
    const app = findApp(options);
    if (app) booted.set(name, bootAfresh(report, configuration, app, options, ['apps', name]));
  }
  return booted;
}

/** Collects as much of the report as it can. An error that stops it is reported as one more problem. */
export function diagnose(openSource: () => RouteSource): Diagnosis {
  const report: Diagnosis = {
    hosts: installedVersions(process.cwd()),
    seen: {},
    builds: [],
    bakedHosts: {},
    checks: [],
    traps: [],
  };
  try {
    const source = openSource();
    const configuration = source.configuration();
    const { cwd, root, options } = configuration;
    report.config = { file: optionsFileIn(root) ?? null, options: shownOptions(options) };
    report.cache = options.cache === false ? null : cacheDirOf(root, options);
    report.app = findApp(options, cwd);
    const files = new ProjectFiles(root, report.app?.dir);
    report.seen = readRuns(configuration);
    report.builds = findToolchains(files).map((toolchain) => pluginRunOf(files, toolchain, report.seen));
    const booted = bootApps(report, configuration);

    const project = source.load();
    report.routes = project.catalog.main.app.byName.size;
    report.bakedHosts = bakedHosts(project);
    const found = findRouteUses(project, project.root);
    report.traps.push(...findProblems(source, project, files, report.seen, found));
    for (const { app } of project.catalog.apps) {
      const boot = booted.get(app.name);
      if (!boot) continue;
      const [check, problems] = checkBackend(app, boot.dir, boot.dump, found, configuration.place);
      if (app.options.verify !== false) report.checks.push(check);
      report.traps.push(...problems);
    }
  } catch (error) {
    if (!(error instanceof RoutesError)) throw error;
    report.traps.push({ effect: 'fails', message: error.message });
  }
  return report;
}
