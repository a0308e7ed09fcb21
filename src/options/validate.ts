import { splitPrefix } from '../runtime/origin';
import { isRecord, isRegExp, own, stringify } from '../support/data';
import { nearest } from '../support/nearest';
import { RoutesError, warnOnce } from '../support/errors';
import { type Origin, placeOf } from './config-file';
import { type AppOptions, BACKEND_NAMES, type DeclaredResources, type DeclaredRoute, type Options } from './types';

type Rule = [expected: string, test: (value: unknown) => boolean];
type Rules<Shape> = Record<keyof Shape, Rule>;

const isText = (value: unknown): value is string => typeof value === 'string';
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const isPatterns = (value: unknown): boolean => [value].flat().every((item) => isText(item) || isRegExp(item));
const isMapOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  isRecord(value) && Object.values(value).every(test);
const isScalar = (value: unknown): boolean => value == null || ['string', 'number', 'boolean'].includes(typeof value);

export const isHost = (value: unknown): value is string =>
  isText(value) && /^(https?:\/\/)?(\[[\da-f:]+]|[\w.-]+)(:\d+)?(\/[\w.~%/-]*)?$/i.test(value);

export function isPrefix(value: unknown): value is string {
  try {
    return isText(value) && !!splitPrefix(value);
  } catch {
    return false;
  }
}

export const isAppName = (value: unknown): value is string =>
  isText(value) && /^[A-Za-z]\w{0,63}$/.test(value) && value.toLowerCase() !== 'index';

const text: Rule = ['a string', isText];
const texts: Rule = ['a list of strings', isTexts];
const textOrTexts: Rule = ['a string or a list of strings', (value) => isText(value) || isTexts(value)];
const flag: Rule = ['true or false', (value) => typeof value === 'boolean'];
const flagOrPath: Rule = ['true, false or a path', (value) => typeof value === 'boolean' || isText(value)];
const patterns: Rule = ['a name, wildcard or regular expression, or a list of them', isPatterns];

const APP_RULES: Rules<AppOptions> = {
  appDir: text,
  railsDir: text,
  backend: [
    BACKEND_NAMES.map((name) => `'${name}'`).join(' or '),
    (value) => BACKEND_NAMES.some((name) => name === value),
  ],
  command: ['a command line, or a list of its words', (value) => textOrTexts[1](value) && (value as string).length > 0],
  env: ["an environment's name, or an object of variables", (value) => isText(value) || isMapOf(value, isText)],
  timeout: ['a number of milliseconds', (value) => typeof value === 'number' && value > 0 && value < 2 ** 30],
  preparsedRoutes: text,
  cache: flagOrPath,
  watchFiles: texts,
  host: ["an origin such as 'https://example.com'", isHost],
  prefix: ["a path such as '/app', or a URL such as 'https://api.example.com'", isPrefix],
  defaults: ['an object of strings, numbers and booleans', (value) => isMapOf(value, isScalar)],
  runtimeDefaults: texts,
  include: patterns,
  exclude: patterns,
  groups: ['an object of pattern lists', (value) => isMapOf(value, isPatterns)],
  group: textOrTexts,
  dynamic: patterns,
  optional: patterns,
  fold: flag,
  records: flag,
  absolute: flag,
  strict: flag,
  routes: ['a list of routes and resources', (value) => Array.isArray(value) && value.every(isRecord)],
};

const RULES: Rules<Options> = {
  ...APP_RULES,
  globals: flag,
  types: flagOrPath,
  apps: [
    "an object of each app's options, under names made of letters, digits and _",
    (value) => isMapOf(value, isRecord) && Object.keys(value as object).every(isAppName),
  ],
  pool: text,
  placeholders: flag,
};

const COMMON_VERBS = ['ANY', 'GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

const lettersOf = (word: string): string => [...new Set(word)].sort().join('');

/** Any word may be a verb, as WebDAV's and Varnish's are. One that only shuffles or doubles a common verb's letters is a typo. */
function isVerb(value: unknown): boolean {
  if (!isText(value) || !/^[a-z][\w-]*$/i.test(value)) return false;
  const verb = value.toUpperCase();
  return COMMON_VERBS.every((common) => verb === common || lettersOf(verb) !== lettersOf(common));
}

const ROUTE_RULES: Rules<DeclaredRoute> = {
  name: ['a name', (value) => isText(value) && value !== ''],
  verb: ["an HTTP verb or 'ANY', or a list such as ['GET', 'POST']", (value) => [value].flat().every(isVerb)],
  pattern: text,
  controller: text,
  action: text,
};

const RESOURCES_RULES: Rules<DeclaredResources> = {
  resources: ["a name such as 'posts' or 'users.posts'", (value) => isText(value) && /^[\w-]+(\.[\w-]+)*$/.test(value)],
  only: texts,
  except: texts,
  prefix: text,
  as: text,
  param: ['a parameter name', (value) => isText(value) && /^[A-Za-z_]\w*$/.test(value)],
  controller: text,
};

/** `apps.admin.routes[0].verb`. */
const shownKey = (keys: string[]): string => keys.join('.').replace(/\.(\d+)\b/g, '[$1]');

const MAY_HOLD_SECRETS = ['command', 'env', 'apps', 'pool'];

function check(given: object, rules: Record<string, Rule>, origin: Origin, path: string[]): void {
  for (const [key, value] of Object.entries(given)) {
    const rule = own(rules, key);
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

/** What a template literal makes of a variable that is not set. */
const UNSET = /(^|[./])(undefined|null)($|[.:/])/;

function warnOfUnsetVariables({ host, prefix, defaults = {} }: AppOptions, origin: Origin, path: string[]): void {
  const settings: [string[], unknown][] = [
    [['host'], host],
    [['prefix'], prefix],
    ...Object.keys(defaults).map((key): [string[], unknown] => [['defaults', key], defaults[key]]),
  ];
  for (const [keys, value] of settings)
    if (isText(value) && UNSET.test(value))
      warnOnce(
        `The option "${shownKey([...path, ...keys])}" in ${placeOf(origin, [...path, ...keys])} is "${value}". Is a variable that it is made from not set?`,
      );
}

function checkApp(app: AppOptions, rules: Record<string, Rule>, origin: Origin, path: string[]): void {
  check(app, rules, origin, path);
  warnOfUnsetVariables(app, origin, path);
  app.routes?.forEach((route, index) => {
    const keys = [...path, 'routes', `${index}`];
    check(route, 'resources' in route ? RESOURCES_RULES : ROUTE_RULES, origin, keys);
    if ((route as DeclaredResources).resources === undefined && (route as DeclaredRoute).pattern === undefined)
      throw new RoutesError(
        'badOption',
        `The option "${shownKey(keys)}" in ${placeOf(origin, keys)} needs "pattern" or "resources".`,
      );
  });
}

export function validateOptions(given: unknown, origin: Origin): Options {
  if (!isRecord(given) || !/^\[object (Object|Module)]$/.test(Object.prototype.toString.call(given)))
    throw new RoutesError(
      'badOption',
      `${origin.name} must give an object of options, not ${Array.isArray(given) ? 'a list' : (stringify(given) ?? typeof given)}.`,
    );
  const options: Options = given;
  checkApp(options, RULES, origin, []);
  for (const [name, app] of Object.entries(options.apps ?? {})) checkApp(app, APP_RULES, origin, ['apps', name]);
  return options;
}
