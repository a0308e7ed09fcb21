import { compileModule, isTypeCheckedNext, type LoaderContext, runLoader } from './run-loader';

/** The plugin's first loader. It leaves TypeScript that ts-loader checks to the last one. */
export = function earlyLoader(this: LoaderContext, code: string, map?: unknown): void {
  const waits = /\.[cm]?tsx?$/.test(this.resourcePath) && isTypeCheckedNext(this);
  runLoader(this, code, map, async () => (waits ? undefined : compileModule(this, code)));
};
