export { configure, type Settings } from './settings';

// The rest is for compiled code only.
export { chooseAction, getAction } from './actions';
export { bindHelpers, bindRoute, createNameCheck, getRouteByName } from './dynamic';
export { bindHelper } from './helper-value';
export { getLaravelPath, getLaravelRoute, getLaravelUrl } from './laravel/calls';
export { readLaravel } from './laravel/read';
export { matchRoute } from './match/match';
export { createRouter } from './match/router';
export { once } from './once';
export { bindPlaceholder } from './placeholder';
export { getPath, getRoute, getUrl } from './rails/calls';
export { readRails } from './rails/read';
export { exposeToTemplate } from './vue';
