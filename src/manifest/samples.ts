// Samples are URLs that the app built with its own helpers while it booted. They stay in the cache, and out of the
// manifest. `catalog/url-check.ts` compares them with the runtime's.
import { isRecord, isString, listOf, objectOf, optional, own, parseStored } from '../support/data';
import { isList } from './fields';

/** The positional values or the named parameters of one call. */
export type Given = unknown[] | Record<string, unknown>;

/** The URL is null where the helper raised. */
type Sample = [given: Given, url: string | null];

export interface Samples {
  /** The query that goes with each route's second sample. */
  query: Record<string, unknown>;
  /** The scheme and host name of absolute URLs. */
  host?: string;
  /** Each is checked when it is read, since a build reads few of them. */
  routes: Record<string, unknown>;
}

const isSample = (value: unknown): value is Sample =>
  isList(value) && (isList(value[0]) || isRecord(value[0])) && (isString(value[1]) || value[1] === null);

const isSamples = objectOf<Samples>({ query: isRecord, host: optional(isString), routes: isRecord });

/** Gives nothing if the app was not asked for samples, or ended before it gave them. */
export const readSamples = (text = ''): Samples | undefined => parseStored(text, isSamples);

/**
 * A route's samples: one with its required parameters, and one with the optional ones and the query too. A route for
 * which no values were found has none.
 */
export function samplesOf({ routes, query }: Samples, name: string): Sample[] {
  const samples = own(routes, name);
  if (!listOf(isSample)(samples)) return [];
  return samples.map(([given, url], index) => [index === 0 ? given : { ...query, ...given }, url]);
}
