import type { Action } from '../actions';
import { fail } from '../errors';
import { configuredOrigin, leadsToRack } from '../index';
import { pathBelow } from '../origin';
import { tagOf, unref } from '../values';
import { assertNamed, type Field, fieldsOf, holdsFile, isFile, type Spelling, toJson } from './body';
import { toSnakeCase, withCamelCaseKeys } from './keys';
import { assertSendable, csrfHeader, isOfRailsPage } from './safety';

export interface RequestOptions extends Omit<RequestInit, 'method' | 'body'> {
  /** Sends the request in place of `fetch`. */
  transport?: (url: string, init: RequestInit) => Promise<Response>;
  /** Sends keys in snake_case, and gives the reply's in camelCase. */
  convertKeys?: boolean;
  /** `false` sends an upload under its own verb, and not as a POST with `_method`. */
  methodOverride?: boolean;
}

/** What `request` throws when the reply's status is not 2xx. */
export interface RequestError extends Error {
  status: number;
  body: unknown;
  response: Response;
}

const withQuery = (url: string, fields: Field[], { isForRack }: Spelling): string => {
  const pairs = fields.flatMap(([name, value]) => {
    if (isFile(value)) return fail('a GET request cannot carry a file');
    const pair = `${new URLSearchParams([[name, value ?? '']])}`;
    // Rack reads a key with no `=` as nil. PHP has no way to say that.
    return value !== null ? pair : isForRack ? pair.slice(0, -1) : [];
  });
  const query = pairs.join('&');
  // Safe: this expression fits every text.
  const [, start, hash] = /^([^#]*)(.*)/s.exec(url)!;
  return query ? `${start}${start.includes('?') ? '&' : '?'}${query}${hash}` : url;
};

const readReply = async (response: Response): Promise<unknown> => {
  const text = await response.text();
  if (!/[/+]json\b/.test(response.headers.get('Content-Type') ?? '')) return text || null;
  try {
    return text ? JSON.parse(text) : null;
  } catch {
    return response.ok
      ? fail(`the reply from ${response.url} is not valid JSON`, { status: response.status, body: text, response })
      : text;
  }
};

/** Outside a browser, `fetch` cannot resolve a relative URL, so the origin from `configure` is put in front. */
function withOrigin(url: string): string {
  if (!/^\/(?!\/)/.test(url) || globalThis.location) return url;
  const origin = configuredOrigin() ?? fail(`${url} has no origin to be sent to. Call configure({ origin }).`);
  const { origin: start, pathname } = new URL(origin.includes('://') ? origin : `http://${origin}`);
  const base = pathname.replace(/\/$/, '');
  return start + (pathBelow(base, new URL(url, start)) === undefined ? base : '') + url;
}

interface Message {
  url: string;
  method: string;
  body?: BodyInit;
}

const isRead = (method: string): boolean => method == 'GET' || method == 'HEAD';

/** Puts a body into the query, a form, JSON or the request as it is, whichever can carry it. */
function withBody({ url, method }: Message, body: unknown, spelling: Spelling, methodOverride: boolean): Message {
  const { label, rename } = spelling;
  const isForm = / (FormData|URLSearchParams)]/.test(tagOf(body));
  // Safe: the tag says that it is a form or search params, and both list their fields alike.
  const fields = (): Field[] => (isForm ? [...(body as FormData)] : fieldsOf(body, spelling));
  if (body == null) return { url, method };
  if (isRead(method))
    return { url: withQuery(url, isFile(body) ? fields() : assertNamed(fields(), label), spelling), method };
  if (isFile(body)) return { url, method, body };
  if (!isForm && !holdsFile(body, label)) return { url, method, body: toJson(body, label, rename) };

  const form = new FormData();
  for (const [name, value] of assertNamed(fields(), label)) form.append(name, value ?? '');
  // PHP reads a multipart body only on POST.
  if (!methodOverride || method == 'POST') return { url, method, body: form };
  form.set('_method', method);
  return { url, method: 'POST', body: form };
}

/** Sends an action with `fetch`, and gives the parsed reply. */
export async function request<Reply = unknown>(
  action: Action<string>,
  body?: object | null,
  { transport, convertKeys, methodOverride = true, ...given }: RequestOptions = {},
): Promise<Reply> {
  assertSendable(action, 'request');
  const method = action.method.toUpperCase();
  const spelling: Spelling = {
    label: `${method} ${action.url}`,
    rename: convertKeys ? toSnakeCase : String,
    // An action that was written by hand or copied has no mark, so there the page says what its backend is.
    isForRack: leadsToRack(action) || isOfRailsPage(action.url),
  };
  const { url, ...message } = withBody({ url: action.url, method }, unref(body), spelling, methodOverride);

  const headers = new Headers(given.headers);
  const init: RequestInit = { ...given, ...message, headers };
  const offer = (name: string, value: string): unknown => headers.has(name) || headers.set(name, value);
  offer('Accept', 'application/json');
  if (typeof message.body == 'string') offer('Content-Type', 'application/json');
  const token = !isRead(method) && csrfHeader(url);
  if (token) {
    offer(...token);
    // A redirect must not carry the token to another origin.
    init.mode = 'same-origin';
    // In that mode the policy `no-referrer`, which the page may have, makes the Origin null, and Rails refuses that.
    if (given.referrerPolicy == 'no-referrer') init.referrer = '';
    if (!given.referrerPolicy || given.referrerPolicy == 'no-referrer') init.referrerPolicy = 'same-origin';
  }

  const response = await (transport ? transport(url, init) : fetch(withOrigin(url), init));
  const parsed = await readReply(response);
  const reply = convertKeys ? withCamelCaseKeys(parsed) : parsed;
  const { ok, status } = response;
  if (!ok) fail(`${method} ${url} answered ${status}`, { name: 'RequestError', status, body: reply, response });
  // Safe: only the caller knows what its server answers, and it says so by `Reply`.
  return reply as Reply;
}
