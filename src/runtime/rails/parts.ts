// Assigns a call's arguments to a route's parts, by the rules of Rails' `UrlHelper` and `Journey::Formatter`.
import { has, valueAt } from '../entries';
import { fillPart, namedValue, refuseUnfilled, type Texts } from '../parts';
import type { Route } from '../route';
import type { Entries } from '../spec';
import { unref } from '../values';
import type { RailsRoute } from './route';

/** Gives the positional arguments to the parts in order, leaving out those in `skipped`. `named` fills the rest. */
function deal(route: Route, args: unknown[], named: Entries, skipped?: Entries, requiredOnly?: boolean): Texts {
  const texts: Texts = Array<string | undefined>(route.parts.length);
  let next = 0;
  for (const part of route.parts) {
    const isOpen = next < args.length && !has(skipped, part.name) && (part.isRequired || !requiredOnly);
    let value = isOpen ? unref(args[next++]) : undefined;
    if (value === undefined) value = namedValue(named, part);
    texts[part.index] = fillPart(route, part, value === false && part.isRequired ? '' : value);
  }
  return texts;
}

/** `named` is the defaults merged with the call's `params`. */
export function fillParts(route: RailsRoute, args: unknown[], params: Entries | undefined, named: Entries): Texts {
  const { parts, format } = route;
  // Positional arguments skip the parts that have defaults, unless there is one for every part but the format.
  let texts = deal(route, args, named, args.length < parts.length - (format ? 1 : 0) ? named : params);
  // Rails raises if a required part is left empty. We first try the arguments on the required parts alone, if there are
  // exactly enough for those.
  if (texts.includes(undefined)) {
    if (args.length == parts.filter((part) => part.isRequired && !has(named, part.name)).length)
      texts = deal(route, args, named, named, true);
    if (texts.includes(undefined)) refuseUnfilled(route, texts, args, named);
  }
  return texts;
}

/** Blanks the optional parts at the end of the path that only repeat their default. */
export function dropTrailingDefaults(route: Route, texts: Texts, ownDefaults: Entries): void {
  for (let index = texts.length; index--;) {
    const part = route.parts[index];
    const byDefault = valueAt(ownDefaults, part.name);
    const isDefault = texts[index] == (byDefault == null ? '' : fillPart(route, part, byDefault));
    if (isDefault ? part.isRequired : byDefault == null) break;
    if (isDefault) texts[index] = '';
  }
}
