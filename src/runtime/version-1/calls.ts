// The exports that code compiled by the first release imports. Tree shaking removes them from any other bundle.
import { type Action, getAction, type Method } from '../actions';
import type { HasBraces } from '../arguments';
import { type ActionMark, byArguments } from '../choice/by-arguments';
import { callChosen, type Candidate } from '../choice/choice';
import { laravelPath, laravelRoute, laravelUrl } from '../laravel/calls';
import { prepareLaravel } from '../laravel/route';
import { type Match, matchUrl, type Reader } from '../match/match';
import { bindRouter, type Router } from '../match/router';
import type { Thunk } from '../once';
import { railsPath, railsRoute, railsUrl } from '../rails/calls';
import { prepareRails } from '../rails/route';
import type { Params, Spec } from '../spec';
import { placeholderUrl } from '../stand-ins';
import { type OldSpec, type OldTable, upgradeSpec, upgradeTable } from './upgrade';

type OldCall<Rest extends unknown[]> = (name: string, spec: OldSpec | Thunk<OldSpec>, ...rest: Rest) => string;

const upgrading =
  <Rest extends unknown[]>(call: (name: string, spec: Spec, ...rest: Rest) => string): OldCall<Rest> =>
  (name, spec, ...rest) =>
    call(name, upgradeSpec(spec), ...rest);

export const getPath = /* @__PURE__ */ upgrading(railsPath);
export const getUrl = /* @__PURE__ */ upgrading(railsUrl);
export const getRoute = /* @__PURE__ */ upgrading(railsRoute);
export const getLaravelPath = /* @__PURE__ */ upgrading(laravelPath);
export const getLaravelUrl = /* @__PURE__ */ upgrading(laravelUrl);
export const getLaravelRoute = /* @__PURE__ */ upgrading(laravelRoute);

type OldCandidate = [typeof getPath, Thunk<OldSpec>, Method, label: string, selectors: Params, isPreferred: 0 | 1];

export function chooseAction(name: string, old: OldCandidate[], hasBraces: HasBraces, ...args: unknown[]): Action {
  const isRails = old[0][0] == getPath || old[0][0] == getUrl;
  const candidates = old.map(([call, spec, method, label, selectors, isPreferred]): Candidate<ActionMark> => [
    [upgradeSpec(spec), label, Object.entries(selectors), isPreferred],
    getAction,
    call,
    name,
    spec,
    method,
  ]);
  const prepare = isRails ? prepareRails : prepareLaravel;
  // Safe: every candidate is `getAction`.
  return callChosen(byArguments, [name, prepare], () => candidates, hasBraces, ...args) as Action;
}

export const matchRoute = (read: Reader, table: Thunk<OldTable>, url: unknown, pattern?: string): Match | null =>
  matchUrl(read, upgradeTable(table), url, pattern);

export const createRouter = (read: Reader, table: Thunk<OldTable>, names?: Thunk<string[]>): Router =>
  bindRouter(read, upgradeTable(table), names);

export const bindPlaceholder =
  (app: string, name: string) =>
  (...args: unknown[]): string =>
    placeholderUrl(app, name, 0, ...args);
