import { portablePath } from '../../../support/files';
import { SOURCE_FILE } from '../../text/transform';
import { warnOfLoaderOrder } from './build-warning';
import { compileModule, type LoaderContext, runLoader } from './run-loader';

function readAgainWarning({ loaders = [], resourcePath, rootContext = process.cwd() }: LoaderContext): string {
  const suspects = loaders.flatMap(({ path }) =>
    path && !path.startsWith(__dirname)
      ? (/.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(portablePath(rootContext, path))?.[1] ??
        portablePath(rootContext, path))
      : [],
  );
  return (
    `routes.macro: A loader (${suspects.join(' or ')}) reads files such as ${portablePath(rootContext, resourcePath)} from disk again, and so drops their compiled routes. ` +
    'They were compiled again after the last loader, but that misses any routes in a template. ' +
    'List "routes.macro/loader" just before that loader in its rule\'s `use`, so that it runs right after it.'
  );
}

/** The plugin's last loader, which always gets JavaScript. */
export = function lateLoader(this: LoaderContext, code: string, map?: unknown): void {
  const file = this.resourcePath;
  runLoader(this, code, map, async () => {
    const text = await compileModule(this, code, {
      readAs: /\.[cm]?[jt]sx?$/.test(file) ? file : `${file}.js`,
      isBuilt: true,
    });
    const wasMeantToWait = this.loaders?.some(({ path = '' }) => /[\\/]ts-loader[\\/]/.test(path));
    if (text && SOURCE_FILE.test(file) && !wasMeantToWait) warnOfLoaderOrder(this, readAgainWarning(this));
    return text;
  });
};
