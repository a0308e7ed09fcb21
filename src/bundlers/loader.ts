import { UNCOMPILED } from '../../macro/message';
import { routeSource } from '../project/source';
import { RoutesError } from '../support/errors';
import { sourceMapOf, transformText } from './transform';

/** What webpack, Rspack, Turbopack and thread-loader all give a loader. */
interface LoaderContext {
  resourcePath: string;
  rootContext?: string;
  sourceMap?: boolean;
  getOptions(): object;
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  addMissingDependency?(path: string): void;
  callback(error: Error | null, code?: string, map?: unknown): void;
}

const STUB = /[\\/]macro[\\/]uncompiled\.m?js$/;

/** The module is its own address, so it cannot go stale or missing in a file cache. */
const asDataUrl = (module: string): string => `data:text/javascript;base64,${Buffer.from(module).toString('base64')}`;

export = function routesMacroLoader(this: LoaderContext, code: string, map?: unknown): void {
  const file = this.resourcePath;
  const source = routeSource(this.rootContext ?? process.cwd(), this.getOptions());
  const onUse = (): void => {
    const { files, folders, missing } = source.inputs.list();
    for (const path of files) this.addDependency(path);
    for (const path of folders) this.addContextDependency(path);
    for (const path of missing) this.addMissingDependency?.(path);
  };
  let text;
  try {
    if (STUB.test(file) && code.includes('UNCOMPILED')) throw new RoutesError(UNCOMPILED);
    text = transformText(code, file, { source, share: asDataUrl, onUse });
  } catch (error) {
    // The stack of a user's mistake would only bury its message.
    return this.callback(
      error instanceof RoutesError ? Object.assign(error, { hideStack: true, stack: '' }) : (error as Error),
    );
  }
  if (text) this.callback(null, text.toString(), this.sourceMap === false ? undefined : { ...sourceMapOf(text, file) });
  else this.callback(null, code, map);
};
