import type { Invalid } from '../manifest/fields';
import type { Manifest } from '../manifest/format';
import { type Note, splitNotes } from '../manifest/notes';
import { validateManifest } from '../manifest/validate';
import { RoutesError } from '../support/errors';
import type { BackendRunner } from './backend';

/** Turns what a backend's script reported into a manifest, and a note for each route of where it is defined. */
export function readDump(runner: BackendRunner, reported: unknown, dir: string): [Manifest, (Note | undefined)[]] {
  const invalid: Invalid = (fault) =>
    new RoutesError('bootFailed', `Cannot read what the ${runner.label} app in ${dir} reported: ${fault}.`);
  const [manifest, notes] = splitNotes(runner.toManifest(reported, invalid));
  // Validating now keeps a manifest that is over the size limits out of the cache, where every later read would reject
  // it.
  return [validateManifest(manifest, `The list of routes from the app in ${dir}`), notes];
}
