// A production build gets this module if no plugin compiled the macro. The file imported here does not exist, so the
// bundler stops and prints its name, which is the error message.
import './routes.macro was not compiled. Add its plugin to this build, and import it only where it is used';

export * from './uncompiled';
