// Puts the plugin into each toolchain, and says which files will then compile.
import { dirname, join, relative } from 'node:path';
import { readEsbuildFlags } from '../hosts/bundlers/esbuild-flags';
import { readDocument } from '../hosts/text/find';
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
  /** The cause and the remedy, for a file that no toolchain with our plugin will compile. The path is absolute. */
  whyNotCompiled(file: string): string | undefined;
  /** Set where a use of routes in a component or in another language, even through a global, would fail the build. */
  refusesComponents: boolean;
  /** Set where a person must still add a plugin. */
  lacksPlugin: boolean;
  /** The absolute path of the plain module, where one now takes the place of the old tool's file. */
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

/** Runs each of esbuild's command lines through our command. Gives nothing if one has a flag that this cannot pass on. */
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
 * A list of plugins that is plain to see gets one more. Any other config goes through `addTo` when it runs, which is
 * right whatever code made it.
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
  // `addTo` never adds a second one, so it also suits a config that may have the plugin already.
  const mayHaveIt = filesBehind(workspace, file).some((one) => callsPlugin(workspace, toolchain, one));
  const addToList = (object: typeof whole): boolean => !mayHaveIt && edit.addToList(object, 'plugins', `${routes}()`);
  for (const config of calls.flatMap(({ call }) => call?.arguments[0] ?? []))
    if (!addToList(edit.objectIn(config))) edit.wrap(config, `${routes}.addTo`);
  if (form === 'mix') edit.append(`${edit.load('laravel-mix', 'mix')}.webpackConfig({ plugins: [${routes}()] })`);
  return form !== 'export' || addToList(whole) || edit.wrapExport(`${routes}.addTo`) ? edit.result() : undefined;
}

/** Gives what a person must do, unless the plugin is now in place. */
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
  // Babel adds the plugins of a .babelrc to those of the project's config, whatever code makes that.
  const canMerge = form === 'babel' && babelConfigsIn(workspace).every((config) => config.startsWith('babel.config'));
  return canMerge && file !== '.babelrc'
    ? addPlugin(workspace, { ...toolchain, file: '.babelrc' })
    : pluginAdvice(workspace, toolchain);
}

/** Whether a part of a component that cannot be compiled, such as a Pug template, seems to call a route. */
function hasOpaqueUse(file: string, code: string): boolean {
  const mayUse = /\b(route|Routes|Actions)\s*[.([]|(_path|_url|Path|Url)\(/;
  // The move reports a file that cannot be parsed, with the cause.
  return !!ifParsed(() => readDocument(code, file))?.opaque.some(([{ start, end }]) =>
    mayUse.test(code.slice(start, end)),
  );
}

const IN_A_MODULE = 'Call the helpers in a JavaScript module, and import that.';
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

/** `plain` describes the old tool's generated file, for an app that serves it with no bundler. */
export function setUpToolchains(workspace: Workspace, source: RouteSource, project: Project, plain?: Plain): Builds {
  const toolchains = findToolchains(workspace);
  const bundlers = toolchains.filter(({ isForTests }) => !isForTests);
  const obstacles = toolchains.flatMap((toolchain) => addPlugin(workspace, toolchain) ?? []);
  for (const unwatched of unwatchedBy(source, project)) watchRoutes(workspace, unwatched);

  const isRails = workspace.has(workspace.inApp('config/application.rb'));
  const isServedAsItIs = plain && whyPassedBy(workspace, bundlers, workspace.path(plain.file)) === NOT_BUNDLED;
  const gems = workspace.read(workspace.inApp('Gemfile'));
  const isUnbundled = bundlers.length === 0 && !/jsbundling|packer|vite_r/.test(gems);
  // Where js-routes has no drop-in, it stays, and a second module would only be in its way.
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
