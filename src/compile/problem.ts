// What can be wrong with a use of the macro, as data. `advice.ts` has the words.

/** Those whose words never vary. */
type Plain = 'written' | 'exported' | 'loaded' | 'mocked' | 'matchRoute' | 'action' | 'manyModels' | 'noComponent';

export type Problem =
  | { code: Plain }
  | { code: 'leftOver' | 'noProperty'; name: string }
  | { code: 'unparsable' | 'alwaysFails'; cause: string }
  /** `place` is a kind of text that holds no code that we can read, such as "a pug template". */
  | { code: 'opaque'; place: string };
