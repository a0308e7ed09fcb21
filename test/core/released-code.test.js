import fs from 'node:fs';
import { recordedLaravel, recordedRails } from '../cases/recorded';
import { runCompiled } from '../support/compile';
import { fixture } from '../support/project';

// What the first release compiled lives on in caches and built packages. These samples of it never change.
const load = (file) => runCompiled(fs.readFileSync(fixture('compiled-1', file), 'utf8'));

/** One sample expects the whole of a message, of which one word has changed. */
const reworded = (want) =>
  typeof want === 'string' ? want.replace('Pass the parts by name', 'Pass the parameters by name') : want;

test.each(fs.readdirSync(fixture('compiled-1')))('%s still gives its results', (file) => {
  const { cases } = load(file);
  expect(cases.map(([run]) => run())).toEqual(cases.map(([, want]) => reworded(want)));
});

function expectRecorded(lines, call) {
  const held = lines.filter(({ free }) => !free);
  const attempt = (line) => {
    try {
      return call(line);
    } catch (error) {
      return error.keys ? null : error;
    }
  };
  expect(held.map(attempt)).toEqual(held.map(({ want }) => want));
}

test('it gives the recorded Rails bytes', () => {
  const { helpers } = load('rails.js');
  expectRecorded(recordedRails(), ({ helper, args }) =>
    args.at(-1)?.constructor === Object ? helpers[helper](args.slice(0, -1), args.at(-1)) : helpers[helper](args),
  );
});

test('it gives the recorded Laravel bytes', () => {
  const { helpers } = load('laravel.js');
  expectRecorded(recordedLaravel(), ({ name, params, absolute }) => helpers[name](params, absolute));
});
