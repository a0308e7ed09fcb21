// Puts the plugin into each toolchain, and says which files will then compile.
import { dirname, join, relative } from 'node:path';
import { readEsbuildFlags } from '../hosts/bundlers/esbuild/flags';
import { IN_A_MODULE } from '../hosts/bundlers/uncompiled';
import { readDocument } from '../syntax/find';
import { SOURCE_FILE } from '../hosts/text/transform';
import { type Project, type RouteSource, unwatchedBy } from '../project/source';
import { findUp, isInside, portablePath } from '../support/files';
import { MACRO } from '../support/package';
import { ConfigEdit, valueAt } from './config-edit';
import { isCompiledLate } from './late-scripts';
import { keepFresh, newPlainModule, type Plain, usesImportMap } from './plain-module';
import { ifParsed, SOURCE_ROOTS } from './sources';
import {
  babelConfigsIn,
  buildCallsIn,
  callsPlugin,
  commandsIn,
  dependsOn,
  esbuildAt,
  filesBehind,
  findToolchains,
  isTooOld,
  type Toolchain,
} from './toolchains';
import { watchRoutes } from './watch-routes';
import type { Workspace } from './workspace';

export type { Plain };

/** What will compile, once the workspace's edits are written. */
export interface Builds {
  /** The configs of the toolchains that were found, from the working folder. */
  configs: string[];
  /** Why our plugin will not compile the file at this absolute path, and what to do. Undefined if it will. */
  whyNotCompiled(file: string): string | undefined;
  /** True if a route call in a component or in another language would fail the build, even a call of a global. */
  refusesComponents: boolean;
  /** True if the user must still add a plugin by hand. */
  lacksPlugin: boolean;
  /** The absolute path of the plain module, if Rails will generate one because no bundler serves the helpers. */
  plainModule?: string;
}

const NO_TOOLCHAIN =
  'No bundler was found that the plugin supports. Set one up as docs/toolchains.md shows, and run init again. Or write the helpers to a plain module, which needs no bundler: npx routes-macro generate.';

/** How to add a toolchain's plugin by hand. */
export function pluginAdvice(workspace: Workspace, toolchain: Toolchain): string {
  const { name, file, entry, form, needs } = toolchain;
  const module = `${MACRO}/${entry}`;
  if (needs && isTooOld(workspace, toolchain))
    return `The plugin needs ${needs.join(' ')} or later. Upgrade it${entry === 'webpack' ? `, or use the Babel plugin '${MACRO}/babel' instead` : ''}.`;
  if (form === 'babel') return `In ${file}, put '${module}' first in the list of plugins.`;
  if (form === 'manual') return `In ${file}, add ${module}, as docs/toolchains.md shows for ${name}.`;
  if (form === 'command')
    return `In ${file}, run routes-macro esbuild in place of esbuild. Or call esbuild from a script, as docs/toolchains.md shows.`;
  return `In ${file}, add import routes from '${module}' (or require it), and put routes() first in ${name}'s plugins.`;
}

/**
 * Returns package.json with `routes-macro` put before each `esbuild` command that bundles. Returns undefined if a
 * command has a flag that `routes-macro esbuild` does not support.
 */
function withOurCommand(workspace: Workspace): string | undefined {
  try {
    for (const words of commandsIn(workspace))
      if (esbuildAt(words) >= 0) readEsbuildFlags(words.slice(esbuildAt(words) + 1));
  } catch {
    return undefined;
  }
  return workspace
    .read('package.json')
    .replace(
      /(?<=["' ])(?<!routes-macro )([\w./]*\.bin\/)?esbuild(?= (?:[^"&|;\\]|\\.)*--bundle)/g,
      '$1routes-macro esbuild',
    );
}

/**
 * Returns the config's text with our plugin added. A literal list of plugins gets one more item. Any other config is
 * wrapped in `addTo`, which adds the plugin when the config runs, and so works however the config was built.
 */
