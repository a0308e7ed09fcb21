import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { routeFilter } from '../catalog/action-tree';
import { cacheDirOf } from '../project/cache';
import { howToSet } from '../options/place';
import { isUrl } from '../options/resolve';
import { isAppName } from '../options/validate';
import { appsIn, register, remove } from '../project/pool/directory';
import { INDEX_FILE, type PoolEntry } from '../project/pool/entry';
import { readPool } from '../project/pool/read';
import { loadApps } from '../project/load-apps';
import { splitOrigin } from '../runtime/origin';
import { withoutUndefined } from '../support/data';
import { RoutesError } from '../support/errors';
import { Inputs } from '../support/inputs';
import { runBlocking } from '../support/run-task';
import { type ProjectFlags, sourceFor, withSourceFlags } from './project-flags';
import { count, note, print, printJson, printTable } from './terminal';

function poolOf(flags: ProjectFlags): string {
  const { options, place } = sourceFor(flags).configuration();
  if (options.pool) return options.pool;
  throw new RoutesError(
    'missingOption',
    `No pool is set. A pool is a shared folder in which apps publish their routes. Pass --pool DIR, or ${howToSet(place, ['pool'], '../routes-pool').join(': ')}`,
  );
}

function directoryOf(flags: ProjectFlags): string {
  const pool = poolOf(flags);
  if (isUrl(pool))
    throw new RoutesError(
      'badFlag',
      'A pool at a URL can only be read. Pass --pool with the folder that its server serves.',
    );
  return pool;
}

/**
 * Throws for a folder that is not a pool. A mistyped path would otherwise list no origins, and so empty a CORS list.
 */
function existingPool(pool: string): string {
  if (isUrl(pool) || existsSync(join(pool, INDEX_FILE)) || appsIn(pool).length > 0) return pool;
  throw new RoutesError(
    'badPool',
    `${pool} is not a pool, since it has no ${INDEX_FILE}. Check the path, or register an app there first.`,
  );
}

function entriesOf(flags: ProjectFlags): PoolEntry[] {
  const { root, options } = sourceFor(flags).configuration();
  return [...runBlocking(readPool(existingPool(poolOf(flags)), cacheDirOf(root, options), new Inputs())).values()];
}

async function registerApp(name: string, flags: ProjectFlags): Promise<void> {
  if (!isAppName(name))
    throw new RoutesError(
      'badFlag',
      `"${name}" cannot be an app's name. Start with a letter, use only letters, digits and _, and do not use "index".`,
    );
  const dir = directoryOf(flags);
  const configuration = sourceFor(flags).configuration();
  const { options, place } = configuration;
  if (!options.host)
    throw new RoutesError(
      'missingOption',
      `Other apps need this app's origin to link to it. Pass --host https://example.com, or ${howToSet(place, ['host'], 'https://example.com').join(': ')}`,
    );

  const alone = { ...configuration, options: { ...options, pool: undefined, apps: undefined } };
  const { main } = runBlocking(loadApps(alone, new Inputs(), { progress: true }));
  const filteredBy = routeFilter(main);
  const routes = main.manifest.routes.filter((route) => !filteredBy(route));
  const defaults = options.defaults
    ? withoutUndefined({ ...main.manifest.defaults, ...main.options.defaults })
    : main.manifest.defaults;
  const changed = await register(dir, {
    name,
    host: options.host,
    prefix: options.prefix,
    manifest: { ...main.manifest, defaults, routes },
  });
  if (flags.json) printJson({ name, routes: routes.length, changed });
  else note(`${changed ? 'Registered' : 'Already registered:'} ${name}, with ${count(routes.length, 'route')}`);
}

async function removeApp(name: string, flags: ProjectFlags): Promise<void> {
  await remove(existingPool(directoryOf(flags)), name);
  if (flags.json) printJson({ name, changed: true });
  else note(`Removed ${name}`);
}

function listApps(flags: ProjectFlags): void {
  const apps = entriesOf(flags).map(({ name, host, manifest }) => ({
    name,
    host,
    backend: manifest.backend,
    routes: manifest.routes.length,
  }));
  if (flags.json) printJson(apps);
  else
    printTable(
      ['APP', 'HOST', 'BACKEND', 'ROUTES'],
      apps.map((app) => Object.values(app).map(String)),
    );
}

/** Prints the origins in the form that a browser sends in its `Origin` header. */
function listOrigins(flags: ProjectFlags): void {
  const all = entriesOf(flags).map(({ host }) => new URL(splitOrigin(host).scheme ? host : `http://${host}`).origin);
  const origins = [...new Set(all)].sort();
  if (flags.json) printJson(origins);
  else origins.forEach((origin) => print(origin));
}

export function addPool(program: Command): void {
  const pool = program
    .command('pool')
    .description('share routes between apps, through a folder (the pool) that each publishes to');
  const add = (usage: string, description: string): Command =>
    pool.command(usage).description(description).option('--pool <location>', "the pool's folder or URL");
  const withJson = (command: Command): Command => command.option('--json', 'print the report as JSON');
  withSourceFlags(add('register <name>', "publish this app's routes to the pool, under a name"))
    .option('--host <origin>', "this app's origin, such as https://example.com")
    .action(registerApp);
  withJson(add('remove <name>', 'take an app out of the pool')).action(removeApp);
  withJson(add('list', 'show the apps in the pool')).action(listApps);
  withJson(add('origins', "print the apps' origins, for a CORS allow-list")).action(listOrigins);
}
