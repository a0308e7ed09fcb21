import { compileModule, isTypeCheckedNext, type LoaderContext, runLoader } from './run-loader';

/**
 * The webpack plugin's first loader. It skips TypeScript that ts-loader is about to check, since that must see the
 * original calls. `late-loader` compiles those files.
 */
export = function earlyLoader(this: LoaderContext, code: string, map?: unknown): void {
  const waits = /\.[cm]?tsx?$/.test(this.resourcePath) && isTypeCheckedNext(this);
  runLoader(this, code, map, async () => (waits ? undefined : compileModule(this, code)));
};
