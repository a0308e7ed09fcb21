// The runtime code that `Actions` needs in a plain module (the file that `generate` writes).
export { bindAction, getRackAction } from '../actions';
export { byArguments } from '../choice/by-arguments';
export { callChosen } from '../choice/choice';
export { railsPath, railsUrl } from './calls';
export { railsForm } from './form';
export { prepareRails } from './route';
