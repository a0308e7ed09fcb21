import { type Manifest, type ManifestBody, manifestOf, type Route, type Scalar } from '../../manifest/format';
import type { Note, NotedRoute } from '../../manifest/notes';
import { splitOrigin } from '../../runtime/origin';
import { compact, mapValues } from '../../support/data';
import { joinPath } from '../resources';
import { partsIn } from './pattern';

export interface RouteFacts {
  name?: string | null;
  ownsName: boolean;
  methods: string[];
  uri: string;
  domain?: string | null;
  scheme?: 'http' | 'https' | null;
  wheres?: Record<string, string>;
  defaults?: Record<string, Scalar>;
  fields?: Record<string, string>;
  fallback?: boolean;
  uses?: string | null;
  ownsAction?: boolean;
  note?: Note;
}

type Segment = string | { part: string; field: string | null; many: boolean };

interface PageFacts {
  name: string;
  base: string;
  domain: string | null;
  segments: Segment[];
  note?: Note;
}

export interface AppFacts {
  framework?: string;
  url: string;
  appUrl?: string | null;
  defaults?: Record<string, Scalar>;
  routes: RouteFacts[];
  pages: PageFacts[];
}

function toRoute(facts: RouteFacts): NotedRoute {
  const parts = partsIn(`${facts.domain ?? ''}/${facts.uri}`);
  const ofParts = <Value>(values?: Record<string, Value>): Record<string, Value> =>
    mapValues(values, (value, key) => (parts.includes(key) ? (value ?? undefined) : undefined));
  const [controller, action = '__invoke'] = facts.uses?.replace(/^\\/, '').split('@') ?? [];
  // The route cache invents names.
  const isNamed = facts.ownsName && !facts.name?.startsWith('generated::');
  return {
    ...compact<Pick<Route, 'name'>>({ name: isNamed && facts.name }),
    verbs: facts.methods,
    ...compact<Omit<NotedRoute, 'verbs'>>({
      note: facts.note,
      path: joinPath(facts.uri),
      domain: facts.domain || null,
      scheme: facts.scheme,
      controller,
      action: controller !== undefined && action,
      defaults: ofParts(facts.defaults),
      constraints: ofParts(facts.wheres),
      fields: mapValues(ofParts(facts.fields), (field) => (field === 'id' ? undefined : field)),
      secondary: controller !== undefined && !facts.ownsAction,
    }),
  };
}

function pageFacts({ name, base, domain, segments, note }: PageFacts): RouteFacts {
  const parts = segments.filter((segment) => typeof segment !== 'string');
  const texts = segments.map((segment) => (typeof segment === 'string' ? segment : `{${segment.part}}`));
  if (texts.at(-1) === 'index') texts.pop();
  return {
    name,
    note,
    ownsName: true,
    methods: ['GET', 'HEAD'],
    uri: joinPath(base, ...texts),
    domain,
    wheres: Object.fromEntries(parts.filter(({ many }) => many).map(({ part }) => [part, '.+'])),
    fields: Object.fromEntries(parts.map(({ part, field }) => [part, field ?? 'id'])),
  };
}

/** At each level Folio tries a literal name, then a wildcard, then a wildcard for many segments. */
const pageRank = ({ segments, name }: PageFacts): string =>
  `${segments.map((segment) => (typeof segment === 'string' ? 0 : segment.many ? 2 : 1)).join('')} ${name}`;

export function toManifest(reported: unknown): Manifest {
  const facts = reported as AppFacts;
  const routes = facts.routes.filter(({ name }) => name !== 'laravel-folio');
  const taken = new Set(routes.map(({ name }) => name));
  const pages = facts.pages.filter(({ name }) => !taken.has(name)).sort((a, b) => (pageRank(a) < pageRank(b) ? -1 : 1));
  const ordered = [
    ...routes.filter(({ fallback }) => !fallback),
    ...pages.map(pageFacts),
    ...routes.filter(({ fallback }) => fallback),
  ];
  // Laravel reads all of an APP_URL with no scheme as a path.
  const url = facts.appUrl && !facts.appUrl.includes('://') ? facts.appUrl : facts.url;
  return manifestOf({
    ...compact<Omit<ManifestBody, 'routes'>>({
      backend: 'laravel',
      framework: facts.framework?.split('.', 1)[0],
      // Only the path: the host of the machine that builds is not the host that serves.
      base: splitOrigin(url.replace(/(?<=\/\/)[^/]*@/, ''), 'APP_URL').base || null,
      defaults: mapValues(facts.defaults, (value) => value ?? undefined),
    }),
    routes: ordered.map(toRoute),
  });
}
