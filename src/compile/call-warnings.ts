// The warnings that a call earns by its route and by how its arguments are written.
import type { Catalog } from '../catalog/catalog';
import type { RouteEntry } from '../catalog/entry';
import type { Argument, Span } from './reference';
import type { WarningAt } from './warnings';

const membersOfLast = (args: Argument[]): [key: string | undefined, value: Argument][] => {
  const last = args.at(-1);
  return last?.kind === 'braces' ? last.members : [];
};

/** A page may pass on the signature that it was given itself, by name or inside a spread or `_query`. */
const mayHoldSignature = (args: Argument[]): boolean =>
  membersOfLast(args).some(([key]) => key === undefined || key === 'signature' || key === '_query');

export function signedWarnings(
  catalog: Catalog,
  { routes, label }: RouteEntry,
  args: Argument[],
  node: Span,
): WarningAt[] {
  const isSigned = routes.every((route) => catalog.ownerOf(route)?.app.isSigned(route));
  if (!isSigned || mayHoldSignature(args)) return [];
  const message = `${label} has the signed middleware, and only the server can sign a URL, so this one gets a 403. Make it with URL::signedRoute(), and pass it to the page.`;
  return [{ cause: 'signed', message, node }];
}

/**
 * Wayfinder and Typelizer take a call's query under `query` or `mergeQuery`, which here are parameters like any other.
 * A `query` that is no object literal is left alone, since it may well be the text of a search.
 */
export const wayfinderWarnings = ({ needs }: RouteEntry, args: Argument[]): WarningAt[] =>
  membersOfLast(args).flatMap(([key, value]) => {
    if (key !== 'mergeQuery' && (key !== 'query' || value.kind !== 'braces' || needs.includes(key))) return [];
    const remedy =
      key === 'query'
        ? 'Write _query in its place. If the server does expect query[…], write _query: { query: { … } }.'
        : 'Write _query: { ...route().queryParams, … } in its place.';
    const message = `"${key}" is an ordinary parameter here, unlike in Wayfinder, so this URL gets ?${key}[…]=…. ${remedy}`;
    return { cause: key, message, node: value.node };
  });
