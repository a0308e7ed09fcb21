export { configure, type Settings } from './settings';

// The rest is for compiled code only, and for `routes.macro/request`.
export { actionForm, actionUrl, bindAction, getAction, getRackAction } from './actions';
export { asParams } from './arguments';
export { asCallback } from './callbacks';
export { byArguments } from './choice/by-arguments';
export { byLocale } from './choice/by-locale';
export { byModels } from './choice/by-models';
export { callChosen } from './choice/choice';
export { bindHelpers, bindRoute, createNameCheck, getRouteByName, refusingOthers } from './dynamic';
export { bindHelper } from './helper-value';
export { laravelPath, laravelRoute, laravelUrl } from './laravel/calls';
export { laravelForm } from './laravel/form';
export {
  pathHelper as laravelPathHelper,
  urlHelper as laravelUrlHelper,
  writeQuery as writeLaravelQuery,
} from './laravel/plain';
export { readLaravel } from './laravel/read';
export { prepareLaravel } from './laravel/route';
export { matchUrl } from './match/match';
export { bindRouter } from './match/router';
export { once } from './once';
export { moduleSettings, ParametersMissing } from './plain-module';
export { leadsToRack, toRack } from './rack-actions';
export { railsPath, railsRoute, railsUrl } from './rails/calls';
export { railsForm } from './rails/form';
export {
  pathHelper as railsPathHelper,
  urlHelper as railsUrlHelper,
  writeQuery as writeRailsQuery,
} from './rails/plain';
export { pathTranslated, urlTranslated } from './rails/plain-translated';
export { readRails } from './rails/read';
export { prepareRails } from './rails/route';
export { configuredOrigin } from './settings';
export { absentRoute, placeholderUrl } from './stand-ins';
export { exposeToTemplate } from './vue';
export * from './version-1/calls';