function withPlugin(workspace: Workspace, toolchain: Toolchain): string | undefined {
  const { file, entry, form } = toolchain;
  if (form === 'command') return withOurCommand(workspace);
  const edit = form !== 'manual' && ConfigEdit.open(file, workspace.read(file) || (form === 'babel' ? '{}\n' : ''));
  if (!edit) return undefined;
  const whole = edit.exportedObject();
  if (form === 'babel') {
    const config = whole && file === 'package.json' ? valueAt(whole, 'babel') : whole;
    return config && edit.addToList(edit.objectIn(config), 'plugins', edit.print(`${MACRO}/babel`))
      ? edit.result()
      : undefined;
  }

  const calls = form === 'call' ? buildCallsIn(edit, entry) : [];
  if (calls.some(({ name = '', call }) => !call?.arguments[0] || !['build', 'context'].includes(name)))
    return undefined;
  if (form === 'export' && !/\bdefault\b|module\.exports/.test(workspace.read(file))) return undefined;
  const routes = edit.load(`${MACRO}/${entry}`, 'routes', 'routesMacro');
  // If the config may have the plugin already, use `addTo`, which never adds it twice.
  const mayHaveIt = filesBehind(workspace, file).some((one) => callsPlugin(workspace, toolchain, one));
  const addToList = (object: typeof whole): boolean => !mayHaveIt && edit.addToList(object, 'plugins', `${routes}()`);
  for (const config of calls.flatMap(({ call }) => call?.arguments[0] ?? []))
    if (!addToList(edit.objectIn(config))) edit.wrap(config, `${routes}.addTo`);
  if (form === 'mix') edit.append(`${edit.load('laravel-mix', 'mix')}.webpackConfig({ plugins: [${routes}()] })`);
  return form !== 'export' || addToList(whole) || edit.wrapExport(`${routes}.addTo`) ? edit.result() : undefined;
}

/** Adds the plugin to a toolchain's config. If that cannot be done, returns what the user must do instead. */
function addPlugin(workspace: Workspace, toolchain: Toolchain): string | undefined {
  const { file, form, entry } = toolchain;
  if (isTooOld(workspace, toolchain)) return pluginAdvice(workspace, toolchain);
  const code = workspace.read(file);
  if (entry === 'rollup' && !code.includes('node-resolve') && !dependsOn(workspace, '@rollup/plugin-node-resolve'))
    return `Compiled calls import from ${MACRO}, which Rollup cannot find by itself. In ${file}, add @rollup/plugin-node-resolve.`;
  const mayBeDropped =
    /\.plugins\s*=[^=]/.test(code) && !code.includes('.addTo(') && (form === 'export' || form === 'call');
  const sharesVites = toolchain.isForTests && code.includes('mergeConfig') && code.includes('vite.config');
  if (sharesVites || (callsPlugin(workspace, toolchain, file) && !mayBeDropped)) return undefined;

  const edited = withPlugin(workspace, toolchain);
  if (edited) workspace.write(file, edited);
  if (edited && callsPlugin(workspace, toolchain, file)) return undefined;
  workspace.write(file, code);
  // Babel merges a .babelrc into babel.config.js, so a new .babelrc can hold the plugin if that config cannot be
  // edited.
  const canMerge = form === 'babel' && babelConfigsIn(workspace).every((config) => config.startsWith('babel.config'));
  return canMerge && file !== '.babelrc'
    ? addPlugin(workspace, { ...toolchain, file: '.babelrc' })
    : pluginAdvice(workspace, toolchain);
}

