import { type Manifest, manifestOf } from '../../manifest/format';
import { isRecord } from '../../support/data';
import { RoutesError } from '../../support/errors';
import { LIMITS } from '../../support/limits';
import { escapePattern } from './pattern';
import { withFormat } from './resources';

/** rails.macro's `preparse_routes` prints each name with a path, or with a list of texts, parts and groups. */
const isRailsMacro = (json: unknown): json is Record<string, unknown> =>
  isRecord(json) &&
  Object.keys(json).length > 0 &&
  Object.values(json).every((route) =>
    typeof route === 'string' ? /^(\/|$)/.test(route) : Array.isArray(route) && route.length > 0,
  );

export function fromRailsMacro(json: unknown, source: string): Manifest | undefined {
  if (!isRailsMacro(json)) return undefined;
  const routes = Object.entries(json).map(([name, route]) => {
    const patternOf = (node: unknown, depth: number): string => {
      if (typeof node === 'string') return escapePattern(node);
      if (isRecord(node) && typeof node.name === 'string') return (node.blob ? '*' : ':') + node.name;
      if (!Array.isArray(node) || depth > LIMITS.nesting)
        throw new RoutesError(
          'badManifest',
          `${source} is not a manifest of routes: "${name}" is not a route in rails.macro's format.`,
        );
      const inner = node.map((child) => patternOf(child, depth + 1)).join('');
      return depth > 0 ? `(${inner})` : inner;
    };
    // rails.macro's format has no verbs, and leaves out `(.:format)`, so that is added back.
    return { name, verbs: [], path: withFormat(patternOf(route, 0)) };
  });
  return manifestOf({ backend: 'rails', routes });
}
