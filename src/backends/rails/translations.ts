// Translated routes, as the route_translator gem draws them: `car_en` and `car_pt_br`, and no `car`.
import type { Route } from '../../manifest/format';
import { remember } from '../../support/data';

export const localeOf = ({ defaults }: Route): string | undefined =>
  typeof defaults?.locale === 'string' ? defaults.locale : undefined;

/** Active Support's `underscore`. */
const suffixOf = (locale: string): string => `_${locale.replace(/(?<=[a-z\d])(?=[A-Z])|-/g, '_').toLowerCase()}`;

/** Groups translated routes under the name that they share. The gem draws the default locale's route last. */
export function translationsIn(routes: Route[]): Map<string, Route[]> {
  const groups = new Map<string, Route[]>();
  for (const route of routes) {
    const locale = localeOf(route);
    const suffix = locale && suffixOf(locale);
    if (suffix && route.name?.endsWith(suffix))
      remember(groups, route.name.slice(0, -suffix.length), () => []).push(route);
  }
  groups.delete('');
  if (groups.size > 0) for (const { name = '' } of routes) groups.delete(name);
  return groups;
}
