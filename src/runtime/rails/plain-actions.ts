// What the `Actions` of a plain module call.
export { bindAction, getAction } from '../actions';
export { byArguments } from '../choice/by-arguments';
export { callChosen } from '../choice/choice';
export { railsPath, railsUrl } from './calls';
export { railsForm } from './form';
export { prepareRails } from './route';
