import { assertFilled } from '../errors';
import { unfilled } from '../helper-call';
import { noHost, originOf } from '../origin';
import { UNSAFE } from '../quick-path';
import { render, rooted } from '../render';
import type { Params, Spec } from '../spec';
import { escapeAll, merge, toText } from '../values';
import { buildQuery } from './query';

/** Laravel's `dontEncode`, less the characters that would end the segment. */
export const escapeLaravel = (text: string, keepsSlashes: boolean): string =>
  UNSAFE.test(text)
    ? escapeAll(text).replace(keepsSlashes ? /%(2[16ABCF]|3[ABD]|40|7C)/g : /%(2[16ABC]|3[ABD]|40|7C)/g, unescape)
    : text;

/** Follows Laravel's `RouteUrlGenerator`. `base` goes before a relative URL. */
export const laravelUrl = (
  name: string,
  spec: Spec,
  args: unknown[],
  named?: Params,
  absolute?: unknown,
  base = '',
): string => {
  const { parts, checks, domain } = spec;
  const given = merge(named);
  const defaults = merge(spec.defaults);
  const open = parts.filter((part) => given[part] == null);
  const wanting = unfilled(spec, open);

  // A list skips parts that have defaults, as far as its length allows.
  const first = wanting[0] ? open.indexOf(wanting[0]) : open.length;
  const filled =
    args.length == wanting.length ? wanting : open.slice(Math.max(0, Math.min(first, open.length - args.length)));
  const values = parts.map((part, index) => {
    const value = given[part] ?? args[filled.indexOf(part)];
    const text = toText(value === true ? 1 : value === false ? '' : value, spec.fields?.[index]);
    return text || toText(defaults[part]);
  });
  assertFilled(
    name,
    parts.filter((part, index) =>
      values[index]
        ? (checks?.[index] && !RegExp(checks[index], 'u').test(values[index])) ||
          (domain?.includes(index) && !/^[\w-]+(\.[\w-]+)*$/.test(values[index]))
        : spec.required.includes(part),
    ),
  );

  const rest = merge();
  for (const key in given) if (!parts.includes(key) && key != '_query' && key != '_options') rest[key] = given[key];
  const query = merge(rest, given._query as Params);
  const pairs = spec.serializer ? [spec.serializer(query)] : buildQuery(query);
  for (const surplus of args.slice(filled.length)) pairs.push(escapeAll(toText(surplus)));
  const search = pairs.filter((pair) => pair).join('&');

  let url = rooted((spec.prefix ?? (absolute ? '' : base)) + render(spec.path, values, escapeLaravel)).replace(
    /\/+$/,
    '',
  );
  if (absolute) {
    const [, scheme = 'http', host, port, ownBase] = originOf(spec);
    url =
      `${spec.scheme ?? scheme}://${domain ? render(domain, values, escapeLaravel) : host || noHost(name)}` +
      (port && +port != (scheme == 'http' ? 80 : 443) ? `:${port}` : '') +
      (domain || spec.prefix != null ? '' : ownBase || (spec.base ?? '')) +
      url;
  }
  return (url || '/') + (search && '?' + search);
};
