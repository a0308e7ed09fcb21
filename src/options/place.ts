import { basename } from 'node:path';
import { isIdentifier } from '../support/print';

/** Where a project's options are written, so that advice can name that place and use its syntax. */
export interface OptionsPlace {
  /** The name of the config file, or `package.json`. It is absent where the project has neither. */
  file?: string;
  /** The options that this file sets. */
  inFile: string[];
  /** The options that the plugin is given. They override the file's. */
  inPlugin: string[];
}

export const NO_OPTIONS: OptionsPlace = { inFile: [], inPlugin: [] };

/** The file that is made for a project that has none. */
export const NEW_CONFIG_FILE = 'routes.macro.config.json';

export const optionsPlace = (file: string | undefined, inFile: object, inPlugin: object): OptionsPlace => ({
  file: file && basename(file),
  inFile: Object.keys(inFile),
  inPlugin: Object.keys(inPlugin),
});

type Value = string | number | boolean | string[];

function print(value: Value, isJson: boolean): string {
  if (Array.isArray(value)) return `[${value.map((item) => print(item, isJson)).join(', ')}]`;
  const json = JSON.stringify(value);
  return isJson || json.includes("'") ? json : json.replace(/^"|"$/g, "'");
}

function lineFor([key, ...inner]: string[], value: Value, isJson: boolean): string {
  const shown = inner.length > 0 ? `{ ${lineFor(inner, value, isJson)} }` : print(value, isJson);
  return `${!isJson && isIdentifier(key) ? key : print(key, isJson)}: ${shown}`;
}

/** What to do to set an option, and the line to write. `keys` lead to the option, as `['apps', 'shop', 'host']` do. */
export function howToSet(
  { file, inFile, inPlugin }: OptionsPlace,
  keys: string[],
  value: Value,
): [step: string, line: string] {
  if (inPlugin.includes(keys[0])) return ['merge this into the options of the plugin', lineFor(keys, value, false)];
  if (!file) return [`create ${NEW_CONFIG_FILE} with this`, `{ ${lineFor(keys, value, true)} }`];
  const where = file === 'package.json' ? '"routesMacro" in package.json' : file;
  // A second line with the same key would replace the first.
  const step = inFile.includes(keys[0]) ? 'merge this into' : 'add this line to';
  return [`${step} ${where}`, lineFor(keys, value, file.endsWith('.json'))];
}
