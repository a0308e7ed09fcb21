// SWC's plugin interface changes between releases, so each host needs the build of the plugin that was made for it.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isRecord } from '../../support/data';
import { RoutesError } from '../../support/errors';

const CURRENT = 'routes.macro/swc-plugin';
// SWC's resolver knows no `exports`, so this is the file's own path.
const OLDER = 'routes.macro/swc-plugin/plugin-1.15.wasm';

interface Host {
  name: string;
  /** Fits the path of its config file, or of its own code. */
  trace: RegExp;
  /** The first version that takes the older build, the first that takes the current one, and the first that takes neither. */
  bounds: [string, string, string];
}

const HOSTS: Host[] = [
  {
    name: 'next',
    trace: /next\.config|[\\/]next[\\/]dist[\\/]|[\\/]\.bin[\\/]next$/m,
    bounds: ['16.1', '16.4', '17.0'],
  },
  {
    name: '@rspack/core',
    trace: /(rspack|rsbuild)\.config|[\\/]@(rspack|rsbuild)[\\/]/,
    bounds: ['1.7', '2.2', '3.0'],
  },
  { name: '@swc/core', trace: /jest\.config|[\\/]@swc[\\/]/, bounds: ['1.15', '1.16', '1.17'] },
];

function versionOf({ name }: Host, cwd: string): string | undefined {
  try {
    const manifest: unknown = createRequire(join(cwd, 'index.js'))(`${name}/package.json`);
    return isRecord(manifest) && typeof manifest.version === 'string' ? manifest.version : undefined;
  } catch {
    return undefined;
  }
}

function isBefore(version: string, bound: string): boolean {
  const [[major, minor], [boundMajor, boundMinor]] = [version, bound].map((text) => text.split('.').map(Number));
  return major < boundMajor || (major === boundMajor && minor < boundMinor);
}

/**
 * The host that is asking: by its config file or its command, or else by what is loaded or installed.
 * It may be one that the project cannot resolve, as with Rsbuild's own Rspack under pnpm.
 */
function runningHost(cwd: string): Host | undefined {
  const installed = HOSTS.filter((host) => versionOf(host, cwd));
  const tracedIn = (paths: unknown[], hosts: Host[]): Host | undefined =>
    hosts.find(({ trace }) => trace.test(paths.join('\n')));
  const callers = [new Error().stack, process.argv[1]];
  const loaded = Object.keys(require.cache).filter((file) => !file.endsWith('package.json'));
  return tracedIn(callers, installed) ?? tracedIn(callers, HOSTS) ?? tracedIn(loaded, installed) ?? installed.at(-1);
}

/** The module specifier of the build of the SWC plugin that this project's host can run. */
export function pluginBuildFor(cwd: string): string {
  const host = runningHost(cwd);
  const version = host && versionOf(host, cwd);
  if (!version) return CURRENT;
  const [older, current, unknown] = host.bounds.map((bound) => !isBefore(version, bound));
  if (!older || unknown)
    throw new RoutesError(
      'unsupportedTool',
      `The routes.macro SWC plugin cannot run in ${host.name} ${version}. Use "routes.macro/loader" or a bundler plugin in place of swcPlugin().`,
    );
  return current ? CURRENT : OLDER;
}
