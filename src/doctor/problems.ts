// The problems that `doctor` checks a project for, each with its remedy.
import { idlePatterns } from '../catalog/idle-patterns';
import { summarize } from '../compile/warnings';
import { pluginBuildFor } from '../hosts/swc/plugin-build';
import type { PluginName } from '../project/seen';
import { describeUnwatched } from '../project/skipping-tools';
import { type Project, type RouteSource, unwatchedBy } from '../project/source';
import { messageOf } from '../support/errors';
import { statOf } from '../support/files';
import { MACRO } from '../support/package';
import { ConfigEdit, valueAt } from '../inspect/config-edit';
import type { Remark } from '../inspect/remark';
import { importsMacro } from '../inspect/scan';
import type { ProjectUses } from '../inspect/route-uses';
import {
  babelConfigsIn,
  callsPlugin,
  dependsOn,
  filesBehind,
  findToolchains,
  installed,
  isTooOld,
  pluginAdvice,
  type Toolchain,
} from '../inspect/toolchains';
import type { ProjectFiles } from '../inspect/files';

export interface SetUpProblem extends Remark {
  /** Whether a build fails, has old URLs, has URLs that differ from the backend's, or none of these. */
  effect: 'fails' | 'stale' | 'wrong' | 'warning';
}

const problem = (effect: SetUpProblem['effect'], message: string): SetUpProblem => ({ effect, message });

/** Tools whose caches do not notice a route change, each with the config file in which `cacheKey()` must go. */
const OWN_CACHES = { metro: 'metro.config', 'react-native': 'metro.config', 'ts-jest': 'jest.config' };

/** Whether and when our plugin was seen to run for one config file. */
export interface PluginRun {
  file: string;
  /** When a plugin that can compile for it last ran. */
  seen?: string;
  /** Whether that was after the last edit to the config, and to the files that it loads. */
  isProven: boolean;
}

const babelText = (files: ProjectFiles): string =>
  babelConfigsIn(files)
    .map((file) => files.read(file))
    .join();

