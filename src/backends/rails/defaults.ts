// Which of Rails' defaults may be shipped to a browser.
import type { Route, Scalar } from '../../manifest/format';
import { OPTION } from '../../runtime/rails/options';
import type { Entries } from '../../runtime/spec';

/**
 * A route's own default never goes into the query, so it reaches a URL only as a part or as an option. Of any other only
 * the key is kept, since Rails also drops a param of that name.
 */
export const ownDefaultsOf = ({ defaults = {} }: Route, parts: string[]): Entries =>
  Object.entries(defaults).map(([key, value]) => {
    const reachesUrl = parts.includes(key) || OPTION.test(key) || key === 'format' || key === 'user';
    return [key, reachesUrl ? value : null];
  });

const USER_INFO = /(?<=^|\/\/)[^/]*@/;

/** `user` with `password` is the login in a URL, and a `host` may hold one too. A part may have either name. */
export function withoutLogin<Value extends Scalar | undefined>(
  defaults: Record<string, Value>,
  path = '',
): Record<string, Value | string> {
  const isPart = (key: string): boolean => new RegExp(`[:*]${key}\\b`).test(path);
  const hasPassword = !!defaults.password && !isPart('password');
  const { host } = defaults;
  const hostHasLogin = typeof host === 'string' && USER_INFO.test(host);
  if (!hasPassword && !hostHasLogin) return defaults;
  const isLogin = (key: string): boolean => hasPassword && (key === 'password' || (key === 'user' && !isPart(key)));
  return {
    ...Object.fromEntries(Object.entries(defaults).filter(([key]) => !isLogin(key))),
    ...(hostHasLogin && { host: host.replace(USER_INFO, '') }),
  };
}