/** Whether a part of a component that cannot be compiled, such as a Pug template, seems to call a route. */
function hasOpaqueUse(file: string, code: string): boolean {
  const mayUse = /\b(route|Routes|Actions)\s*[.([]|(_path|_url|Path|Url)\(/;
  // A file that cannot be parsed passes here, because `moveFile` reports it later with the parser's error.
  return !!ifParsed(() => readDocument(code, file))?.opaque.some(([{ start, end }]) =>
    mayUse.test(code.slice(start, end)),
  );
}

const NOT_BUNDLED =
  'Sprockets or the import map serves this file, so no bundler compiles it. Get its helpers from a global or from a plain module (npx routes-macro generate), as docs/scripts-in-views.md shows.';

/** Why bundlers that have the plugin would still not compile a file. */
function whyPassedBy(workspace: Workspace, bundlers: Toolchain[], file: string): string | undefined {
  const inApp = portablePath(workspace.appDir, file);
  const isPinned =
    usesImportMap(workspace) &&
    /^(app|vendor)\/javascript\//.test(inApp) &&
    /importmap-rails/.test(workspace.read(workspace.inApp('Gemfile')));
  if (isPinned || /^((app|lib|vendor)\/assets|public)\//.test(inApp)) return NOT_BUNDLED;
  const home = findUp(dirname(file), (dir) =>
    dir === workspace.root || workspace.read(join(dir, 'package.json')).includes('"name"') ? dir : undefined,
  );
  if (home !== workspace.root)
    return 'This file belongs to another package, with a build of its own. Run init in that package.';
  if (/(^|\/)(e2e|cypress|playwright)\//.test(portablePath(workspace.root, file)))
    return 'Browser tests do not go through your bundler. Write the helpers to a plain module for them to import: npx routes-macro generate.';

  const takeOnlyModules = bundlers.some(({ entry }) => ['esbuild', 'bun', 'babel', 'swc-plugin'].includes(entry));
  const isLate = isCompiledLate(workspace, file) && SOURCE_ROOTS.some((root) => isInside(workspace.path(root), file));
  if (!SOURCE_FILE.test(file) && (takeOnlyModules || !isLate))
    return `No bundler compiles route calls in this kind of file. ${IN_A_MODULE}`;
  if (/\.[cm]?tsx?$/.test(file) && bundlers.some(({ form }) => form === 'babel') && dependsOn(workspace, 'ts-loader'))
    return `ts-loader compiles this file, so the Babel plugin may never see it. ${IN_A_MODULE}`;
  if (!/\.(vue|svelte)$/.test(file)) return undefined;
  if (takeOnlyModules) return `Your build tool cannot compile route calls in a Vue or Svelte component. ${IN_A_MODULE}`;
  return hasOpaqueUse(file, workspace.read(file))
    ? 'Route calls cannot be compiled in this kind of template or style. Call the helpers in the component’s script.'
    : undefined;
}

/** `plain` says how to replace the old tool's generated file, in case the app serves that file with no bundler. */
export function setUpToolchains(workspace: Workspace, source: RouteSource, project: Project, plain?: Plain): Builds {
  const toolchains = findToolchains(workspace);
  const bundlers = toolchains.filter(({ isForTests }) => !isForTests);
  const obstacles = toolchains.flatMap((toolchain) => addPlugin(workspace, toolchain) ?? []);
  for (const unwatched of unwatchedBy(source, project)) watchRoutes(workspace, unwatched);

  const isRails = workspace.has(workspace.inApp('config/application.rb'));
  const isServedAsItIs = plain && whyPassedBy(workspace, bundlers, workspace.path(plain.file)) === NOT_BUNDLED;
  const gems = workspace.read(workspace.inApp('Gemfile'));
  const isUnbundled = bundlers.length === 0 && !/jsbundling|packer|vite_r/.test(gems);
  // If we cannot replace js-routes' file, the app keeps using it, and a second module of helpers would get in its way.
  const wanted = (): Plain | undefined => (gems.includes('js-routes') ? plain : newPlainModule(workspace));
  const module = isRails && (isServedAsItIs || isUnbundled) && wanted();
  const plainModule = module ? keepFresh(workspace, module) : undefined;
  if (bundlers.length === 0 && !plainModule) obstacles.push(NO_TOOLCHAIN);
  workspace.steps.push(...obstacles.map((message) => ({ message })));

  const obstacle = obstacles.at(0) ?? (bundlers.length === 0 ? NOT_BUNDLED : undefined);
  return {
    configs: [...new Set(toolchains.map(({ file }) => relative(process.cwd(), workspace.path(file))))],
    whyNotCompiled: (file) => obstacle ?? whyPassedBy(workspace, bundlers, file),
    refusesComponents: bundlers.some(({ entry }) => entry === 'esbuild' || entry === 'bun'),
    lacksPlugin: obstacles.length > 0,
    plainModule,
  };
}
