// vite_ruby, rails_vite and Shakapacker skip the bundler when none of the files that they watch has changed. Routes are not among those.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type * as Jsonc from 'jsonc-parser';
import type * as Yaml from 'yaml';
import { isRecord, mapValues } from '../support/data';
import { RoutesError } from '../support/errors';
import { isInside, portablePath, readText, textIfAny } from '../support/files';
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
  /** Whether the app in `dir` uses it. Without this, its `file` is the sign. */
  isUsed?(dir: string): boolean;
  /** The globs that it watches, where it skips builds. */
  watched(dir: string): string[];
  /** What to list for a folder and all below it. */
  folder(path: string): string;
}

const listIn = (settings: Settings, key: string): string[] => [settings[key] ?? []].flat().map(String);

/** The parsed file of a tool, which has an object of settings for each environment. */
function environmentsIn(config: unknown): Record<string, Settings | undefined> {
  if (!isRecord(config)) throw new RoutesError('badConfig', 'It holds no settings.');
  return mapValues(config, (settings) => (isRecord(settings) ? settings : undefined));
}

/** The Ruby in which an app may configure a gem, without its comments. */
function rubySettingsIn(dir: string): string {
  const files = new Inputs();
  files.addGlobs(dir, ['config/application.rb', 'config/{environments,initializers}/**/*.rb']);
  return [...files.files.keys()].map((file) => textIfAny(file).replace(/(^|\s)#.*/g, '')).join('\n');
}

export const SKIPPING_TOOLS: SkippingTool[] = [
  {
    name: 'vite_ruby',
    file: 'config/vite.json',
    setting: 'watchAdditionalPaths',
    watched(dir) {
      const { all, production } = environmentsIn(JSON.parse(withoutComments(readText(join(dir, this.file)))));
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
    watched(dir) {
      const config = environmentsIn(yaml().parse(readText(join(dir, this.file)), { merge: true }));
      const settings: Settings = config.production ?? config.default ?? {};
      return [...listIn(settings, 'additional_paths'), String(settings.source_path ?? 'app/javascript')];
    },
    folder: (path) => path,
  },
  {
    name: 'rails_vite',
    file: 'config/initializers/rails_vite.rb',
    setting: 'auto_build_paths',
    isUsed: (dir) =>
      /^ +rails_vite \(/m.test(textIfAny(join(dir, 'Gemfile.lock'))) &&
      !/\bauto_build\s*=\s*false\s*$/m.test(rubySettingsIn(dir)),
    watched: (dir) =>
      [...rubySettingsIn(dir).matchAll(/\bauto_build_paths\b(?:[^\n[]*\[[^\]]*|.*)/g)].flatMap(
        ([statement]) => statement.match(/\bconfig\b[\w./*-]*/g) ?? [],
      ),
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
  return SKIPPING_TOOLS.filter(({ file, isUsed }) => (isUsed ? isUsed(dir) : existsSync(join(dir, file)))).flatMap(
    (tool) => {
      const watched = new Inputs();
      let isUnreadable = false;
      try {
        watched.addGlobs(dir, tool.watched(dir));
      } catch {
        isUnreadable = true;
      }
      const paths = routeFiles
        .filter((file) => isInside(dir, file) && !watched.files.has(resolve(file)))
        .map((file) => portablePath(dir, file))
        .map((path) => (path.startsWith('config/routes/') ? tool.folder('config/routes') : path));
      return paths.length > 0 ? [{ tool, paths: [...new Set(paths)], isUnreadable }] : [];
    },
  );
}

/** Older versions of the gem lack the setting, and must still boot. */
export const railsViteLine = (paths: string[]): string =>
  `Rails.application.config.rails_vite.try(:auto_build_paths)&.push(${paths.map((path) => JSON.stringify(path).replaceAll('#', '\\#')).join(', ')})`;

export function describeUnwatched({ tool, paths, isUnreadable }: Unwatched): string {
  const list = paths.map((path) => `"${path}"`).join(' and ');
  if (tool.file.endsWith('.rb'))
    return `${tool.name} skips the build when only the routes change, so development and tests would get old URLs. In ${tool.file}, write: ${railsViteLine(paths)}`;
  return isUnreadable
    ? `${tool.file} could not be read. Check that its ${tool.setting} has ${list}, or ${tool.name} skips the build when only the routes change.`
    : `${tool.name} skips the build when only the routes change, and would ship old URLs. In ${tool.file}, add ${list} to ${tool.setting}.`;
}
