import { checkOf, type Invalid, isList, isScalar, nullable } from '../../manifest/fields';
import { type Manifest, type ManifestBody, manifestOf, type Route, type Scalar } from '../../manifest/format';
import { isNote, type Note, type NotedRoute } from '../../manifest/notes';
import {
  compact,
  type Guards,
  isBoolean,
  isNumber,
  isString,
  isStrings,
  mapValues,
  objectOf,
  optional,
  recordOf,
} from '../../support/data';
import { LAZY_GLOB, parsePattern } from './pattern';
import { withoutFormat } from './resources';
import { localeOf, translationsIn } from './translations';

interface RouteSetFacts {
  direct: string[];
  /** Each is checked as it is read, so that an error can say which. */
  routes: unknown[];
}

interface EngineFacts extends RouteSetFacts {
  name: string;
  defaults?: Record<string, Scalar>;
}

interface RouteFacts {
  name: string | null;
  verb: string;
  path: string;
  anchored: boolean;
  defaults: Record<string, Scalar>;
  requiredDefaults: string[];
  requirements: Record<string, string>;
  conditions: Record<string, string | null>;
  guarded: boolean;
  note?: Note;
  engine: EngineFacts | null;
}

interface AppFacts extends RouteSetFacts {
  framework: string;
  base: string | null;
  defaults: Record<string, Scalar>;
  /** The keys among `defaults` that controllers have. The others are those of the app's routes. */
  controllerDefaults?: string[];
  tldLength: number;
  defaultLocale: string;
}

const SET_GUARDS: Guards<RouteSetFacts> = { direct: isStrings, routes: isList };

const checkRoute = checkOf<RouteFacts>({
  name: nullable(isString),
  verb: isString,
  path: isString,
  anchored: isBoolean,
  defaults: recordOf(isScalar),
  requiredDefaults: isStrings,
  requirements: recordOf(isString),
  conditions: recordOf(nullable(isString)),
  guarded: isBoolean,
  note: optional(isNote),
  engine: nullable(objectOf<EngineFacts>({ ...SET_GUARDS, name: isString, defaults: optional(recordOf(isScalar)) })),
});

const checkApp = checkOf<AppFacts>({
  ...SET_GUARDS,
  framework: isString,
  base: nullable(isString),
  defaults: recordOf(isScalar),
  controllerDefaults: optional(isStrings),
  tldLength: isNumber,
  defaultLocale: isString,
});

/** The conditions that can be tested from a URL alone. Any other makes the route `guarded`, as a proc does. */
const URL_CONDITIONS = ['host', 'domain', 'subdomain', 'protocol', 'port'];

function toRoute(facts: RouteFacts): NotedRoute {
  const { parts } = parsePattern(facts.path);
  const { controller, action } = facts.defaults;
  const isEndpoint = (key: string): boolean => (key === 'controller' || key === 'action') && !parts.includes(key);
  const conditions = mapValues(facts.conditions, (rule, key) => (URL_CONDITIONS.includes(key) && rule) || undefined);
  return {
    ...compact<Pick<Route, 'name'>>({ name: facts.name }),
    verbs: facts.verb.split('|').filter(Boolean),
    ...compact<Omit<NotedRoute, 'verbs'>>({
      note: facts.note,
      path: facts.path,
      controller: typeof controller === 'string' && controller,
      action: typeof action === 'string' && action,
      defaults: mapValues(facts.defaults, (value, key) => (isEndpoint(key) ? undefined : value)),
      // Rails 6.1 writes a glob's constraint without the `m` flag, so both forms become one.
      constraints: mapValues(facts.requirements, (rule) => (/^(\(\?m-ix:)?\.\+\?\)?$/.test(rule) ? LAZY_GLOB : rule)),
      conditions,
      selectors: facts.requiredDefaults.filter((key) => !isEndpoint(key) && !URL_CONDITIONS.includes(key)),
      guarded: facts.guarded || Object.keys(conditions).length < Object.keys(facts.conditions).length,
      mount: facts.engine ? 'engine' : !facts.anchored && 'app',
    }),
  };
}

