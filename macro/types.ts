// Loose types, which apply until `routes-macro types` writes exact ones.
import type { Action, Described, FormAttributes, Match, OpenVerbs, Router } from '../src/generate/shared-types.js';

interface LooseHelpers {
  readonly [name: string]: LooseHelper & LooseMembers;
}

interface LooseHelper extends Described {
  (...args: unknown[]): string;
}

/** The helpers of another app. */
interface LooseMembers {
  readonly [name: string]: LooseHelper;
}

type LooseActions = LooseCall<Action> & {
  readonly [name: string]: LooseActions;
} & {
  // Without the routes, `url` and `form` could be members of an action or the names of actions. So their results are
  // typed as both.
  readonly url: LooseCall<string & Action> & LooseActions;
  readonly form: LooseCall<FormAttributes & Action> & OpenVerbs<FormAttributes & Action> & LooseActions;
};

type LooseCall<Result> = (...args: unknown[]) => Result;

export type { Options } from '../src/options/types.js';

export type RouteName = string;

export declare const Routes: LooseHelpers;

export declare const Actions: LooseActions;

export declare function route(): Router;
export declare function route(name: RouteName, params?: unknown, absolute?: boolean): string;

export declare function matchRoute(url: string | { href: string }, pattern?: string): Match | null;
