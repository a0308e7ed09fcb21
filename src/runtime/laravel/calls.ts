import { type HelperCall, type RouteCall, splitParams, takeParams } from '../arguments';
import { loadRoute } from '../route';
import { prepareLaravel } from './route';
import { buildUrl, fromBase, fromOrigin, fromRoot } from './url';

export const laravelPath: HelperCall = (name, spec, hasBraces, ...args) => {
  const route = loadRoute(prepareLaravel, name, spec);
  return buildUrl(route, args, takeParams(route, hasBraces, args), fromBase);
};

export const laravelUrl: HelperCall = (name, spec, hasBraces, ...args) => {
  const route = loadRoute(prepareLaravel, name, spec);
  return buildUrl(route, args, takeParams(route, hasBraces, args), fromOrigin);
};

export const laravelRoute: RouteCall = (name, spec, usuallyAbsolute, params, absolute = usuallyAbsolute) => {
  const route = loadRoute(prepareLaravel, name, spec);
  return buildUrl(route, ...splitParams(route, params), absolute ? fromOrigin : fromRoot);
};
