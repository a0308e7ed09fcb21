// What a name in source code means. The Wasm plugin reads the same from its table.
import type { Route } from '../manifest/format';
import type { Naming } from '../runtime/choice/by-models';
import type { Description } from '../runtime/helper-value';
import type { Callee, Code } from './code';
import type { Kind } from './helper-names';

export type Entry = Namespace | Refused | RouteEntry | StandIn | Polymorphic;

/** An entry with members is a scope. An action can be one too: `posts.show` may stand beside `posts.show.all`. */
interface MayHaveMembers {
  members?: Members;
}

export interface Members {
  standIns?: StandIns;
  /** For an action: which of `url`, `form` and the verbs it has. */
  ofAction?: string[];
}

/** A name that only leads to others, such as `Routes` or `Actions.admin`. */
export interface Namespace {
  kind: 'namespace';
  members: Members;
}

/** A name that the app has, but whose use fails the build. */
export interface Refused extends MayHaveMembers {
  kind: 'refused';
  refusal: Refusal;
}

export type Refusal =
  | { code: 'filtered'; what: 'route' | 'action'; name: string; option: string }
  /** The names of these routes differ only in punctuation. */
  | { code: 'ambiguous'; spelling: string; routes: string[] }
  | { code: 'direct'; name: string }
  | { code: 'translated'; name: string; translations: string[] }
  | { code: 'placeholder' | 'noHost'; app: string }
  | { code: 'formVerb'; action: string; verb: string }
  | { code: 'sharedAction'; action: string; app: string };

/** A call that builds the URL of a route, or of one of a few. */
export interface RouteCall {
  callee: Callee;
  routes: Route[];
  /** Absent where calls are not folded. Otherwise the run-time defaults that could change the result. */
  foldsUnless?: string[];
  /** The values of a run-time `locale` that would pick another route. */
  locales: string[];
}

/** Few uses ask for these, so they are worked out only then. */
export interface HelperFacts {
  kind: Kind;
  describe(): Description;
  /** For each part that a call must give, the fields of a model that fill it. Nothing, where all take the `id`. */
  fields(): string[][] | undefined;
}

/** A helper, an action, or a name in `route()`. */
export interface RouteEntry extends RouteCall, MayHaveMembers {
  kind: 'route';
  /** As messages show it. */
  label: string;
  /** The parts that a call must give. */
  needs: string[];
  /** The keys that can make an object a record. */
  recordKeys: string[];
  helper?: HelperFacts;
  /** Set for an action: what it is when it is held as a value, with its members. */
  withMembers?(hasBraces: Code): Code;
}

/** A name that compiles although no route is behind it: an optional route, or a placeholder app's. */
export interface StandIn extends MayHaveMembers {
  kind: 'standIn';
  callee: Callee;
}

/** Which members of a scope have stand-ins. */
export interface StandIns {
  /** Each fits the names below the scope, joined by dots. */
  patterns: string[];
  /** What such a name calls. It gets that name as its next argument. */
  callee: Callee;
  haveMembers: boolean;
}

/** A polymorphic helper. It must be called with its keys in sight. */
export interface Polymorphic extends MayHaveMembers {
  kind: 'polymorphic';
  label: string;
  /** The action in its own name, as in `edit_polymorphic_path`. */
  action?: string;
  namings: Naming[];
}

export type Callable = RouteEntry | StandIn;

export const isCallable = (entry?: Entry): entry is Callable => entry?.kind === 'route' || entry?.kind === 'standIn';

export const namespace = (standIns?: StandIns): Namespace => ({ kind: 'namespace', members: { standIns } });

export const refused = (refusal: Refusal): Refused => ({ kind: 'refused', refusal });
