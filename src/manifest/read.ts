import { fromZiggy, isZiggy, ziggyJsonIn } from '../backends/laravel/ziggy';
import { fromRailsMacro, isRailsMacro } from '../backends/rails/rails-macro';
import { parseJson } from '../support/files';
import type { Manifest } from './format';
import { REWRITE, validateManifest } from './validate';

/** Reads our own manifest, Ziggy's JSON or `ziggy.js`, or the output of rails.macro. */
export function parseManifest(text: string, source: string): Manifest {
  const json = parseJson(ziggyJsonIn(text) ?? text, source, REWRITE);
  const converted = isZiggy(json) ? fromZiggy(json, source) : isRailsMacro(json) ? fromRailsMacro(json, source) : json;
  return validateManifest(converted, source);
}
