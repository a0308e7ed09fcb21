import { RoutesError } from '../../support/errors';
import { SOURCE_FILE } from '../text/transform';
import { compileModule, type LoaderContext, runLoader, withoutStack } from './run-loader';

const READ_AGAIN =
  'A loader read this file from disk again, and dropped what routes.macro had compiled. Its routes were compiled after that loader instead, which misses those in a template.';

/** The plugin's last loader, which always gets JavaScript. */
export = function lateLoader(this: LoaderContext, code: string, map?: unknown): void {
  const file = this.resourcePath;
  runLoader(this, code, map, async () => {
    const text = await compileModule(this, code, { readAs: /\.[cm]?[jt]sx?$/.test(file) ? file : `${file}.js` });
    const wasMeantToWait = this.loaders?.some(({ path = '' }) => /[\\/]ts-loader[\\/]/.test(path));
    if (text && SOURCE_FILE.test(file) && !wasMeantToWait)
      this.emitWarning(withoutStack(new RoutesError('loaderOrder', READ_AGAIN)));
    return text;
  });
};
