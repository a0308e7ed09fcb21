import type { NamedRoute } from '../catalog/app';
import type { AppCatalog } from '../catalog/app-catalog';
import { camelCase, type Kind } from '../catalog/helper-names';
import { RoutesError } from '../support/errors';

export interface Naming {
  camelCase?: boolean;
  compact?: boolean;
  /** `false` leaves out the `_url` helpers. */
  url?: boolean;
}

export interface PlainHelper {
  name: string;
  kind: Kind;
  route: NamedRoute;
}

/**
 * The module's own exports. No helper may take these names, nor `default` or `then`, which would change how it is
 * imported.
 */
export const OWN_EXPORTS = ['configure', 'config', 'serialize', 'ParametersMissing'];
const BARRED = [...OWN_EXPORTS, 'default', 'then', '__proto__', '__esModule'];

/** The helpers of a plain module, named as js-routes names them. */
export function plainHelpers({ app, names }: AppCatalog, naming: Naming): PlainHelper[] {
  const helpers = new Map<string, PlainHelper>();
  const style = (name: string): string =>
    (naming.camelCase ? camelCase(name) : name).replace(/^(?=[^\p{ID_Start}_$])|[^\p{ID_Continue}$]/gu, '_');
  for (const [spelling, { kind, routes }] of names.all()) {
    if (!names.exact(spelling) || (kind === 'url' && naming.url === false)) continue;
    for (const route of routes.filter(({ name }) => !app.filteredBy(name) && !app.manifest.direct?.includes(name))) {
      const short = style(spelling.replace(/_path$/, ''));
      const name = naming.compact && !BARRED.includes(short) ? short : style(spelling);
      const other = helpers.get(name)?.route.name;
      if (other)
        throw new RoutesError(
          'exportClash',
          `The routes "${other}" and "${route.name}" would both be exported as ${name}. Rename one, or leave it out with the option "exclude".`,
        );
      helpers.set(name, { name, kind, route });
    }
  }
  return [...helpers.values()];
}
