// PHP cannot report what a script reads, so the loaded files are searched for it.
import { dirname, join } from 'node:path';
import type { Mentions } from '../backend';

const FOLDERS: Record<string, string> = {
  base: '',
  app: 'app',
  config: 'config',
  database: 'database',
  lang: 'lang',
  resource: 'resources',
  storage: 'storage',
};

const PATH =
  /(?:\b(base|app|config|database|lang|resource|storage)_path\(|__DIR__\s*\.)\s*['"]([^'"$]*\.(?:php|json|ya?ml|toml|ini|xml|csv|txt))['"]/g;

const VARIABLE = /(?:\b(?:get)?env\(|\$_(?:ENV|SERVER)\[)\s*['"](\w+)['"]/g;

export const mentionsIn = (php: string, file: string, dir: string): Mentions => ({
  paths: [...php.matchAll(PATH)].map(([, folder, path]) =>
    folder ? join(dir, FOLDERS[folder], path) : join(dirname(file), path),
  ),
  variables: [...php.matchAll(VARIABLE)].map(([, name]) => name),
});
