import type { Invalid } from '../manifest/fields';
import type { Manifest } from '../manifest/format';
import { type Note, splitNotes } from '../manifest/notes';
import { validateManifest } from '../manifest/validate';
import { RoutesError } from '../support/errors';
import type { BackendRunner } from './backend';

/** The routes that a backend's script reported in the app at `dir`, and the note of each. */
export function readDump(runner: BackendRunner, reported: unknown, dir: string): [Manifest, (Note | undefined)[]] {
  const invalid: Invalid = (fault) =>
    new RoutesError('bootFailed', `Cannot read what the ${runner.label} app in ${dir} reported: ${fault}.`);
  const [manifest, notes] = splitNotes(runner.toManifest(reported, invalid));
  // A manifest also has limits, and one that broke them could be stored but never opened.
  return [validateManifest(manifest, `The list of routes from the app in ${dir}`), notes];
}
