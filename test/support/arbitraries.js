import fc from 'fast-check';

/** Set SEED to search further. */
export const seed = Number(process.env.SEED ?? 20261221);

export const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed, numRuns });

export const textOf = (characters, minLength = 1) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength: 5 });

export const anyText = textOf('abZ019 -_.~!$&\'()*+,;=:@/?#%[]{}<>"\\^`|é日🎉');

const key = fc.oneof(
  fc.constantFrom('a', 'b', 'B', 'a_b', 'q', 'toString', 'é', 'a b', 'x[]'),
  textOf('ab-.&=').map((text) => `k${text}`),
);

export const { query } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    fc.oneof(anyText, fc.integer(), fc.constantFrom(true, false, null, '', 1.5)),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('query'),
  ),
  query: fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
}));
