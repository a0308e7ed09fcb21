import type { Route } from '../manifest/format';
import type { Naming, Words } from '../runtime/choice/by-models';
import type { Description } from '../runtime/helper-value';
import type { Callee, Code } from './code';
import type { Kind } from './helper-names';

/** What a name means, as data, so that the Wasm plugin can read it too. */
export interface Entry {
  /** Using the name fails the build with this. */
  error?: string;
  /** It has members. This is the message for one that it lacks. */
  unknown?: string;
  standIns?: StandIns;

  /** It can be called. */
  callee?: Callee;
  /** As messages show it. */
  label?: string;
  /** The parts that a call must give. */
  needs?: string[];
  /** The keys that can make an object a record. */
  recordKeys?: string[];
  /** Few uses ask for a helper's properties, so they are worked out only then. */
  describe?(): Description;
  /** What it is when it is not called. */
  value?: Code;
  /** It stands in for a route that is not there. */
  isStandIn?: boolean;

  /** It is a polymorphic helper, which must be called with its keys in sight. */
  polymorphic?: Polymorphic;
  /** It is a key of such a call. */
  words?: Words;
}

export interface Polymorphic {
  /** The action in its own name, as in `edit_polymorphic_path`. */
  action?: string;
  namings: Naming[];
}

/** The members that compile although no route is behind them: optional routes, and a placeholder app's. */
export interface StandIns {
  /** Each fits the names below the scope, joined by dots. */
  patterns: string[];
  /** What such a name calls. It gets that name as its next argument. */
  callee: Callee;
  /** Set where a stand-in has members too. */
  unknown?: string;
}

/** An entry, with what only TypeScript needs of it. */
export interface FullEntry extends Entry {
  routes?: Route[];
  /** Set where calls are folded: the run-time defaults that could change the result. */
  foldsUnless?: string[];
  /** The values of a run-time `locale` that would pick another route. */
  locales?: string[];
  /** Set for a helper. */
  kind?: Kind;
}
