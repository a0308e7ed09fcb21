import { warnOfLoaderOrder } from './build-warning';
import { dependWithoutPlugin } from './loader-dependencies';
import { compileModule, isTypeCheckedNext, type LoaderContext, runLoader } from './run-loader';

const BEFORE_TS_LOADER =
  'ts-loader will check the types of compiled code. List "routes.macro/loader" before it, so that it runs after it, or use the plugin from "routes.macro/webpack".';

export = function routesMacroLoader(this: LoaderContext, code: string, map?: unknown): void {
  runLoader(this, code, map, async () => {
    const text = await compileModule(this, code, { depend: dependWithoutPlugin, isAlone: true });
    if (text && isTypeCheckedNext(this)) warnOfLoaderOrder(this, BEFORE_TS_LOADER);
    return text;
  });
};
