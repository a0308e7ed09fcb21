import type { Action } from '../actions';
import { fail } from '../errors';
import { type Field, fieldsOf, hasFile, renameKeys, toCamelCase, toSnakeCase } from './body';
import { assertNoDotSegment, csrfHeader } from './safety';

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

const withQuery = (url: string, fields: Field[]): string => {
  if (hasFile(fields)) fail('a GET request cannot carry a file');
  const query = `${new URLSearchParams(fields.filter(([, value]) => value !== null) as string[][])}`;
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

/** Sends an action with `fetch`, and gives the parsed reply. */
export async function request<Reply = unknown>(
  action: Action<string>,
  body?: object | null,
  { transport = fetch, convertKeys, methodOverride = true, ...given }: RequestOptions = {},
): Promise<Reply> {
  let { url } = action;
  let method = action.method.toUpperCase();
  assertNoDotSegment(url);
  const headers = new Headers(given.headers);
  const init: RequestInit = { ...given, headers };
  const offer = (name: string, value: string): unknown => headers.has(name) || headers.set(name, value);
  offer('Accept', 'application/json');

  const isRead = method == 'GET' || method == 'HEAD';
  const isForm = body instanceof FormData || body instanceof URLSearchParams;
  const data = convertKeys && !isForm ? renameKeys(body, toSnakeCase) : body;
  const fields: Field[] = isForm ? [...body] : data == null ? [] : fieldsOf(data);
  if (isRead) {
    url = withQuery(url, fields);
  } else if (isForm || hasFile(fields)) {
    const form = (init.body = new FormData());
    for (const [name, value] of fields) form.append(name, value ?? '');
    // PHP reads a multipart body only on POST.
    if (methodOverride && method != 'POST') {
      form.set('_method', method);
      method = 'POST';
    }
  } else if (data != null) {
    init.body = JSON.stringify(data, (_key, value: unknown) => (typeof value == 'bigint' ? `${value}` : value));
    offer('Content-Type', 'application/json');
  }

  const token = !isRead && csrfHeader(url);
  if (token) {
    offer(...token);
    // A redirect must not carry the token to another origin.
    init.mode = 'same-origin';
  }
  const response = await transport(url, { ...init, method });
  const parsed = await readReply(response);
  const reply = convertKeys ? renameKeys(parsed, toCamelCase, -Infinity) : parsed;
  const { ok, status } = response;
  if (!ok)
    fail(`${action.method.toUpperCase()} ${url} answered ${status}`, {
      name: 'RequestError',
      status,
      body: reply,
      response,
    });
  return reply as Reply;
}