/** Host defaults are dropped, since the host name on the build machine is not the one that serves the app. */
const portableDefaults = (defaults?: Record<string, Scalar>): Record<string, Scalar> =>
  mapValues(defaults, (value, key) => (URL_CONDITIONS.includes(key) ? undefined : (value ?? undefined)));

/**
 * How an engine's default parameters differ from the app's. Its own `default_url_options` take the place of those of
 * the app's routes, while those of controllers hold in both.
 */
function engineDefaultsOf(
  engine: EngineFacts,
  { defaults, controllerDefaults = [] }: AppFacts,
): Record<string, Scalar> {
  const all = { ...(defaults.trailing_slash && { trailing_slash: false }), ...portableDefaults(engine.defaults) };
  return mapValues(all, (value, key) =>
    controllerDefaults.includes(key) || value === defaults[key] ? undefined : value,
  );
}

/** An engine's route as the app sees it, with the path, name and constraints of its mount point added. */
function behind(mount: Route, mountName: string, route: NotedRoute): NotedRoute {
  const mountPath = withoutFormat(mount.path).replace(/\/$/, '');
  const { parts } = parsePattern(mountPath);
  return {
    ...route,
    ...compact<Omit<Route, 'verbs'>>({
      name: route.name && `${mountName}_${route.name}`,
      path: mountPath + route.path,
      defaults: {
        ...mapValues(mount.defaults, (value, key) => (parts.includes(key) ? value : undefined)),
        ...route.defaults,
      },
      constraints: { ...mount.constraints, ...route.constraints },
      conditions: { ...mount.conditions, ...route.conditions },
      guarded: mount.guarded || route.guarded,
      inEngine: true,
    }),
  };
}

/** `owner` names the app or the engine, for errors. */
function flattenSet(
  set: RouteSetFacts,
  app: AppFacts,
  owner: string,
  invalid: Invalid,
  engineDefaults?: Route['engineDefaults'],
): { routes: NotedRoute[]; direct: string[] } {
  const drawn = checkRoute.each(set.routes, (place) => `route ${place} of ${owner}`, invalid);
  const direct = [...set.direct];
  const taken = new Set(drawn.map(({ name }) => name));
  const routes = drawn.flatMap((facts) => {
    const route = { ...toRoute(facts), ...compact<Pick<Route, 'engineDefaults'>>({ engineDefaults }) };
    if (!facts.engine) return [route];
    const name = facts.name ?? facts.engine.name;
    const inner = flattenSet(facts.engine, app, `the engine ${name}`, invalid, engineDefaultsOf(facts.engine, app));
    direct.push(...inner.direct.map((helper) => `${name}_${helper}`));
    const mounted = inner.routes.map((innerRoute) => behind(route, name, innerRoute));
    // The app's own `forum_topic_path` wins over the engine's `forum.topic_path`.
    for (const innerRoute of mounted) {
      if (innerRoute.name && taken.has(innerRoute.name)) delete innerRoute.name;
      else if (innerRoute.name) taken.add(innerRoute.name);
    }
    return [route, ...mounted];
  });
  return { routes, direct };
}

export function toManifest(reported: unknown, invalid: Invalid): Manifest<NotedRoute> {
  const facts = checkApp.one(reported, 'it', invalid);
  const { routes, direct } = flattenSet(facts, facts, 'the app', invalid);
  const isDrawnLast = (group: Route[]): boolean => group.map(localeOf).at(-1) === facts.defaultLocale;
  return manifestOf({
    ...compact<Omit<ManifestBody, 'routes'>>({
      backend: 'rails',
      framework: facts.framework.split('.', 2).join('.'),
      base: facts.base?.replace(/\/+$/, '') || null,
      defaults: portableDefaults(facts.defaults),
      tldLength: facts.tldLength !== 1 && facts.tldLength,
      direct,
      defaultLocale: ![...translationsIn(routes).values()].every(isDrawnLast) && facts.defaultLocale,
    }),
    routes,
  });
}
