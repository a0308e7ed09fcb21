import type { Manifest, Route } from '../../manifest/format';
import { railsPath } from '../../runtime/rails/calls';
import { printRailsPath } from '../../runtime/rails/route';
import { mapValues, own } from '../../support/data';
import type { Dialect } from '../backend';
import { constraintOf, escapeRegExp } from '../constraint';
import { checksOf, flatten, isSlot, lengthGuard, type Shape, type Slot, type Token, toPattern } from '../tokens';
import { ownDefaultsOf, withoutLogin } from './defaults';
import { paramOf } from './params';
import { LAZY_GLOB, parsePattern } from './pattern';
import { railsModels, railsNamings } from './polymorphic';
import { railsResources, withFormat, withoutFormat } from './resources';
import { localeOf, translationsIn } from './translations';

/**
 * A mount under an optional scope has its slash outside the group, as in `/(:locale)`. Joined to an engine's own
 * path, that would leave two slashes where the group is absent.
 */
const withSlashInGroup = (pattern: string): string => pattern.replace(/^\/\((?=[^()]*\)(\(\/[^()]*\))*\/)/, '(/');

function shape(route: Route): Shape {
  const { path, parts } = parsePattern(route.inEngine ? withSlashInGroup(route.path) : route.path);
  const required = [...new Set(path.filter(isSlot).map(({ index }) => parts[index]))];
  const constraints = parts.map((part) => {
    const rule = own(route.constraints, part);
    return rule === undefined ? undefined : constraintOf(rule, 'ruby');
  });
  return { path, parts, required, constraints };
}

function pathTest(route: Route, { path, constraints }: Shape): string {
  const captured = new Set<number>();
  const mayHold = ({ index, isGlob }: Slot, char: string): boolean =>
    constraints[index]?.mayHold(char) ?? (isGlob || !'/.?'.includes(char));
  const sourceOf = (token: Token): string => {
    if (typeof token === 'string') return escapeRegExp(token);
    if (Array.isArray(token)) return `(?:${token.map(sourceOf).join('')})?`;
    const { index, isGlob } = token;
    const loose = isGlob ? '.+' : mayHold(token, '/') ? '.+?' : mayHold(token, '.') ? '[^/]+' : '[^/.?]+';
    const start = captured.has(index) ? '(?:' : '(';
    captured.add(index);
    return `${start}${constraints[index]?.source ?? loose})`;
  };
  // An engine's root is written `/forum/`, but Rails strips the trailing slash from a request, so it must be optional.
  const source = path
    .map(sourceOf)
    .join('')
    .replace(/(?<=.)\/(?=$|\(\?:.*\)\?$)/, route.inEngine ? '/?' : '/');
  const end = route.mount !== 'app' ? '$' : route.path === '/' ? '' : '(?:\\b|$|/)';
  return `^${lengthGuard(path, mayHold)}${source}${end}`;
}

