import { checkOf, either, type Invalid, isList, isScalar, nullable, oneOf } from '../../manifest/fields';
import { type Manifest, type ManifestBody, manifestOf, type Route, type Scalar } from '../../manifest/format';
import { isNote, type Note, type NotedRoute } from '../../manifest/notes';
import { splitOrigin } from '../../runtime/origin';
import {
  compact,
  isBoolean,
  isNumber,
  isString,
  isStrings,
  listOf,
  mapValues,
  objectOf,
  optional,
  recordOf,
} from '../../support/data';
import { joinPath } from '../resources';
import { partsIn } from './pattern';

/** A `where` constraint. PHP also accepts a number as a regular expression. */
export type Where = string | number | null;

export interface RouteFacts {
  name?: string | null;
  ownsName: boolean;
  methods: string[];
  uri: string;
  domain?: string | null;
  scheme?: 'http' | 'https' | null;
  wheres?: Record<string, Where>;
  defaults?: Record<string, Scalar>;
  fields?: Record<string, string | null>;
  fallback?: boolean;
  uses?: string | null;
  ownsAction?: boolean;
  aliases?: Record<string, string>;
  note?: Note;
}

interface Wildcard {
  part: string;
  field: string | null;
  many: boolean;
}

interface PageFacts {
  name: string;
  base: string;
  domain: string | null;
  segments: (string | Wildcard)[];
  note?: Note;
}

interface AppFacts {
  framework?: string;
  url: string;
  appUrl?: string | null;
  defaults?: Record<string, Scalar>;
}

export const isWhere = nullable(either(isString, isNumber));

const isTextIfAny = optional(nullable(isString));

const checkRoute = checkOf<RouteFacts>({
  name: isTextIfAny,
  ownsName: isBoolean,
  methods: isStrings,
  uri: isString,
  domain: isTextIfAny,
  scheme: optional(oneOf('http', 'https', null)),
  wheres: optional(recordOf(isWhere)),
  defaults: optional(recordOf(isScalar)),
  fields: optional(recordOf(nullable(isString))),
  fallback: optional(isBoolean),
  uses: isTextIfAny,
  ownsAction: optional(isBoolean),
  aliases: optional(recordOf(isString)),
  note: optional(isNote),
});

const isWildcard = objectOf<Wildcard>({ part: isString, field: nullable(isString), many: isBoolean });

const checkPage = checkOf<PageFacts>({
  name: isString,
  base: isString,
  domain: nullable(isString),
  segments: listOf(either(isString, isWildcard)),
  note: optional(isNote),
});

const checkApp = checkOf<AppFacts & { routes: unknown[]; pages: unknown[] }>({
  framework: optional(isString),
  url: isString,
  appUrl: isTextIfAny,
  defaults: optional(recordOf(isScalar)),
  routes: isList,
  pages: isList,
});

function toRoute(facts: RouteFacts): NotedRoute {
  const parts = partsIn(`${facts.domain ?? ''}/${facts.uri}`);
  const ofParts = <Value>(values?: Record<string, Value | null>): Record<string, Value> =>
    mapValues(values, (value, key) => (parts.includes(key) ? (value ?? undefined) : undefined));
  const [controller, action = '__invoke'] = facts.uses?.replace(/^\\/, '').split('@') ?? [];
  // Laravel's route cache gives unnamed routes names that start with `generated::`.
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
      constraints: mapValues(ofParts(facts.wheres), String),
      fields: mapValues(ofParts(facts.fields), (field) => (field === 'id' ? undefined : field)),
      secondary: controller !== undefined && !facts.ownsAction,
      aliases: facts.aliases,
    }),
  };
}

/** Folio turns the page `[order_id]` into the parameter `orderId`, and then takes either spelling. */
const snakeCase = (part: string): string => part.replace(/(?<=.)[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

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
    aliases: Object.fromEntries(
      parts.flatMap(({ part }) => (snakeCase(part) === part ? [] : [[snakeCase(part), part]])),
    ),
  };
}

/** At each level Folio tries a literal name, then a wildcard, then a wildcard for many segments. */
const pageRank = ({ segments, name }: PageFacts): string =>
  `${segments.map((segment) => (typeof segment === 'string' ? 0 : segment.many ? 2 : 1)).join('')} ${name}`;

/** `routes` are in the order that the router tries them. */
export function manifestFrom(facts: AppFacts, routes: RouteFacts[]): Manifest<NotedRoute> {
  // Laravel misreads an APP_URL with no scheme as a path, so in that case the setting is used as it was written.
  const url = facts.appUrl && !facts.appUrl.includes('://') ? facts.appUrl : facts.url;
  return manifestOf({
    ...compact<Omit<ManifestBody, 'routes'>>({
      backend: 'laravel',
      framework: facts.framework?.split('.', 1)[0],
      // Keep only the path, since the host name on the build machine is not the one that serves the app.
      base: splitOrigin(url.replace(/(?<=\/\/)[^/]*@/, ''), 'APP_URL').base || null,
      defaults: mapValues(facts.defaults, (value) => value ?? undefined),
    }),
    routes: routes.map(toRoute),
  });
}

export function toManifest(reported: unknown, invalid: Invalid): Manifest<NotedRoute> {
  const facts = checkApp.one(reported, 'it', invalid);
  const routes = checkRoute
    .each(facts.routes, (place) => `route ${place}`, invalid)
    .filter(({ name }) => name !== 'laravel-folio');
  const taken = new Set(routes.map(({ name }) => name));
  const pages = checkPage
    .each(facts.pages, (place) => `Folio page ${place}`, invalid)
    .filter(({ name }) => !taken.has(name))
    .sort((a, b) => (pageRank(a) < pageRank(b) ? -1 : 1));
  return manifestFrom(facts, [
    ...routes.filter(({ fallback }) => !fallback),
    ...pages.map(pageFacts),
    ...routes.filter(({ fallback }) => fallback),
  ]);
}
