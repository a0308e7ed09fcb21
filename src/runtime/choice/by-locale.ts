import { takeParams } from '../arguments';
import { valueAt } from '../entries';
import { fail } from '../errors';
import { prepareRails } from '../rails/route';
import { loadRoute } from '../route';
import { configuredSite } from '../settings';
import type { Spec } from '../spec';
import { toText } from '../values';
import type { Candidate, Rule } from './choice';

/** `spec` may be that of any translation: all have the same parts, so all read the arguments in the same way. */
export type Translated = [name: string, spec: Spec, defaultLocale: string];

/** As in a helper's name, where `pt-BR` is `pt_br`. */
const plainLocale = (locale: string): string => locale.toLowerCase().replace(/-/g, '_');

/**
 * Picks a translation as the route_translator gem does. A locale passed in the call must have one, or this throws. If
 * the locale from `configure` has none, the app's default locale is used.
 */
export const byLocale: Rule<Translated, string> = ([name, spec, defaultLocale], candidates, given) => {
  const [hasBraces, ...args] = given;
  const params = takeParams(loadRoute(prepareRails, name, spec), hasBraces, args);
  const textOf = (locale: unknown): string => toText(locale || '', name, 'locale');
  const translationFor = (locale: string): Candidate<string> | undefined =>
    candidates.find(([mark]) => plainLocale(mark) == plainLocale(locale));

  const asked = textOf(valueAt(params, 'locale'));
  const current = textOf(valueAt(configuredSite().defaults, 'locale'));
  const locale = asked || (translationFor(current) ? current : defaultLocale);
  const chosen =
    translationFor(locale) ??
    fail(`${name} has no route for the locale "${locale}". It has ${candidates.map(([mark]) => mark).join(', ')}.`);
  return [chosen, given];
};
