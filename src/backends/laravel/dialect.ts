import type { Route } from '../../manifest/format';
import { escape } from '../../runtime/escape';
import { laravelRoute } from '../../runtime/laravel/calls';
import { printLaravelPath, unsafeIn } from '../../runtime/laravel/route';
import { own } from '../../support/data';
import { RoutesError } from '../../support/errors';
import type { Dialect } from '../backend';
import { type Constraint, constraintOf, escapeRegExp } from '../constraint';
import { appendText, checksOf, lengthGuard, type Shape, type Slot, type Token, toPattern } from '../tokens';
import { isSeparator, partsIn, placeholdersIn, separatorEnding } from './pattern';
import { laravelModels, laravelNamings } from './polymorphic';
import { declarePattern, laravelResources } from './resources';

function constraintFor(route: Route, part: string, flags = ''): Constraint | undefined {
  // Symfony strips the anchors from a constraint before it uses it.
  const rule = own(route.constraints, part)
    ?.replace(/^(\^|\\A)/, '')
    .replace(/(\$|\\z)$/, '');
  return rule === undefined ? undefined : constraintOf(flags + rule, 'pcre');
}

function shape(route: Route): Shape {
  const parts = partsIn(`${route.domain ?? ''}${route.path}`);
  if (new Set(parts).size < parts.length)
    throw new RoutesError('badPattern', `The route path "${route.path}" has a parameter twice.`);
  if (/\p{Surrogate}/u.test(route.path))
    throw new RoutesError('badPattern', `The route path "${route.path}" is not valid Unicode.`);
  const constraints = parts.map((part) => constraintFor(route, part));
  const required: string[] = [];
  const escapeText = (text: string): string => escape(text, unsafeIn(true), route.path, 'its path');

  const tokensOf = (pattern: string, isPath: boolean): Token[] => {
    const { placeholders, tail } = placeholdersIn(pattern);
    const tokens: Token[] = [];
    const addText = (text: string): void => appendText(tokens, isPath ? escapeText(text) : text);
    for (const { part, optional, before, after } of placeholders) {
      const index = parts.indexOf(part);
      const token: Slot = { index, isGlob: isPath && !!constraints[index]?.mayHold('/') };
      // When an optional part is left out, so is the separator before it. A slash stays if more text follows in the
      // same segment.
      const last = separatorEnding(before);
      const separator = optional && (last !== '/' || /^(\/|$)/.test(after)) ? last : '';
      addText(before.slice(0, before.length - separator.length));
      tokens.push(optional ? [...(separator ? [escapeText(separator)] : []), token] : token);
      if (!optional) required.push(part);
    }
    addText(tail);
    return tokens;
  };
  const domain = route.domain === undefined ? undefined : tokensOf(route.domain, false);
  return { domain, path: tokensOf(route.path, true), parts, required, constraints };
}

/** The regular expression that matches a path or a domain, built as Symfony's `RouteCompiler` builds it. */
function patternTest(route: Route, pattern: string, tokens: Token[], parts: string[], boundary: '/' | '.'): string {
  const { placeholders, tail } = placeholdersIn(pattern);
  const textOf = (text: string): string => escapeRegExp(boundary === '.' ? text.toLowerCase() : text);
  const constraintOn = (part: string): Constraint | undefined =>
    constraintFor(route, part, boundary === '.' ? '(?i)' : '');
  // Only a run of optional parts at the very end of a path is optional to the router.
  let inOptionalRun = boundary === '/' && !tail;
  let source = textOf(tail);

  placeholders.reverse().forEach(({ part, optional, before, after }, fromEnd) => {
    const constraint = constraintOn(part);
    const next = after.replace(/\{\w+\??\}/g, '')[0];
    const stop = isSeparator(next) && next !== boundary ? next.replace('-', '\\-') : '';
    const loose = constraint?.mayHold(boundary) ? '.+' : `[^${boundary}${stop}]+`;
    const capture = `(${constraint?.source ?? loose})`;
    const separator = separatorEnding(before);
    const text = before.slice(0, before.length - separator.length);
    if (!inOptionalRun || !optional) source = textOf(before) + capture + source;
    else if (!text && fromEnd === placeholders.length - 1) source = `${textOf(separator)}${capture}?${source}`;
    else source = `${textOf(text)}(?:${textOf(separator)}${capture}${source})?`;
    inOptionalRun &&= optional && !text;
  });
  const mayHold = ({ index }: Slot, char: string): boolean =>
    constraintOn(parts[index])?.mayHold(char) ?? !isSeparator(char);
  return `^${lengthGuard(tokens, mayHold)}${source}$`;
}

