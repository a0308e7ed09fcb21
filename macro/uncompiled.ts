// A bundler or `import` gets this module in place of the macro, so that Babel never ends up in a bundle.
import { UNCOMPILED } from './message';

// Without these exports, an ES import would fail on the missing name before it reached the error below.
export const Routes = undefined;
export const Actions = undefined;
export const route = undefined;
export const matchRoute = undefined;

throw new Error(UNCOMPILED);
