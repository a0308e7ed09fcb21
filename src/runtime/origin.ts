import { fail } from './errors';
import type { Site } from './spec';

type Origin = [whole: string, scheme: string | undefined, host: string, port: string | undefined, base: string];

export const splitOrigin = (origin: unknown = ''): Origin =>
  /(?:(\w+):\/\/)?(\[.*]|[^:/]*):?(\d+)?(.*?)\/?$/.exec(origin as string) as unknown as Origin;

export const originOf = (site: Site): Origin => splitOrigin(site.host ?? globalThis.location?.origin);

export const noHost = (name: string): never =>
  fail(name + ' needs a host option, configure({ origin }) or location.origin');