const hasMacros = (files: ProjectFiles): boolean => /['"](babel-plugin-)?macros['"]/.test(babelText(files));

/** `runs` has the time of each plugin's last run. */
export function pluginRunOf(
  files: ProjectFiles,
  { file, plugins }: Toolchain,
  runs: Record<string, string>,
): PluginRun {
  // A run of the Babel plugin counts for webpack, unless the project has Jest, which may have been what ran it.
  const byBabel: PluginName[] = plugins.includes('webpack') && !dependsOn(files, 'jest') ? ['babel'] : [];
  const lastRun = [...plugins, ...byBabel]
    .flatMap((plugin) => runs[plugin] ?? [])
    .sort()
    .at(-1);
  const edited = Math.max(...filesBehind(files, file).map((one) => statOf(files.path(one))?.mtimeMs ?? Infinity));
  return { file, seen: lastRun, isProven: !!lastRun && Date.parse(lastRun) >= Math.floor(edited) };
}

/**
 * Whether we can be sure that the config gets our plugin from nowhere else: it lists its plugins literally, and loads
 * no local file and no package whose package.json mentions routes.macro.
 */
function hidesNothing(files: ProjectFiles, { file, slot }: Toolchain): boolean {
  const edit = ConfigEdit.open(file, files.read(file));
  const object = slot === 'export' && edit?.exportedObject();
  if (!edit || !object) return slot === 'command';
  const list = valueAt(object, 'plugins');
  const isSpread = (items: ({ type: string } | null)[]): boolean =>
    items.some((item) => item?.type === 'SpreadElement');
  const mayBring = (module = '.'): boolean =>
    !module.startsWith(MACRO) &&
    (module.startsWith('.') ||
      !!installed(files.root, /^(@[^/]*\/)?[^/]*/.exec(module)?.[0] ?? module)?.includes(MACRO));
  return (
    !isSpread(object.properties) &&
    (!list || (list.type === 'ArrayExpression' && !isSpread(list.elements))) &&
    !edit.loads().some(([module]) => mayBring(module))
  );
}

function problemsOf(files: ProjectFiles, toolchain: Toolchain, { isProven }: PluginRun): SetUpProblem[] {
  const { file, entry, slot } = toolchain;
  const advice = pluginAdvice(files, toolchain);
  const isCalled = filesBehind(files, file).some((one) => callsPlugin(files, toolchain, one));
  if (isCalled && entry === 'swc-plugin')
    return [
      problem(
        'stale',
        `The SWC plugin cannot pick up route changes when it is set up in ${file}. Use swcPlugin(), or run \`npx routes-macro preparse\` before each build and turn off your build tool's cache.`,
      ),
    ];
  if (isProven) return [];
  if (isTooOld(files, toolchain)) return [problem('fails', advice)];
  try {
    if (files.read(file).includes('swcPlugin(')) pluginBuildFor(files.root);
  } catch (error) {
    return [problem('fails', messageOf(error))];
  }
  const mayRunBabel = entry === 'webpack' && babelText(files).includes(`${MACRO}/babel`);
  if (isCalled || mayRunBabel) return [];
  if (hasMacros(files) && (slot === 'babel' || entry === 'webpack')) {
    const remedy = slot === 'babel' ? advice : `In Babel's config, put '${MACRO}/babel' before babel-plugin-macros.`;
    return [
      problem(
        'stale',
        `With babel-plugin-macros alone, cached files keep their old URLs after a route changes. ${remedy}`,
      ),
    ];
  }
  const cause = files.read(file).includes(`${MACRO}/${entry}`)
    ? `${file} names the plugin, but never calls it.`
    : `The ${MACRO} plugin was not found in ${file}.`;
  const isSure = !toolchain.isForTests && hidesNothing(files, toolchain);
  return [problem(isSure ? 'fails' : 'warning', `${cause} ${advice}`)];
}

function cacheProblems(files: ProjectFiles): SetUpProblem[] {
  return Object.entries(OWN_CACHES).flatMap(([name, stem]) => {
    const config = ['js', 'cjs', 'mjs', 'ts'].map((extension) => files.read(`${stem}.${extension}`)).join('');
    return dependsOn(files, name) && !config.includes('routes.macro/cache-key')
      ? problem(
          'stale',
          `${name} caches compiled files, which keep their old URLs after a route changes. Put cacheKey() in ${stem}.js, as docs/toolchains.md shows.`,
        )
      : [];
  });
}

/** `runs` has the time of each plugin's last run. */
export function findProblems(
  source: RouteSource,
  project: Project,
  files: ProjectFiles,
  runs: Record<string, string>,
  { files: scanned, errors, warnings, callWarnings }: ProjectUses,
): SetUpProblem[] {
  const toolchains = findToolchains(files);
  const isUsed = project.options.globals || scanned.some(({ text, isParsed }) => isParsed && importsMacro(text));
  const ofToolchains = toolchains.flatMap((toolchain) =>
    problemsOf(files, toolchain, pluginRunOf(files, toolchain, runs)),
  );
  return [
    // While no file uses the macro, a fault in a toolchain breaks nothing, so it is only a warning.
    ...ofToolchains.map((found) => (isUsed ? found : problem('warning', found.message))),
    ...(isUsed && toolchains.length === 0 && Object.keys(runs).length === 0
      ? [
          problem(
            'warning',
            'No bundler or Babel config was found, so doctor could not check that the plugin is set up.',
          ),
        ]
      : []),
    ...cacheProblems(files),
    ...unwatchedBy(source, project).map((unwatched) =>
      problem(unwatched.isUnreadable ? 'warning' : 'stale', describeUnwatched(unwatched)),
    ),
    ...errors.map(({ file, line, column, message }): SetUpProblem => ({
      effect: 'fails',
      file,
      line,
      column,
      message,
    })),
    ...warnings.map((warning): SetUpProblem => ({ effect: 'warning', ...warning })),
    ...summarize(callWarnings).map(({ cause: _cause, ...warning }): SetUpProblem => ({
      effect: 'warning',
      ...warning,
    })),
    ...idlePatterns(project.catalog.main.app).map((message) => problem('warning', message)),
  ];
}
