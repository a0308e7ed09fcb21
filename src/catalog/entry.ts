// An entry says what a name in source code, such as `Routes.user_path`, means. The SWC plugin reads the same entries
// from its table.
import type { Route } from '../manifest/format';
import type { Naming } from '../runtime/choice/by-models';
import type { Description } from '../runtime/helper-value';
import type { Callee, Code } from './code';
import type { Kind } from './helper-names';

export type Entry = Namespace | Refused | RouteEntry | StandIn | Polymorphic;

/** An entry with members is a scope. An action can be one: `posts.show` and `posts.show.all` may both exist. */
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
  /** Several routes have this spelling, since their names differ only in punctuation. */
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
  /**
   * To fold a call is to replace it with its result at build time. These are the run-time defaults that could change
   * the result, in which case the call is kept. Absent if calls are never folded.
   */
  foldsUnless?: string[];
  /** The values of a run-time `locale` that would pick another route. */
  locales: string[];
}

/** Facts about a helper that few uses need, so they are computed on demand. */
export interface HelperFacts {
  kind: Kind;
  describe(): Description;
  /** For each part that a call must give, the fields of a model that fill it. Undefined if all of them take `id`. */
  fields(): string[][] | undefined;
}

/** A helper, an action, or a name in `route()`. */
export interface RouteEntry extends RouteCall, MayHaveMembers {
  kind: 'route';
  /** The name as error messages show it: `user_path (GET /users/:id)`. */
  label: string;
  /** The parts that a call must give. */
  needs: string[];
  /** Other keys that name a part, each with that part. */
  aliases?: Record<string, string>;
  /** The keys that make an object literal a record (a model) and not named parameters. */
  recordKeys: string[];
  helper?: HelperFacts;
  /** Only for an action: the code for a use that stores it or passes it on, which carries all of its members. */
  withMembers?(hasBraces: Code): Code;
}

/** A name that compiles although no route is behind it: an optional route, or a placeholder app's. */
export interface StandIn extends MayHaveMembers {
  kind: 'standIn';
  callee: Callee;
}

/** Which members of a scope have stand-ins. */
export interface StandIns {
  /** Patterns for the names below the scope. A nested name is joined by dots before it is matched. */
  patterns: string[];
  /** The function that such a name compiles to. It is passed the name after its leading arguments. */
  callee: Callee;
  haveMembers: boolean;
}

/** A helper such as `polymorphic_path`. It must be called with an object literal, so that the build sees the keys. */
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
