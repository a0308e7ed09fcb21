import { checkOf, either, type Invalid, isList, isScalar, nullable } from '../../manifest/fields';
import type { Manifest, Scalar } from '../../manifest/format';
import { isZiggy } from '../../manifest/ziggy';
import { type Guard, isString, isStrings, optional, recordOf } from '../../support/data';
import { RoutesError } from '../../support/errors';
import { isWhere, manifestFrom, type RouteFacts, type Where } from './facts';

/** PHP writes an empty map as `[]`. */
type PhpMap<Value> = Record<string, Value> | [] | null | undefined;

const isEmptyList = (value: unknown): value is [] => isList(value) && value.length === 0;

const phpMapOf = <Value>(isValue: Guard<Value>): Guard<PhpMap<Value>> =>
  optional(nullable(either(recordOf(isValue), isEmptyList)));

const toRecord = <Value>(map: PhpMap<Value>): Record<string, Value> => (!map || Array.isArray(map) ? {} : map);

interface GivenRoute extends Pick<RouteFacts, 'uri' | 'methods' | 'domain'> {
  wheres: PhpMap<Where>;
  bindings: PhpMap<string | null>;
}

const checkRoute = checkOf<GivenRoute>({
  uri: isString,
  methods: isStrings,
  domain: optional(nullable(isString)),
  wheres: phpMapOf(isWhere),
  bindings: phpMapOf(nullable(isString)),
});

const checkConfig = checkOf<{ defaults: PhpMap<Scalar> }>({ defaults: phpMapOf(isScalar) });

export function fromZiggy(json: unknown, source: string): Manifest | undefined {
  if (!isZiggy(json)) return undefined;
  const invalid: Invalid = (fault) => new RoutesError('badManifest', `${source} is not in Ziggy's format: ${fault}.`);
  const { defaults } = checkConfig.one(json, 'it', invalid);
  const routes = Object.entries(json.routes).map(([name, route]): RouteFacts => {
    const { uri, methods, domain, wheres, bindings } = checkRoute.one(route, `the route "${name}"`, invalid);
    return { name, ownsName: true, uri, methods, domain, wheres: toRecord(wheres), fields: toRecord(bindings) };
  });
  return manifestFrom({ url: json.url, defaults: toRecord(defaults) }, routes);
}
