// Puts the plugin into each toolchain.
import { readEsbuildFlags } from '../../hosts/bundlers/esbuild/flags';
import { ConfigEdit, valueAt } from '../../inspect/config-edit';
import type { ProjectFiles } from '../../inspect/files';
import {
  babelConfigsIn,
  buildCallsIn,
  callsPlugin,
  commandsIn,
  dependsOn,
  esbuildAt,
  filesBehind,
  isTooOld,
  pluginAdvice,
  type Toolchain,
} from '../../inspect/toolchains';
import { MACRO } from '../../support/package';
import { unwrap } from '../../syntax/questions';
import { byHand, type Proposal } from '../proposal';

const NEW_CONFIGS: Partial<Record<Toolchain['slot'], string>> = { babel: '{}\n', export: 'export default {};\n' };

/**
 * Returns package.json with `routes-macro` put before each `esbuild` command that bundles. Returns undefined if a
 * command has a flag that `routes-macro esbuild` does not support.
 */
function withOurCommand(files: ProjectFiles): string | undefined {
  try {
    for (const words of commandsIn(files))
      if (esbuildAt(words) >= 0) readEsbuildFlags(words.slice(esbuildAt(words) + 1));
  } catch {
    return undefined;
  }
  return files
    .read('package.json')
    .replace(
      /(?<=["' ])(?<!routes-macro )([\w./]*\.bin\/)?esbuild(?= (?:[^"&|;\\]|\\.){0,2000}--bundle)/g,
      '$1routes-macro esbuild',
    );
}

/**
 * Returns the config's text with our plugin added. A literal list of plugins gets one more item. Any other config is
 * wrapped in `addTo`, which adds the plugin when the config runs, and so works however the config was built.
 */
function withPlugin(files: ProjectFiles, toolchain: Toolchain): string | undefined {
  const { file, entry, slot } = toolchain;
  if (slot === 'command') return withOurCommand(files);
  const edit = slot !== 'manual' && ConfigEdit.open(file, files.read(file) || (NEW_CONFIGS[slot] ?? ''));
  if (!edit) return undefined;
  const whole = edit.exportedObject();
  if (slot === 'babel') {
    const config = whole && file === 'package.json' ? valueAt(whole, 'babel') : whole;
    return config && edit.addToList(edit.objectIn(config), 'plugins', edit.print(`${MACRO}/babel`))
      ? edit.result()
      : undefined;
  }

  const calls = slot === 'call' ? buildCallsIn(edit, entry) : [];
  if (calls.some(({ name = '', call }) => !call?.arguments[0] || !['build', 'context'].includes(name)))
    return undefined;
  const routes = edit.load(`${MACRO}/${entry}`, 'routes', 'routesMacro');
  // If the config may have the plugin already, use `addTo`, which never adds it twice.
  const mayHaveIt = filesBehind(files, file).some((one) => callsPlugin(files, toolchain, one));
  const addToList = (object: typeof whole): boolean => !mayHaveIt && edit.addToList(object, 'plugins', `${routes}()`);
  for (const config of calls.flatMap(({ call }) => call?.arguments[0] ?? []))
    if (!addToList(edit.objectIn(config))) edit.wrap(config, `${routes}.addTo`);
  if (slot === 'mix') edit.append(`${edit.load('laravel-mix', 'mix')}.webpackConfig({ plugins: [${routes}()] })`);
  return slot !== 'export' || addToList(whole) || edit.wrapExport(`${routes}.addTo`) ? edit.result() : undefined;
}

/** Adds the plugin to a toolchain's config, or says what the user must do instead. */
export function addPlugin(files: ProjectFiles, toolchain: Toolchain): Proposal {
  const { file, slot, entry } = toolchain;
  if (isTooOld(files, toolchain)) return byHand(pluginAdvice(files, toolchain));
  const code = files.read(file);
  if (entry === 'rollup' && !code.includes('node-resolve') && !dependsOn(files, '@rollup/plugin-node-resolve'))
    return byHand(
      `Compiled calls import from ${MACRO}, which Rollup cannot find by itself. In ${file}, add @rollup/plugin-node-resolve.`,
    );
  const mayBeDropped =
    /\.plugins\s*=[^=]/.test(code) && !code.includes('.addTo(') && (slot === 'export' || slot === 'call');
  const sharesVites = toolchain.isForTests && code.includes('mergeConfig') && code.includes('vite.config');
  if (sharesVites || (callsPlugin(files, toolchain, file) && !mayBeDropped)) return {};

  const edited = withPlugin(files, toolchain);
  if (edited && callsPlugin(files.with([[file, edited]]), toolchain, file)) return { edits: [[file, edited]] };
  // Babel merges a .babelrc into babel.config.js, so a new .babelrc can hold the plugin if that config cannot be
  // edited.
  const canMerge = slot === 'babel' && babelConfigsIn(files).every((config) => config.startsWith('babel.config'));
  return canMerge && file !== '.babelrc'
    ? addPlugin(files, { ...toolchain, file: '.babelrc' })
    : byHand(pluginAdvice(files, toolchain));
}

/** A project that is written out in Vitest's `projects` inherits no plugin, unless it has `extends`. */
export function addPluginToTestProjects(files: ProjectFiles, { file, entry }: Toolchain): Proposal {
  const edit = entry === 'vite' ? ConfigEdit.open(file, files.read(file)) : undefined;
  const lacking = (edit?.listsUnder('test', ['projects', 'workspace']) ?? []).filter(
    (project) =>
      /^(Object|Call)Expression$/.test(unwrap(project).type) && !/\bextends\b/.test(edit?.textOf(project) ?? ''),
  );
  if (!edit || lacking.length === 0) return {};
  const routes = edit.load(`${MACRO}/vite`, 'routes', 'routesMacro');
  for (const project of lacking.filter((one) => !new RegExp(`\\b${routes}(\\.addTo)?\\(`).test(edit.textOf(one))))
    if (!edit.addToList(edit.objectIn(project), 'plugins', `${routes}()`)) edit.wrap(project, `${routes}.addTo`);
  const edited = edit.result();
  return edited
    ? { edits: [[file, edited]] }
    : byHand(`In ${file}, put ${routes}() in the plugins of each of Vitest's projects.`);
}
