// The files that people write, as opposed to those that tools do.
import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { SOURCE_FILE } from '../hosts/text/transform';
import { readText } from '../support/files';

/** Texts by their files' absolute paths. */
export type Texts = Map<string, string>;

/** Where apps keep their JavaScript, and so what `@/` stands for. */
export const SOURCE_ROOTS = ['resources/js', 'app/frontend', 'app/javascript', 'app/assets/javascripts', 'src'];

const OUTPUT_FOLDERS = [
  'vendor',
  'public',
  'dist',
  'build',
  'coverage',
  'tmp',
  'storage',
  'app/assets/builds',
  'bootstrap/ssr',
];

const VIEW_FILE = /\.(erb|haml|slim)$/;

export interface Sources {
  scripts: Texts;
  views: Texts;
}

/** The files that `globs` select, or else all outside the build and vendor folders. */
export function readSources(cwd: string, globs: string[] = []): Sources {
  const outputs = globs.length > 0 ? [] : OUTPUT_FOLDERS.map((folder) => `${folder}/**`);
  const ignore = ['**/node_modules/**', '**/*.d.ts', ...outputs];
  const files = globSync(globs.length > 0 ? globs : '**/*', {
    cwd,
    absolute: true,
    ignore,
    followSymbolicLinks: false,
  }).sort();
  const read = (kind: RegExp, textOf: (file: string) => string): Texts =>
    new Map(files.filter((file) => kind.test(file)).map((file) => [file, textOf(file)]));
  // Only ASCII names are looked for in a view, so its encoding does not matter.
  return { scripts: read(SOURCE_FILE, readText), views: read(VIEW_FILE, (file) => readFileSync(file, 'utf8')) };
}
