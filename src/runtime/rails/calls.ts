import { type HelperCall, type RouteCall, splitParams, takeParams } from '../arguments';
import { loadRoute } from '../route';
import { railsOrigin } from './origin';
import { prepareRails } from './route';
import { buildUrl } from './url';

export const railsPath: HelperCall = (name, spec, hasBraces, ...args) => {
  const route = loadRoute(prepareRails, name, spec);
  return buildUrl(route, args, takeParams(route, hasBraces, args));
};

export const railsUrl: HelperCall = (name, spec, hasBraces, ...args) => {
  const route = loadRoute(prepareRails, name, spec);
  return buildUrl(route, args, takeParams(route, hasBraces, args), railsOrigin);
};

export const railsRoute: RouteCall = (name, spec, usuallyAbsolute, params, absolute = usuallyAbsolute) => {
  const route = loadRoute(prepareRails, name, spec);
  return buildUrl(route, ...splitParams(route, params), absolute ? railsOrigin : undefined);
};
