import { toQuery } from './rails/query';
import { escapeAll, isKeyed, toText } from './values';

/** Stands in for any helper of an app that is absent: `user_url(1, { tab })` is `http://admin.test/user/1?tab=…`. */
export const bindPlaceholder =
  (app: string, helper: string) =>
  (...args: unknown[]): string => {
    const last = args[args.length - 1];
    const query = isKeyed(last) && !toText(last) ? toQuery(args.pop()) : '';
    const path = [helper.replace(/(_path|_url|Path|Url)$/, ''), ...args].map((value) => '/' + escapeAll(toText(value)));
    return (/(_u|U)rl$/.test(helper) ? `http://${app}.test` : '') + path.join('') + (query && '?' + query);
  };
