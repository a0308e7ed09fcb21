// What the calls of js-routes' helpers mean for the move.
import type { AppCatalog } from '../../../catalog/app-catalog';
import { nameOf } from '../../../compile/arguments';
import { EXPORTS } from '../../../compile/language';
import type { Argument, Reference } from '../../../compile/reference';
import type { Route } from '../../../manifest/format';
import type { OldCall } from '../shared/call-blockers';
import { messageIf, railsQueryDifferences } from '../shared/differences';

const OPTIONS = ['format', 'anchor', 'host', 'protocol', 'port', 'subdomain', 'trailing_slash', '_options'];
const NEVER_IN_QUERY = ['domain', 'action', 'controller'];
const URL_SETTINGS = [undefined, 'prefix', 'default_url_options', 'serializer', 'special_options_key'];

/** The export that a use reads, with its arguments if it is called at once. `default` is the whole module. */
export function exportUsedBy({ imported, expression }: Reference): { name?: string; args?: Argument[] } {
  if (imported !== 'default') return { name: imported, args: expression.use === 'call' ? expression.args : undefined };
  const name = expression.use === 'member' ? nameOf(expression.key) : undefined;
  return name && expression.use === 'member' ? exportUsedBy({ imported: name, expression: expression.result }) : {};
}

export const routeOf = ({ names }: AppCatalog, helper = ''): Route | undefined =>
  (names.exact(helper) ?? names.loose.get(helper))?.routes[0];

/** Whether a use of `configure` may set something that shapes URLs. */
export function mayChangeUrls(use: Reference): boolean {
  const { name, args: [given] = [] } = exportUsedBy(use);
  return (
    name === 'configure' && (given?.kind !== 'braces' || given.members.some(([key]) => URL_SETTINGS.includes(key)))
  );
}

/** js-routes, like the bridge, reads an object literal with an `id` as a model. A compiled call reads it as parameters. */
function mayBeReadAsModel(given: Argument | undefined, isIdNeeded: boolean): boolean {
  if (given?.kind === 'choice') return given.options.some((option) => mayBeReadAsModel(option, isIdNeeded));
  if (given?.kind === 'logical') return [given.left, given.right].some((side) => mayBeReadAsModel(side, isIdNeeded));
  const keys = given?.kind === 'braces' ? given.members.map(([key]) => key) : [];
  if (keys.includes('_options') || (isIdNeeded && keys.join() === 'id')) return false;
  return keys.some((key) => key === undefined || /^(id|to_?param)$/i.test(key));
}

/** Whether a use is a plain call of a helper, which means the same when it is compiled. */
export function isPlainCall(catalog: AppCatalog, use: Reference): boolean {
  const { name = '', args } = exportUsedBy(use);
  const route = routeOf(catalog, name);
  if (!route || !args || EXPORTS.includes(name)) return false;
  return !mayBeReadAsModel(args.at(-1), catalog.app.needs(route)[args.length - 1] === 'id');
}

export function differencesOf({ app }: AppCatalog, { route, values }: OldCall): string[] {
  const last = values.at(-1);
  if (last?.kind !== 'braces') return [];
  const { parts } = app.shape(route);
  return [
    ...messageIf(
      last.members.some(([key = '']) => NEVER_IN_QUERY.includes(key) && !parts.includes(key)),
      'The keys domain, action and controller will be left out of the query, as in Rails. To keep them, pass them under _query.',
    ),
    ...railsQueryDifferences(last, [...parts, ...OPTIONS, ...NEVER_IN_QUERY]),
  ];
}