function isAtLeast({ framework = '0' }: Manifest, major: number, minor: number): boolean {
  const [ownMajor, ownMinor] = framework.split('.').map(Number);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

/** Pairs a part with the model field that its resource's `param:` names, unless the runtime reads that field anyway. */
function fieldEntry(route: Route, part: string, { routes }: Manifest): [part: string, field: string][] {
  const param = paramOf(route, part, routes);
  return param && param !== 'id' && (param !== part || part.endsWith('_id')) ? [[part, param]] : [];
}

const FORMAT = '(.:format)';

const OPTIONS = {
  format: 'The extension after the path, such as `json`.',
  anchor: 'The text after `#`.',
  params: 'Query parameters. This is the same as `_query`.',
  trailing_slash: '`true` ends the path with a slash.',
  script_name: 'The sub-path to put before the path.',
  only_path: '`true` makes a `_url` helper return only the path.',
  host: 'The host name of an absolute URL.',
  protocol: 'The scheme of an absolute URL, such as `https`.',
  port: 'The port of an absolute URL.',
  subdomain: 'Replaces the subdomain of the host name. `false` removes it.',
  domain: 'Replaces the domain of the host name.',
  tld_length: 'How many labels of the host name are its top-level domain, such as 2 for `example.co.uk`.',
};

export const railsDialect: Dialect = {
  runtime: {
    path: 'railsPath',
    url: 'railsUrl',
    route: 'railsRoute',
    action: 'getRackAction',
    pathHelper: 'railsPathHelper',
    urlHelper: 'railsUrlHelper',
    writeQuery: 'writeRailsQuery',
    prepare: 'prepareRails',
    read: 'readRails',
    form: 'railsForm',
  },
  syntax: { example: '/posts/:id', foreign: /\{\w+.*\}/ },
  options: OPTIONS,
  printPath: printRailsPath,
  shownPath: ({ path }) => withoutFormat(path),
  endpointOf: ({ controller, action }) => (controller && action ? `${controller}#${action}` : ''),
  // Laravel would name the route by its controller and action.
  otherNames: ({ controller, action }) => (controller ? [`${controller.replaceAll('/', '.')}.${action}`] : []),
  shape,

  spec(route, routeShape, { manifest, defaults, runtimeDefaults, prefix }) {
    const { parts, required, path } = routeShape;
    const isChecked = (part: string): boolean => required.includes(part) && own(route.constraints, part) !== LAZY_GLOB;
    const isOptimized =
      Object.keys({ ...route.constraints, ...defaults }).length + runtimeDefaults.length === 0 &&
      !route.inEngine &&
      !flatten(path).some((token) => isSlot(token) && token.isGlob);
    const hasFormat = route.path.endsWith(FORMAT) && !route.path.endsWith(`\\${FORMAT}`);
    return [
      toPattern(hasFormat ? path.slice(0, -1) : path, parts),
      {
        noFormat: !hasFormat,
        fields: parts.flatMap((part) => fieldEntry(route, part, manifest)),
        ownDefaults: ownDefaultsOf(route, parts),
        // Rails anchors with `\Z`, which lets one line break through.
        checks: checksOf(routeShape, '\\n?$', isChecked),
        defaults: Object.entries({
          ...(manifest.tldLength !== undefined && { tld_length: manifest.tldLength }),
          ...defaults,
        }),
        prefix: prefix ?? manifest.base?.replace(/^\/*/, '/'),
        optimized: isOptimized && parts.some((part) => own(route.defaults, part) !== undefined),
        bareNull: isAtLeast(manifest, 8, 1),
        noEmptyItems: isAtLeast(manifest, 8, 2),
      },
    ];
  },

  replay: (name, spec, given) =>
    Array.isArray(given) ? railsPath(name, spec, 0, ...given) : railsPath(name, spec, 1, given),

  agrees(theirs, ours, route, manifest) {
    // Where a path has a dot or a format, Rails 6.1 applies `trailing_slash` by a rule that later versions have fixed.
    const hasOldRule = !isAtLeast(manifest, 7, 0) && { ...manifest.defaults, ...route.defaults }.trailing_slash;
    const withoutSlash = (url: string): string => url.replace(/\/(?=\?|$)/, '');
    return theirs === ours || (!!hasOldRule && withoutSlash(theirs) === withoutSlash(ours));
  },

  dispatchOrder: (routes) => routes.filter(({ mount }) => mount !== 'engine'),

  // Rails puts a default that is not a part into the query, so every default can affect every route.
  affectedBy: (_shape, runtimeDefaults) => runtimeDefaults,
  usesDefault: () => true,
  withoutLogin,

  tests: (route, routeShape) => ({
    path: pathTest(route, routeShape),
    ...mapValues(route.conditions, (rule) => constraintOf(rule, 'ruby').source),
  }),

  hasOwnHost: ({ defaults }) => ['host', 'subdomain', 'domain', 'port', 'protocol'].some((key) => own(defaults, key)),
  fieldsOf: (route, part, manifest) => [
    ...(/(^|_)id$|^format$/.test(part) ? [] : [part]),
    ...fieldEntry(route, part, manifest).map(([, field]) => field),
  ],
  formCanSend: (verb) => verb === 'get' || verb === 'post',
  actionChains: ({ controller, action }) => (controller && action ? [[...controller.split('/'), action]] : []),
  isPreferred: () => false,
  localeOf,
  translations: translationsIn,
  models: railsModels,
  namings: railsNamings,
  declare: (pattern) => ({ path: withFormat(pattern) }),
  resources: railsResources,
};
