import { dirname, resolve } from 'node:path';
import { isNativeError } from 'node:util/types';
import { createMacro } from 'babel-plugin-macros';
import { macroOptions } from '../src/hosts/babel/options';
import { transformFile } from '../src/hosts/babel/transform';
import { noteRun } from '../src/project/seen';
import { routeSource } from '../src/project/source';
import { UNCOMPILED } from './message';

const done = new WeakSet<object>();

// Safe: `createMacro` gives a function, though its types say `any`.
const macro = createMacro(({ state, babel }) => {
  // One pass compiles every import of the macro in the file, and removes them.
  if (done.has(state.file)) return { keepImports: true };
  done.add(state.file);
  try {
    const options = macroOptions(state.opts, dirname(resolve(state.cwd, state.filename ?? 'unknown')));
    const source = routeSource(state.cwd, options);
    noteRun('macro', source);
    transformFile(babel.types, state, source);
  } catch (error) {
    // babel-plugin-macros adds a link to the npm registry to any error that is not named `MacroError`.
    throw isNativeError(error) ? Object.assign(error, { name: 'MacroError' }) : error;
  }
  return { keepImports: true };
}) as object;

/**
 * The keys that babel-plugin-macros and module loaders read from a module. A read of any other key comes from source
 * code that was not compiled.
 */
const PROBES = ['__esModule', 'default', 'then'];

export = new Proxy(macro, {
  get(target, key): unknown {
    if (typeof key === 'string' && !(key in target) && !PROBES.includes(key)) throw new Error(UNCOMPILED);
    return Reflect.get(target, key);
  },
});
