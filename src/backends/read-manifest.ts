import type { Manifest } from '../manifest/format';
import { REWRITE, validateManifest } from '../manifest/validate';
import { ziggyJsonIn } from '../manifest/ziggy';
import { parseJson } from '../support/files';
import { BACKENDS } from '.';

/** Reads our own manifest, or what an older tool wrote: Ziggy's JSON or `ziggy.js`, or the output of rails.macro. */
export function parseManifest(text: string, source: string): Manifest {
  const json = parseJson(ziggyJsonIn(text) ?? text, source, REWRITE);
  const converted = Object.values(BACKENDS).map((backend) => backend.convert?.(json, source));
  return validateManifest(converted.find(Boolean) ?? json, source);
}