/** Those two come from the page at run time, so the build machine's say nothing. */
const withoutSchemeAndPort = (url: string): string => url.replace(/^\w+:(\/\/(?:\[.*?]|[^/:?]*))(:\d+)?/, '$1');

const CONTROLLERS = 'App\\Http\\Controllers\\';

const shortNameOf = (controller: string): string =>
  controller.startsWith(CONTROLLERS) ? controller.slice(CONTROLLERS.length) : controller;

export const laravelDialect: Dialect = {
  runtime: {
    path: 'laravelPath',
    url: 'laravelUrl',
    route: 'laravelRoute',
    action: 'getAction',
    pathHelper: 'laravelPathHelper',
    urlHelper: 'laravelUrlHelper',
    writeQuery: 'writeLaravelQuery',
    prepare: 'prepareLaravel',
    read: 'readLaravel',
    form: 'laravelForm',
  },
  syntax: { example: '/posts/{post}', foreign: /\/[:*]\w/, telltale: /\{/, suitsZiggy: true },
  options: {},
  printPath: printLaravelPath,
  shownPath: ({ path }) => path,
  endpointOf: ({ controller, action }) => (controller && action ? `${shortNameOf(controller)}@${action}` : ''),
  otherNames: () => [],
  shape,

  spec(route, routeShape, { manifest, defaults, strict, prefix }) {
    const { path, domain, parts } = routeShape;
    const defaultOf = (part: string): unknown =>
      own(defaults, `${part}:${own(route.fields, part) ?? 'id'}`) ?? own(defaults, part);
    return [
      toPattern(path, parts),
      {
        domain: domain && toPattern(domain, parts),
        scheme: route.scheme,
        aliases: Object.entries(route.aliases ?? {}),
        fields: Object.entries(route.fields ?? {}).filter(([part]) => parts.includes(part)),
        checks: checksOf(routeShape, '$', () => strict),
        defaults: parts.map((part): [string, unknown] => [part, defaultOf(part)]).filter(([, value]) => value != null),
        prefix,
        base: prefix === undefined ? manifest.base : undefined,
      },
    ];
  },

  replay: (name, spec, given, isFull) => laravelRoute(name, spec, isFull, given),
  agrees: (theirs, ours) => withoutSchemeAndPort(theirs) === withoutSchemeAndPort(ours),

  // Where routes share a verb, domain and path, Laravel keeps the last one, and tries it where the first one stood.
  dispatchOrder: (routes) => [...new Map(routes.map((route) => [(route.domain ?? '') + route.path, route])).values()],

  affectedBy: ({ parts }, runtimeDefaults) => runtimeDefaults.filter((name) => parts.includes(name)),

  // The key of a default may include the bound field, as in `team:slug`.
  usesDefault: (key, routes) =>
    routes.some(({ domain = '', path }) => partsIn(domain + path).includes(key.split(':')[0])),
  withoutLogin: (defaults) => defaults,

  tests: (route, { path, domain, parts }) => ({
    ...(route.scheme && { protocol: `^${route.scheme}:` }),
    ...(domain && route.domain !== undefined && { host: patternTest(route, route.domain, domain, parts, '.') }),
    path: patternTest(route, route.path, path, parts, '/'),
  }),

  hasOwnHost: ({ domain, scheme }) => domain !== undefined || scheme !== undefined,
  fieldsOf: ({ fields }, part) => [own(fields, part) ?? []].flat(),
  formCanSend: () => true,

  actionChains({ name, controller, action }) {
    const chains = name ? [name.split(/\.|::/).filter(Boolean)] : [];
    if (controller === undefined || action === undefined) return chains;
    const classChain = shortNameOf(controller).split('\\');
    return [...chains, [...classChain, action], ...(action === '__invoke' ? [classChain] : [])];
  },

  isPreferred: ({ secondary }) => !secondary,
  localeOf: () => undefined,
  translations: () => new Map(),
  models: laravelModels,
  namings: laravelNamings,
  declare: declarePattern,
  resources: laravelResources,
};
