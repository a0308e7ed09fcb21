// vite_ruby and Shakapacker skip the bundler when none of the files that they watch has changed. Routes are not among those.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type * as Jsonc from 'jsonc-parser';
import type * as Yaml from 'yaml';
import { isRecord, mapValues } from '../support/data';
import { RoutesError } from '../support/errors';
import { isInside, portablePath, readText } from '../support/files';
import { Inputs } from '../support/inputs';
import { lazy } from '../support/lazy';

const jsonc = lazy<typeof Jsonc>('jsonc-parser');
const yaml = lazy<typeof Yaml>('yaml');

/** Ruby's JSON parser allows comments. They are replaced by spaces, so that offsets into the text stay valid. */
export const withoutComments = (json: string): string => jsonc().stripComments(json, ' ');

type Settings = Record<string, unknown>;

export interface SkippingTool {
  name: string;
  file: string;
  /** The setting that lists further paths. */
  setting: string;
  /** The globs that it watches in production. */
  watched(text: string): string[];
  /** What to list for a folder and all below it. */
  folder(path: string): string;
}

const listIn = (settings: Settings, key: string): string[] => [settings[key] ?? []].flat().map(String);

/** The parsed file of a tool, which has an object of settings for each environment. */
function environmentsIn(config: unknown): Record<string, Settings | undefined> {
  if (!isRecord(config)) throw new RoutesError('badConfig', 'It holds no settings.');
  return mapValues(config, (settings) => (isRecord(settings) ? settings : undefined));
}

export const SKIPPING_TOOLS: SkippingTool[] = [
  {
    name: 'vite_ruby',
    file: 'config/vite.json',
    setting: 'watchAdditionalPaths',
    watched(text) {
      const { all, production } = environmentsIn(JSON.parse(withoutComments(text)));
      const settings: Settings = { ...all, ...production };
      return [...listIn(settings, 'watchAdditionalPaths'), `${settings.sourceCodeDir ?? 'app/frontend'}/**/*`].map(
        (glob) =>
          // In Ruby a bare folder name matches none of the files in it, so here it is changed to match nothing too.
          glob.replace(/^[^*{]*[^*{}]$/, (path) => (/\.\w+$/.test(path) ? path : `${path}.none`)),
      );
    },
    folder: (path) => `${path}/**/*`,
  },
  {
    name: 'Shakapacker',
    file: 'config/shakapacker.yml',
    setting: 'additional_paths',
    watched(text) {
      const config = environmentsIn(yaml().parse(text, { merge: true }));
      const settings: Settings = config.production ?? config.default ?? {};
      return [...listIn(settings, 'additional_paths'), String(settings.source_path ?? 'app/javascript')];
    },
    folder: (path) => path,
  },
];

/** A tool that would ship old URLs, and the paths to add to its setting. */
export interface Unwatched {
  tool: SkippingTool;
  paths: string[];
  /** Its file could not be read here, so it may watch them after all. */
  isUnreadable: boolean;
}

/** The route files among `files` that a tool of the app in `dir` does not watch. */
export function unwatchedRoutes(dir: string, routeFiles: string[]): Unwatched[] {
  return SKIPPING_TOOLS.filter(({ file }) => existsSync(join(dir, file))).flatMap((tool) => {
    const watched = new Inputs();
    let isUnreadable = false;
    try {
      watched.addGlobs(dir, tool.watched(readText(join(dir, tool.file))));
    } catch {
      isUnreadable = true;
    }
    const paths = routeFiles
      .filter((file) => isInside(dir, file) && !watched.files.has(resolve(file)))
      .map((file) => portablePath(dir, file))
      .map((path) => (path.startsWith('config/routes/') ? tool.folder('config/routes') : path));
    return paths.length > 0 ? [{ tool, paths: [...new Set(paths)], isUnreadable }] : [];
  });
}

export function describeUnwatched({ tool, paths, isUnreadable }: Unwatched): string {
  const list = paths.map((path) => `"${path}"`).join(' and ');
  return isUnreadable
    ? `${tool.file} could not be read. Check that its ${tool.setting} has ${list}, or ${tool.name} skips the build when only the routes change.`
    : `${tool.name} skips the build when only the routes change, and would ship old URLs. In ${tool.file}, add ${list} to ${tool.setting}.`;
}
