// The problems ("traps") that `doctor` checks a project for, each with its remedy.
import { idlePatterns } from '../catalog/idle-patterns';
import { summarize } from '../compile/warnings';
import { pluginBuildFor } from '../hosts/swc/plugin-build';
import type { PluginName } from '../project/seen';
import { describeUnwatched } from '../project/skipping-tools';
import { type Project, type RouteSource, unwatchedBy } from '../project/source';
import { messageOf } from '../support/errors';
import { statOf } from '../support/files';
import { MACRO } from '../support/package';
import { pluginAdvice } from './add-plugins';
import { ConfigEdit, valueAt } from './config-edit';
import type { Remark } from './site';
import type { Sources } from './sources';
import type { Survey } from './survey';
import {
  babelConfigsIn,
  callsPlugin,
  dependsOn,
  filesBehind,
  findToolchains,
  installed,
  isTooOld,
  type Toolchain,
} from './toolchains';
import type { Workspace } from './workspace';

export interface Trap extends Remark {
  /** Whether a build fails, has old URLs, has URLs that differ from the backend's, or none of these. */
  effect: 'fails' | 'stale' | 'wrong' | 'warning';
}

const trap = (effect: Trap['effect'], message: string): Trap => ({ effect, message });

/** Tools whose caches do not notice a route change, each with the config file in which `cacheKey()` must go. */
const OWN_CACHES = { metro: 'metro.config', 'react-native': 'metro.config', 'ts-jest': 'jest.config' };

/** Whether and when our plugin was seen to run for one config file. */
export interface Sighting {
  file: string;
  /** When a plugin that can compile for it last ran. */
  seen?: string;
  /** Whether that was after the last edit to the config, and to the files that it loads. */
  isProven: boolean;
}

const babelText = (workspace: Workspace): string =>
  babelConfigsIn(workspace)
    .map((file) => workspace.read(file))
    .join();

