// What can be wrong with a use of the macro, as data. `advice.ts` has the words.
import type { Chain } from '../catalog/catalog';
import type { Refusal } from '../catalog/entry';

/** Those whose words never vary. */
export type PlainCode =
  'written' | 'exported' | 'loaded' | 'mocked' | 'matchRoute' | 'action' | 'manyModels' | 'noComponent';

/** What more there is to say of a scope: that it only stands in for an optional route, or which members it has as an action. */
export type Owner = { kind: 'scope' } | { kind: 'standIn' } | { kind: 'action'; members: string[] };

/** A name that its scope lacks. */
export interface UnknownName {
  code: 'unknownName';
  scope: Chain;
  /** For a helper, the name of its route. */
  name: string;
  /** The name as the source has it, such as `usr_path`. */
  written: string;
  /** The member that was likely meant, as it is shown. */
  guess?: string;
  owner: Owner;
  /** The option `optional` would let it compile. */
  mayBeOptional: boolean;
}

/** What the option `dynamic` must list for a use to compile. `app` is set for an app other than the project's own. */
export interface DynamicRemedy {
  app?: string;
  routes: string[];
}

/** A use that needs more routes than the source names. `shown` is the scope that it takes them from. */
export type Unseen = { code: 'notKnown' } | { code: 'wholeObject' | 'rest'; shown: string };

export type Problem =
  | Refusal
  | UnknownName
  /** It has no remedy where that option would not help. */
  | (Unseen & { dynamic?: DynamicRemedy })
  | { code: PlainCode }
  | { code: 'noMatch'; pattern: string }
  | { code: 'missing'; label: string; parts: string[] }
  | { code: 'hiddenModels' | 'noModel'; label: string }
  | { code: 'unreached'; label: string; tried: string[] }
  | { code: 'leftOver' | 'noProperty'; name: string }
  | { code: 'unparsable' | 'alwaysFails'; cause: string }
  /** `place` is a kind of text that holds no code that we can read, such as "a pug template". */
  | { code: 'opaque'; place: string };
