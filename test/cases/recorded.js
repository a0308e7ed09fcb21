import { readLines } from '../support/project';

const list = (values) => values.map((value) => JSON.stringify(value)).join(', ');

/** Each call as source that can fold and as source that cannot, with what the real framework answered. */
export const railsCall = ({ helper, args }) => ({
  folded: `Routes.${helper}(${list(args)})`,
  unfolded: `Routes.${helper}(...[], ${list(args)})`,
});

export const laravelCall = ({ name, params, absolute }) => ({
  folded: `route(${list([name, params, absolute])})`,
  unfolded: `route(${list([name])}, ...[${list([params, absolute])}])`,
});

const calls = (backend, toSource, version) =>
  readLines(backend, 'calls.jsonl').map((line) => ({ ...line, ...toSource(line), want: line.want[version] }));

export const recordedRails = (version = '7.2') => calls('rails', railsCall, version);
export const recordedLaravel = () => calls('laravel', laravelCall, '12');

/** Source for a list of the calls' results, with null for one that throws. */
export const attempts = (sources) =>
  `[${sources.map((source) => `() => ${source}`).join(',\n')}].map((call) => {
    try { return call(); } catch (error) { if (!error.keys) throw error; return null; }
  })`;

/** All held lines as one case. A literal call that must fail is a build error, so only its other form is here. */
export function recordedCase(lines) {
  const held = lines.filter(({ free }) => !free);
  const pairs = [
    ...held.filter(({ want }) => want !== null).map((line) => [line.folded, line.want]),
    ...held.map((line) => [line.unfolded, line.want]),
  ];
  return {
    name: 'the recorded calls',
    code: attempts(pairs.map(([source]) => source)),
    want: pairs.map(([, want]) => want),
  };
}
