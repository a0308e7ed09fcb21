import { type Manifest, printManifest } from '../../manifest/format';
import { assertVersion, validateManifest } from '../../manifest/validate';
import { isAppName, isHost } from '../../options/validate';
import { isRecord } from '../../support/data';
import { RoutesError } from '../../support/errors';
import { parseJson } from '../../support/files';
import { LIMITS } from '../../support/limits';

const POOL_VERSION = 1;

/** Lists the pool's apps, for readers that cannot list a folder. */
export const INDEX_FILE = 'index.json';

/** One app, as it publishes itself in `<name>.json`. */
export interface PoolEntry {
  name: string;
  host: string;
  prefix?: string;
  manifest: Manifest;
}

export function printEntry({ manifest, ...entry }: PoolEntry): string {
  const head = JSON.stringify({ format: 'routes.macro/pool-entry', version: POOL_VERSION, ...entry }, null, 2).slice(
    0,
    -2,
  );
  return `${head},\n  "manifest": ${printManifest(manifest).trimEnd().replaceAll('\n', '\n  ')}\n}\n`;
}

export const printIndex = (apps: string[]): string =>
  `${JSON.stringify({ format: 'routes.macro/pool', version: POOL_VERSION, apps }, null, 2)}\n`;

function parseVersioned(text: string, source: string): Record<string, unknown> {
  const json = parseJson(text, source);
  assertVersion(json, POOL_VERSION, source);
  return isRecord(json) && json.version === POOL_VERSION ? json : {};
}

export function parseEntry(text: string, name: string, source: string): PoolEntry {
  const { name: ownName, host, prefix, manifest } = parseVersioned(text, source);
  if (ownName !== name || !isHost(host) || !(prefix === undefined || typeof prefix === 'string'))
    throw new RoutesError(
      'badPool',
      `${source} is not a pool entry for "${name}" with a valid origin. Register that app again.`,
    );
  return { name, host, prefix, manifest: validateManifest(manifest, source) };
}

/** Names become file names and URLs, so nothing but plain names gets through. */
export function parseIndex(text: string, source: string): string[] {
  const { apps } = parseVersioned(text, source);
  if (!Array.isArray(apps) || !apps.every(isAppName) || apps.length > LIMITS.poolApps)
    throw new RoutesError(
      'badPool',
      `${source} is not a pool's index, which must list at most ${LIMITS.poolApps} valid app names.`,
    );
  return apps;
}
