import { splitPrefix } from '../runtime/origin';
import {
  type Guard,
  isBoolean,
  isNumber,
  isRecord,
  isRegExp,
  isString,
  isStrings,
  listOf,
  mapValues,
  own,
  recordOf,
  stringify,
} from '../support/data';
import { nearest } from '../support/nearest';
import { RoutesError, warnOnce } from '../support/errors';
import { type ConfigSource, placeOf } from './config-file';
import {
  type AppOptions,
  BACKEND_NAMES,
  type BackendName,
  type Declaration,
  type DeclaredResources,
  type DeclaredRoute,
  type ModuleOptions,
  type Options,
  type Patterns,
} from './types';

type Rule<Type> = [expected: string, test: Guard<Type>];

/** This type makes TypeScript require a rule for each option, whose test proves the option's type. */
type Rules<Shape> = { [Key in keyof Required<Shape>]: Rule<Shape[Key]> };

type Unchecked = Record<string, unknown>;

// Options are checked one level at a time, so that a message can name the exact key. These types are options whose top
// level has been checked, and whose nested objects have not.
type OuterAppOptions = Omit<AppOptions, 'routes'> & { routes?: Unchecked[] };
type OuterOptions = Omit<Options, 'routes' | 'apps' | 'module'> & {
  module?: string | Unchecked;
  routes?: Unchecked[];
  apps?: Record<string, Unchecked>;
};

const isPatterns = (value: unknown): value is Patterns =>
  [value].flat().every((item) => isString(item) || isRegExp(item));
const isScalar = (value: unknown): value is string | number | boolean | null | undefined =>
  value == null || isString(value) || isNumber(value) || isBoolean(value);
const isStringOrStrings = (value: unknown): value is string | string[] => isString(value) || isStrings(value);
const fitting =
  (form: RegExp): Guard<string> =>
  (value): value is string =>
    isString(value) && form.test(value);

export const isHost = (value: unknown): value is string =>
  isString(value) && /^(https?:\/\/)?(\[[\da-f:]+]|[\w.-]+)(:\d+)?(\/[\w.~%/-]*)?$/i.test(value);

export function isPrefix(value: unknown): value is string {
  try {
    return isString(value) && !!splitPrefix(value);
  } catch {
    return false;
  }
}

export const isAppName = (value: unknown): value is string =>
  isString(value) && /^[A-Za-z]\w{0,63}$/.test(value) && value.toLowerCase() !== 'index';

const text: Rule<string> = ['a string', isString];
const texts: Rule<string[]> = ['a list of strings', isStrings];
const flag: Rule<boolean> = ['true or false', isBoolean];
const flagOrPath: Rule<boolean | string> = ['true, false or a path', (value) => isBoolean(value) || isString(value)];
const patterns: Rule<Patterns> = ['a name, wildcard or regular expression, or a list of them', isPatterns];

const APP_RULES: Rules<OuterAppOptions> = {
  appDir: text,
  railsDir: text,
  backend: [
    BACKEND_NAMES.map((name) => `'${name}'`).join(' or '),
    (value): value is BackendName => BACKEND_NAMES.some((name) => name === value),
  ],
  command: [
    'a command line, or a list of its words',
    (value): value is string | string[] => isStringOrStrings(value) && value.length > 0,
  ],
  env: ["an environment's name, or an object of variables", (value) => isString(value) || recordOf(isString)(value)],
  timeout: ['a number of milliseconds', (value): value is number => isNumber(value) && value > 0 && value < 2 ** 30],
  preparsedRoutes: text,
  cache: flagOrPath,
  watchFiles: texts,
  host: ["an origin such as 'https://example.com'", isHost],
  prefix: ["a path such as '/app', or a URL such as 'https://api.example.com'", isPrefix],
  defaults: ['an object of strings, numbers and booleans', recordOf(isScalar)],
  runtimeDefaults: texts,
  include: patterns,
  exclude: patterns,
  groups: ['an object of pattern lists', recordOf(isPatterns)],
  group: ['a string or a list of strings', isStringOrStrings],
  dynamic: patterns,
  optional: patterns,
  fold: flag,
  records: flag,
  absolute: flag,
  strict: flag,
  verify: flag,
  routes: ['a list of routes and resources', listOf(isRecord)],
};

const RULES: Rules<OuterOptions> = {
  ...APP_RULES,
  module: ['a path, or an object with "out"', (value) => isString(value) || isRecord(value)],
  globals: flag,
  types: flagOrPath,
  apps: [
    "an object of each app's options, under names made of letters, digits and _",
    (value): value is Record<string, Unchecked> => recordOf(isRecord)(value) && Object.keys(value).every(isAppName),
  ],
  pool: text,
  placeholders: flag,
};

const MODULE_RULES: Rules<Partial<ModuleOptions>> = {
  out: text,
  format: ["'esm', 'cjs' or 'global'", (value) => value === 'esm' || value === 'cjs' || value === 'global'],
  namespace: text,
  camelCase: flag,
  compact: flag,
  url: flag,
  actions: flag,
  types: flag,
  include: patterns,
  exclude: patterns,
  group: APP_RULES.group,
};

