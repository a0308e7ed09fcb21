// PHP cannot trace which files a script reads, so the text of the loaded files is searched for paths and variables.
import { dirname, join } from 'node:path';
import { isInside } from '../../support/files';
import type { Mentions } from '../backend';

const FOLDERS: Record<string, string> = { base: '', resource: 'resources' };

const PATH = /(?:\b(base|app|config|database|lang|public|resource|storage)_path\(|__DIR__\s*\.)\s*['"]([^'"$]+)['"]/g;

const DATA_FILE = /\.(php|json|ya?ml|toml|ini|xml|csv|txt)$/;

const VARIABLE = /(?:\b(?:get)?env\(|\$_(?:ENV|SERVER)\[)\s*['"](\w+)['"]/g;

/** Matches code that reads all environment variables at once, or one whose name is computed. */
const ANY_VARIABLE = /\bgetenv\((?!\s*['"]\w+['"]\s*[,)])|\$_(?:ENV|SERVER)\b(?!\[\s*['"]\w+['"]\s*\])/;

/** Code that may reach a file or a folder. */
const FILE_ACCESS =
  /\b(?:file(?:_exists|_get_contents|size|mtime)?|is_(?:file|dir|link|readable)|glob|scandir|opendir|fopen|parse_ini_file|parseFile|getcwd|\w+(?:_p|P)ath)\(|\b(?:File|Finder)::|\b(?:__DIR__|require|include|\w*DirectoryIterator)/;

/** Code that lists a folder at every depth. */
const DEEP_LISTING = /\b(?:allFiles|allDirectories|directories|Finder|RecursiveDirectoryIterator)\b/;

const STRING = /'([^'\n]*)'|"([^"\n]*)"/g;

/**
 * The paths that a statement may mean, however it spells them: by `getcwd()`, `dirname(__DIR__)`, a method of the app,
 * or relative to the working folder. A variable inside a string becomes a `*`, unless it starts the path, as a folder.
 */
function guessedPaths(statement: string, file: string, dir: string): string[] {
  const helper = /\b(app|config|database|lang|public|resource|storage)(?:_p|P)ath\(/.exec(statement)?.[1];
  const starts = helper
    ? [join(dir, FOLDERS[helper] ?? helper)]
    : [dir, ...(statement.includes('__DIR__') ? [dirname(file), dirname(dirname(file))] : [])];
  return [...statement.matchAll(STRING)]
    .map(
      ([, plain, interpolated]) => plain ?? interpolated.replace(/\{\$[^{}]*\}|\$\w+/g, '*').replace(/^\*(?=\/)/, ''),
    )
    .filter((text) => /^[./]*\w[\w./*-]*$/.test(text) && (/[./]/.test(text) || statement.includes(`ath('${text}'`)))
    .flatMap((text) => starts.map((start) => join(start, text)))
    .filter((path) => isInside(dir, path));
}

export function mentionsIn(php: string, file: string, dir: string): Mentions {
  const paths = [...php.matchAll(PATH)].map(([, folder, path]) =>
    folder ? join(dir, FOLDERS[folder] ?? folder, path) : join(dirname(file), path),
  );
  const others = paths.filter((path) => !DATA_FILE.test(path));
  // A config file names many places that no boot reads, such as those of the uploads and the pages.
  const isConfig = isInside(join(dir, 'config'), file);
  const guessed = (isConfig || !isInside(dir, file) ? [] : php.split(';'))
    .filter((statement) => FILE_ACCESS.test(statement))
    .flatMap((statement) => guessedPaths(statement, file, dir));
  return {
    files: paths.filter((path) => DATA_FILE.test(path)),
    listings: !isConfig && DEEP_LISTING.test(php) ? others.map((folder) => join(folder, '**/*')) : [],
    named: isConfig ? [] : [...others, ...guessed],
    variables: [...php.matchAll(VARIABLE)].map(([, name]) => name),
    readsAnyVariable: ANY_VARIABLE.test(php),
  };
}
