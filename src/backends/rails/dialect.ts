import type { Route } from '../../manifest/format';
import type { Token } from '../../runtime/spec';
import { mapValues, own } from '../../support/data';
import type { Dialect, Shape } from '../backend';
import { constraintOf, escapeRegExp } from '../constraint';
import { checksOf, flatten, lengthGuard, partIndex } from '../tokens';
import { LAZY_GLOB, parsePattern } from './pattern';
import { railsResources, withFormat } from './resources';

function shape(route: Route): Shape {
  const { path, parts } = parsePattern(route.path);
  const optional = flatten(path.filter((token) => Array.isArray(token)));
  const required = parts.filter((_, index) => !optional.includes(index) && !optional.includes(~index));
  const constraints = parts.map((part) => {
    const rule = own(route.constraints, part);
    return rule === undefined ? undefined : constraintOf(rule, 'ruby');
  });
  return { path, parts, required, constraints };
}

function pathTest(route: Route, { path, constraints }: Shape): string {
  const captured = new Set<number>();
  const mayHold = (token: number, char: string): boolean =>
    constraints[partIndex(token)]?.mayHold(char) ?? (token < 0 || !'/.?'.includes(char));
  const sourceOf = (token: Token): string => {
    if (typeof token === 'string') return escapeRegExp(token);
    if (Array.isArray(token)) return `(?:${token.map(sourceOf).join('')})?`;
    const index = partIndex(token);
    const loose = token < 0 ? '.+' : mayHold(token, '/') ? '.+?' : mayHold(token, '.') ? '[^/]+' : '[^/.?]+';
    const start = captured.has(index) ? '(?:' : '(';
    captured.add(index);
    return `${start}${constraints[index]?.source ?? loose})`;
  };
  // An engine's root is written `/forum/`, but requests lose their last slash.
  const source = path
    .map(sourceOf)
    .join('')
    .replace(/(?<=.)\/(?=$|\(\?:.*\)\?$)/, route.inEngine ? '/?' : '/');
  const end = route.mount !== 'app' ? '$' : route.path === '/' ? '' : '(?:\\b|$|/)';
  return `^${lengthGuard(path, mayHold)}${source}${end}`;
}

const hasBareNull = (framework = '0'): boolean => {
  const [major, minor] = framework.split('.').map(Number);
  return major > 8 || (major === 8 && minor >= 1);
};

export const railsDialect: Dialect = {
  runtime: { path: 'getPath', url: 'getUrl', route: 'getRoute', read: 'readRails' },
  shape,

  spec(route, routeShape, { manifest, defaults, runtimeDefaults, prefix }) {
    const { parts, required, path } = routeShape;
    const isChecked = (index: number): boolean =>
      required.includes(parts[index]) && own(route.constraints, parts[index]) !== LAZY_GLOB;
    const isOptimised =
      Object.keys({ ...route.constraints, ...defaults }).length + runtimeDefaults.length === 0 &&
      !route.inEngine &&
      !flatten(path).some((token) => typeof token === 'number' && token < 0);
    const hasPartDefaults = parts.some((part) => own(route.defaults, part) !== undefined);
    // The inert key keeps it from being dropped as empty.
    const fast = {
      ...mapValues(route.defaults, (value, key) => (parts.includes(key) ? undefined : value)),
      _options: 1,
    };
    return {
      own: route.defaults,
      // Rails anchors with `\Z`, which lets one line break through.
      checks: checksOf(routeShape, '\\n?$', isChecked),
      defaults: { ...(manifest.tldLength === undefined ? {} : { tld_length: manifest.tldLength }), ...defaults },
      prefix: prefix ?? manifest.base,
      fast: isOptimised && hasPartDefaults ? fast : undefined,
      bareNull: hasBareNull(manifest.framework) ? 1 : undefined,
    };
  },

  // A default that is no part goes into the query.
  affectedBy: (_shape, runtimeDefaults) => runtimeDefaults,

  tests: (route, routeShape) => ({
    path: pathTest(route, routeShape),
    ...mapValues(route.conditions, (rule) => constraintOf(rule, 'ruby').source),
  }),

  hasOwnHost: ({ defaults }) => ['host', 'subdomain', 'domain', 'port', 'protocol'].some((key) => own(defaults, key)),
  actionChains: ({ controller, action }) => (controller && action ? [[...controller.split('/'), action]] : []),
  isPreferred: () => false,
  declare: (pattern) => ({ path: withFormat(pattern) }),
  resources: railsResources,
};
