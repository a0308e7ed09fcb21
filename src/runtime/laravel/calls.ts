import { type Get, popParams } from '../helper-call';
import { quickPath } from '../quick-path';
import { type GetRoute, splitParams } from '../route-call';
import { load } from '../settings';
import { escapeLaravel, laravelUrl } from './url';

// Unlike a relative `route()`, a path helper keeps the base path: without it the link would leave the app.
export const getLaravelPath: Get = (name, thunk, literal, ...args) => {
  const spec = load(thunk);
  // The short cut, tried here too, saves setting up for a query.
  const isBare = !literal && args.length && args.length == spec.parts.length && !spec.base;
  return (
    (isBare && args.length == spec.required.length && quickPath(spec, args, escapeLaravel)) ||
    laravelUrl(name, spec, args, popParams(spec, literal, args), false, spec.base)
  );
};

export const getLaravelUrl: Get = (name, thunk, literal, ...args) => {
  const spec = load(thunk);
  return laravelUrl(name, spec, args, popParams(spec, literal, args), true);
};

export const getLaravelRoute: GetRoute = (name, thunk, usuallyAbsolute, params, absolute = usuallyAbsolute) => {
  const spec = load(thunk);
  const [positional, named] = splitParams(spec, params);
  return laravelUrl(name, spec, positional, named, absolute);
};
