// Finds and reads a project's source files, leaving out what tools install or generate.
import { existsSync, readFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { globSync } from 'tinyglobby';
import { generatedBy } from '../generate/type-text';
import { SOURCE_FILE } from '../hosts/text/transform';
import { entriesOf } from '../project/backend-files';
import { type IgnoreRules, isIgnored, rulesAbove, trackedDespiteRules, withRulesOf } from '../project/git-ignore';
import { decodeAny, type Encoded } from '../support/encoding';
import { RoutesError } from '../support/errors';
import { portablePath, statOf } from '../support/files';
import { LIMITS } from '../support/limits';

/** The text of each file, by its absolute path. */
export type Texts = Map<string, string>;

/** Where apps keep their JavaScript, and so what `@/` stands for. */
export const SOURCE_ROOTS = ['resources/js', 'app/frontend', 'app/javascript', 'app/assets/javascripts', 'src'];

/** Installed packages, and the output of builds and servers. They are listed here because .gitignore may lack them. */
const NOT_WRITTEN_BY_HAND = [
  /(^|\/)(node_modules|\.git|\.yarn)\//,
  /^(tmp|log|storage|coverage|dist|app\/assets\/builds|bootstrap\/(ssr|cache))\//,
  /^vendor\/(?!assets\/)[^/]+\/|^public\/(build|packs[^/]*|vite[^/]*)\//,
];

/** Reads a file in any encoding. One that is missing, unreadable or too large to be source code reads as empty. */
export function readAny(file: string): Encoded {
  try {
    const stats = statOf(file);
    if (stats?.isFile() && stats.size <= LIMITS.fileBytes) return decodeAny(readFileSync(file));
  } catch {
    // A build could not read it either.
  }
  return decodeAny(Buffer.alloc(0));
}

/** Returns the result of `read`, or undefined if the code that it reads cannot be parsed. */
export function ifParsed<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RoutesError) return undefined;
    throw error;
  }
}

/** The files below a folder that git would track, whether or not there is a repository. */
export function trackedFiles(root: string): string[] {
  const isByHand = (path: string): boolean => !NOT_WRITTEN_BY_HAND.some((pattern) => pattern.test(path));
  function walk(prefix: string, outerRules: IgnoreRules): string[] {
    const dir = join(root, prefix);
    const rules = existsSync(join(dir, '.gitignore')) ? withRulesOf(dir, prefix, outerRules) : outerRules;
    return entriesOf(dir).flatMap((entry) => {
      const path = prefix + entry.name + (entry.isDirectory() ? '/' : '');
      if (!isByHand(path) || isIgnored(rules, path)) return [];
      return entry.isDirectory() ? walk(path, rules) : path;
    });
  }
  return [...walk('', rulesAbove(root)), ...trackedDespiteRules(root).filter(isByHand)]
    .map((path) => join(root, path))
    .filter((file) => statOf(file)?.isFile());
}

/** Files whose scripts the macro does not compile. */
export const VIEW_FILE = /\.(erb|haml|slim|blade\.php|html?|coffee)$/;

/** Whether a text is one that our own commands write. */
export const isGenerated = (text: string): boolean =>
  ['types', 'generate'].some((command) => text.startsWith(generatedBy(command)));

export interface Sources {
  scripts: Texts;
  views: Texts;
}

/**
 * Reads the files that `globs` select. With no globs, it reads the usual source folders, and every other file that git
 * would track outside `vendor`, `public` and `build`.
 */
export function readSources(cwd: string, globs: string[] = []): Sources {
  const patterns = globs.length > 0 ? globs : SOURCE_ROOTS.map((root) => `${root}/**`);
  const selected = globSync(patterns, {
    cwd,
    absolute: true,
    ignore: ['**/node_modules/**'],
    followSymbolicLinks: false,
  });
  const tracked = globs.length > 0 ? [] : trackedFiles(cwd);
  const files = [
    ...selected.map(normalize),
    ...tracked.filter((file) => !/^(vendor|public|build)\//.test(portablePath(cwd, file))),
  ];
  const sources = files.filter((file) => !file.endsWith('.d.ts')).sort();
  const read = (kind: RegExp): Texts =>
    new Map(sources.filter((file) => kind.test(file)).map((file) => [file, readAny(file).text]));
  return { scripts: read(SOURCE_FILE), views: read(VIEW_FILE) };
}
