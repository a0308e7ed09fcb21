// Bundlers only warn of some imports that a module lacks, such as `Routes.usr_path` after `import * as Routes`. They have
// followed the aliases and the barrels by then, so where that module is the option `module`, their warning becomes our
// error.
import { basename } from 'node:path';
import { didYouMean, SEE_ALL } from '../../compile/advice';
import { moduleOf } from '../../options/resolve';
import type { RouteSource } from '../../project/source';
import { textIfAny } from '../../support/files';
import { nearest } from '../../support/nearest';

/** Rollup's words, and those of esbuild, Rolldown and Bun. */
const NAMING_THE_FILE = [
  /"(?<name>[^"]+)" is not exported by "(?<file>[^"]+)"/,
  /Import [`"](?<name>[^`"]+)[`"] will always be undefined because there is no matching export in ['"](?<file>[^'"]+)/,
];

/** webpack and Rspack give only the specifier, but list the exports, and one of those is ours alone. */
const LISTING_THE_EXPORTS =
  /export '(?:[^']*'\.')?(?<name>[^']+)'[^\n]{0,200} was not found in [^]*\bParametersMissing\b/;

/** The error for a bundler's warning, if that is about a name which the plain module lacks. */
export function wrongImport(source: RouteSource, warning: string, importer = 'A file'): string | undefined {
  const module = moduleOf(source.configuration().options)?.out;
  const found = [...NAMING_THE_FILE, LISTING_THE_EXPORTS].map((words) => words.exec(warning)?.groups).find(Boolean);
  if (!module || !found) return undefined;
  const { name, file = basename(module) } = found;
  if (!`/${module.replaceAll('\\', '/')}`.endsWith(`/${file.replace(/^(\.*\/)+/, '')}`)) return undefined;
  const guess = nearest(name, textIfAny(module).match(/(?<=^export const )[\w$]+/gm) ?? []);
  return `${importer} uses "${name}", which ${basename(module)} does not export. ${guess ? didYouMean(guess) : SEE_ALL}`;
}
