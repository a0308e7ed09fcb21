// Reads routes.macro's options from Babel's config for the command, and warns where it may have missed some.
import { dirname } from 'node:path';
import { type BabelOptions, optionsInBabelConfig, optionsInWorkspaceConfig } from '../hosts/babel/options';
import { readConfig } from '../options/config-file';
import { pathsFrom } from '../options/resolve';
import type { Options } from '../options/types';
import { validateOptions } from '../options/validate';
import { RoutesError, warnOnce } from '../support/errors';
import { Inputs } from '../support/inputs';

const MOVE = "Move routes.macro's options to its own config file, where every tool finds them.";

/** The options that say which app the routes come from. */
const SOURCES = ['appDir', 'preparsedRoutes', 'command', 'backend', 'env'];

function checked({ options, unreadable, partial }: BabelOptions, dir: string): Options {
  if (unreadable) {
    const failure = `Cannot load ${unreadable.file}: ${unreadable.cause.replace(/\.$/, '')}.`;
    if (unreadable.showsOptions)
      throw new RoutesError('badConfig', `${failure} It holds options that this command needs. ${MOVE}`);
    warnOnce(`${failure} It does not seem to hold options for routes.macro, so this command goes on without it.`);
  }
  if (partial)
    warnOnce(
      `${partial} seems to give options only for some files or environments, or through a preset. This command does not use those. ${MOVE}`,
    );
  return pathsFrom(dir, validateOptions(options, { name: "Babel's config" }));
}

/**
 * The options that a package takes from its workspace's Babel config. Its build may not read that config at all, so the
 * package's own options always win.
 */
function inheritedBy(root: string): Options {
  const workspace = optionsInWorkspaceConfig(root);
  if (!workspace) return {};
  const offered = Object.entries(checked(workspace, dirname(workspace.file)));
  if (offered.length === 0) return {};
  const own = pathsFrom(root, validateOptions(...readConfig(root, new Inputs(), true)));
  const hasOwnApp = SOURCES.some((key) => key in own);
  const taken = offered.filter(([key]) => !(key in own) && !(hasOwnApp && SOURCES.includes(key)));
  if (taken.length > 0)
    warnOnce(
      `Using ${taken.map(([key]) => `"${key}"`).join(', ')} from ${workspace.file}. If this package is not built with that file, give it a babel.config.json of its own, which may be {}.`,
    );
  return Object.fromEntries(taken);
}

export function babelOptionsFor(root: string): Options {
  const inBabel = optionsInBabelConfig(root);
  const options = checked(inBabel, root);
  return inBabel.hasPlugin || Object.keys(options).length > 0 ? options : inheritedBy(root);
}
