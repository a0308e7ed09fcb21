// The runtime code that `Actions` needs in a plain module (the file that `generate` writes).
export { bindAction, getAction } from '../actions';
export { byArguments } from '../choice/by-arguments';
export { callChosen } from '../choice/choice';
export { laravelPath, laravelUrl } from './calls';
export { laravelForm } from './form';
export { prepareLaravel } from './route';
