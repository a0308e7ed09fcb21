// Today's tarball goes over each project as a release left it. With no edit, every command must do what it did then.
import fs from 'node:fs';
import path from 'node:path';
import { foldersIn, replay, TRANSCRIPT, UPGRADES, Workbench } from '../support/frozen-projects.cjs';
import { describeWith } from '../support/needs';
import { packedTarball } from '../support/tarball';

/** A project that boots a backend has that backend's name in front. */
const BACKENDS = { rails: 'Rails', laravel: 'Laravel' };

/** One project prints the exports of a plain module, which has gained `Actions` since the first two releases. */
const ADDED_EXPORTS = /^Actions (?=ParametersMissing )/gm;

let bench;

beforeAll(() => {
  bench = new Workbench(packedTarball());
});
afterAll(() => bench?.remove());

describe.each(foldersIn(UPGRADES))('after an upgrade from %s', (release) => {
  for (const name of foldersIn(path.join(UPGRADES, release))) {
    const backend = BACKENDS[name.split('-')[0]];

    (backend ? describeWith(backend) : describe)(name, () => {
      test('does what it did', () => {
        const frozen = path.join(UPGRADES, release, name);
        const recorded = fs.readFileSync(path.join(frozen, TRANSCRIPT), 'utf8').replace(ADDED_EXPORTS, '');
        const { transcript: whole, complaints } = replay(recorded, bench.thaw(frozen));
        const transcript = whole.replace(ADDED_EXPORTS, '');
        if (transcript !== recorded) process.stderr.write(complaints);
        expect(transcript).toBe(recorded);
      });
    });
  }
});
