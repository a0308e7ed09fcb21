// Finds and reads a project's files, leaving out what tools install or generate.
import { existsSync, readFileSync } from 'node:fs';
import { join, normalize, resolve } from 'node:path';
import type * as Jsonc from 'jsonc-parser';
import { globSync } from 'tinyglobby';
import { generatedBy } from '../generate/type-text';
import { SOURCE_FILE } from '../hosts/text/transform';
import { entriesOf } from '../project/backend-files';
import {
  type IgnoreRules,
  isIgnored,
  rulesAbove,
  trackedDespiteRules,
  usersOwnRules,
  withRulesOf,
} from '../project/git-ignore';
import { fieldOf, remember } from '../support/data';
import { decodeAny, type Encoded } from '../support/encoding';
import { portablePath, statOf } from '../support/files';
import { lazy } from '../support/lazy';
import { LIMITS } from '../support/limits';

const jsonc = lazy<typeof Jsonc>('jsonc-parser');

export type FileText = [file: string, text: string];

/** Where apps keep their JavaScript, and so what `@/` stands for. */
export const SOURCE_ROOTS = ['resources/js', 'app/frontend', 'app/javascript', 'app/assets/javascripts', 'src'];

/** Files whose scripts the macro does not compile. */
export const VIEW_FILE = /\.(erb|haml|slim|blade\.php|html?|coffee)$/;

/** Installed packages, and the output of builds and servers. They are listed here because .gitignore may lack them. */
const NOT_WRITTEN_BY_HAND = [
  /(^|\/)(node_modules|\.git|\.yarn)\//,
  /^(tmp|log|storage|coverage|dist|app\/assets\/builds|bootstrap\/(ssr|cache))\//,
  /^vendor\/(?!assets\/)[^/]+\/|^public\/(build|packs[^/]*|vite[^/]*)\//,
];

/** Whether a text is one that our own commands write. */
export const isGenerated = (text: string): boolean =>
  ['types', 'generate'].some((command) => text.startsWith(generatedBy(command)));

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

/** The files below a folder that git would track, whether or not there is a repository. */
function trackedFiles(root: string): string[] {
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
  return [...walk('', [...rulesAbove(root), ...usersOwnRules(root)]), ...trackedDespiteRules(root).filter(isByHand)]
    .map((path) => join(root, path))
    .filter((file) => statOf(file)?.isFile());
}

/**
 * The scripts and views that `globs` select. With no globs, they are those in the usual source folders, and every other
 * one that git would track outside `vendor`, `public` and `build`.
 */
export function sourceFiles(cwd: string, globs: string[] = []): string[] {
  const patterns = globs.length > 0 ? globs : SOURCE_ROOTS.map((root) => `${root}/**`);
  const settings = { cwd, absolute: true, ignore: ['**/node_modules/**'], followSymbolicLinks: false };
  const tracked = globs.length > 0 ? [] : trackedFiles(cwd);
  const found = new Set([
    ...globSync(patterns, settings).map(normalize),
    ...tracked.filter((file) => !/^(vendor|public|build)\//.test(portablePath(cwd, file))),
  ]);
  return [...found]
    .filter((file) => (SOURCE_FILE.test(file) || VIEW_FILE.test(file)) && !file.endsWith('.d.ts'))
    .sort();
}

/** A read-only view of a project's files. Its methods take paths that are absolute or relative to `root`. */
export class ProjectFiles {
  /** `appDir` is the backend's folder, which may lie above the JavaScript. */
  constructor(
    readonly root: string,
    readonly appDir = root,
    private readonly edited = new Map<string, string>(),
    private readonly disk: { texts: Map<string, string>; tracked?: string[] } = { texts: new Map() },
  ) {}

  /** The view of the same project once these files are written. */
  with(edits: FileText[]): ProjectFiles {
    const texts = edits.map(([file, text]): FileText => [this.path(file), text]);
    return new ProjectFiles(this.root, this.appDir, new Map([...this.edited, ...texts]), this.disk);
  }

  inApp(file: string): string {
    return resolve(this.appDir, file);
  }

  path(file: string): string {
    return resolve(this.root, file);
  }

  has(file: string): boolean {
    return this.edited.has(this.path(file)) || existsSync(this.path(file));
  }

  /** Every file that git would track in the project and its backend, by its absolute path. */
  all(): string[] {
    return (this.disk.tracked ??= [...new Set([...new Set([this.appDir, this.root])].flatMap(trackedFiles))].sort());
  }

  /** A missing file reads as empty. */
  read(file: string): string {
    const path = this.path(file);
    return this.edited.get(path) ?? remember(this.disk.texts, path, () => readAny(path).text);
  }

  /** The value under these keys in a JSON file, which may have comments. */
  json(file: string, ...keys: string[]): unknown {
    return keys.reduce<unknown>(fieldOf, jsonc().parse(this.read(file)));
  }

  hasGem(name: string): boolean {
    return new RegExp(`^[ \\t]*gem[ (]+['"]${name}['"]`, 'm').test(this.read(this.inApp('Gemfile')));
  }

  hasComposerPackage(name: string): boolean {
    return ['require', 'require-dev'].some((list) => this.json(this.inApp('composer.json'), list, name));
  }
}
