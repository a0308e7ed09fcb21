// What can be wrong with a use of the macro, as data. `advice.ts` has the words.
import type { Chain } from '../catalog/catalog';
import type { Refusal } from '../catalog/entry';

/** The codes of the problems whose message never varies. */
export type PlainCode =
  'written' | 'exported' | 'loaded' | 'mocked' | 'matchRoute' | 'action' | 'manyModels' | 'noComponent';

/**
 * The kind of thing in which a name was not found, which decides the message: an ordinary scope, a stand-in for an
 * optional route, or an action.
 */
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
  /** `dynamic` is absent where that option would not help. */
  | (Unseen & { dynamic?: DynamicRemedy })
  | { code: PlainCode }
  | { code: 'noMatch'; pattern: string }
  | { code: 'missing'; label: string; parts: string[] }
  | { code: 'hiddenModels' | 'noModel'; label: string }
  | { code: 'unreached'; label: string; tried: string[] }
  | { code: 'leftOver' | 'noProperty'; name: string }
  | { code: 'unparsable' | 'alwaysFails'; cause: string }
  /** `place` names a part of the file that we cannot parse, such as "a pug template". */
  | { code: 'opaque'; place: string };
