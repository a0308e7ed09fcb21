// What a production build finds in place of the macro. No such file exists, so the bundler stops and shows its name.
import './routes.macro was not compiled. Add its plugin to this build, and import it only where it is used';

export * from './uncompiled';
