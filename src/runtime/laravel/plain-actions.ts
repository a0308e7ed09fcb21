// What the `Actions` of a plain module call.
export { bindAction, getAction } from '../actions';
export { byArguments } from '../choice/by-arguments';
export { callChosen } from '../choice/choice';
export { laravelPath, laravelUrl } from './calls';
export { laravelForm } from './form';
export { prepareLaravel } from './route';
