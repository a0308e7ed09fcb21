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

export function mentionsIn(php: string, file: string, dir: string): Mentions {
  const paths = [...php.matchAll(PATH)].map(([, folder, path]) =>
    folder ? join(dir, FOLDERS[folder] ?? folder, path) : join(dirname(file), path),
  );
  return {
    files: paths.filter((path) => DATA_FILE.test(path)),
    // A config file names many places that no boot reads, such as those of the uploads and the pages.
    named: isInside(join(dir, 'config'), file) ? [] : paths.filter((path) => !DATA_FILE.test(path)),
    variables: [...php.matchAll(VARIABLE)].map(([, name]) => name),
    readsAnyVariable: ANY_VARIABLE.test(php),
  };
}
