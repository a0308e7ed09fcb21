// What a bundler or `import` finds in place of the macro, so that Babel never ends up in a bundle.
import { UNCOMPILED } from './message';

// Declared so that an ES import links, and gets as far as the error.
export const Routes = undefined;
export const Actions = undefined;
export const route = undefined;
export const matchRoute = undefined;

throw new Error(UNCOMPILED);
