import { relative } from 'node:path';
import { type Unwatched, describeUnwatched, withoutComments } from '../project/skipping-tools';
import { type Project, type RouteSource, unwatchedBy } from '../project/source';
import { editable } from '../hosts/text/transform';
import { MACRO } from '../support/package';
import { insertFirst, quoted } from './code-style';
import { ConfigEdit } from './config-edit';
import { findToolchains, type FoundToolchain, needsPlugin, PLAIN_TOOLCHAINS } from './toolchains';
import type { Workspace } from './workspace';

/** How to add a toolchain's plugin by hand. */
export function pluginAdvice({ name, file, entry }: FoundToolchain): string {
  const module = `${MACRO}/${entry}`;
  if (entry === 'babel') return `In ${file}, put '${module}' first in plugins.`;
  if (entry === 'loader' || entry === 'swc-plugin')
    return `In ${file}, add ${module}, as docs/toolchains.md shows for ${name}.`;
  return `In ${file}, add import routes from '${module}', or its require, and put routes() first in ${name}'s plugins.`;
}

function withPlugin({ file, entry }: FoundToolchain, code: string): string | undefined {
  const edit = ConfigEdit.open(file, code);
  const name = /(?<![\w$/.'"-])routes(?![\w$/'"-])/.test(code) ? 'routesMacro' : 'routes';
  if (!edit?.addPlugin(entry === 'babel' ? edit.print(`${MACRO}/babel`) : `${name}()`)) return undefined;
  if (entry !== 'babel') edit.addImport(name, `${MACRO}/${entry}`);
  return edit.toString();
}

function addPlugins(workspace: Workspace, toolchains: FoundToolchain[]): void {
  for (const toolchain of toolchains) {
    if (toolchain.isSetUp || !needsPlugin(toolchain, toolchains, workspace)) continue;
    const isPlain = PLAIN_TOOLCHAINS.some(({ files }) => files === toolchain.files);
    const edited = isPlain && withPlugin(toolchain, workspace.read(toolchain.file));
    if (edited) workspace.write(toolchain.file, edited);
    else workspace.steps.push({ message: pluginAdvice(toolchain) });
  }
}

/** Adds the route files to each list of watched paths, in JSON or in YAML's brackets. */
function watchRoutes(workspace: Workspace, unwatched: Unwatched): void {
  const { file, setting, folder } = unwatched.tool;
  if (unwatched.isUnreadable) return void workspace.steps.push({ message: describeUnwatched(unwatched) });
  const text = editable(workspace.read(file));
  const isJson = file.endsWith('.json');
  const code = isJson ? withoutComments(text.original) : text.original;
  const paths = [
    ...new Set([...unwatched.paths, ...(workspace.has('config/routes') ? [folder('config/routes')] : [])]),
  ];
  const items = paths.filter((path) => !code.includes(`${path}"`)).map((path) => quoted(path, isJson ? '"' : "'"));
  const lists = [...code.matchAll(new RegExp(`^[^#\\n]*?\\b${setting}"?:\\s*\\[`, 'gm'))];
  const defaults = isJson && /"all"\s*:\s*\{/.exec(code);
  if (items.length > 0 && lists.length > 0)
    for (const list of lists) insertFirst(text, list.index + list[0].length - 1, items);
  else if (items.length > 0 && defaults)
    insertFirst(text, defaults.index + defaults[0].length - 1, [`"${setting}": [${items.join(', ')}]`]);
  else workspace.steps.push({ message: describeUnwatched(unwatched) });
  workspace.write(file, text.toString());
}

/** What will compile, once the workspace's edits are written. */
export interface Builds {
  /** The configs of the toolchains that were found, from the working folder. */
  configs: string[];
  /** The cause and the remedy, for a file that no toolchain with our plugin will compile. The path is absolute. */
  whyNotCompiled(file: string): string | undefined;
  /** The absolute path of the plain module, where one now takes the place of the old tool's file. */
  plainModule?: string;
}

/** An old tool's generated file, and the flags of `generate` that give a drop-in for it. */
export interface Plain {
  file: string;
  flags: string[];
}

const NO_TOOLCHAIN =
  'No config of a bundler or of Babel was found, so no source was changed. Set one up as docs/toolchains.md shows, and run this again. With import maps or Sprockets, run: npx routes-macro generate --out app/javascript/routes.js';

export function setUpToolchains(workspace: Workspace, source: RouteSource, project: Project, _plain?: Plain): Builds {
  const toolchains = findToolchains(workspace);
  if (toolchains.length === 0) workspace.steps.push({ message: NO_TOOLCHAIN });
  addPlugins(workspace, toolchains);
  for (const unwatched of unwatchedBy(source, project)) watchRoutes(workspace, unwatched);
  return {
    configs: toolchains.map(({ file }) => relative(process.cwd(), workspace.path(file))),
    whyNotCompiled: () => (toolchains.length === 0 ? NO_TOOLCHAIN : undefined),
  };
}
