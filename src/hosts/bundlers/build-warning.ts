import { RoutesError } from '../../support/errors';
import { type LoaderContext, withoutStack } from './run-loader';

/** The builds that have their warning. */
const warned = new WeakSet<object>();

/**
 * Warns that the loaders are in a wrong order. That is a fault of the config and not of each file, so a build gets one
 * warning. It goes to the build itself, since a module's own warnings come back from the cache with every later build.
 */
export function warnOfLoaderOrder(context: LoaderContext, message: string): void {
  const build = context._compilation;
  const warning = withoutStack(new RoutesError('loaderOrder', message));
  if (!build?.warnings) return context.emitWarning(warning);
  if (!warned.has(build)) build.warnings.push(warning);
  warned.add(build);
}