const COMMON_VERBS = ['ANY', 'GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

const lettersOf = (word: string): string => [...new Set(word)].sort().join('');

/** Any word may be a verb, as WebDAV's and Varnish's are. One that only shuffles or doubles a common verb's letters is a typo. */
function isVerb(value: unknown): value is string {
  if (!isString(value) || !/^[a-z][\w-]*$/i.test(value)) return false;
  const verb = value.toUpperCase();
  return COMMON_VERBS.every((common) => verb === common || lettersOf(verb) !== lettersOf(common));
}

const ROUTE_RULES: Rules<Partial<DeclaredRoute>> = {
  name: ['a name', (value): value is string => isString(value) && value !== ''],
  verb: [
    "an HTTP method or 'ANY', or a list such as ['GET', 'POST']",
    (value) => isVerb(value) || listOf(isVerb)(value),
  ],
  pattern: text,
  controller: text,
  action: text,
};

const RESOURCES_RULES: Rules<Partial<DeclaredResources>> = {
  resources: ["a name such as 'posts' or 'users.posts'", fitting(/^[\w-]+(\.[\w-]+)*$/)],
  only: texts,
  except: texts,
  prefix: text,
  as: text,
  param: ['a parameter name', fitting(/^[A-Za-z_]\w*$/)],
  controller: text,
};

/** `apps.admin.routes[0].verb`. */
const shownKey = (keys: string[]): string => keys.join('.').replace(/\.(\d+)\b/g, '[$1]');

const MAY_HOLD_SECRETS = ['command', 'env', 'defaults', 'apps', 'pool'];

function check<Shape>(
  given: object,
  rules: Rules<Shape>,
  origin: ConfigSource,
  path: string[],
): asserts given is Partial<Shape> {
  for (const [key, value] of Object.entries(given)) {
    const rule = own<Rule<unknown>>(rules, key);
    const named = (): string => `"${shownKey([...path, key])}" in ${placeOf(origin, [...path, key])}`;
    if (!rule) {
      const guess = nearest(key, Object.keys(rules));
      const help = guess ? `Did you mean "${guess}"?` : `The options are ${Object.keys(rules).join(', ')}.`;
      throw new RoutesError('badOption', `Unknown option ${named()}. ${help}`);
    }
    if (value !== undefined && !rule[1](value)) {
      const given = MAY_HOLD_SECRETS.includes(key) ? '' : `, not ${stringify(value) ?? `a ${typeof value}`}`;
      throw new RoutesError('badOption', `The option ${named()} must be ${rule[0]}${given}.`);
    }
  }
}

/** Matches the "undefined" or "null" that a template literal writes for a variable that is not set. */
const UNSET = /(^|[./])(undefined|null)($|[.:/])/;

function warnOfUnsetVariables(
  { host, prefix, defaults = {} }: OuterAppOptions,
  origin: ConfigSource,
  path: string[],
): void {
  const settings: [string[], unknown][] = [
    [['host'], host],
    [['prefix'], prefix],
    ...Object.keys(defaults).map((key): [string[], unknown] => [['defaults', key], defaults[key]]),
  ];
  for (const [keys, value] of settings)
    if (isString(value) && UNSET.test(value))
      warnOnce(
        `The option "${shownKey([...path, ...keys])}" in ${placeOf(origin, [...path, ...keys])} is "${value}". It may be built from an environment variable that is not set.`,
      );
}

function checkedDeclaration(given: object, origin: ConfigSource, path: string[]): Declaration {
  if (Object.keys(given).includes('resources')) {
    check(given, RESOURCES_RULES, origin, path);
    if (given.resources !== undefined) return { ...given, resources: given.resources };
  } else {
    check(given, ROUTE_RULES, origin, path);
    if (given.pattern !== undefined) return { ...given, pattern: given.pattern };
  }
  throw new RoutesError(
    'badOption',
    `The option "${shownKey(path)}" in ${placeOf(origin, path)} needs "pattern" or "resources".`,
  );
}

const checkedRoutes = (routes: Unchecked[], origin: ConfigSource, path: string[]): Declaration[] =>
  routes.map((route, index) => checkedDeclaration(route, origin, [...path, 'routes', `${index}`]));

function checkedApp(given: object, origin: ConfigSource, path: string[]): AppOptions {
  check(given, APP_RULES, origin, path);
  warnOfUnsetVariables(given, origin, path);
  const { routes, ...options } = given;
  return routes ? { ...options, routes: checkedRoutes(routes, origin, path) } : options;
}

function checkedModule(given: string | Unchecked, origin: ConfigSource): Options['module'] {
  if (isString(given)) return given;
  const settings: object = given;
  check(settings, MODULE_RULES, origin, ['module']);
  if (settings.out !== undefined) return { ...settings, out: settings.out };
  throw new RoutesError(
    'badOption',
    `The option "module" in ${placeOf(origin, ['module'])} needs "out", the file to write.`,
  );
}

function checkedOptions(given: object, origin: ConfigSource): Options {
  check(given, RULES, origin, []);
  warnOfUnsetVariables(given, origin, []);
  const { routes, apps, module, ...options } = given;
  return {
    ...options,
    ...(module && { module: checkedModule(module, origin) }),
    ...(routes && { routes: checkedRoutes(routes, origin, []) }),
    ...(apps && { apps: mapValues(apps, (app, name) => checkedApp(app, origin, ['apps', name])) }),
  };
}

export function validateOptions(given: unknown, origin: ConfigSource): Options {
  if (!isRecord(given) || !/^\[object (Object|Module)]$/.test(Object.prototype.toString.call(given)))
    throw new RoutesError(
      'badOption',
      `${origin.name} must give an object of options, not ${Array.isArray(given) ? 'a list' : (stringify(given) ?? typeof given)}.`,
    );
  return checkedOptions(given, origin);
}
