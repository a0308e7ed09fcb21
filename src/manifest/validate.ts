import { BACKEND_NAMES } from '../options/types';
import { isBoolean, isNumber, isRecord, isString, listOf, optional, recordOf } from '../support/data';
import { RoutesError } from '../support/errors';
import { LIMITS } from '../support/limits';
import { checkOf, type Invalid, isList, isScalar, oneOf } from './fields';
import { FORMAT, FORMAT_VERSION, type Manifest, type Route, type Scalar } from './format';

export const REWRITE = 'Write it again with `npx routes-macro preparse`.';

// These run for each field of each route at every start, before the engine has warmed up, so they make few calls.
const isText = (value: unknown): value is string => typeof value === 'string' && value.length <= LIMITS.patternLength;
const isName = (value: unknown): value is string => isText(value) && value !== '';
const isVerb = (value: unknown): value is string =>
  value === 'GET' || (typeof value === 'string' && /^[A-Z][\w-]*$/.test(value));
const isCount = (value: unknown): value is number => isNumber(value) && Number.isInteger(value) && value >= 0;
const isDefault = (value: unknown): value is Scalar => (isString(value) ? isText(value) : isScalar(value));

const checkRoute = checkOf<Route>(
  {
    name: optional(isName),
    verbs: listOf(isVerb),
    path: isText,
    controller: optional(isText),
    action: optional(isText),
    defaults: optional(recordOf(isDefault)),
    constraints: optional(recordOf(isText)),
    conditions: optional(recordOf(isText)),
    selectors: optional(listOf(isText)),
    guarded: optional(isBoolean),
    mount: optional(oneOf('engine', 'app')),
    inEngine: optional(isBoolean),
    engineDefaults: optional(recordOf(isDefault)),
    domain: optional(isText),
    scheme: optional(oneOf('http', 'https')),
    fields: optional(recordOf(isText)),
    secondary: optional(isBoolean),
    aliases: optional(recordOf(isText)),
  },
  'refused',
);

const checkHeader = checkOf<Omit<Manifest, 'routes'> & { routes: unknown[] }>(
  {
    format: oneOf(FORMAT),
    version: oneOf(1, 2, FORMAT_VERSION),
    backend: oneOf(...BACKEND_NAMES),
    framework: optional(isText),
    base: optional(isText),
    defaults: optional(recordOf(isDefault)),
    tldLength: optional(isCount),
    direct: optional(listOf(isText)),
    defaultLocale: optional(isText),
    routes: isList,
  },
  'refused',
);

export function assertVersion(json: unknown, known: number, source: string): void {
  if (isRecord(json) && typeof json.version === 'number' && json.version > known)
    throw new RoutesError(
      'newerFormat',
      `${source} has format version ${json.version}, newer than this routes.macro reads (${known}). Upgrade routes.macro.`,
    );
}

export const checkRoutes = (routes: unknown[], invalid: Invalid): Route[] =>
  checkRoute.each(routes, (place) => `route ${place}`, invalid);

export function validateManifest(json: unknown, source: string): Manifest {
  assertVersion(json, FORMAT_VERSION, source);
  const invalid: Invalid = (fault) =>
    new RoutesError('badManifest', `${source} is not a valid manifest of routes: ${fault}. ${REWRITE}`);
  const header = checkHeader.one(json, 'it', invalid);
  const { routes } = header;
  if (routes.length > LIMITS.routes)
    throw new RoutesError('badManifest', `${source} has ${routes.length} routes, over the limit of ${LIMITS.routes}.`);
  return { ...header, routes: checkRoutes(routes, invalid) };
}
