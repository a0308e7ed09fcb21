import { fromZiggy, isZiggy, ziggyJsonIn } from './laravel/ziggy';
import { fromRailsMacro, isRailsMacro } from './rails/rails-macro';
import { parseJson } from '../support/files';
import type { Manifest } from '../manifest/format';
import { REWRITE, validateManifest } from '../manifest/validate';

/** Reads our own manifest, Ziggy's JSON or `ziggy.js`, or the output of rails.macro. */
export function parseManifest(text: string, source: string): Manifest {
  const json = parseJson(ziggyJsonIn(text) ?? text, source, REWRITE);
  const converted = isZiggy(json) ? fromZiggy(json, source) : isRailsMacro(json) ? fromRailsMacro(json, source) : json;
  return validateManifest(converted, source);
}
