import { fail } from './errors';
import { escapeQuery } from './laravel/query';
import { toQuery } from './rails/query';
import type { Params } from './spec';
import { entriesOf, isKeyed, ownParam, resolve, unref } from './values';

/** Stands in for any helper of an app that is absent: `user_url(1, { tab })` is `http://admin.test/user/1?tab=…`. */
export function placeholderUrl(app: string, name: string, _hasBraces: unknown, ...args: unknown[]): string {
  const last = unref(args[args.length - 1]);
  const hasParams = isKeyed(last) && (ownParam(last) ?? last.id) == null && isKeyed(resolve(last, name, 'params'));
  // Safe: `hasParams` has seen that this argument stands for an object.
  const query = hasParams ? toQuery({ name }, entriesOf(resolve(args.pop(), name, 'params') as Params)) : '';
  const segments = [name.replace(/(_path|_url|Path|Url)$/, ''), ...args];
  const path = segments.map((value) => '/' + escapeQuery(value, name, 'a parameter')).join('');
  return (/(_u|U)rl$/.test(name) ? `http://${app}.test` : '') + path + (query && '?' + query);
}

/** Stands in for an optional route that this backend lacks. */
export const absentRoute = (name: string): never =>
  fail(`${name} is optional, and the backend that this was built against has no such route`);
