import type { ZiggyConfig, ZiggyRoute } from '../manifest/ziggy';
import { isSlot, type Token } from '../backends/tokens';
import type { App, NamedRoute } from '../catalog/app';
import { splitOrigin } from '../runtime/origin';
import { compact, own } from '../support/data';
import { RoutesError } from '../support/errors';

/** Ziggy can only make a whole segment optional, so other groups of a Rails pattern are left out. */
function ziggyUri(tokens: Token[], parts: string[], optional = ''): string {
  const isSegment = (group: Token[]): boolean =>
    group[0] === '/' && isSlot(group[1]) && group.slice(2).every(Array.isArray);
  return tokens
    .map((token) => {
      if (Array.isArray(token)) return isSegment(token) ? ziggyUri(token, parts, '?') : '';
      return typeof token === 'string' ? token : `{${parts[token.index]}${optional}}`;
    })
    .join('');
}

function toZiggy(app: App, route: NamedRoute): ZiggyRoute {
  const { path, parts, constraints } = app.shape(route);
  const { suitsZiggy } = app.dialect.syntax;
  const uri = (suitsZiggy ? route.path : ziggyUri(path, parts)).replace(/^\//, '') || '/';
  const parameters = parts.filter((part) => suitsZiggy || uri.includes(`{${part}}`) || uri.includes(`{${part}?}`));
  const byPart = (value: (part: string) => string | undefined): Record<string, string> =>
    Object.fromEntries(
      parameters.flatMap((part): [string, string][] => {
        const found = value(part);
        return found ? [[part, found]] : [];
      }),
    );
  return compact({
    uri,
    methods: route.verbs.length > 0 ? route.verbs : ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'],
    domain: route.domain,
    wheres: byPart((part) => (suitsZiggy ? own(route.constraints, part) : constraints[parts.indexOf(part)]?.source)),
    parameters,
    bindings: byPart((part) => own(route.fields, part)),
  });
}

/** The routes in the JSON that Ziggy's clients read. */
export function printZiggyJson(app: App): string {
  const { prefix, prefixOrigin, host: ownHost } = app.site();
  const host = prefixOrigin ?? ownHost;
  if (!host)
    throw new RoutesError(
      'badOption',
      'Ziggy\'s format needs the app\'s URL. Pass --host https://example.com, or set the option "host".',
    );
  const { scheme = 'http', host: name, port, base: ownBase } = splitOrigin(host);
  const { base = '' } = app.manifest;
  const config: ZiggyConfig = {
    url: `${scheme}://${name}${port ? `:${port}` : ''}${prefix ?? (ownBase || base)}`,
    port: port ? Number(port) : null,
    defaults: app.defaultsFor(app.allowed()),
    routes: Object.fromEntries(app.allowed().map((route) => [route.name, toZiggy(app, route)])),
  };
  return `${JSON.stringify(config, null, 2)}\n`;
}
