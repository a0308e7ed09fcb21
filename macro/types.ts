// The types that hold until `routes-macro types` writes exact ones.
import type { Action, Helper, Match, Router } from '../src/generate/shared-types';

type LooseHelper = ((...args: unknown[]) => string) & Pick<Helper, keyof Helper>;

type LooseHelpers = { readonly [name: string]: LooseHelper & LooseHelpers };

type LooseActions = { readonly [name: string]: ((...args: unknown[]) => Action) & LooseActions };

export type RouteName = string;

export declare const Routes: LooseHelpers;

export declare const Actions: LooseActions;

export declare function route(): Router;
export declare function route(name: RouteName, params?: unknown, absolute?: boolean): string;

export declare function matchRoute(url: string | URL, pattern?: string): Match | null;
