export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of each contender. They take turns, so that a busy moment slows all alike. */
export async function race(contenders, { rounds = 21, warmUp = 5 } = {}) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = -warmUp; round < rounds; round++) {
    const entries = Object.entries(contenders);
    for (const [name, run] of round % 2 ? entries.reverse() : entries) {
      const start = performance.now();
      await run();
      if (round >= 0) times[name].push(performance.now() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

export const times = (ratio) => `${ratio < 10 ? ratio.toFixed(2) : Math.round(ratio).toLocaleString('en')}×`;

export const bytes = (count) => count.toLocaleString('en');

/** A row of the report. `met` is left out where there is no target. */
export const row = (what, result, target = '', met, others = '') => [
  what,
  result,
  target,
  met === undefined ? '' : met ? 'met' : '**missed**',
  others,
];

export const ratioRow = (what, ratio, limit, others) =>
  row(what, times(ratio), `${limit}× at most`, ratio <= limit, others);