const hasMacros = (workspace: Workspace): boolean => /['"](babel-plugin-)?macros['"]/.test(babelText(workspace));

/** `runs` has the time of each plugin's last run. */
export function sightingOf(workspace: Workspace, { file, plugins }: Toolchain, runs: Record<string, string>): Sighting {
  // A run of the Babel plugin counts for webpack, unless the project has Jest, which may have been what ran it.
  const byBabel: PluginName[] = plugins.includes('webpack') && !dependsOn(workspace, 'jest') ? ['babel'] : [];
  const seen = [...plugins, ...byBabel]
    .flatMap((plugin) => runs[plugin] ?? [])
    .sort()
    .at(-1);
  const edited = Math.max(
    ...filesBehind(workspace, file).map((one) => statOf(workspace.path(one))?.mtimeMs ?? Infinity),
  );
  return { file, seen, isProven: !!seen && Date.parse(seen) >= Math.floor(edited) };
}

/**
 * Whether we can be sure that the config gets our plugin from nowhere else: it lists its plugins literally, and loads
 * no local file and no package whose package.json mentions routes.macro.
 */
function hidesNothing(workspace: Workspace, { file, form }: Toolchain): boolean {
  const edit = ConfigEdit.open(file, workspace.read(file));
  const object = form === 'export' && edit?.exportedObject();
  if (!edit || !object) return form === 'command';
  const list = valueAt(object, 'plugins');
  const isSpread = (items: ({ type: string } | null)[]): boolean =>
    items.some((item) => item?.type === 'SpreadElement');
  const mayBring = (module = '.'): boolean =>
    !module.startsWith(MACRO) &&
    (module.startsWith('.') ||
      !!installed(workspace.root, /^(@[^/]*\/)?[^/]*/.exec(module)?.[0] ?? module)?.includes(MACRO));
  return (
    !isSpread(object.properties) &&
    (!list || (list.type === 'ArrayExpression' && !isSpread(list.elements))) &&
    !edit.loads().some(([module]) => mayBring(module))
  );
}

function trapsOf(workspace: Workspace, toolchain: Toolchain, { isProven }: Sighting): Trap[] {
  const { file, entry, form } = toolchain;
  const advice = pluginAdvice(workspace, toolchain);
  const isCalled = filesBehind(workspace, file).some((one) => callsPlugin(workspace, toolchain, one));
  if (isCalled && entry === 'swc-plugin')
    return [
      trap(
        'stale',
        `The SWC plugin cannot pick up route changes when it is set up in ${file}. Use swcPlugin(), or run \`npx routes-macro preparse\` before each build and turn off your build tool's cache.`,
      ),
    ];
  if (isProven) return [];
  if (isTooOld(workspace, toolchain)) return [trap('fails', advice)];
  try {
    if (workspace.read(file).includes('swcPlugin(')) pluginBuildFor(workspace.root);
  } catch (error) {
    return [trap('fails', messageOf(error))];
  }
  const mayRunBabel = entry === 'webpack' && babelText(workspace).includes(`${MACRO}/babel`);
  if (isCalled || mayRunBabel) return [];
  if (hasMacros(workspace) && (form === 'babel' || entry === 'webpack')) {
    const remedy = form === 'babel' ? advice : `In Babel's config, put '${MACRO}/babel' before babel-plugin-macros.`;
    return [
      trap(
        'stale',
        `With babel-plugin-macros alone, cached files keep their old URLs after a route changes. ${remedy}`,
      ),
    ];
  }
  const cause = workspace.read(file).includes(`${MACRO}/${entry}`)
    ? `${file} names the plugin, but never calls it.`
    : `The ${MACRO} plugin was not found in ${file}.`;
  const isSure = !toolchain.isForTests && hidesNothing(workspace, toolchain);
  return [trap(isSure ? 'fails' : 'warning', `${cause} ${advice}`)];
}

function cacheTraps(workspace: Workspace): Trap[] {
  return Object.entries(OWN_CACHES).flatMap(([name, stem]) => {
    const config = ['js', 'cjs', 'mjs', 'ts'].map((extension) => workspace.read(`${stem}.${extension}`)).join('');
    return dependsOn(workspace, name) && !config.includes('routes.macro/cache-key')
      ? trap(
          'stale',
          `${name} caches compiled files, which keep their old URLs after a route changes. Put cacheKey() in ${stem}.js, as docs/toolchains.md shows.`,
        )
      : [];
  });
}

/** `runs` has the time of each plugin's last run. */
export function findTraps(
  source: RouteSource,
  project: Project,
  workspace: Workspace,
  runs: Record<string, string>,
  sources: Sources,
  { errors, warnings, callWarnings }: Survey,
): Trap[] {
  const toolchains = findToolchains(workspace);
  const isUsed =
    project.options.globals || [...sources.scripts.values()].some((code) => /routes\.macro['"]/.test(code));
  const ofToolchains = toolchains.flatMap((toolchain) =>
    trapsOf(workspace, toolchain, sightingOf(workspace, toolchain, runs)),
  );
  return [
    // While no file uses the macro, a fault in a toolchain breaks nothing, so it is only a warning.
    ...ofToolchains.map((found) => (isUsed ? found : trap('warning', found.message))),
    ...(isUsed && toolchains.length === 0 && Object.keys(runs).length === 0
      ? [trap('warning', 'No bundler or Babel config was found, so doctor could not check that the plugin is set up.')]
      : []),
    ...cacheTraps(workspace),
    ...unwatchedBy(source, project).map((unwatched) =>
      trap(unwatched.isUnreadable ? 'warning' : 'stale', describeUnwatched(unwatched)),
    ),
    ...errors.map(({ file, line, column, message }): Trap => ({ effect: 'fails', file, line, column, message })),
    ...warnings.map((warning): Trap => ({ effect: 'warning', ...warning })),
    ...summarize(callWarnings).map(({ cause: _cause, ...warning }): Trap => ({ effect: 'warning', ...warning })),
    ...idlePatterns(project.catalog.main.app).map((message) => trap('warning', message)),
  ];
}
