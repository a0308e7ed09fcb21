// Which of Rails' defaults may be shipped to a browser.
import type { Route, Scalar } from '../../manifest/format';
import { OPTION } from '../../runtime/rails/options';
import type { Entries } from '../../runtime/spec';

/**
 * A route's own defaults, as they are shipped. They never go into the query, so a value is needed only if it fills a
 * part or is a URL option. Other keys are kept with a null value, since Rails drops a param of the same name.
 */
export const ownDefaultsOf = ({ defaults = {} }: Route, parts: string[]): Entries =>
  Object.entries(defaults).map(([key, value]) => {
    const reachesUrl = parts.includes(key) || OPTION.test(key) || key === 'format' || key === 'user';
    return [key, reachesUrl ? value : null];
  });

const USER_INFO = /(?<=^|\/\/)[^/]*@/;

/**
 * Removes a login from the defaults: `user` with `password`, or `user:password@` in `host`. A default is kept if it
 * fills a part that happens to be called `user` or `password`.
 */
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
