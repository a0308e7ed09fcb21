// What is known to go wrong in a project, each with its remedy.
import { idlePatterns } from '../catalog/idle-patterns';
import { pluginBuildFor } from '../hosts/swc/plugin-build';
import { describeUnwatched } from '../project/skipping-tools';
import { type Project, type RouteSource, unwatchedBy } from '../project/source';
import { messageOf } from '../support/errors';
import { pluginAdvice } from './add-plugins';
import type { Remark } from './site';
import { readSources } from './sources';
import { survey } from './survey';
import { dependsOn, findToolchains, type FoundToolchain, needsPlugin } from './toolchains';
import type { Workspace } from './workspace';

export interface Trap extends Remark {
  /** Whether a build fails, a build has old URLs, or neither. */
  effect: 'fails' | 'stale' | 'warning';
}

const trap = (effect: Trap['effect'], message: string): Trap => ({ effect, message });

/** The tools that key their caches on their own config, and where that config is. */
const OWN_CACHES = { metro: 'metro.config', 'react-native': 'metro.config', 'ts-jest': 'jest.config' };

function trapsOf(
  toolchain: FoundToolchain,
  all: FoundToolchain[],
  workspace: Workspace,
  versions: Record<string, string>,
): Trap[] {
  const { file, entry, isSetUp } = toolchain;
  const code = workspace.read(file);
  const babel = all.find((other) => other.entry === 'babel');
  const hasMacros = /['"](babel-plugin-)?macros['"]/.test(babel ? workspace.read(babel.file) : '');
  if (!isSetUp && entry === 'babel' && hasMacros && !all.some((other) => other.isSetUp))
    return [trap('stale', `A Babel macro's cached output outlives a route change. ${pluginAdvice(toolchain)}`)];
  if (!isSetUp) {
    const mayRunBabel = entry === 'webpack' && (babel?.isSetUp || hasMacros);
    const isNeeded = needsPlugin(toolchain, all, workspace) && !mayRunBabel;
    return isNeeded
      ? [
          trap(
            entry === 'babel' && all.length > 1 ? 'warning' : 'fails',
            `Routes are not compiled there. ${pluginAdvice(toolchain)}`,
          ),
        ]
      : [];
  }
  if (entry === 'webpack' && code.includes('routes.macro/webpack') && parseInt(versions.webpack) < 5)
    return [
      trap(
        'fails',
        `webpack 4 takes no plugin of ours. Remove it from ${file}, and add 'routes.macro/babel' to Babel's plugins.`,
      ),
    ];
  if (entry === 'swc-plugin')
    return [
      trap(
        'stale',
        `${file} cannot refresh routes. Use swcPlugin(), or run \`npx routes-macro preparse\` before each build and keep no cache.`,
      ),
    ];
  try {
    if (code.includes('swcPlugin(')) pluginBuildFor(workspace.root);
    return [];
  } catch (error) {
    return [trap('fails', messageOf(error))];
  }
}

function cacheTraps(workspace: Workspace): Trap[] {
  return Object.entries(OWN_CACHES).flatMap(([name, stem]) => {
    const config = ['js', 'cjs', 'mjs', 'ts'].map((extension) => workspace.read(`${stem}.${extension}`)).join('');
    return dependsOn(workspace, name) && !config.includes('routes.macro/cache-key')
      ? trap(
          'stale',
          `${name} keeps compiled routes in its cache. Put cacheKey() in ${stem}.js, as docs/toolchains.md shows.`,
        )
      : [];
  });
}

/** `versions` are those of the installed hosts. */
export function findTraps(
  source: RouteSource,
  project: Project,
  workspace: Workspace,
  versions: Record<string, string>,
): Trap[] {
  const toolchains = findToolchains(workspace);
  const sources = readSources(project.root);
  const { errors, warnings } = survey(project, sources);
  const isUsed =
    project.options.globals || [...sources.scripts.values()].some((code) => /routes\.macro['"]/.test(code));
  const ofToolchains = toolchains.flatMap((toolchain) => trapsOf(toolchain, toolchains, workspace, versions));
  return [
    // No toolchain can go wrong while no file uses the macro.
    ...ofToolchains.map((found) => (isUsed ? found : trap('warning', found.message))),
    ...(isUsed && toolchains.length === 0
      ? [trap('warning', 'No config of a bundler or of Babel was found, so none was checked.')]
      : []),
    ...cacheTraps(workspace),
    ...unwatchedBy(source, project).map((unwatched) =>
      trap(unwatched.isUnreadable ? 'warning' : 'stale', describeUnwatched(unwatched)),
    ),
    ...errors.map(({ file, line, column, message }): Trap => ({ effect: 'fails', file, line, column, message })),
    ...warnings.map((warning): Trap => ({ effect: 'warning', ...warning })),
    ...idlePatterns(project.catalog.main.app).map((message) => trap('warning', message)),
  ];
}
