import { BACKEND_NAMES } from '../options/types';
import { isRecord } from '../support/data';
import { RoutesError } from '../support/errors';
import { LIMITS } from '../support/limits';
import { FORMAT, FORMAT_VERSION, type Manifest, type Route } from './format';

type Test = (value: unknown) => boolean;

export const REWRITE = 'Write it again with `npx routes-macro preparse`.';

const isText: Test = (value) => typeof value === 'string' && value.length <= LIMITS.patternLength;
const isFlag: Test = (value) => typeof value === 'boolean';
const isScalar: Test = (value) => value === null || isText(value) || typeof value === 'number' || isFlag(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const mapOf =
  (test: Test): Test =>
  (value) =>
    isRecord(value) && Object.values(value).every(test);
const oneOf =
  (...choices: unknown[]): Test =>
  (value) =>
    choices.includes(value);

const ROUTE_TESTS = new Map<string, Test>(
  Object.entries({
    name: (value) => isText(value) && value !== '',
    verbs: listOf((value) => value === 'GET' || (typeof value === 'string' && /^[A-Z][\w-]*$/.test(value))),
    path: isText,
    controller: isText,
    action: isText,
    defaults: mapOf(isScalar),
    constraints: mapOf(isText),
    conditions: mapOf(isText),
    selectors: listOf(isText),
    guarded: isFlag,
    mount: oneOf('engine', 'app'),
    inEngine: isFlag,
    domain: isText,
    scheme: oneOf('http', 'https'),
    fields: mapOf(isText),
    secondary: isFlag,
  } satisfies Record<keyof Route, Test>),
);

const HEADER_TESTS = new Map<string, Test>(
  Object.entries({
    format: oneOf(FORMAT),
    version: oneOf(1, FORMAT_VERSION),
    backend: oneOf(...BACKEND_NAMES),
    framework: isText,
    base: isText,
    defaults: mapOf(isScalar),
    tldLength: (value) => Number.isInteger(value) && (value as number) >= 0,
    direct: listOf(isText),
    defaultLocale: isText,
    routes: Array.isArray,
  } satisfies Record<keyof Manifest, Test>),
);

const HEADER_NEEDS = ['format', 'version', 'backend', 'routes'];
const ROUTE_NEEDS = ['verbs', 'path'];

function faultIn(value: unknown, tests: Map<string, Test>, needs: string[]): string | undefined {
  if (!isRecord(value)) return 'is not an object';
  for (const key in value) {
    const test = tests.get(key);
    if (!test) return `has an unknown key "${key.slice(0, 80)}"`;
    if (value[key] !== undefined && !test(value[key])) return `has a wrong or overlong "${key}"`;
  }
  for (const key of needs) if (value[key] === undefined) return `has no "${key}"`;
  return undefined;
}

export function assertVersion(json: unknown, known: number, source: string): void {
  if (isRecord(json) && typeof json.version === 'number' && json.version > known)
    throw new RoutesError(
      'newerFormat',
      `${source} has format version ${json.version}, newer than this routes.macro reads (${known}). Upgrade routes.macro.`,
    );
}

export function validateManifest(json: unknown, source: string): Manifest {
  assertVersion(json, FORMAT_VERSION, source);
  const invalid = (fault: string): RoutesError =>
    new RoutesError('badManifest', `${source} is not a valid manifest: ${fault}. ${REWRITE}`);
  const headerFault = faultIn(json, HEADER_TESTS, HEADER_NEEDS);
  if (headerFault) throw invalid(`it ${headerFault}`);

  const { routes } = json as Manifest;
  if (routes.length > LIMITS.routes)
    throw new RoutesError('badManifest', `${source} has ${routes.length} routes, over the limit of ${LIMITS.routes}.`);
  for (let index = 0; index < routes.length; index++) {
    const fault = faultIn(routes[index], ROUTE_TESTS, ROUTE_NEEDS);
    if (fault) throw invalid(`route ${index + 1} ${fault}`);
  }
  return json as Manifest;
}
