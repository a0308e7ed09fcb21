import { RoutesError } from '../../../support/errors';
import { type LoaderContext, withoutStack } from './run-loader';

/** The builds that have already been warned. */
const warned = new WeakSet<object>();

/**
 * Warns that the loaders are in the wrong order. The fault is in the config, so a build gets one warning and not one
 * for each file. It is attached to the build, since a module's warnings are replayed from the cache in later builds.
 */
export function warnOfLoaderOrder(context: LoaderContext, message: string): void {
  const build = context._compilation;
  const warning = withoutStack(new RoutesError('loaderOrder', message));
  if (!build?.warnings) return context.emitWarning(warning);
  if (!warned.has(build)) build.warnings.push(warning);
  warned.add(build);
}
