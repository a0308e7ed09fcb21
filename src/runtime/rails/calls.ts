import { type Get, popParams } from '../helper-call';
import { quickPath } from '../quick-path';
import { type GetRoute, splitParams } from '../route-call';
import { load } from '../settings';
import type { Params } from '../spec';
import { escapeRails, railsPath } from './path';
import { quickQuery } from './quick-query';
import { railsOrigin } from './url';

export const getPath: Get = (name, thunk, literal, ...args) => {
  const spec = load(thunk);
  const path = args.length == spec.required.length + literal && quickPath(spec, args, escapeRails);
  const query = path && literal ? quickQuery(spec, args[args.length - 1] as Params) : '';
  return path && query != null ? path + query : railsPath(name, spec, args, popParams(spec, literal, args));
};

export const getUrl: Get = (name, thunk, literal, ...args) => {
  const spec = load(thunk);
  return railsPath(name, spec, args, popParams(spec, literal, args), railsOrigin);
};

export const getRoute: GetRoute = (name, thunk, usuallyAbsolute, params, absolute = usuallyAbsolute) => {
  const spec = load(thunk);
  const [positional, named] = splitParams(spec, params);
  return railsPath(
    name,
    spec,
    positional,
    named?._query ? { ...named, _query: undefined, params: named._query } : named,
    absolute ? railsOrigin : undefined,
  );
};
