// `configure` cannot change a call that became a string at build time. The runtime throws for such a setting, but only
// in a call that runs, and an app may have none. So the build warns too.
import { isDeepStrictEqual } from 'node:util';
import type { Catalog } from '../catalog/catalog';
import { howToSet } from '../options/place';
import { isPrefix } from '../options/validate';
import { splitPrefix } from '../runtime/origin';
import type { Argument } from './reference';
import type { WarningAt } from './warnings';

const isAbsent = (value: Argument): boolean => value.kind === 'literal' && value.value == null;

/** `given` is what a file passes to `configure`, or returns to it. */
export function configureWarnings({ main: { app }, apps, optionsPlace }: Catalog, given: Argument[]): WarningAt[] {
  if (app.options.fold === false) return [];
  const members = given.flatMap((settings) => (settings.kind === 'braces' ? settings.members : []));
  const allowed = [...apps.flatMap((one) => one.app.runtimeDefaults), ...(app.translated.size > 0 ? ['locale'] : [])];
  const warning = (setting: string, { node }: Argument, option: string, value: string[] | boolean): WarningAt => ({
    cause: `configure ${setting}`,
    message: `configure({ ${setting} }) cannot change the URLs that are built at build time. To allow for it, ${howToSet(optionsPlace, [option], value).join(': ')}`,
    node,
  });

  return members.flatMap(([setting, value]) => {
    if (isAbsent(value)) return [];
    // A prefix that the options have too is allowed, and only the runtime can tell whether an unknown one is that.
    const built = splitPrefix(app.options.prefix ?? app.manifest.base ?? '');
    const isOtherPrefix =
      value.kind === 'literal'
        ? isPrefix(value.value) && !isDeepStrictEqual(splitPrefix(value.value), built)
        : !built.prefix && !built.prefixOrigin;
    if (setting === 'serializer' || (setting === 'prefix' && isOtherPrefix))
      return warning(setting, value, 'fold', false);
    if (setting !== 'defaults') return [];

    const keys = value.kind === 'braces' ? value.members.map(([key]) => key?.split(':')[0]) : [undefined];
    const unlisted = keys.flatMap((key) => (key === undefined || allowed.includes(key) ? [] : key));
    if (unlisted.length > 0)
      return warning(`defaults: { ${unlisted.join(', ')} }`, value, 'runtimeDefaults', [
        ...app.runtimeDefaults,
        ...unlisted,
      ]);
    return keys.length > 0 && allowed.length === 0 ? warning(setting, value, 'runtimeDefaults', ['NAME']) : [];
  });
}
