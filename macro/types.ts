// The types that hold until `routes-macro types` writes exact ones.
import type { Action, Helper, Match, Router } from '../src/generate/shared-types.js';

interface LooseHelpers {
  readonly [name: string]: LooseHelper & LooseMembers;
}

interface LooseHelper extends Pick<Helper, keyof Helper> {
  (...args: unknown[]): string;
}

/** The helpers of another app. */
interface LooseMembers {
  readonly [name: string]: LooseHelper;
}

interface LooseActions {
  (...args: unknown[]): Action;
  readonly [name: string]: LooseActions;
}

export type { Options } from '../src/options/types.js';

export type RouteName = string;

export declare const Routes: LooseHelpers;

export declare const Actions: LooseActions;

export declare function route(): Router;
export declare function route(name: RouteName, params?: unknown, absolute?: boolean): string;

export declare function matchRoute(url: string | { href: string }, pattern?: string): Match | null;
