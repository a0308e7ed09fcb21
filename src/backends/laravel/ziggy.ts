import type { Manifest } from '../../manifest/format';
import { isZiggy } from '../../manifest/ziggy';
import { isRecord } from '../../support/data';
import { RoutesError } from '../../support/errors';
import { type RouteFacts, toManifest } from './facts';

export function fromZiggy(json: unknown, source: string): Manifest | undefined {
  if (!isZiggy(json)) return undefined;
  const { url, defaults, routes } = json;
  const facts = Object.entries(routes).map(([name, route]): RouteFacts => {
    if (!isRecord(route) || typeof route.uri !== 'string' || typeof (route.domain ?? '') !== 'string')
      throw new RoutesError(
        'badManifest',
        `${source} is not in Ziggy's format: the route "${name}" has no valid "uri" or "domain".`,
      );
    const { uri, methods, domain, wheres, bindings } = route;
    return { name, ownsName: true, uri, methods, domain, wheres, fields: bindings };
  });
  return toManifest({ url, defaults, routes: facts, pages: [] });
}
