import type { Action } from '../actions';
import { fail } from '../errors';

/** `caller` is for the message. */
export function assertSendable(action: Action<string>, caller: string): void {
  if (typeof action?.url != 'string' || typeof action.method != 'string')
    fail(`${caller}() takes an action, such as Actions.users.update(id) or { url: '/x', method: 'post' }`);
  // Browsers resolve `.` and `..` before they send.
  if (/(^|[/\\])(\.|%2e){1,2}([/\\]|$)/i.test(action.url.replace(/[?#].*|[\t\n\r]/gs, '')))
    fail(`${action.url} has a "." or ".." segment, so it would reach another route`);
}

const isSameOrigin = (url: string): boolean =>
  typeof document != 'undefined' && new URL(url, document.baseURI).origin == location.origin;

const meta = (name: string): string | undefined =>
  document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content;

/** Whether a URL leads to the app that served this page, and that is a Rails app. Only Rails has `csrf-param`. */
export const isOfRailsPage = (url: string): boolean => isSameOrigin(url) && !!meta('csrf-param');

/** The page's CSRF token as a header, for a URL of the page's own origin only. */
export const csrfHeader = (url: string): [name: string, value: string] | undefined => {
  if (!isSameOrigin(url)) return;
  const token = meta('csrf-token');
  // Laravel's cookie is renewed at login, where its meta tag goes stale.
  const cookie = !(token && isOfRailsPage(url)) && /(?:^|; )XSRF-TOKEN=([^;]+)/.exec(document.cookie)?.[1];
  return cookie ? ['X-XSRF-TOKEN', decodeURIComponent(cookie)] : token ? ['X-CSRF-Token', token] : undefined;
};

/** The same as a form field. */
export const csrfField = (url: string): [name: string, value: string] | undefined => {
  const token = isSameOrigin(url) && meta('csrf-token');
  return token ? [meta('csrf-param') ?? '_token', token] : undefined;
};
